/* The part of a series that depends on time alone: a polynomial trend and a fixed cycle. Two series can share
 * either without any link between them, so neither may count as evidence. "Trend" is short for both. */
#pragma once

#include "pipeline/numerics/basis.h"

enum {
    TREND_MOST_DEGREE = 5,
    TREND_MOST_HARMONICS = 6,
};

typedef struct Cycle {
    double period; /* in steps */
    size_t harmonics;
} Cycle;

typedef struct TrendCycle {
    size_t degree;
    Cycle cycle;
    bool drifts; /* the cycle's main wave may grow or shrink steadily */
} TrendCycle;

/* These add columns times the rows' `weights`: one power of time, a sine and a cosine, or those for each
 * harmonic. */
void trend_add_power(Basis *basis, size_t degree, const double *weights, double *scratch);
void trend_add_harmonic(Basis *basis, double period, const double *weights, double *scratch);
void trend_add_cycle(Basis *basis, Cycle cycle, const double *weights, double *scratch);

/* The trend's columns over the steps at which `values` has no gap. */
Basis trend_basis(Arena *arena, TrendCycle trend, const double *values, size_t length);

/* The values less their trend, and 0 in the gaps. */
double *trend_deviations(Arena *arena, const Basis *trend, const double *values);
