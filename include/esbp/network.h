/** @file
 * Networks of chemical reactions with mass-action rates, and their equilibria.
 */
#ifndef ESBP_NETWORK_H
#define ESBP_NETWORK_H

#include <esbp/core.h>

/** A complex-balanced network of reactions. */
typedef struct esbp_network esbp_network;

/** Creates a network of at least one species. Reaction j turns `reactants[j][species]` molecules
 * into `products[j][species]`, each 0 to 16, at the rate
 *
 *     forward[j] prod_c u_c^reactants[j][c] - backward[j] prod_c u_c^products[j][c],
 *
 * with constants >= 0. The arrays are copied, and may be null if there are no reactions.
 *
 * Shear's function decays only if some positive state is complex balanced: every complex (a side
 * of a reaction) is made as fast as it is used. Detailed balance is a special case. Any other
 * network gives ::ESBP_ERROR_HYPOTHESIS, with the reason and a reaction at fault. */
ESBP_API esbp_status esbp_network_create(int species, int reactions, const int *reactants,
                                         const int *products, const double *forward,
                                         const double *backward, esbp_network **network);

/** Gives up the caller's reference. */
ESBP_API void esbp_network_destroy(esbp_network **network);

/** The number of species. */
ESBP_API int esbp_network_get_species_count(const esbp_network *network);

/** The one positive `equilibrium[species]` that has the conserved totals of `mean[species] >= 0`.
 * A closed system tends to it if `mean` is its discrete mean. Gives ::ESBP_ERROR_HYPOTHESIS if a
 * species is absent and cannot be made from the others, and ::ESBP_ERROR_NUMERIC if the equilibrium
 * lies beyond the range of doubles. */
ESBP_API esbp_status esbp_network_compute_equilibrium(const esbp_network *network,
                                                      const double *mean, double *equilibrium);

#endif
