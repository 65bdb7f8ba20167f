#include "stages/data/series/hidden_season.h"

#include "pipeline/base/arena.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    LONGEST = 52,
    LEAST_YEARS = 3,
    MOST_STEPS = 1200, /* that are looked at */
};

static const size_t periods[SEASON_CANDIDATES] = {4, 12, LONGEST};

#define SURE 0.005

/* Many series would make any small misfit sure, so the gain must also be this many times its expectation. */
#define LEAST_RATIO 1.5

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

void season_witness(SeasonEvidence *evidence, const double *values, size_t length, size_t stride)
{
    Arena arena = {0};
    length = length < MOST_STEPS ? length : MOST_STEPS;
    const double *const surprises = surprises_of(&arena, values, length, stride);
    for (size_t c = 0; c < SEASON_CANDIDATES; c++) {
        double sums[LONGEST] = {0}, counts[LONGEST] = {0}, n = 0, total = 0, between = 0, seasons = 0;
        for (size_t t = 0; t < length; t++)
            if (!isnan(surprises[t])) {
                sums[t % periods[c]] += surprises[t];
                counts[t % periods[c]]++;
                total += surprises[t] * surprises[t];
                n++;
            }
        for (size_t s = 0; s < periods[c]; s++) {
            between += counts[s] > 0 ? sums[s] * sums[s] / counts[s] : 0;
            seasons += counts[s] > 0;
        }
        /* Bartlett's form of the likelihood ratio, which is near chi-squared in short series too. */
        const double gain = -(n - 1 - (seasons + 1) / 2) * log(fmax(1e-6, 1 - between / total));
        if (n + 1 >= (double)(LEAST_YEARS * periods[c]) && total > 0 && isfinite(total)) {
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
                     surplus = gain - LEAST_RATIO * degrees;
        if (degrees > 0 && surplus > most &&
            (gain > 100 * degrees || gsl_cdf_chisq_Q(gain, degrees) < SURE)) {
            most = surplus;
            best = (long)periods[c];
        }
    }
    return best;
}
