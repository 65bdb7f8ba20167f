/* What the parts of the S-map share: the usable rows, made ready for regression. */
#pragma once

#include "stages/dynamics/edm/state_space.h"

/* Blocks of the matrix product that sums the weighted moments. */
enum {
    MOMENT_BLOCK = 5,
    THETA_BLOCK = 4,
    SMAP_TILE = 32,
};

/* The weights at a theta that is the sum of two earlier ones are the product of theirs. */
typedef struct ThetaStep {
    double theta;
    bool product;
    size_t first, second;
} ThetaStep;

/* A row's terms are 1, its axes and its target, each but the first centred and scaled over all rows. Its
 * moments are the products of two terms, as a lower triangle row by row, without the target's square. */
typedef struct SmapDesign {
    size_t count; /* of the rows that are learnt from, which come first */
    size_t total; /* with those that are asked about, unless they are the same */
    size_t dimension;
    size_t exclusion;
    double *rows;        /* [total] */
    double *states;      /* [total][dimension], as distances are measured */
    double *terms;       /* [total][dimension + 2] */
    double *moments;     /* [total][moment_count] */
    size_t moment_count; /* filled up to whole blocks */
    ThetaStep *steps;
    size_t theta_count;
    size_t step_count; /* the same, filled up to whole blocks */
} SmapDesign;

/* Solves the normal equations of the SIMD_MOST_LANES rows from `first` on. `solutions` is
 * [theta][dimension + 1][lane], on the terms. The intercept is NaN where those equations would lose too many
 * digits. */
SIMD_DECLARE(void, smap_solve_rows,
             (const SmapDesign *design, size_t first, double *work, double *solutions));

/* The slow and safe way for such a row, by singular values. `solution` is [dimension + 1]. */
void smap_solve_carefully(const SmapDesign *design, size_t position, double theta, double *solution);
