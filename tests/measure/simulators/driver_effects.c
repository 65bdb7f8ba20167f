/* Pairs in which the driver acts on the response. */
#include "tests/measure/simulators/scenarios.h"

#include <math.h>
#include <string.h>

enum {
    MOST_STEPS = BURN_IN + SCENARIO_MOST_STEPS
};

/* The response's next value from its last. `y` points to the driver's present value. */
typedef double Dynamics(Random *random, double last, const double *y);

static void run(Random *random, Sample *sample, const double *driver, Dynamics *dynamics)
{
    double x = 0.5;
    for (size_t t = 10; t < BURN_IN + sample->length; t++)
        x = sample->response[t < BURN_IN ? 0 : t - BURN_IN] = dynamics(random, x, driver + t);
    memcpy(sample->driver, driver + BURN_IN, sample->length * sizeof *driver);
}

static void force(Random *random, Sample *sample, Dynamics *dynamics)
{
    double driver[MOST_STEPS];
    red_noise(random, BURN_IN + sample->length, 0.5, driver);
    run(random, sample, driver, dynamics);
}

static double linear_step(Random *random, double last, const double *y)
{
    return 0.5 * last + 0.8 * y[-3] + random_normal(random);
}

static void linear(Random *random, Sample *sample)
{
    force(random, sample, linear_step);
}

static double moderate_step(Random *random, double last, const double *y)
{
    return 0.3 * last + y[-2] + random_normal(random);
}

static void persistent(Random *random, Sample *sample)
{
    double driver[MOST_STEPS];
    red_noise(random, BURN_IN + sample->length, 0.9, driver);
    run(random, sample, driver, moderate_step);
}

static void smooth(Random *random, Sample *sample)
{
    double driver[MOST_STEPS];
    running_sum(random, BURN_IN + sample->length, 4, 0.5, driver);
    for (size_t t = 0; t < BURN_IN + sample->length; t++)
        driver[t] /= 3;
    run(random, sample, driver, moderate_step);
}

static void linear_on_trends(Random *random, Sample *sample)
{
    linear(random, sample);
    for (size_t t = 0; t < sample->length; t++) {
        sample->driver[t] += 3 * (double)t / (double)sample->length;
        sample->response[t] -= 4 * (double)t / (double)sample->length;
    }
}

static void linear_with_gaps(Random *random, Sample *sample)
{
    linear(random, sample);
    for (size_t t = 0; t < sample->length; t++)
        if (random_uniform(random) < 0.2)
            (random_below(random, 2) ? sample->driver : sample->response)[t] = NAN;
}

static double spread_step(Random *random, double last, const double *y)
{
    return 0.5 * last + 0.33 * (y[-2] + y[-3] + y[-4]) + random_normal(random);
}

static void spread(Random *random, Sample *sample)
{
    force(random, sample, spread_step);
}

static double threshold_step(Random *random, double last, const double *y)
{
    return 0.5 * last - (y[-2] > 0.5 ? 1.8 : 0) + random_normal(random);
}

static void threshold(Random *random, Sample *sample)
{
    force(random, sample, threshold_step);
}

static double optimum_step(Random *random, double last, const double *y)
{
    return 0.5 * last - 0.7 * pow(y[-2] - 0.2, 2) + random_normal(random);
}

static void optimum(Random *random, Sample *sample)
{
    force(random, sample, optimum_step);
}

static void passing(Random *random, Sample *sample)
{
    red_noise(random, sample->length, 0.2, sample->driver);
    red_noise(random, sample->length, 0.8, sample->response);
    for (size_t t = 0; t < sample->length; t++)
        sample->response[t] += 0.45 * sample->driver[t];
}

static void passing_optimum(Random *random, Sample *sample)
{
    red_noise(random, sample->length, 0.2, sample->driver);
    red_noise(random, sample->length, 0.8, sample->response);
    for (size_t t = 0; t < sample->length; t++)
        sample->response[t] -= 0.4 * pow(sample->driver[t], 2);
}

static double ricker_step(Random *random, double last, const double *y)
{
    return last * exp(2.4 * (1 - last) + 0.12 * y[-2] + 0.08 * random_normal(random));
}

static void ricker(Random *random, Sample *sample)
{
    force(random, sample, ricker_step);
    for (size_t t = 0; t < sample->length; t++)
        sample->response[t] *= exp(0.04 * random_normal(random));
}

static double coupled_step(__attribute__((unused)) Random *random, double last, const double *y)
{
    return last * (3.65 - 3.65 * last - 0.15 * y[-1]);
}

static void coupled(Random *random, Sample *sample)
{
    double driver[MOST_STEPS] = {between(random, 0.1, 0.9)};
    for (size_t t = 1; t < BURN_IN + sample->length; t++)
        driver[t] = 3.9 * driver[t - 1] * (1 - driver[t - 1]);
    run(random, sample, driver, coupled_step);
    blur(random, sample->length, 0.015, sample->response);
    blur(random, sample->length, 0.015, sample->driver);
}

/* The driver's sign depends on the response's state, so that they are not correlated at any lag. */
static double switching_step(Random *random, double last, const double *y)
{
    return 1.5 * tanh(2 * last) * y[-1] + 0.3 * random_normal(random);
}

static void switching(Random *random, Sample *sample)
{
    force(random, sample, switching_step);
}

const Scenario effect_scenarios[] = {
    {"linear", .pair = linear},
    {"linear, on trends", .pair = linear_on_trends},
    {"linear, with gaps", .pair = linear_with_gaps},
    {"persistent driver", .pair = persistent},
    {"smooth driver", .pair = smooth},
    {"spread over three lags", .pair = spread},
    {"threshold", .pair = threshold},
    {"optimum", .pair = optimum},
    {"passing", .pair = passing},
    {"passing optimum", .pair = passing_optimum},
    {"forced Ricker map", .pair = ricker},
    {"coupled logistic maps", .pair = coupled},
    {"sign set by the state", .pair = switching},
    {0},
};
