/* Whether local S-maps forecast a series better than the linear one, by more than they do for its linear
 * lookalikes (lookalike.h). Each lookalike repeats every choice that was made from the data: the best theta,
 * and the best E where simplex chose it. */
#pragma once

#include "pipeline/numerics/random.h"
#include "stages/dynamics/edm/state_space.h"

/* A series and what it is forecast from: its own past, or the `columns` at one step. */
typedef struct SmapModel {
    const double *values;
    size_t length;
    long horizon;
    Embedding embedding;
    const double *const *columns;
    size_t column_count; /* 0 for its own past */
    bool standardise;
} SmapModel;

StateSpace smap_model_space(Arena *arena, const SmapModel *model);

typedef struct NonlinearityTest {
    const double *thetas; /* rising; 0 is added if it is not there */
    size_t theta_count;
    const size_t *dimensions; /* among which simplex chose E; none if E was given */
    size_t dimension_count;
    size_t surrogates; /* at most: drawing stops once p is sure to be above 0.05 */
    Random random;
} NonlinearityTest;

typedef struct Nonlinearity {
    double gain;       /* the share of the linear map's squared error that the best theta removes */
    size_t surrogates; /* that were drawn */
    double p;          /* NaN without surrogates, or if the series cannot be forecast */
} Nonlinearity;

Nonlinearity nonlinearity_test(const SmapModel *model, const NonlinearityTest *test);
