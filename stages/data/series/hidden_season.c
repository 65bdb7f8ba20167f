#include "stages/data/series/hidden_season.h"

#include "pipeline/base/arena.h"
#include "pipeline/numerics/statistics.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdbool.h>

enum {
    LONGEST = 52,
    LEAST_YEARS = 3,
    MOST_STEPS = 1200, /* that are looked at */
};

/* Many series would make any small misfit sure, so the gain must also be `least_ratio` times its expectation.
 * A faint season shows sooner as one wave than as a level for each step. */
static const struct {
    size_t period;
    bool is_wave;
    double least_ratio;
} candidates[SEASON_CANDIDATES] = {{4, false, 1.5}, {12, false, 1.5}, {12, true, 3}, {LONGEST, false, 1.5}};

#define SURE 0.005

/* The residuals of a regression on the last value, which takes out most of a trend and of any memory. */
static double *surprises_of(Arena *arena, const double *values, size_t length, size_t stride)
{
    double *const surprises = arena_missing(arena, length), n = 0, x = 0, y = 0, xx = 0, xy = 0, origin = NAN;
    for (size_t t = 1; t < length; t++) {
        origin = isnan(origin) ? values[(t - 1) * stride] : origin;
        const double last = values[(t - 1) * stride] - origin, now = values[t * stride] - origin;
        if (!isnan(last + now)) {
            n++;
            x += last;
            y += now;
            xx += last * last;
            xy += last * now;
        }
    }
    const double slope = (n * xy - x * y) / (n * xx - x * x);
    for (size_t t = 1; t < length; t++)
        surprises[t] =
            values[t * stride] - origin - y / n - slope * (values[(t - 1) * stride] - origin - x / n);
    return surprises;
}

/* The sum of squares that the best sine wave explains, from each step's sum and count. */
static double wave_squares(const double *sums, const double *counts, size_t period)
{
    double cy = 0, sy = 0, cc = 0, ss = 0, cs = 0;
    for (size_t step = 0; step < period; step++) {
        const double angle = 2 * M_PI * (double)step / (double)period, c = cos(angle), s = sin(angle);
        cy += c * sums[step];
        sy += s * sums[step];
        cc += c * c * counts[step];
        ss += s * s * counts[step];
        cs += c * s * counts[step];
    }
    return (ss * cy * cy - 2 * cs * cy * sy + cc * sy * sy) / (cc * ss - cs * cs);
}

void season_witness(SeasonEvidence *evidence, const double *values, size_t length, size_t stride)
{
    Arena arena = {0};
    length = length < MOST_STEPS ? length : MOST_STEPS;
    const double *const surprises = surprises_of(&arena, values, length, stride);
    /* Memory that is left, as in a running mean, makes slow waves by itself. */
    const double memory = length > 1 ? statistics_correlation(surprises, surprises + 1, length - 1).r : 0;
    for (size_t c = 0; c < SEASON_CANDIDATES; c++) {
        const size_t period = candidates[c].period;
        double sums[LONGEST] = {0}, counts[LONGEST] = {0}, n = 0, total = 0, between = 0, seasons = 0;
        for (size_t t = 0; t < length; t++)
            if (!isnan(surprises[t])) {
                sums[t % period] += surprises[t];
                counts[t % period]++;
                total += surprises[t] * surprises[t];
                n++;
            }
        for (size_t s = 0; s < period; s++) {
            between += counts[s] > 0 ? sums[s] * sums[s] / counts[s] : 0;
            seasons += counts[s] > 0;
        }
        if (candidates[c].is_wave && seasons > 3) {
            between = wave_squares(sums, counts, period) * pow(1 - fmax(0, memory), 2);
            seasons = 3;
        }
        /* Bartlett's form of the likelihood ratio, which is near chi-squared in short series too. */
        const double gain = -(n - 1 - (seasons + 1) / 2) * log(fmax(1e-6, 1 - between / total));
        if (n + 1 >= (double)(LEAST_YEARS * period) && total > 0 && isfinite(total)) {
            evidence->gains[c] += gain;
            evidence->degrees[c] += seasons - 1;
        }
    }
    arena_free(&arena);
}

long season_noticed(const SeasonEvidence *evidence)
{
    long best = 0;
    double most = 0;
    for (size_t c = 0; c < SEASON_CANDIDATES; c++) {
        const double gain = evidence->gains[c], degrees = evidence->degrees[c],
                     surplus = gain - candidates[c].least_ratio * degrees;
        if (degrees > 0 && surplus > most &&
            (gain > 100 * degrees || gsl_cdf_chisq_Q(gain, degrees) < SURE)) {
            most = surplus;
            best = (long)candidates[c].period;
        }
    }
    return best;
}
