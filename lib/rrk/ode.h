/* An ODE's callbacks. Whoever owns their contexts can tie them to it through `object.pool`. */
#ifndef ESBP_RRK_ODE_H
#define ESBP_RRK_ODE_H

#include "core/comm.h"

#include <esbp/ode.h>

struct esbp_ode {
    esbp_object object;
    int64_t size;
    const esbp_comm *comm;
    int threads;
    bool of_scheme; /* its callbacks are the library's, so what they refuse is the caller's fault */
    esbp_ode_rhs_fn *rhs;
    esbp_ode_value_fn *value;
    esbp_ode_gradient_fn *gradient;
    esbp_ode_rhs_rate_fn *rhs_rate;
    esbp_ode_line_fn *line;
    esbp_ode_limiter_fn *limiter;
    esbp_ode_stable_step_fn *stable_step;
    void *rhs_context, *functional_context, *rhs_rate_context, *line_context, *limiter_context,
        *stable_step_context;
};

static inline bool esbp_ode_has_functional(const esbp_ode *ode) {
    return ode->gradient || (ode->rhs_rate && ode->line);
}

#endif
