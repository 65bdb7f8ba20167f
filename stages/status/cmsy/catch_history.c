#include "stages/status/cmsy/catch_history.h"

#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    KERNEL_REACH = 4,
    END_YEARS = 4,    /* that the middle year keeps clear of */
    RECENT_YEARS = 30 /* in which it is looked for */
};

static double *smoothed(Arena *arena, const double *raw, size_t years)
{
    const double width = 0.3706506 * 3, least = 1e-6 * gsl_stats_max(raw, 1, years);
    double *const smooth = NEW(arena, double, years);
    for (size_t t = 0; t < years; t++) {
        double sum = 0, total = 0;
        for (size_t near = t > KERNEL_REACH ? t - KERNEL_REACH : 0; near < years && near <= t + KERNEL_REACH;
             near++) {
            const double weight = exp(-0.5 * pow(((double)near - (double)t) / width, 2));
            sum += weight * raw[near];
            total += weight;
        }
        smooth[t] = fmax(sum / total, least);
    }
    return smooth;
}

/* Catches that are still rising, or level, are taken to be near MSY; a past peak to have been above it. */
static double guess_msy(const CatchHistory *history, double flatness)
{
    const size_t years = history->years;
    double largest[5];
    gsl_sort_largest(largest, 5, history->raw, 1, years);
    const bool rising = gsl_stats_max_index(history->smooth, 1, years) + END_YEARS >= years;
    const bool level =
        statistics_sd(history->smooth, years) < 0.1 * statistics_mean(history->smooth, years) &&
        flatness > 0.66;
    return rising || level ? statistics_mean(largest, 3) : 0.75 * statistics_mean(largest, 5);
}

/* The trough that follows the highest recent catch, else the lowest recent catch. */
static size_t find_middle(const CatchHistory *history, double flatness)
{
    const size_t years = history->years;
    if (flatness > 0.7)
        return (years - 1) / 2;
    const double *const smooth = history->smooth;
    const size_t first = years > RECENT_YEARS + END_YEARS ? years - RECENT_YEARS : END_YEARS;
    const size_t end = years - END_YEARS - 1;
    const size_t lowest = first + gsl_stats_min_index(smooth + first, 1, end - first);
    const size_t highest = first + gsl_stats_max_index(smooth + first, 1, end - first);
    const size_t trough = highest + gsl_stats_min_index(smooth + highest, 1, end - highest);
    return lowest <= highest && smooth[trough] < 0.75 * smooth[highest] ? trough : lowest;
}

CatchHistory catch_history(Arena *arena, const double *raw, size_t years)
{
    CatchHistory history = {years, raw, smoothed(arena, raw, years)};
    const Extent extent = statistics_extent(history.smooth, years);
    history.msy_guess = guess_msy(&history, extent.least / extent.most);
    history.middle = find_middle(&history, extent.least / extent.most);
    return history;
}
