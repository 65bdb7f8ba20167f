#include "stages/status/cmsy/priors.h"

#include "stages/common/production_curve.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum {
    CELLS = 500,     /* of the beta density on 0..1 */
    EDGE_CELLS = 10, /* at either end, where it may have a pole */
    KNOTS = 300
};

static const double blur = 0.01, knot_spacing = 0.004;

/* CMSY++ narrows both variances and keeps their covariance. For a wide range of r that would leave MSY no
 * variance at all, so it keeps half its standard deviation. */
GrowthPrior growth_prior(PriorRange r, Normal msy)
{
    const double r_spread = log(r.high / r.low) / 3.92, k_spread = hypot(r_spread, msy.sd);
    const double k_centre = exp(msy.mean) / (sqrt(r.low * r.high) * curve_height(schaefer_power));
    GrowthPrior prior = {.k_range = {k_centre * exp(-1.96 * k_spread), k_centre * exp(1.96 * k_spread)},
                         .r = normal_over_logs(r)};
    prior.k = normal_over_logs(prior.k_range);
    const double least_covariance =
        (msy.sd * msy.sd / 4 - prior.r.sd * prior.r.sd - prior.k.sd * prior.k.sd) / 2;
    prior.correlation = fmax(-r_spread * r_spread, least_covariance) / (prior.r.sd * prior.k.sd);
    return prior;
}

Normal growth_prior_msy(const GrowthPrior *prior)
{
    const double r = prior->r.sd, k = prior->k.sd;
    return (Normal){prior->r.mean + prior->k.mean - log(4),
                    sqrt(r * r + k * k + 2 * prior->correlation * r * k)};
}

BetaShape depletion_shape(PriorRange range)
{
    const double mean = (range.low + range.high) / 2, sd = (range.high - range.low) / 3.92;
    const double a = fmin(1000, mean * (mean * (1 - mean) / (sd * sd) - 1));
    return (BetaShape){a, a * (1 - mean) / mean};
}

static double log_mass(BetaShape shape, size_t cell)
{
    const size_t from_edge = cell < CELLS / 2 ? cell : CELLS - 1 - cell;
    if (cell != from_edge)
        shape = (BetaShape){shape.b, shape.a};
    const double from = (double)from_edge / CELLS, to = from + 1.0 / CELLS, middle = (from + to) / 2;
    if (from_edge < EDGE_CELLS && shape.a < 3)
        return log(gsl_cdf_beta_P(to, shape.a, shape.b) - gsl_cdf_beta_P(from, shape.a, shape.b));
    return (shape.a - 1) * log(middle) + (shape.b - 1) * log1p(-middle) - gsl_sf_lnbeta(shape.a, shape.b) -
           log(CELLS);
}

DepletionPrior depletion_prior(Arena *arena, PriorRange range)
{
    const BetaShape shape = depletion_shape(range);
    const DepletionPrior prior = {NEW(arena, double, KNOTS), NEW(arena, double, KNOTS)};
    double masses[CELLS], terms[CELLS], offsets[CELLS];
    for (size_t cell = 0; cell < CELLS; cell++)
        masses[cell] = log_mass(shape, cell);
    for (size_t knot = 0; knot < KNOTS; knot++) {
        double largest = -INFINITY, sum = 0, moment = 0;
        for (size_t cell = 0; cell < CELLS; cell++) {
            offsets[cell] = (((double)cell + 0.5) / CELLS - (double)knot * knot_spacing) / blur;
            terms[cell] = masses[cell] - 0.5 * offsets[cell] * offsets[cell];
            largest = terms[cell] > largest ? terms[cell] : largest;
        }
        for (size_t cell = 0; cell < CELLS; cell++) {
            const double weight = terms[cell] > largest - 30 ? exp(terms[cell] - largest) : 0;
            sum += weight;
            moment += weight * offsets[cell];
        }
        prior.height[knot] = largest + log(sum);
        prior.slope[knot] = moment / (sum * blur);
    }
    return prior;
}

/* A cubic between the knots, and the blur's own parabola past the last. */
double depletion_log_density(const DepletionPrior *prior, double depletion, double *slope)
{
    const double beyond = depletion - (KNOTS - 1) * knot_spacing;
    if (!(beyond < -1e-12)) {
        *slope = prior->slope[KNOTS - 1] - beyond / (blur * blur);
        return prior->height[KNOTS - 1] + beyond * (prior->slope[KNOTS - 1] + *slope) / 2;
    }
    const size_t knot = (size_t)(depletion / knot_spacing);
    const double t = depletion / knot_spacing - (double)knot,
                 rise = prior->height[knot + 1] - prior->height[knot];
    const double left = prior->slope[knot] * knot_spacing, right = prior->slope[knot + 1] * knot_spacing;
    const double square = 3 * rise - 2 * left - right, cube = left + right - 2 * rise;
    *slope = (left + t * (2 * square + 3 * t * cube)) / knot_spacing;
    return prior->height[knot] + t * (left + t * (square + t * cube));
}
