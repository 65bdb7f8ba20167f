/* Kinds of series, of which two are drawn without any link. */
#include "tests/measure/simulators/scenarios.h"

#include <math.h>

/* Student's t with three degrees of freedom. */
static double wild(Random *random)
{
    double squares = 0;
    for (int i = 0; i < 3; i++)
        squares += pow(random_normal(random), 2);
    return random_normal(random) / sqrt(squares / 3);
}

static void white(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0, values);
}

static void red(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0.6, values);
}

static void very_red(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0.9, values);
}

static void walk(Random *random, size_t length, double *values)
{
    for (size_t t = 0; t < length; t++)
        values[t] = (t ? values[t - 1] : 0) + random_normal(random);
}

static void trend(Random *random, size_t length, double *values)
{
    const double rise = between(random, 1, 5);
    red_noise(random, length, 0.4, values);
    for (size_t t = 0; t < length; t++)
        values[t] += rise * (double)t / (double)length;
}

static void arch(Random *random, size_t length, double *values)
{
    const double height = between(random, 2, 5);
    red_noise(random, length, 0.4, values);
    for (size_t t = 0; t < length; t++)
        values[t] += height * sin(M_PI * (double)t / (double)length);
}

static void peak(Random *random, size_t length, double *values)
{
    const double height = between(random, 2, 6), top = between(random, 0.3, 0.6) * (double)length;
    red_noise(random, length, 0.4, values);
    for (size_t t = 0; t < length; t++)
        values[t] += height * exp(-pow(((double)t - top) / (0.25 * (double)length), 2));
}

static void shift(Random *random, size_t length, double *values)
{
    const double when = between(random, 0.15, 0.85) * (double)length, size = between(random, 1.5, 3);
    red_noise(random, length, 0.3, values);
    for (size_t t = 0; t < length; t++)
        values[t] += (double)t > when ? size : 0;
}

static void quasi_cycle(Random *random, size_t length, double *values)
{
    double last = 0, before = 0;
    for (size_t t = 0; t < BURN_IN + length; t++) {
        const double now = 1.2 * last - 0.7 * before + random_normal(random);
        before = last;
        last = values[t < BURN_IN ? 0 : t - BURN_IN] = now;
    }
}

static void fixed_cycle(Random *random, size_t length, double *values)
{
    const double phase = random_uniform(random);
    red_noise(random, length, 0.3, values);
    for (size_t t = 0; t < length; t++)
        values[t] += 2 * sin(2 * M_PI * ((double)t / 7.3 + phase));
}

static void chaos(Random *random, size_t length, double *values)
{
    const double rate = between(random, 3.7, 3.95);
    double x = between(random, 0.1, 0.9);
    for (size_t t = 0; t < BURN_IN + length; t++)
        x = values[t < BURN_IN ? 0 : t - BURN_IN] = rate * x * (1 - x);
    blur(random, length, 0.015, values);
}

static void skewed(Random *random, size_t length, double *values)
{
    red(random, length, values);
    for (size_t t = 0; t < length; t++)
        values[t] = exp(0.9 * values[t]);
}

static void heavy_tails(Random *random, size_t length, double *values)
{
    for (size_t t = 0; t < length; t++)
        values[t] = (t ? 0.5 * values[t - 1] : 0) + wild(random);
}

static void outliers(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0.7, values);
    for (size_t t = 0; t < length; t++)
        if (random_uniform(random) < 0.06)
            values[t] += 5 * random_normal(random);
}

static void noisy(Random *random, size_t length, double *values)
{
    very_red(random, length, values);
    blur(random, length, 0.7, values);
}

static void smoothed(Random *random, size_t length, double *values)
{
    running_sum(random, length, 3, 0.2, values);
}

static void five_years(Random *random, size_t length, double *values)
{
    running_sum(random, length, 5, 0, values);
}

static void five_red_years(Random *random, size_t length, double *values)
{
    running_sum(random, length, 5, 0.6, values);
}

static void published_mean(Random *random, size_t length, double *values)
{
    running_sum(random, length, 4, 0.3, values);
    for (size_t t = 0; t < length; t++)
        values[t] = round(3 * values[t] + 0.2 * (double)t) + 100;
}

static void ties(Random *random, size_t length, double *values)
{
    red(random, length, values);
    for (size_t t = 0; t < length; t++)
        values[t] = round(values[t]);
}

static void zeros(Random *random, size_t length, double *values)
{
    red(random, length, values);
    for (size_t t = 0; t < length; t++)
        values[t] = fmax(0, expm1(values[t]));
}

static void calming(Random *random, size_t length, double *values)
{
    red(random, length, values);
    for (size_t t = 0; t < length; t++)
        values[t] *= pow(3, -(double)t / (double)length);
}

static void gaps(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0.7, values);
    const size_t start = random_below(random, length);
    for (size_t t = 0; t < length; t++)
        if (random_uniform(random) < 0.12 || (t >= start && t < start + length / 9))
            values[t] = NAN;
}

const Scenario independent_scenarios[] = {
    {"white noise", white},
    {"red noise", red},
    {"very red noise", very_red},
    {"random walk", walk},
    {"straight trend", trend},
    {"arched trend", arch},
    {"peaked trend", peak},
    {"regime shift", shift},
    {"quasi-cycle", quasi_cycle},
    {"fixed cycle", fixed_cycle},
    {"chaos", chaos},
    {"skewed", skewed},
    {"heavy tails", heavy_tails},
    {"outliers", outliers},
    {"measurement noise", noisy},
    {"running mean", smoothed},
    {"running sum of five", five_years},
    {"running sum of five, red", five_red_years},
    {"running mean, rounded, on a trend", published_mean},
    {"ties", ties},
    {"half zeros", zeros},
    {"shrinking variance", calming},
    {"gaps", gaps},
    {0},
};
