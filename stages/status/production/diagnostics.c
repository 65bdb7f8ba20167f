#include "stages/status/production/diagnostics.h"

#include <gsl/gsl_cdf.h>

enum {
    FEWEST_RESIDUALS = 6,
    FEWEST_KEPT = 5, /* values of the indices, in a refit */
    FEWEST_FORECASTS = 3
};

double runs_test(const double *residuals, size_t count)
{
    double above = 0, runs = 0;
    for (size_t i = 0; i < count; i++) {
        above += residuals[i] > 0;
        runs += !i || (residuals[i] > 0) != (residuals[i - 1] > 0);
    }
    const double n = (double)count, pairs = 2 * above * (n - above);
    if (count < FEWEST_RESIDUALS)
        return NAN;
    return pairs > 0
               ? gsl_cdf_ugaussian_P((runs - 1 - pairs / n) / sqrt(pairs * (pairs - n) / (n * n * (n - 1))))
               : 0;
}

/* The median of B/Bmsy in each year. */
static double *median_path(Arena *arena, const ProductionModel *model, const ProductionFit *fit)
{
    double *const path = NEW(arena, double, model->years);
    for (size_t t = 0; t < model->years; t++)
        path[t] = production_median(fit, fit->depletion[t]) / curve_peak(model->power);
    return path;
}

/* Gives the values that are left. */
static size_t cut_after(ProductionModel *model, size_t year)
{
    size_t kept = 0;
    for (IndexSeries *index = model->indices; index < model->indices + model->index_count; index++) {
        while (index->count && index->years[index->count - 1] > year)
            index->count--;
        kept += index->count;
    }
    return kept;
}

/* Of a ratio's median in a refit, from that in the full fit. F/Fmsy is judged per tonne caught, so that a
 * year without a catch counts too. */
static double departure(Arena *arena, const ProductionFit *const fits[2], size_t year, bool of_fishing)
{
    double medians[2];
    for (size_t side = 0; side < 2; side++) {
        double *const values = NEW(arena, double, fits[side]->draws);
        for (size_t i = 0; i < fits[side]->draws; i++)
            values[i] = of_fishing ? 1 / (fits[side]->msy[i] * fits[side]->depletion[year][i])
                                   : fits[side]->depletion[year][i];
        medians[side] = production_median(fits[side], values);
    }
    return medians[0] / medians[1] - 1;
}

Retrospective retrospective_of(Arena *arena, const ProductionModel *model, const ProductionFit *fit,
                               Random random)
{
    Retrospective result = {0};
    size_t end = 0;
    for (const IndexSeries *index = model->indices; index < model->indices + model->index_count; index++)
        end = index->years[index->count - 1] > end ? index->years[index->count - 1] : end;
    ProductionModel cut = *model;
    ProductionFit refit = *fit;
    double missed = 0, naive = 0;
    for (size_t year = end - 1;
         result.peels < MOST_PEELS && year < end && cut_after(&cut, year) >= FEWEST_KEPT; year--) {
        const ProductionFit before = refit;
        if (!production_sample(arena, &cut, &before, REFIT_DRAWS, random_branch(&random, year), &refit))
            break;
        const ProductionFit *const fits[] = {&refit, fit};
        result.biomass_rho += departure(arena, fits, year, false);
        result.fishing_rho += departure(arena, fits, year, true);
        result.last_years[result.peels] = year;
        result.paths[result.peels++] = median_path(arena, &cut, &refit);
        for (size_t j = 0; j < model->index_count; j++) {
            const IndexSeries *const index = &model->indices[j];
            const size_t next = cut.indices[j].count;
            if (!next || next == index->count || index->years[next] != year + 1)
                continue;
            missed += fabs(index->logs[next] -
                           production_median(&refit, production_log_index(arena, &refit, j, year + 1)));
            naive += fabs(index->logs[next] - index->logs[next - 1]);
            result.forecasts++;
        }
    }
    result.biomass_rho /= (double)result.peels;
    result.fishing_rho /= (double)result.peels;
    result.mase = result.forecasts >= FEWEST_FORECASTS && naive > 0 ? missed / naive : NAN;
    return result;
}

double *path_without(Arena *arena, const ProductionModel *model, size_t index, Random random)
{
    Arena scratch = {0};
    ProductionModel others = *model;
    others.indices[index] = others.indices[--others.index_count];
    ProductionFit fit;
    double *const path = production_sample(&scratch, &others, NULL, REFIT_DRAWS, random, &fit)
                             ? median_path(arena, &others, &fit)
                             : NULL;
    arena_free(&scratch);
    return path;
}
