/* The discrete divergence B of a velocity, and the projection onto its null space.
 *
 * Both come from the scheme of linear acoustics, for (p, a) with the flux (a . n, p n). With
 * central fluxes and p = 0 on the boundary its right-hand side is (-B a, B* p), where B* is the
 * adjoint in the space's norm. So they hold on every kind of space, with the scheme's own face
 * terms. */
#include "core/comm.h"
#include "core/finite.h"
#include "core/products.h"
#include "space/space.h"

#include <esbp/scheme.h>
#include <esbp/velocity.h>

#include <float.h>
#include <math.h>
#include <string.h>

typedef struct acoustics {
    const esbp_space *space;
    int64_t d, nodes;
    esbp_scheme *scheme;
    esbp_boundary *wall;
    double *state, *rate; /* [node][1 + d] */
    double *normals;      /* [node][d]: of unit length on walls, and zero elsewhere */
    double *squares;      /* [node] */
} acoustics;

/* The flux (a . n, pressure n). The pressure is p if `pressure` is null. */
static esbp_status write_flux(const acoustics *sound, const double *pressure, int64_t count,
                              int64_t stride, const double *state, const double *normal,
                              double *flux) {
    memset(flux, 0, sizeof *flux * count);
    for (int64_t row = stride; row <= sound->d * stride; row += stride, normal += stride)
        ESBP_FOR_POINTS (i, count) {
            flux[i] += state[row + i] * normal[i];
            flux[row + i] = (pressure ? *pressure : state[i]) * normal[i];
        }
    return ESBP_SUCCESS;
}

static esbp_status inner_flux(void *sound, const esbp_batch *batch, int64_t count, int64_t stride,
                              const double *state, const double *normal, double *flux) {
    (void)batch;
    return write_flux(sound, NULL, count, stride, state, normal, flux);
}

static esbp_status open_flux(void *sound, const esbp_batch *batch, int64_t count, int64_t stride,
                             const double *state, const double *diffusive, const double *normal,
                             double *flux) {
    (void)batch, (void)diffusive;
    return write_flux(sound, &(double){0}, count, stride, state, normal, flux);
}

static esbp_status pushing_flux(void *sound, const esbp_batch *batch, int64_t count, int64_t stride,
                                const double *state, const double *diffusive, const double *normal,
                                double *flux) {
    (void)batch, (void)diffusive;
    return write_flux(sound, &(double){1}, count, stride, state, normal, flux);
}

typedef struct parts {
    esbp_pde *pde;
    esbp_flux *central;
    esbp_boundary *open;
} parts;

/* All of the set-up that is not collective. */
static esbp_status create_parts(esbp_pool *pool, acoustics *sound, const double *velocity,
                                parts *made) {
    const int d = sound->space->dimension;
    ESBP_NOT_NULL(velocity);
    ESBP_TRY(esbp_require_finite(velocity, sound->nodes * d, ESBP_ERROR_ARGUMENT, "velocity"));
    ESBP_TRY(esbp_pde_create(d, 1 + d, &made->pde));
    ESBP_TRY(esbp_pool_adopt(pool, made->pde));
    ESBP_TRY(esbp_pde_set_flux(made->pde, inner_flux, sound));
    ESBP_TRY(esbp_flux_create(made->pde, ESBP_FLUX_CENTRAL, &made->central));
    ESBP_TRY(esbp_pool_adopt(pool, made->central));
    ESBP_TRY(esbp_boundary_create_custom(made->pde, open_flux, sound, &made->open));
    ESBP_TRY(esbp_pool_adopt(pool, made->open));
    ESBP_TRY(esbp_boundary_create_custom(made->pde, pushing_flux, sound, &sound->wall));
    ESBP_TRY(esbp_pool_adopt(pool, sound->wall));
    sound->state = ESBP_NEW(pool, double, sound->nodes, 1 + d);
    sound->rate = ESBP_NEW(pool, double, sound->nodes, 1 + d);
    sound->normals = ESBP_NEW(pool, double, sound->nodes, d);
    sound->squares = ESBP_NEW(pool, double, sound->nodes);
    return esbp_pool_check(pool);
}

static esbp_status agree(const acoustics *sound, esbp_status local) {
    return esbp_comm_combine(sound->space->mesh->comm, local, NULL, 0, 0);
}

static esbp_status equip(esbp_pool *pool, esbp_scheme *scheme, parts made) {
    ESBP_TRY(esbp_pool_adopt(pool, scheme));
    ESBP_TRY(esbp_scheme_set_volume_flux(scheme, made.central));
    return esbp_scheme_set_default_boundary(scheme, made.open);
}

static esbp_status set_up(esbp_pool *pool, const esbp_space *space, const double *velocity,
                          acoustics *sound) {
    *sound = (acoustics){.space = space, .d = space->dimension, .nodes = space->node_count};
    parts made = {0};
    ESBP_TRY(agree(sound, create_parts(pool, sound, velocity, &made)));
    ESBP_TRY(esbp_scheme_create(space, made.pde, &sound->scheme));
    return agree(sound, equip(pool, sound->scheme, made));
}

/* The right-hand side for a pressure and a velocity, which are zero if null. */
static esbp_status evaluate(const acoustics *sound, const double *p, const double *a) {
    const int64_t d = sound->d;
    for (int64_t i = 0; i < sound->nodes; i++) {
        sound->state[i * (1 + d)] = p ? p[i] : 0;
        for (int64_t l = 0; l < d; l++)
            sound->state[i * (1 + d) + 1 + l] = a ? a[i * d + l] : 0;
    }
    return esbp_scheme_evaluate(sound->scheme, 0, sound->state, sound->rate);
}

static esbp_status diverge(const acoustics *sound, const double *a, double *divergence) {
    ESBP_TRY(evaluate(sound, NULL, a));
    for (int64_t i = 0; i < sound->nodes; i++)
        divergence[i] = -sound->rate[i * (1 + sound->d)];
    return ESBP_SUCCESS;
}

/* Copies a velocity, whose nodes are `step` apart, less its part across the walls. */
static void slide(const acoustics *sound, const double *from, int64_t step, double *to) {
    const int64_t d = sound->d;
    for (int64_t i = 0; i < sound->nodes; i++) {
        const double *normal = sound->normals + i * d,
                     across = esbp_dot(d, from + i * step, normal);
        for (int64_t l = 0; l < d; l++)
            to[i * d + l] = from[i * step + l] - across * normal[l];
    }
}

static esbp_status set_walls(const acoustics *sound, int count, const char *const *names,
                             const esbp_boundary *condition) {
    for (int k = 0; k < count; k++)
        ESBP_TRY(esbp_scheme_set_boundary(sound->scheme, names[k], condition));
    return ESBP_SUCCESS;
}

/* Walls that push on a fluid at rest move it along the sum of each node's weighted normals. */
static esbp_status find_normals(const acoustics *sound, int count, const char *const *names) {
    const int64_t d = sound->d;
    ESBP_TRY(agree(sound, set_walls(sound, count, names, sound->wall)));
    ESBP_TRY(evaluate(sound, NULL, NULL));
    for (int64_t i = 0; i < sound->nodes; i++) {
        const double *push = sound->rate + i * (1 + d) + 1, length = sqrt(esbp_dot(d, push, push));
        for (int64_t l = 0; length > 0 && l < d; l++)
            sound->normals[i * d + l] = push[l] / length;
    }
    return agree(sound, set_walls(sound, count, names, NULL));
}

static esbp_status square_norm(const acoustics *sound, int64_t width, const double *x,
                               double *square) {
    for (int64_t i = 0; i < sound->nodes; i++)
        sound->squares[i] = esbp_dot(width, x + i * width, x + i * width);
    return esbp_space_integrate(sound->space, 1, sound->squares, square);
}

/* Conjugate gradients on the least-squares problem for |B a|. They move a only within the range of
 * B*, so they end at its projection, and they tolerate a B that has not full rank. */
typedef struct descent {
    double *a, *gradient, *direction; /* [node][d] */
    double *residual, *image;         /* [node]: B times a, and times the direction */
    double slope;                     /* |gradient|^2 */
    double gain;                      /* the largest |B x|^2 / |x|^2 so far */
} descent;

/* Chooses the next direction, and the step along it. */
static esbp_status aim(const acoustics *sound, descent *cg, double *step) {
    const double last = cg->slope;
    ESBP_TRY(evaluate(sound, cg->residual, NULL));
    slide(sound, sound->rate + 1, 1 + sound->d, cg->gradient);
    ESBP_TRY(square_norm(sound, sound->d, cg->gradient, &cg->slope));
    const double memory = last > 0 ? cg->slope / last : 0;
    for (int64_t k = 0; k < sound->nodes * sound->d; k++)
        cg->direction[k] = cg->gradient[k] + memory * cg->direction[k];
    double length = 0, curvature = 0;
    ESBP_TRY(diverge(sound, cg->direction, cg->image));
    ESBP_TRY(square_norm(sound, sound->d, cg->direction, &length));
    ESBP_TRY(square_norm(sound, 1, cg->image, &curvature));
    *step = curvature > 0 ? cg->slope / curvature : 0;
    cg->gain = fmax(cg->gain, length > 0 ? curvature / length : 0);
    return ESBP_SUCCESS;
}

/* Goes on until the residual is no more than the rounding error of B a, for |a|^2 = `size`. */
static esbp_status descend(const acoustics *sound, double size, descent *cg) {
    double limit = 1000 + 10 * (double)sound->nodes, residual = 0, step = 0;
    ESBP_TRY(esbp_comm_combine(sound->space->mesh->comm, ESBP_SUCCESS, &limit, 1, 0));
    ESBP_TRY(diverge(sound, cg->a, cg->residual));
    for (int64_t iteration = 0; iteration < (int64_t)limit; iteration++) {
        ESBP_TRY(square_norm(sound, 1, cg->residual, &residual));
        ESBP_TRY(aim(sound, cg, &step));
        if (step == 0 || residual <= 16 * DBL_EPSILON * DBL_EPSILON * cg->gain * size)
            return ESBP_SUCCESS;
        for (int64_t k = 0; k < sound->nodes * sound->d; k++)
            cg->a[k] -= step * cg->direction[k];
        for (int64_t i = 0; i < sound->nodes; i++)
            cg->residual[i] -= step * cg->image[i];
    }
    return ESBP_FAIL(ESBP_ERROR_NUMERIC, "the divergence is still %.1e after %.0f iterations",
                     sqrt(residual / sound->space->volume), limit);
}

esbp_status esbp_velocity_compute_divergence(const esbp_space *space, const double *velocity,
                                             double *divergence) {
    ESBP_NOT_NULL(space);
    ESBP_NOT_NULL_ON_ALL(space->mesh->comm, divergence);
    acoustics sound;
    ESBP_SCRATCH(scratch);
    ESBP_TRY(set_up(&scratch, space, velocity, &sound));
    return diverge(&sound, velocity, divergence);
}

esbp_status esbp_velocity_project(const esbp_space *space, int wall_count, const char *const *walls,
                                  double *velocity) {
    ESBP_NOT_NULL(space);
    ESBP_REQUIRE_ON_ALL(space->mesh->comm, wall_count >= 0, "the number of walls is %d",
                        wall_count);
    ESBP_REQUIRE_ON_ALL(space->mesh->comm, walls || wall_count == 0, "walls is null");
    acoustics sound;
    ESBP_SCRATCH(scratch);
    ESBP_TRY(set_up(&scratch, space, velocity, &sound));
    descent cg = {.a = ESBP_NEW(&scratch, double, sound.nodes, sound.d)};
    cg.gradient = ESBP_NEW(&scratch, double, sound.nodes, sound.d);
    cg.direction = ESBP_NEW(&scratch, double, sound.nodes, sound.d);
    cg.residual = ESBP_NEW(&scratch, double, sound.nodes);
    cg.image = ESBP_NEW(&scratch, double, sound.nodes);
    ESBP_TRY(agree(&sound, esbp_pool_check(&scratch)));
    ESBP_TRY(find_normals(&sound, wall_count, walls));
    double size = 0;
    ESBP_TRY(square_norm(&sound, sound.d, velocity, &size));
    slide(&sound, velocity, sound.d, cg.a);
    ESBP_TRY(descend(&sound, size, &cg));
    memcpy(velocity, cg.a, sizeof *velocity * sound.nodes * sound.d);
    return ESBP_SUCCESS;
}
