#include "stages/dynamics/drivers/statistics/sensitivity.h"

#include "stages/dynamics/drivers/statistics/null_distribution.h"
#include "stages/dynamics/drivers/statistics/planting.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    CLASSES = 4,
    SCORES = 160,
};

#define SCORE_STEP 0.05

/* A p above one half is no further evidence of absence: it is luck. */
static const double levels[CLASSES - 1] = {SIGNIFICANT, 0.2, 0.5};

/* For p to stay above a level, the score at the effect's lag must stay within a bar, and so must the others.
 */
typedef struct Hurdle {
    double bar, others;
} Hurdle;

static Hurdle hurdle_at(double level, size_t lags)
{
    const double each = pow(1 - level, 1 / (double)lags);
    return (Hurdle){gsl_cdf_ugaussian_Pinv((1 + each) / 2), (1 - level) / each};
}

static double chance_to_miss(Hurdle hurdle, double score)
{
    return hurdle.others * (erfc((score - hurdle.bar) / M_SQRT2) - erfc((score + hurdle.bar) / M_SQRT2)) / 2;
}

static double score_for(Hurdle hurdle, double missed)
{
    double low = 0, high = SCORES * SCORE_STEP;
    for (int round = 0; round < 20; round++)
        *(chance_to_miss(hurdle, (low + high) / 2) > missed ? &low : &high) = (low + high) / 2;
    return high;
}

static double likeliest_score(const double *counts, size_t lags)
{
    Hurdle hurdles[CLASSES - 1];
    for (size_t c = 0; c + 1 < CLASSES; c++)
        hurdles[c] = hurdle_at(levels[c], lags);
    double best = SCORE_STEP, highest = -INFINITY;
    for (size_t i = 1; i <= SCORES; i++) {
        double likelihood = 0, above = 1;
        for (size_t c = 0; c < CLASSES; c++) {
            const double next = c + 1 < CLASSES ? chance_to_miss(hurdles[c], (double)i * SCORE_STEP) : 0;
            likelihood += counts[c] * log(above - next + 1e-300);
            above = next;
        }
        if (likelihood < highest)
            break;
        highest = likelihood;
        best = (double)i * SCORE_STEP;
    }
    return best;
}

Sensitivity sensitivity_of(const double *planted_p, size_t count, size_t lags, double p)
{
    /* Half a miss keeps the score finite where every planted effect was found. */
    double counts[CLASSES] = {0, 0.5};
    for (size_t i = 0; i < count; i++) {
        size_t c = 0;
        while (c + 1 < CLASSES && planted_p[i] > levels[c])
            c++;
        counts[c]++;
    }
    const double score = likeliest_score(counts, lags);
    const double odds = MODERATE_EFFECT / sqrt(1 - MODERATE_EFFECT * MODERATE_EFFECT) / score *
                        score_for(hurdle_at(fmin(p, levels[CLASSES - 2]), lags), RULED_OUT);
    return (Sensitivity){counts[0] / (double)count, odds / sqrt(1 + odds * odds),
                         pow(score_for(hurdle_at(SIGNIFICANT, lags), 1 - ENOUGH_POWER) / score, 2)};
}
