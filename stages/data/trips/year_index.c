#include "stages/data/trips/year_index.h"

#include <math.h>
#include <string.h>

/* For each year the mean chance of a catch, with trips weighted by what they catch if they do. `slopes`
 * [year][coefficient] gets the derivatives of its logarithm. */
static void mean_chances(Arena *arena, const Glm *amount, const Glm *presence, const bool *skipped,
                         double *chances, double *slopes)
{
    const Design *const design = amount->model.design;
    const size_t years = design->terms[0].levels, count = design->coefficients;
    double *const against = NEW(arena, double, years), *const own = NEW(arena, double, years);
    double *const by_coefficient = NEW(arena, double, count *years), *const changes =
                                                                         NEW(arena, double, years);
    for (size_t year = 0; year < years; year++) {
        against[year] = exp(-fmax(presence->coefficients[year], -300));
        chances[year] = 0;
    }
    for (size_t row = 0; row < design->rows; row++) {
        if (skipped[design->terms[0].level[row]])
            continue;
        const double rate = exp(design_predict(design, amount->coefficients, row, 1));
        const double odds_against = exp(-fmax(design_predict(design, presence->coefficients, row, 1), -300));
        for (size_t year = 0; year < years; year++) {
            const double chance = 1 / (1 + odds_against * against[year]);
            chances[year] += rate * chance;
            changes[year] = rate * chance * (1 - chance);
            own[year] += changes[year];
        }
        for (const Term *term = design->terms + 1; term < design->terms + design->term_count; term++) {
            double *const sums = by_coefficient + term_column(term, row) * years;
            const double value = term_value(term, row);
            for (size_t year = 0; year < years; year++)
                sums[year] += value * changes[year];
        }
    }
    for (size_t year = 0; year < years; year++)
        for (size_t c = 0; c < count; c++)
            slopes[year * count + c] =
                (c == year ? own[year] : by_coefficient[c * years + year]) / chances[year];
}

/* `slopes` are those of the logarithms before scaling, which takes out their mean, weighted by the index. */
static void add_variances(Arena *arena, const Glm *part, const double *slopes, const Estimate *index,
                          double *variances)
{
    const size_t years = part->model.design->terms[0].levels, count = part->model.design->coefficients;
    double *const mean = NEW(arena, double, count), *const gradient = NEW(arena, double, count),
                  *const solution = NEW(arena, double, count);
    double sum = 0;
    for (size_t year = 0; year < years; year++)
        sum += fmax(index[year].value, 0);
    for (size_t year = 0; year < years; year++)
        for (size_t c = 0; index[year].value > 0 && c < count; c++)
            mean[c] += index[year].value * slopes[year * count + c] / sum;
    for (size_t year = 0; year < years; year++) {
        for (size_t c = 0; c < count; c++)
            gradient[c] = slopes[year * count + c] - mean[c];
        variances[year] += part->dispersion * equations_solve(&part->equations, gradient, solution);
    }
}

Estimate *year_index(Arena *arena, const Glm *amount, const Glm *presence, const bool *skipped)
{
    const Design *const design = amount->model.design;
    const size_t years = design->terms[0].levels, count = design->coefficients;
    Arena scratch = {0};
    double *const slopes = NEW(&scratch, double, years *count), *const chances = NEW(&scratch, double, years),
                  *const variances = NEW(&scratch, double, years);
    Estimate *const index = NEW(arena, Estimate, years);
    for (size_t row = 0; row < design->rows; row++)
        if (!isnan(amount->model.y[row]))
            index[design->terms[0].level[row]].value = 1;
    if (presence)
        mean_chances(&scratch, amount, presence, skipped, chances, slopes);
    double sum = 0, counted = 0;
    for (size_t year = 0; year < years; year++) {
        index[year].value *=
            skipped[year] ? NAN : exp(amount->coefficients[year]) * (presence ? chances[year] : 1);
        sum += fmax(index[year].value, 0);
        counted += !skipped[year];
    }
    for (size_t year = 0; year < years; year++)
        index[year].value *= counted / sum;
    if (presence)
        add_variances(&scratch, presence, slopes, index, variances);

    /* The amount's other terms only weight the trips, all but alike in every year, and so cancel. */
    memset(slopes, 0, years * count * sizeof *slopes);
    for (size_t year = 0; year < years; year++)
        slopes[year * count + year] = 1;
    add_variances(&scratch, amount, slopes, index, variances);
    for (size_t year = 0; year < years; year++) {
        const double value = index[year].value;
        const Estimate logarithm = estimate_from_se(log(value), sqrt(fmax(variances[year], 0)), amount->df);
        index[year] = skipped[year] ? estimate_point(NAN)
                      : value == 0  ? (Estimate){0, NAN, 0, NAN}
                                   : (Estimate){value, logarithm.se, exp(logarithm.low), exp(logarithm.high)};
    }
    arena_free(&scratch);
    return index;
}
