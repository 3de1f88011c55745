/* The integrator. advance.c runs and retries steps, attempt.c makes one try at a step, and
 * control.c chooses its size. */
#ifndef ESBP_RRK_RRK_H
#define ESBP_RRK_RRK_H

#include "rrk/system.h"

#include <esbp/rrk.h>

enum { ESBP_COUNTERS = ESBP_RRK_LIMITED_STEPS + 1 };

typedef enum esbp_stepping { ESBP_FIXED, ESBP_BY_CFL, ESBP_ADAPTIVE } esbp_stepping;

typedef struct esbp_rrk_settings {
    esbp_stepping stepping;
    double fixed_step, cfl, cfl_limit, absolute, relative, smallest, largest, beta[3];
    int stable_step_interval;
    bool relaxes;
    esbp_rrk_observer_fn *observer;
    void *observer_context;
} esbp_rrk_settings;

/* What a step did. */
typedef struct esbp_step_record {
    double dt, gamma, functional, estimate, removal;
} esbp_step_record;

/* All that one step leaves to the next. Checkpoints store it as it stands, so it holds only
 * doubles, and grows only at its end. */
typedef struct esbp_history {
    double version;
    double counts[ESBP_COUNTERS];
    esbp_step_record last;
    double proposal;                /* the next adaptive step; 0 before the first */
    double log_margins[2];          /* log(aim / error) of the last two steps */
    double stable_step, stable_age; /* 0 when it has to be asked for; steps since it was */
    double longest;                 /* of the accepted steps */
} esbp_history;

/* The doubles that it is saved in. */
enum { ESBP_HISTORY_SIZE = 32 };

struct esbp_rrk {
    esbp_object object;
    const esbp_tableau *tableau;
    esbp_system system;
    esbp_rrk_settings settings;
    esbp_history history;
    esbp_plan plans[2]; /* without and with the error */

    /* While the stages run, `work` holds a stage and the registers their right-hand sides. Then
     * `work` holds the update and later f at the end, register 0 the error and 1 the end state. */
    double *work, *registers[ESBP_STAGES];
    bool has_first_stage; /* register 0 and first_rate belong to the present time and state */
    double first_rate;
    bool is_running;
};

enum { ESBP_ERROR_REGISTER = 0, ESBP_END_REGISTER = 1 };

/* A step without a root is halved. After a few misses it goes back to its first size, and may pass
 * unrelaxed if V keeps to the sign of the estimate. After many it may also where V was to stay
 * level but rises, as when a forcing starts from rest; or else it has collapsed. */
enum { ESBP_FEW_MISSES = 10, ESBP_MANY_MISSES = 30 };

typedef enum esbp_step_verdict {
    ESBP_ACCEPTABLE,
    ESBP_INADMISSIBLE,
    ESBP_INACCURATE,
    ESBP_UNRELAXABLE
} esbp_step_verdict;

/* One try at a step. The caller sets the first three members, and `record.dt`. */
typedef struct esbp_attempt {
    double t, t_end;
    int missed_roots; /* by earlier tries at this step */

    esbp_step_verdict verdict; /* if it is not acceptable, the thread's message says why */
    esbp_step_record record;
    esbp_update_size size;
    double error, length; /* of an adaptive step, in units of the tolerance */
    double end_rate;
    bool limited, unrelaxed;
} esbp_attempt;

/* Evaluates f(t, u) into register 0, unless it is there. */
esbp_status esbp_attempt_begin(esbp_rrk *self, double t, const double *u);

/* After esbp_attempt_begin(). Fails only where a smaller step would not help. */
esbp_status esbp_attempt_run(esbp_rrk *self, const double *u, esbp_attempt *attempt);

/* Takes the attempt's end as the state, and f there as the next first stage. */
void esbp_attempt_accept(esbp_rrk *self, const esbp_attempt *attempt, double *u);

/* The step to try first, after esbp_attempt_begin(). */
esbp_status esbp_control_plan(esbp_rrk *self, double t, const double *u, double *dt);

/* The step to try after a rejection. */
double esbp_control_retry(esbp_rrk *self, const esbp_attempt *attempt);

/* Proposes the adaptive step that follows an accepted one. */
void esbp_control_update(esbp_rrk *self, const esbp_attempt *attempt, bool was_rejected);

/* Fail with the reason if the ODE or the tableau does not allow the setting. */
esbp_status esbp_rrk_check_relaxation(const esbp_rrk *self);
esbp_status esbp_rrk_check_adaptivity(const esbp_rrk *self);

#endif
