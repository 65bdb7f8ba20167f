#include "stages/status/spr/recent_lengths.h"

#include "pipeline/table/fit_tables.h"

/* The years that LBSPR could fit, among the last ones. */
static RecentLengths find_recent(Job *job, const Catch *item, Extent *span)
{
    const Table *const rows =
        estimate_rows(job_table(job, "lbspr/yearly.csv"), (FitName){item->group, "fit"}, "spr");
    const double *const years = table_numbers(rows, "year"),
                        last = statistics_extent(years, table_rows(rows)).most;
    RecentLengths recent = {item->grid, 0, NEW(job_arena(job), const double *, table_rows(rows)),
                            item->biology};
    *span = (Extent){last, last};
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double t = years[row] - (double)item->first_year;
        if (!(years[row] > last - (double)job_integer(job, "spr", "years") && t >= 0 &&
              t < (double)item->years && item->fish[(size_t)t] >= FEWEST_FISH))
            continue;
        recent.counts[recent.years++] = item->counts + (size_t)t * item->grid.count;
        span->least = fmin(span->least, years[row]);
    }
    return recent;
}

RecentFit recent_lengths_fit(Job *job, const Catch *item)
{
    RecentFit fit = {0};
    fit.lengths = find_recent(job, item, &fit.span);
    fit.lives = life_draws(job, &item->life);
    if (!fit.lengths.years)
        return fit;
    const size_t count = fit.lives.count;
    const Random random = RANDOM_STREAM(job_seed(job), "spr", "lbspr", item->group);
    fit.centre = carried_centre(&fit.lengths, &item->life, item->gear.fixed);
    fit.fits = NEW(job_arena(job), LbsprFit, count);
    if (fit.centre.converged)
        carried_draws(&fit.lengths, &fit.lives, gear_curve_draws(job, &item->gear, count), &fit.centre,
                      &random, fit.fits);
    fit.sprs = NEW(job_arena(job), double, count);
    for (size_t i = 0; i < count; i++)
        fit.sprs[i] = fit.fits[i].converged ? fit.fits[i].of[LBSPR_SPR].value : NAN;
    fit.usable = 10 * statistics_count(fit.sprs, count) > 9 * count;
    return fit;
}
