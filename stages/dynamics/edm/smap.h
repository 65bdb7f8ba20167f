/* The S-map: for each row, a linear regression of the target on the state, fitted to the other rows with
 * more weight on those whose states are near.
 *
 * A row at distance d weighs exp(-theta d / mean d), and its squared residual the square of that. At theta 0
 * all weigh alike, and the map is linear. */
#pragma once

#include "pipeline/base/error.h"
#include "stages/dynamics/edm/holdout.h"

enum {
    MOST_THETA = 100
};

typedef struct SmapFit {
    size_t n;             /* rows that are learnt from */
    double *predicted;    /* [row]; NaN where the row is not usable */
    double *coefficients; /* [row][intercept, then each axis], in the data's units; NULL unless asked for */
} SmapFit;

/* Fills one fit for each theta; one call for all of them is much faster than a call for each. False, with
 * `n` set and nothing predicted, if fewer than least_library rows are usable. Where the weighted states do
 * not determine all slopes, the smallest slopes that fit are taken. */
MUST_USE bool smap_fit(Arena *arena, const StateSpace *space, const double *target, const double *thetas,
                       size_t theta_count, bool with_coefficients, SmapFit *fits);

/* The same for rows that may be others than those learnt from. */
MUST_USE bool smap_project(Arena *arena, const StateSpace *space, const double *target, const Roles *roles,
                           const double *thetas, size_t theta_count, bool with_coefficients, SmapFit *fits);
