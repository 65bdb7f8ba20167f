/* A design of factors and straight lines, and its normal equations.
 *
 * A row has one entry for each term, so the equations cost a pass over the rows whatever the number of
 * levels. The factor with the most levels has a diagonal block, and is eliminated before the rest is
 * factorised. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Term {
    const char *name;
    size_t levels;         /* 1 for a covariate */
    const uint32_t *level; /* by row; NULL for a covariate */
    const double *value;   /* by row, with mean 0 and deviation 1; NULL for a factor */
    size_t first;          /* its first coefficient */
} Term;

/* The first term is the year. Every level has a coefficient: a ridge, however slight, settles the aliases. */
typedef struct Design {
    size_t rows;
    Term *terms;
    size_t term_count;
    size_t coefficients;
} Design;

enum {
    MOST_TERMS = 25
};

/* Numbers the coefficients. */
Design design_make(size_t rows, Term *terms, size_t term_count);

/* Whether the equations fit in memory. They do unless two factors have thousands of levels. */
bool design_is_feasible(const Design *design);

static inline size_t term_column(const Term *term, size_t row)
{
    return term->first + (term->level ? term->level[row] : 0);
}

static inline double term_value(const Term *term, size_t row)
{
    return term->value ? term->value[row] : 1;
}

/* A row's linear predictor from the terms `from` on: 0 for all, 1 for all but the year. */
static inline double design_predict(const Design *design, const double *coefficients, size_t row, size_t from)
{
    double sum = 0;
    for (const Term *term = design->terms + from; term < design->terms + design->term_count; term++)
        sum += coefficients[term_column(term, row)] * term_value(term, row);
    return sum;
}

/* sums += amount times the row. */
static inline void design_add(const Design *design, size_t row, double amount, double *sums)
{
    for (const Term *term = design->terms; term < design->terms + design->term_count; term++)
        sums[term_column(term, row)] += amount * term_value(term, row);
}

typedef struct Equations {
    const Design *design;
    const Term *absorbed;
    size_t rest;      /* the other terms' coefficients */
    double *diagonal; /* by level of `absorbed` */
    double *cross;    /* [level][rest] */
    double *lower;    /* [rest][rest]: Cholesky's factor of what the elimination leaves */
    double *work;
    size_t *places;
    size_t rank; /* of the design, if the weights are 0 or 1 and the ridge is slight */
} Equations;

#define SLIGHT_RIDGE 1e-6

Equations equations_begin(Arena *arena, const Design *design);

/* Factorises X'WX, with `ridge` added to the diagonal of all coefficients but the years'. */
void equations_factorise(Equations *equations, const double *weights, double ridge);

/* `solution` must be another array than `sums`. Returns their inner product. */
double equations_solve(const Equations *equations, const double *sums, double *solution);
