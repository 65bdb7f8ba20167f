#include "stages/dynamics/edm/skill.h"

#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/edm/state_space.h"

#include <float.h>
#include <math.h>

static const double ROUNDING = 1e-12;

Skill skill_of(const double *observed, const double *predicted, size_t length)
{
    const double factor = unit_factor(observed, length);
    double absolute = 0, square = 0;
    for (size_t t = 0; t < length; t++) {
        const double error = predicted[t] * factor - observed[t] * factor;
        if (!isnan(error)) {
            absolute += fabs(error);
            square += error * error;
        }
    }
    const Correlation correlation = statistics_correlation(observed, predicted, length);
    const double n = correlation.n ? (double)correlation.n : NAN;
    return (Skill){correlation.n, correlation.r, absolute / n / factor, sqrt(square / n) / factor};
}

size_t skill_best(const Skill *skills, size_t count)
{
    size_t best = SIZE_MAX;
    double highest = -INFINITY;
    for (size_t i = 0; i < count; i++)
        if (skills[i].rho > highest + ROUNDING) {
            best = i;
            highest = skills[i].rho;
        }
    return best;
}

/* NaN for a spread that is mere rounding. */
static double spread_of(ShiftedSums sums, double n)
{
    const double variance = (sums.squares - sums.sum * sums.sum / n) / n;
    const double rounding = 32 * DBL_EPSILON * sums.first;
    return variance > rounding * rounding ? sqrt(variance) : NAN;
}

double skill_sums_rho(const SkillSums *sums, size_t n)
{
    const double count = (double)n;
    const double covariance = (sums->products - sums->observed.sum * sums->predicted.sum / count) / count;
    const double rho = covariance / (spread_of(sums->observed, count) * spread_of(sums->predicted, count));
    return fabs(rho) > 1 ? copysign(1, rho) : rho;
}
