/* The coefficients of the built-in methods. */
#include "rrk/tableau.h"

#include <string.h>

enum { MOST_STAGES = 10 };

typedef struct coefficients {
    int stages;
    double a[MOST_STAGES][MOST_STAGES], b[MOST_STAGES], embedded[MOST_STAGES];
} coefficients;

/* Embedded: Euler's method. */
static coefficients heun(void) {
    return (coefficients){2, {{0}, {1}}, {0.5, 0.5}, {1, 0}};
}

/* Seven Euler steps of dt / 7, an eighth, and a mean with the start. Embedded: first order,
 * by moving an eighth of the last weight to the first. */
static coefficients ssp82(void) {
    coefficients method = {.stages = 8};
    for (int i = 0; i < 8; i++) {
        for (int j = 0; j < i; j++)
            method.a[i][j] = 1.0 / 7;
        method.b[i] = method.embedded[i] = 1.0 / 8;
    }
    method.embedded[0] = 9.0 / 64;
    method.embedded[7] = 7.0 / 64;
    return method;
}

/* Shu and Osher. Embedded: Heun's method. */
static coefficients ssp33(void) {
    return (coefficients){3, {{0}, {1}, {0.25, 0.25}}, {1.0 / 6, 1.0 / 6, 2.0 / 3}, {0.5, 0.5, 0}};
}

/* Ketcheson: two runs of five Euler steps of dt / 6. Embedded: third order from four stages. */
static coefficients ssp104(void) {
    coefficients method = {.stages = 10, .embedded = {0.2, 0, 0, 0.3, 0, 0, 0.2, 0, 0.3, 0}};
    for (int i = 0; i < 10; i++) {
        for (int j = 0; j < i; j++)
            method.a[i][j] = i >= 5 && j < 5 ? 1.0 / 15 : 1.0 / 6;
        method.b[i] = 0.1;
    }
    return method;
}

/* Embedded: the midpoint rule, as four stages hold no other method of third order. */
static coefficients rk4(void) {
    return (coefficients){
        4, {{0}, {0.5}, {0, 0.5}, {0, 0, 1}}, {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6}, {0, 1, 0, 0}};
}

static coefficients with_shared_stage(coefficients method) {
    memcpy(method.a[method.stages - 1], method.b, sizeof method.b);
    return method;
}

/* Bogacki and Shampine, "A 3(2) pair of Runge-Kutta formulas". */
static coefficients bs3(void) {
    return with_shared_stage((coefficients){4,
                                            {{0}, {0.5}, {0, 0.75}},
                                            {2.0 / 9, 1.0 / 3, 4.0 / 9, 0},
                                            {7.0 / 24, 0.25, 1.0 / 3, 0.125}});
}

/* Bogacki and Shampine, "An efficient Runge-Kutta (4,5) pair", with the second of its estimates. */
static coefficients bs5(void) {
    return with_shared_stage((coefficients){
        8,
        {{0},
         {1.0 / 6},
         {2.0 / 27, 4.0 / 27},
         {183.0 / 1372, -162.0 / 343, 1053.0 / 1372},
         {68.0 / 297, -4.0 / 11, 42.0 / 143, 1960.0 / 3861},
         {597.0 / 22528, 81.0 / 352, 63099.0 / 585728, 58653.0 / 366080, 4617.0 / 20480},
         {174197.0 / 959244, -30942.0 / 79937, 8152137.0 / 19744439, 666106.0 / 1039181,
          -29421.0 / 29068, 482048.0 / 414219}},
        {587.0 / 8064, 0, 4440339.0 / 15491840, 24353.0 / 124800, 387.0 / 44800, 2152.0 / 5985,
         7267.0 / 94080, 0},
        {2479.0 / 34992, 0, 123.0 / 416, 612941.0 / 3411720, 43.0 / 1440, 2272.0 / 6561,
         79937.0 / 1113912, 3293.0 / 556956}});
}

/* Carpenter and Kennedy, "Fourth-order 2N-storage Runge-Kutta schemes", from the form
 * k = keep k + dt f, u = u + add k. Embedded: the third-order weights without the second stage. */
static coefficients ck45(void) {
    const double keep[] = {0, -567301805773.0 / 1357537059087, -2404267990393.0 / 2016746695238,
                           -3550918686646.0 / 2091501179385, -1275806237668.0 / 842570457699};
    const double add[] = {1432997174477.0 / 9575080441755, 5161836677717.0 / 13612068292357,
                          1720146321549.0 / 2090206949498, 3134564353537.0 / 4481467310338,
                          2277821191437.0 / 14882151754819};
    coefficients method = {.stages = 5,
                           .embedded = {0.16592854486508934, 0, 0.27298494277824932,
                                        0.41304217797261047, 0.14804433438405087}};
    double k[5] = {0};
    for (int i = 0; i < 5; i++) {
        memcpy(method.a[i], method.b, sizeof method.b);
        for (int j = 0; j <= i; j++) {
            k[j] = j == i ? 1 : keep[i] * k[j];
            method.b[j] += add[i] * k[j];
        }
    }
    return method;
}

static const struct {
    const char *name;
    coefficients (*build)(void);
} methods[] = {
    [ESBP_METHOD_HEUN] = {"heun", heun},    [ESBP_METHOD_SSP82] = {"ssp82", ssp82},
    [ESBP_METHOD_SSP33] = {"ssp33", ssp33}, [ESBP_METHOD_SSP104] = {"ssp104", ssp104},
    [ESBP_METHOD_RK4] = {"rk4", rk4},       [ESBP_METHOD_BS3] = {"bs3", bs3},
    [ESBP_METHOD_BS5] = {"bs5", bs5},       [ESBP_METHOD_CK45] = {"ck45", ck45},
};

enum { METHOD_END = sizeof methods / sizeof *methods };

esbp_status esbp_tableau_create(esbp_method method, esbp_tableau **tableau) {
    ESBP_NOT_NULL(tableau);
    ESBP_REQUIRE((int)method >= ESBP_METHOD_HEUN && (int)method < METHOD_END,
                 "there is no Runge-Kutta method %d", (int)method);
    const coefficients found = methods[method].build();
    double a[MOST_STAGES * MOST_STAGES];
    for (int i = 0; i < found.stages; i++)
        memcpy(a + i * found.stages, found.a[i], found.stages * sizeof(double));
    return esbp_tableau_create_custom(found.stages, a, found.b, found.embedded, tableau);
}

esbp_status esbp_tableau_create_named(const char *name, esbp_tableau **tableau) {
    ESBP_NOT_NULL(name);
    for (int k = ESBP_METHOD_HEUN; k < METHOD_END; k++)
        if (strcmp(name, methods[k].name) == 0)
            return esbp_tableau_create((esbp_method)k, tableau);
    esbp_error_format("there is no Runge-Kutta method \"%.64s\"; choose from", name);
    for (int k = ESBP_METHOD_HEUN; k < METHOD_END; k++)
        esbp_error_format("%s %s", esbp_error_message(), methods[k].name);
    return ESBP_ERROR_ARGUMENT;
}
