#include "stages/status/status/pooling.h"

#include "stages/common/spr_levels.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* From `make calibrate-status`, on 176 assessed stocks of the RAM Legacy Stock Assessment Database (Ricard
 * and others, 2012; CC BY 4.0) and on simulated ones. docs/status.md has the method. */
const double fitted_constants[CONSTANT_COUNT] = {
    [USUAL_CENTRE] = 0.044,      [USUAL_SLOPE] = 0.368,
    [USUAL_SD] = 0.732,          [INDEX_PEAK] = 1.005,
    [INDEX_BLINDNESS] = 0.810,   [INDEX_SD] = 0.545,
    [SAMPLES_OFFSET] = -0.277,   [SAMPLES_SD] = 0.810,
    [DISCORD] = 0.455,           [SKEW] = -0.243,
    [LONE_TAILS] = 0.646,        [FISHING_OFFSET] = -0.020,
    [FISHING_BLINDNESS] = 0.531, [FISHING_SHRINK] = 0.385,
    [FISHING_SD] = 0.310,        [SAMPLED_FISHING_SD] = 1.717,
    [FISHING_TAILS] = 0.764,
};

/* The age model's weight over that of all other lines, where both are as precise. Simulated stocks would
 * make it over 5, but they are built much as the model is, and no assessed stock has the samples to tell. */
static const double age_model_trust = 2;

static double shaped(Belief belief, double deviate)
{
    return sinh((asinh(deviate) + belief.skew) / belief.tails) - sinh(belief.skew / belief.tails);
}

static double unit_of(Belief belief)
{
    return 2 * belief.scale / (shaped(belief, 1) - shaped(belief, -1));
}

double belief_at(Belief belief, double deviate)
{
    return belief.median + unit_of(belief) * shaped(belief, deviate);
}

static double standardised(Belief belief, double value)
{
    return (value - belief.median) / unit_of(belief) + sinh(belief.skew / belief.tails);
}

double belief_deviate(Belief belief, double value)
{
    return sinh(belief.tails * asinh(standardised(belief, value)) - belief.skew);
}

double belief_log_density(Belief belief, double value)
{
    const double z = belief_deviate(belief, value), x = standardised(belief, value);
    return -0.5 * z * z + 0.5 * log((1 + z * z) / (1 + x * x) / (2 * M_PI)) +
           log(belief.tails / unit_of(belief));
}

Estimate belief_estimate(Belief belief)
{
    const double reach = gsl_cdf_ugaussian_Qinv(0.025), value = exp(belief.median);
    return (Estimate){value, (exp(belief_at(belief, 1)) - exp(belief_at(belief, -1))) / 2,
                      exp(belief_at(belief, -reach)), exp(belief_at(belief, reach))};
}

/* Spawning potential falls about as 1 / (1 + c F), and is at its limit where F is Fmsy. */
double steady_biomass(double log_fishing)
{
    return -log(SPR_OVERFISHED + exp(log_fishing) * (1 - SPR_OVERFISHED));
}

static double steady_fishing(double log_biomass)
{
    return log(fmax((exp(-log_biomass) - SPR_OVERFISHED) / (1 - SPR_OVERFISHED), 0.1));
}

static double precision_of(Normal line)
{
    return isnan(line.mean) ? 0 : 1 / (line.sd * line.sd);
}

static bool has_either(const Readings *readings, Line first, Line second)
{
    return !isnan(readings->biomass[first].mean) || !isnan(readings->biomass[second].mean);
}

static void correct(const Readings *readings, const double *constants, Normal *lines)
{
    const double blindness = constants[INDEX_BLINDNESS] * readings->unindexed;
    const Normal sampled = {constants[SAMPLES_OFFSET], constants[SAMPLES_SD]};
    /* The age model draws the errors of its method among its stocks, so its own spread has them. */
    const Normal errors[LINE_COUNT] = {
        [LINE_PRODUCTION] = {-blindness, constants[INDEX_SD]},
        [LINE_HISTORY] = {constants[INDEX_PEAK] - blindness, constants[INDEX_SD]},
        [LINE_LENGTHS] = sampled,
        [LINE_AGES] = sampled,
    };
    lines[LINE_USUAL] = (Normal){constants[USUAL_CENTRE] + constants[USUAL_SLOPE] * readings->catch_level,
                                 constants[USUAL_SD]};
    for (Line line = LINE_USUAL + 1; line < LINE_COUNT; line++) {
        const Normal own = readings->biomass[line];
        lines[line] = (Normal){own.mean + errors[line].mean,
                               hypot(own.sd, errors[line].sd) * sqrt(readings->doubt[line])};
    }
}

/* F/Fmsy is the catch over MSY, divided by B/Bmsy. Lengths and ages speak of it too. */
static Belief fishing_of(const Readings *readings, const double *constants, const Pooled *pooled)
{
    const double catches = readings->catch_over_msy;
    const double offset = constants[FISHING_OFFSET] + constants[FISHING_BLINDNESS] * readings->unindexed -
                          constants[FISHING_SHRINK] * fmax(fmin(catches, 1), -2);
    const Normal first = isnan(catches) ? (Normal){0, constants[USUAL_SD]}
                                        : (Normal){catches - pooled->biomass.median + offset,
                                                   hypot(pooled->biomass.scale, constants[FISHING_SD])};
    const double samples = pooled->weights[LINE_LENGTHS] + pooled->weights[LINE_AGES];
    if (samples == 0 || catches < near_closure)
        return (Belief){isnan(catches) ? NAN : first.mean, first.sd, 0, constants[FISHING_TAILS]};
    Normal second = {0, constants[SAMPLED_FISHING_SD]};
    for (Line line = LINE_LENGTHS; line <= LINE_AGES; line++)
        second.mean += pooled->weights[line] > 0
                           ? pooled->weights[line] / samples * steady_fishing(readings->biomass[line].mean)
                           : 0;
    const double precision = precision_of(first) + precision_of(second);
    return (Belief){first.mean + (second.mean - first.mean) * precision_of(second) / precision,
                    1 / sqrt(precision), 0, constants[FISHING_TAILS]};
}

/* Gives the precision of the lines' weighted mean. Two lines from the same data count together for no more
 * than the better one, and the age model has the data of all the others. */
static double weigh(const Normal *lines, double *weights)
{
    static const Line partners[LINE_AGE_MODEL] = {LINE_USUAL, LINE_HISTORY, LINE_PRODUCTION, LINE_AGES,
                                                  LINE_LENGTHS};
    double apart = 0;
    for (Line line = 0; line < LINE_AGE_MODEL; line++) {
        const double own = precision_of(lines[line]),
                     other = partners[line] == line ? 0 : precision_of(lines[partners[line]]);
        apart += weights[line] = own > 0 ? fmax(own, other) * own / (own + other) : 0;
    }
    const double joint = precision_of(lines[LINE_AGE_MODEL]), sum = apart + age_model_trust * joint;
    weights[LINE_AGE_MODEL] = age_model_trust * joint;
    for (Line line = 0; line < LINE_COUNT; line++)
        weights[line] /= sum;
    return apart + weights[LINE_AGE_MODEL] * (joint - apart);
}

Pooled pool_readings(const Readings *readings, const double constants[CONSTANT_COUNT])
{
    const bool indexed = has_either(readings, LINE_PRODUCTION, LINE_HISTORY),
               sampled = has_either(readings, LINE_LENGTHS, LINE_AGES);
    Pooled pooled = {.sources = indexed + sampled};
    double *const weights = pooled.weights, median = 0, discord = 0;
    correct(readings, constants, pooled.lines);
    const double precision = weigh(pooled.lines, weights);
    for (Line line = 0; line < LINE_COUNT; line++)
        median += weights[line] > 0 ? weights[line] * pooled.lines[line].mean : 0;
    for (Line line = 0; line < LINE_COUNT; line++)
        discord += weights[line] > 0 ? weights[line] * pow(pooled.lines[line].mean - median, 2) : 0;
    pooled.biomass = (Belief){median, sqrt(1 / precision + fabs(constants[DISCORD]) * discord),
                              constants[SKEW], indexed && !sampled ? constants[LONE_TAILS] : 1};
    pooled.fishing = fishing_of(readings, constants, &pooled);
    return pooled;
}
