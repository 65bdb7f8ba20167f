#include "stages/biology/elefan/elefan_tables.h"

#include "stages/biology/life_history/profile.h"
#include "stages/biology/resamples.h"

#include <math.h>

enum {
    FEWEST_RESAMPLES = 50
};

const Schema elefan_estimates_schema = {
    "estimates.csv",
    "By the method search, the best curve: linf, k, anchor, c, ts, phi_prime, rn, max_age and the cohorts "
    "used, with intervals if there is a bootstrap. By ridge_least and ridge_most, the extent of the curves "
    "that fit nearly as well. `determined` is 0 where their k spans more than eightfold, or the best k is at "
    "the edge of the default range, and the curve is then not passed on.",
    estimate_columns};

const Schema elefan_scores_schema = {
    "restructured.csv",
    "The restructured samples.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"date", COLUMN_TEXT, "the sample"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"score", COLUMN_NUMBER, "above 0 at a peak, below 0 in a trough"},
        {"time", COLUMN_NUMBER, "the date as a year with its fraction"},
        {0},
    },
};

const Schema elefan_surface_schema = {
    "surface.csv",
    "The response surface: the score over linf and k, at the best anchor for each.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"linf", COLUMN_NUMBER, "the asymptotic length", "cm"},
        {"k", COLUMN_NUMBER, "the growth rate", "per year"},
        {"anchor", COLUMN_NUMBER, "the best time of year for no length"},
        {"rn", COLUMN_NUMBER, "the score"},
        {"ridge", COLUMN_FLAG, "whether it explains at most a tenth of the peaks less than the grid's best"},
        {0},
    },
};

void elefan_put_scores(Job *job, const Frequencies *set, const Scored *scored)
{
    Writer *const out = job_writer(job, &elefan_scores_schema);
    for (size_t i = 0; i < set->sample_count; i++)
        for (size_t j = 0; j < set->classes; j++) {
            put_text(out, set->group);
            put_text(out, set->samples[i].name);
            put_number(out, set->lengths[j]);
            put_number(out, scored->samples[i].scores[j]);
            put_number(out, set->samples[i].time);
            put_end(out);
        }
}

static Extent widened(Extent extent, double value)
{
    return (Extent){fmin(extent.least, value), fmax(extent.most, value)};
}

void elefan_put_surface(Job *job, const char *group, const ScoreSurface *surface, const CohortCurve *best,
                        Extent ridge[2])
{
    static const char *const names[] = {"linf", "k", "phi_prime"};
    const double centre[] = {best->of[CURVE_LINF], best->of[CURVE_K], elefan_phi(best)};
    Extent extents[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        extents[i] = (Extent){centre[i], centre[i]};
    Writer *out = job_writer(job, &elefan_surface_schema);
    for (const SurfacePoint *point = surface->points; point < surface->points + surface->count; point++) {
        const double values[] = {point->curve.of[CURVE_LINF], point->curve.of[CURVE_K],
                                 elefan_phi(&point->curve)};
        for (size_t i = 0; point->on_ridge && i < COUNT_OF(names); i++)
            extents[i] = widened(extents[i], values[i]);
        put_text(out, group);
        for (CurvePart part = 0; part <= CURVE_ANCHOR; part++)
            put_number(out, point->curve.of[part]);
        put_number(out, point->rn);
        put_flag(out, point->on_ridge);
        put_end(out);
    }
    out = job_writer(job, &elefan_estimates_schema);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        put_estimate(out, (FitName){group, "ridge_least"}, names[i], estimate_point(extents[i].least));
        put_estimate(out, (FitName){group, "ridge_most"}, names[i], estimate_point(extents[i].most));
    }
    ridge[CURVE_LINF] = extents[CURVE_LINF];
    ridge[CURVE_K] = extents[CURVE_K];
}

static void put_ridge_draws(Job *job, FitName fit, const ScoreSurface *surface)
{
    Random random = RANDOM_STREAM(job_seed(job), "elefan", "ridge", fit.group);
    double linf[LIFE_DRAWS], k[LIFE_DRAWS];
    size_t drawn = 0;
    while (surface->count && drawn < LIFE_DRAWS) {
        const SurfacePoint *const point = &surface->points[random_below(&random, surface->count)];
        linf[drawn] = point->curve.of[CURVE_LINF];
        k[drawn] = point->curve.of[CURVE_K];
        drawn += point->on_ridge;
    }
    resamples_put(job, fit, WORDS("linf", "k"), (double *const[]){linf, k}, drawn);
}

/* A time of year is a circle, so its draws are taken within half a year of the estimate. */
static Estimate with_interval(Arena *arena, double value, const Bootstrap *resampled, size_t statistic)
{
    if (resampled->resamples == resampled->failed)
        return estimate_point(value);
    double *const draws = NEW(arena, double, resampled->resamples);
    for (size_t i = 0; i < resampled->resamples; i++) {
        const double draw = resampled->draws[statistic][i];
        draws[i] =
            statistic == CURVE_ANCHOR || statistic == CURVE_TS ? value + remainder(draw - value, 1) : draw;
    }
    return statistics_constant(draws, resampled->resamples)
               ? estimate_point(value)
               : estimate_from_draws(value, draws, resampled->resamples);
}

void elefan_put_curve(Job *job, const char *group, const CohortCurve *best, const Bootstrap *resampled,
                      const ScoreSurface *surface)
{
    Writer *const out = job_writer(job, &elefan_estimates_schema);
    const FitName fit = {group, "search"};
    for (CurvePart part = 0; part < CURVE_PARTS; part++)
        put_estimate(out, fit, curve_part_names[part],
                     with_interval(job_arena(job), best->of[part], resampled, part));
    put_estimate(out, fit, "phi_prime",
                 with_interval(job_arena(job), elefan_phi(best), resampled, CURVE_PARTS));
    put_estimate(out, fit, "max_age", estimate_point(elefan_oldest(best)));
    if (resampled->resamples - resampled->failed < FEWEST_RESAMPLES)
        put_ridge_draws(job, fit, surface);
    else
        resamples_put(job, fit, WORDS("linf", "k"), resampled->draws, resampled->resamples);
}
