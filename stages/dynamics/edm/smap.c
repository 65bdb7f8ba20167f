#include "stages/dynamics/edm/smap.h"

#include "stages/dynamics/edm/smap_design.h"

#include <math.h>
#include <string.h>

enum {
    PARALLEL_ROWS = 256
};

/* term = (value * factor - centre) / spread */
typedef struct Scaling {
    double factor, centre, spread;
} Scaling;

typedef struct Smap {
    SmapDesign design;
    Scaling scalings[MOST_DIMENSIONS + 1]; /* from the data's units: each axis, then the target */
    size_t first_asked;
    SmapFit *fits;
} Smap;

static size_t whole_blocks(size_t count, size_t block)
{
    return (count + block - 1) / block * block;
}

/* Doubles that smap_solve_rows needs to work in. */
static size_t smap_work_size(const SmapDesign *design)
{
    return SIMD_MOST_LANES * (design->step_count * (SMAP_TILE + design->moment_count) + design->count);
}

static ThetaStep plan_step(const double *thetas, size_t k)
{
    REQUIRE(thetas[k] >= 0 && thetas[k] <= MOST_THETA);
    for (size_t first = 0; first < k; first++)
        for (size_t second = first; second < k; second++)
            if (thetas[first] + thetas[second] == thetas[k])
                return (ThetaStep){thetas[k], true, first, second};
    return (ThetaStep){.theta = thetas[k]};
}

static Scaling fill_term(const SmapDesign *design, const Points *points, const double *values, size_t term)
{
    Scaling scaling = {.factor = unit_factor(values, points->length)};
    const double origin = values[points->rows[0]] * scaling.factor;
    double sum = 0, square = 0;
    for (size_t i = 0; i < design->count; i++)
        sum += values[points->rows[i]] * scaling.factor - origin;
    scaling.centre = origin + sum / (double)design->count;
    for (size_t i = 0; i < design->count; i++) {
        const double deviation = values[points->rows[i]] * scaling.factor - scaling.centre;
        square += deviation * deviation;
    }
    scaling.spread = square > 0 ? sqrt(square / (double)design->count) : 1;
    for (size_t i = 0; i < points->count; i++)
        design->terms[i * (design->dimension + 2) + term] =
            (values[points->rows[i]] * scaling.factor - scaling.centre) / scaling.spread;
    return scaling;
}

static void fill_design(Arena *arena, Smap *smap, const StateSpace *space, const Points *points,
                        const double *target)
{
    SmapDesign *design = &smap->design;
    const size_t count = points->count, dimension = space->dimension, terms = dimension + 2;
    design->moment_count = whole_blocks(terms * (terms + 1) / 2 - 1, MOMENT_BLOCK);
    design->rows = NEW(arena, double, count);
    design->states = NEW(arena, double, count *dimension);
    design->terms = NEW(arena, double, count *terms);
    design->moments = NEW(arena, double, count * design->moment_count);
    for (size_t axis = 0; axis < dimension; axis++) {
        smap->scalings[axis] = fill_term(design, points, space->axes[axis], axis + 1);
        smap->scalings[axis].factor *= space->factors[axis];
    }
    smap->scalings[dimension] = fill_term(design, points, target, dimension + 1);
    for (size_t i = 0; i < count; i++) {
        design->rows[i] = points->rows[i];
        for (size_t axis = 0; axis < dimension; axis++)
            design->states[i * dimension + axis] = space->axes[axis][points->rows[i]];
        double *term = design->terms + i * terms;
        double *moment = design->moments + i * design->moment_count;
        term[0] = 1;
        for (size_t j = 0; j < terms; j++)
            for (size_t k = 0; k <= j && k <= dimension; k++)
                *moment++ = term[j] * term[k];
    }
}

/* Takes a solution on the terms back to the data's units. */
static void record(const Smap *smap, size_t position, const double *solution, const SmapFit *fit)
{
    const size_t dimension = smap->design.dimension;
    const size_t row = (size_t)smap->design.rows[position];
    const double *terms = smap->design.terms + position * (dimension + 2);
    const Scaling target = smap->scalings[dimension];
    double predicted = 0;
    for (size_t j = 0; j <= dimension; j++)
        predicted += solution[j] * terms[j];
    fit->predicted[row] = (target.centre + target.spread * predicted) / target.factor;
    if (!fit->coefficients)
        return;
    double *coefficients = fit->coefficients + row * (dimension + 1);
    double intercept = solution[0];
    for (size_t axis = 0; axis < dimension; axis++) {
        const Scaling own = smap->scalings[axis];
        const double slope = solution[axis + 1] / own.spread;
        intercept -= slope * own.centre;
        coefficients[axis + 1] = slope * target.spread * (own.factor / target.factor);
    }
    coefficients[0] = (target.centre + target.spread * intercept) / target.factor;
}

static void fit_rows(const Smap *smap, size_t first, double *work, double *solutions)
{
    const SmapDesign *design = &smap->design;
    const size_t unknowns = design->dimension + 1;
    double solution[MOST_DIMENSIONS + 1] = {0};
    SIMD_PICK(smap_solve_rows)(design, first, work, solutions);
    for (size_t k = 0; k < design->theta_count; k++)
        for (size_t lane = 0; lane < SIMD_MOST_LANES && first + lane < design->total; lane++) {
            for (size_t j = 0; j < unknowns; j++)
                solution[j] = solutions[(k * unknowns + j) * SIMD_MOST_LANES + lane];
            if (isnan(solutions[k * unknowns * SIMD_MOST_LANES + lane]))
                smap_solve_carefully(design, first + lane, design->steps[k].theta, solution);
            record(smap, first + lane, solution, &smap->fits[k]);
        }
}

static void fit_all_rows(const Smap *smap)
{
    const SmapDesign *design = &smap->design;
#pragma omp parallel if (design->total - smap->first_asked >= PARALLEL_ROWS)
    {
        Arena arena = {0};
        double *work = NEW_ALIGNED(&arena, double, smap_work_size(design));
        double *solutions =
            NEW(&arena, double, design->theta_count *(design->dimension + 1) * SIMD_MOST_LANES);
#pragma omp for schedule(dynamic) nowait
        for (size_t first = smap->first_asked; first < design->total; first += SIMD_MOST_LANES)
            fit_rows(smap, first, work, solutions);
        arena_free(&arena);
    }
}

/* The rows that are learnt from, then those that are asked about if they are others. */
static Points all_points(Arena *arena, const Roles *roles)
{
    Points points = roles->learnt;
    if (roles->asked.rows == points.rows)
        return points;
    uint32_t *rows = NEW(arena, uint32_t, points.count + roles->asked.count);
    memcpy(rows, points.rows, points.count * sizeof *rows);
    memcpy(rows + points.count, roles->asked.rows, roles->asked.count * sizeof *rows);
    points.rows = rows;
    points.count += roles->asked.count;
    return points;
}

bool smap_project(Arena *arena, const StateSpace *space, const double *target, const Roles *roles,
                  const double *thetas, size_t theta_count, bool with_coefficients, SmapFit *fits)
{
    Arena scratch = {0};
    const Points points = all_points(&scratch, roles);
    for (size_t k = 0; k < theta_count; k++)
        fits[k] = (SmapFit){
            .n = roles->learnt.count,
            .predicted = arena_missing(arena, space->length),
            .coefficients =
                with_coefficients ? arena_missing(arena, space->length * (space->dimension + 1)) : NULL,
        };
    const bool enough = roles->learnt.count >= least_library(space->dimension, space->exclusion);
    if (enough) {
        Smap smap = {.first_asked = points.count - roles->asked.count, .fits = fits};
        smap.design = (SmapDesign){
            .count = roles->learnt.count,
            .total = points.count,
            .dimension = space->dimension,
            .exclusion = space->exclusion,
            .steps = NEW(&scratch, ThetaStep, theta_count),
            .theta_count = theta_count,
            .step_count = whole_blocks(theta_count, THETA_BLOCK),
        };
        for (size_t k = 0; k < theta_count; k++)
            smap.design.steps[k] = plan_step(thetas, k);
        fill_design(&scratch, &smap, space, &points, target);
        fit_all_rows(&smap);
    }
    arena_free(&scratch);
    return enough;
}

bool smap_fit(Arena *arena, const StateSpace *space, const double *target, const double *thetas,
              size_t theta_count, bool with_coefficients, SmapFit *fits)
{
    const Points points = state_space_points(arena, space, state_space_usable(arena, space, target));
    return smap_project(arena, space, target, &(Roles){points, points}, thetas, theta_count,
                        with_coefficients, fits);
}
