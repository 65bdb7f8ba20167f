/* The year effects are absorbed, and the normal equations for the others are solved by conjugate gradients.
 * That takes time in proportion to the cells however many stations there are, and from a start at zero it
 * leads to the smallest solution where there are many. */
#include "stages/data/environment/adjust.h"

#include "pipeline/base/arena.h"
#include "pipeline/numerics/dot.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>
#include <string.h>

typedef struct Solver {
    const Design *design;
    size_t size; /* stations, then months */
    double *year_counts;
    double *year_means;
    double *values; /* by cell */
    double *effects, *residual, *direction, *product;
} Solver;

static void find_year_means(Solver *solver)
{
    const Design *const design = solver->design;
    memset(solver->year_means, 0, design->years * sizeof(double));
    for (size_t i = 0; i < design->cell_count; i++)
        solver->year_means[design->cells[i].year] += design->cells[i].count * solver->values[i];
    for (size_t year = 0; year < design->years; year++)
        solver->year_means[year] /= solver->year_counts[year];
}

/* Sums the values' departures from their years' means by station and by month. */
static void gather(Solver *solver, double *sums)
{
    const Design *const design = solver->design;
    find_year_means(solver);
    memset(sums, 0, solver->size * sizeof(double));
    for (size_t i = 0; i < design->cell_count; i++) {
        const DesignCell *const cell = &design->cells[i];
        const double departure = cell->count * (solver->values[i] - solver->year_means[cell->year]);
        sums[cell->station] += departure;
        sums[design->stations + cell->month] += departure;
    }
}

static void spread(Solver *solver, const double *effects)
{
    const Design *const design = solver->design;
    for (size_t i = 0; i < design->cell_count; i++)
        solver->values[i] =
            effects[design->cells[i].station] + effects[design->stations + design->cells[i].month];
}

/* For the data in `values`, which must be of the order of 1. It must stop before only rounding errors are
 * left, since those lead it astray where the equations are singular. */
static void fit(Solver *solver, double *adjusted)
{
    const Design *const design = solver->design;
    const size_t size = solver->size;
    gather(solver, solver->residual);
    memcpy(adjusted, solver->year_means, design->years * sizeof(double));
    memcpy(solver->direction, solver->residual, size * sizeof(double));
    memset(solver->effects, 0, size * sizeof(double));
    const double noise = 1e-14 * statistics_mean(solver->year_counts, design->years) * (double)design->years;
    double squares = dot(solver->residual, solver->residual, size);
    for (size_t round = 0; round < 200 + 20 * size && squares > noise * noise; round++) {
        spread(solver, solver->direction);
        gather(solver, solver->product);
        const double curvature = dot(solver->direction, solver->product, size);
        if (!(curvature > 1e-12 * dot(solver->direction, solver->direction, size)))
            break;
        for (size_t i = 0; i < size; i++) {
            solver->effects[i] += squares / curvature * solver->direction[i];
            solver->residual[i] -= squares / curvature * solver->product[i];
        }
        const double previous = squares;
        squares = dot(solver->residual, solver->residual, size);
        for (size_t i = 0; i < size; i++)
            solver->direction[i] = solver->residual[i] + squares / previous * solver->direction[i];
    }
    spread(solver, solver->effects);
    find_year_means(solver);
    const double average = statistics_mean(solver->effects, design->stations) +
                           statistics_mean(solver->effects + design->stations, design->months);
    for (size_t year = 0; year < design->years; year++)
        adjusted[year] += average - solver->year_means[year];
}

/* Made-up station and month effects without any change must come out as no change. */
static size_t find_untied_year(Solver *solver, double *levels)
{
    for (size_t i = 0; i < solver->size; i++)
        solver->product[i] = sin((double)(i + 1) * (double)(i + 1));
    spread(solver, solver->product);
    fit(solver, levels);
    for (size_t year = 1; year < solver->design->years; year++)
        if (fabs(levels[year] - levels[year - 1]) > 1e-6)
            return year;
    return 0;
}

size_t adjust_means(const Design *design, double *adjusted)
{
    Arena arena = {0};
    const size_t size = design->stations + design->months;
    Solver solver = {design,
                     size,
                     NEW(&arena, double, design->years),
                     NEW(&arena, double, design->years),
                     NEW(&arena, double, design->cell_count),
                     NEW(&arena, double, size),
                     NEW(&arena, double, size),
                     NEW(&arena, double, size),
                     NEW(&arena, double, size)};
    const double origin = design->cells[0].mean;
    double scale = 0;
    for (size_t i = 0; i < design->cell_count; i++) {
        solver.year_counts[design->cells[i].year] += design->cells[i].count;
        scale = fmax(scale, fabs(design->cells[i].mean - origin));
    }
    const size_t untied = find_untied_year(&solver, adjusted);
    for (size_t i = 0; i < design->cell_count; i++)
        solver.values[i] = scale > 0 ? (design->cells[i].mean - origin) / scale : 0;
    fit(&solver, adjusted);
    for (size_t year = 0; year < design->years; year++)
        adjusted[year] = origin + scale * adjusted[year];
    arena_free(&arena);
    return untied;
}
