#include "stages/data/trips/design.h"

#include "pipeline/numerics/dot.h"

#include <math.h>
#include <string.h>

enum {
    MOST_REST = 2000,
    MOST_CROSS = 20000000
};

#define LEAST_PIVOT (SLIGHT_RIDGE / 10)

Design design_make(size_t rows, Term *terms, size_t term_count)
{
    Design design = {rows, terms, term_count};
    for (size_t t = 0; t < term_count; t++) {
        terms[t].first = design.coefficients;
        design.coefficients += terms[t].levels;
    }
    return design;
}

static const Term *largest_factor(const Design *design)
{
    const Term *largest = design->terms;
    for (size_t t = 1; t < design->term_count; t++)
        largest = design->terms[t].levels > largest->levels ? &design->terms[t] : largest;
    return largest;
}

bool design_is_feasible(const Design *design)
{
    const size_t levels = largest_factor(design)->levels, rest = design->coefficients - levels;
    return rest <= MOST_REST && levels * (rest + design->terms[0].levels) <= MOST_CROSS;
}

Equations equations_begin(Arena *arena, const Design *design)
{
    const Term *const absorbed = largest_factor(design);
    const size_t rest = design->coefficients - absorbed->levels;
    return (Equations){design,
                       absorbed,
                       rest,
                       NEW(arena, double, absorbed->levels),
                       NEW(arena, double, absorbed->levels *rest),
                       NEW(arena, double, rest *rest),
                       NEW(arena, double, rest),
                       NEW(arena, size_t, rest)};
}

/* The coefficient at a place among the rest. */
static size_t coefficient_at(const Equations *equations, size_t place)
{
    return place < equations->absorbed->first ? place : place + equations->absorbed->levels;
}

static void add_rows(const Equations *equations, const double *weights)
{
    const Design *const design = equations->design;
    const Term *const absorbed = equations->absorbed;
    const size_t rest = equations->rest;
    for (size_t row = 0; row < design->rows; row++) {
        if (weights[row] == 0)
            continue;
        size_t places[MOST_TERMS], count = 0;
        double values[MOST_TERMS];
        equations->diagonal[absorbed->level[row]] += weights[row];
        for (const Term *term = design->terms; term < design->terms + design->term_count; term++) {
            if (term == absorbed)
                continue;
            const size_t place = term_column(term, row) - (term > absorbed ? absorbed->levels : 0);
            places[count] = place;
            values[count] = term_value(term, row);
            const double weighted = weights[row] * values[count++];
            equations->cross[absorbed->level[row] * rest + place] += weighted;
            for (size_t j = 0; j < count; j++)
                equations->lower[place * rest + places[j]] += weighted * values[j];
        }
    }
}

static void eliminate_level(const Equations *equations, size_t level)
{
    const size_t rest = equations->rest;
    const double *const cross = equations->cross + level * rest;
    size_t count = 0;
    for (size_t place = 0; place < rest; place++) {
        if (cross[place] == 0)
            continue;
        equations->places[count] = place;
        equations->work[count++] = cross[place];
        const double share = cross[place] / equations->diagonal[level];
        for (size_t j = 0; j < count; j++)
            equations->lower[place * rest + equations->places[j]] -= share * equations->work[j];
    }
}

void equations_factorise(Equations *equations, const double *weights, double ridge)
{
    const size_t rest = equations->rest, levels = equations->absorbed->levels,
                 years = equations->design->terms[0].levels;
    memset(equations->diagonal, 0, levels * sizeof(double));
    memset(equations->cross, 0, levels * rest * sizeof(double));
    memset(equations->lower, 0, rest * rest * sizeof(double));
    add_rows(equations, weights);
    equations->rank = 0;
    for (size_t level = 0; level < levels; level++) {
        double *const pivot = &equations->diagonal[level];
        equations->rank += *pivot > 0;
        *pivot = fmax(*pivot + (equations->absorbed->first < years ? 0 : ridge), LEAST_PIVOT);
        eliminate_level(equations, level);
    }
    /* An aliased column keeps no more than the ridge of the coefficients that make it up. */
    const double aliased = fmin(2 * ridge * (double)equations->design->coefficients, 0.1);
    for (size_t i = 0; i < rest; i++) {
        double *const line = equations->lower + i * rest;
        for (size_t j = 0; j < i; j++)
            line[j] = (line[j] - dot(line, equations->lower + j * rest, j)) / equations->lower[j * rest + j];
        const double pivot =
            line[i] + (coefficient_at(equations, i) < years ? 0 : ridge) - dot(line, line, i);
        equations->rank += pivot > aliased;
        line[i] = sqrt(fmax(pivot, LEAST_PIVOT));
    }
}

double equations_solve(const Equations *equations, const double *sums, double *solution)
{
    const size_t rest = equations->rest, levels = equations->absorbed->levels,
                 first = equations->absorbed->first;
    const double *const lower = equations->lower;
    double *const work = equations->work;
    for (size_t i = 0; i < rest; i++)
        work[i] = sums[coefficient_at(equations, i)];
    for (size_t level = 0; level < levels; level++) {
        const double share = sums[first + level] / equations->diagonal[level];
        for (size_t i = 0; share != 0 && i < rest; i++)
            work[i] -= share * equations->cross[level * rest + i];
    }
    for (size_t i = 0; i < rest; i++)
        work[i] = (work[i] - dot(lower + i * rest, work, i)) / lower[i * rest + i];
    for (size_t i = rest; i-- > 0;) {
        work[i] /= lower[i * rest + i];
        for (size_t j = 0; j < i; j++)
            work[j] -= work[i] * lower[i * rest + j];
        solution[coefficient_at(equations, i)] = work[i];
    }
    for (size_t level = 0; level < levels; level++)
        solution[first + level] = (sums[first + level] - dot(equations->cross + level * rest, work, rest)) /
                                  equations->diagonal[level];
    return dot(sums, solution, equations->design->coefficients);
}
