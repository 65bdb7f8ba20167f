/* Monthly series with seasons, without a link and with one. */
#include "tests/measure/simulators/scenarios.h"

#include <math.h>

static double wave(size_t month, double phase)
{
    return sin(2 * M_PI * ((double)month / 12 + phase));
}

static void add_wave(Random *random, size_t length, double height, double *values)
{
    const double phase = random_uniform(random);
    for (size_t t = 0; t < length; t++)
        values[t] += height * wave(t, phase);
}

static void strong(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0.6, values);
    add_wave(random, length, 3, values);
}

static void faint(Random *random, size_t length, double *values)
{
    red_noise(random, length, 0.4, values);
    add_wave(random, length, 0.7, values);
}

static void ragged(Random *random, size_t length, double *values)
{
    double months[12];
    red_noise(random, 12, 0.3, months);
    red_noise(random, length, 0.5, values);
    for (size_t t = 0; t < length; t++)
        values[t] += months[t % 12];
}

/* Nearly all of it comes in three months, with errors in proportion. */
static void run(Random *random, size_t length, double *values)
{
    const double phase = random_uniform(random);
    red_noise(random, length, 0.5, values);
    for (size_t t = 0; t < length; t++)
        values[t] = exp(0.5 * values[t]) * (0.05 + exp(5 * (wave(t, phase) - 1)));
}

static void closed(Random *random, size_t length, double *values)
{
    const size_t opening = random_below(random, 12);
    red_noise(random, length, 0.5, values);
    for (size_t t = 0; t < length; t++)
        values[t] = (t + opening) % 12 < 4 ? 0 : exp(0.4 * values[t]);
}

static void uneven(Random *random, size_t length, double *values)
{
    const double phase = random_uniform(random);
    double heights[SCENARIO_MOST_STEPS];
    red_noise(random, length, 0.95, heights);
    red_noise(random, length, 0.4, values);
    for (size_t t = 0; t < length; t++)
        values[t] += (2 + 0.6 * heights[t]) * wave(t, phase);
}

static void gappy(Random *random, size_t length, double *values)
{
    strong(random, length, values);
    for (size_t t = 0; t < length; t++)
        values[t] = random_uniform(random) < 0.15 ? NAN : values[t] + 3 * (double)t / (double)length;
}

static void act(Random *random, Sample *sample, double slope)
{
    red_noise(random, sample->length, 0.6, sample->driver);
    red_noise(random, sample->length, 0, sample->response);
    for (size_t t = 4; t < sample->length; t++)
        sample->response[t] += 0.4 * sample->response[t - 1] + slope * sample->driver[t - 4];
    add_wave(random, sample->length, 3, sample->driver);
    add_wave(random, sample->length, 3, sample->response);
}

static void anomaly(Random *random, Sample *sample)
{
    act(random, sample, 0.6);
}

static void anomaly_on_landings(Random *random, Sample *sample)
{
    act(random, sample, -0.6);
    for (size_t t = 0; t < sample->length; t++)
        sample->response[t] = exp(0.4 * sample->response[t]);
}

const Scenario seasonal_scenarios[] = {
    {"strong season", strong},
    {"faint season", faint},
    {"ragged season", ragged},
    {"short season", run},
    {"closed season", closed},
    {"season of changing height", uneven},
    {"season with trend and gaps", gappy},
    {"effect four months later", .pair = anomaly},
    {"effect on skewed landings", .pair = anomaly_on_landings},
    {0},
};
