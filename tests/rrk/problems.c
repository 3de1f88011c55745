#include "problems.h"

esbp_rrk *create_integrator(esbp_ode *ode, esbp_method method) {
    esbp_tableau *tableau = NULL;
    esbp_rrk *rrk = NULL;
    assert_ok(esbp_tableau_create(method, &tableau));
    assert_ok(esbp_rrk_create(ode, tableau, &rrk));
    esbp_tableau_destroy(&tableau);
    esbp_ode_destroy(&ode);
    return rrk;
}

esbp_status exponential_rhs(UNUSED void *context, UNUSED double t, const double *u, double *f) {
    f[0] = -exp(u[1]);
    f[1] = exp(u[0]);
    return ESBP_SUCCESS;
}

double exponential_functional(const double *u) {
    return exp(u[0]) + exp(u[1]);
}

static esbp_status exponential_value(UNUSED void *context, const double *u, double *value) {
    *value = exponential_functional(u);
    return ESBP_SUCCESS;
}

static esbp_status exponential_gradient(UNUSED void *context, const double *u, double *gradient) {
    gradient[0] = exp(u[0]);
    gradient[1] = exp(u[1]);
    return ESBP_SUCCESS;
}

/* exp(u_2) follows the logistic equation y' = y (V - y); here V = 2 and y(0) = 1/2. */
void exponential_solution(double t, double *u) {
    const double growth = exp(2 * t);
    u[0] = log(6 / (3 + growth));
    u[1] = log(2 * growth / (3 + growth));
}

esbp_ode *create_exponential_ode(void) {
    esbp_ode *ode = NULL;
    assert_ok(esbp_ode_create(2, exponential_rhs, NULL, &ode));
    assert_ok(esbp_ode_set_functional(ode, exponential_value, exponential_gradient, NULL));
    return ode;
}

static esbp_status scalar_value(UNUSED void *context, const double *u, double *value) {
    *value = *u * *u / 2;
    return ESBP_SUCCESS;
}

static esbp_status scalar_gradient(UNUSED void *context, const double *u, double *gradient) {
    *gradient = *u;
    return ESBP_SUCCESS;
}

esbp_ode *create_scalar_ode(esbp_ode_rhs_fn *rhs, void *context) {
    esbp_ode *ode = NULL;
    assert_ok(esbp_ode_create(1, rhs, context, &ode));
    assert_ok(esbp_ode_set_functional(ode, scalar_value, scalar_gradient, NULL));
    return ode;
}

static double entropy(const ring *problem, double u) {
    const double level = problem->level, x = (u - level) / level;
    if (problem->cancels || fabs(x) > 1e-2)
        return u * log(u / level) - u + level;
    double series = 0;
    for (int k = 10; k >= 2; k--)
        series = 1.0 / (k * (k - 1)) - x * series;
    return level * x * x * series;
}

static double entropy_variable(const ring *problem, double u) {
    return log1p((u - problem->level) / problem->level);
}

double ring_functional(const ring *problem, const double *u) {
    double sum = 0;
    for (int i = 0; i < problem->size; i++)
        sum += entropy(problem, u[i]);
    return sum;
}

double ring_deviation(const ring *problem, const double *u) {
    double largest = 0;
    for (int i = 0; i < problem->size; i++)
        largest = fmax(largest, fabs(u[i] - problem->level));
    return largest;
}

static double ring_mean(const ring *problem, const double *u) {
    double sum = 0;
    for (int i = 0; i < problem->size; i++)
        sum += u[i];
    return sum / problem->size;
}

double *ring_state(ring *problem, double amplitude) {
    uint64_t seed = 7;
    double *u = random_array(&seed, problem->size, problem->level * (1 - amplitude),
                             problem->level * (1 + amplitude));
    problem->level = ring_mean(problem, u);
    return u;
}

static esbp_status ring_rhs(void *context, UNUSED double t, const double *u, double *f) {
    const int size = ((const ring *)context)->size;
    for (int i = 0; i < size; i++) {
        if (u[i] <= 0)
            return esbp_error_raise(ESBP_ERROR_STATE, "a value is not positive");
        f[i] = (u[(i + size - 1) % size] - u[i]) + (u[(i + 1) % size] - u[i]);
    }
    return ESBP_SUCCESS;
}

static esbp_status ring_value(void *context, const double *u, double *value) {
    *value = ring_functional(context, u);
    return ESBP_SUCCESS;
}

static esbp_status ring_gradient(void *context, const double *u, double *gradient) {
    const ring *problem = context;
    for (int i = 0; i < problem->size; i++)
        gradient[i] = entropy_variable(problem, u[i]);
    return ESBP_SUCCESS;
}

static esbp_status ring_rhs_rate(void *context, double t, const double *u, double *f,
                                 double *rate) {
    const ring *problem = context;
    const esbp_status status = ring_rhs(context, t, u, f);
    *rate = 0;
    for (int i = 0; status == ESBP_SUCCESS && i < problem->size; i++)
        *rate += entropy_variable(problem, u[i]) * f[i];
    return status;
}

static esbp_status ring_line(void *context, const double *u, const double *d, double x,
                             double *value, double *slope) {
    const ring *problem = context;
    *value = *slope = 0;
    for (int i = 0; i < problem->size; i++) {
        const double point = u[i] + x * d[i];
        if (point <= 0)
            return ESBP_ERROR_STATE;
        *value += entropy(problem, point);
        *slope += entropy_variable(problem, point) * d[i];
    }
    return ESBP_SUCCESS;
}

static esbp_status ring_limiter(void *context, UNUSED double t, double *u, bool *changed,
                                double *removed) {
    const ring *problem = context;
    const double mean = ring_mean(problem, u), before = ring_functional(problem, u);
    double lowest = mean;
    for (int i = 0; i < problem->size; i++)
        lowest = fmin(lowest, u[i]);
    *changed = lowest < problem->floor;
    for (int i = 0; *changed && i < problem->size; i++)
        u[i] = mean + (mean - problem->floor) / (mean - lowest) * (u[i] - mean);
    if (removed && lowest > 0)
        *removed = before - ring_functional(problem, u);
    return ESBP_SUCCESS;
}

static esbp_status ring_stable_step(void *context, UNUSED double t, UNUSED const double *u,
                                    double *step) {
    ((ring *)context)->stable_step_calls++;
    *step = 0.25;
    return ESBP_SUCCESS;
}

esbp_ode *create_ring_ode(ring *problem) {
    esbp_ode *ode = NULL;
    assert_ok(esbp_ode_create(problem->size, ring_rhs, problem, &ode));
    assert_ok(esbp_ode_set_stable_step(ode, ring_stable_step, problem));
    assert_ok(esbp_ode_set_limiter(ode, problem->floor > 0 ? ring_limiter : NULL, problem));
    if (problem->fast) {
        assert_ok(esbp_ode_set_rhs_rate(ode, ring_rhs_rate, problem));
        assert_ok(esbp_ode_set_line(ode, ring_line, problem));
    } else {
        assert_ok(esbp_ode_set_functional(ode, ring_value, ring_gradient, problem));
    }
    return ode;
}
