#include "tests/measure/simulators/scenarios.h"

#include "pipeline/base/text.h"

#include <math.h>

double between(Random *random, double least, double most)
{
    return least + (most - least) * random_uniform(random);
}

void red_noise(Random *random, size_t length, double memory, double *values)
{
    for (size_t t = 0; t < length; t++)
        values[t] = t ? memory * values[t - 1] + sqrt(1 - memory * memory) * random_normal(random)
                      : random_normal(random);
}

void running_sum(Random *random, size_t length, size_t width, double memory, double *values)
{
    double news[BURN_IN + SCENARIO_MOST_STEPS + 12] = {0};
    red_noise(random, length + width - 1, memory, news);
    for (size_t t = 0; t < length; t++) {
        values[t] = 0;
        for (size_t k = 0; k < width; k++)
            values[t] += news[t + k];
    }
}

void blur(Random *random, size_t length, double sd, double *values)
{
    for (size_t t = 0; t < length; t++)
        values[t] += sd * random_normal(random);
}

const Scenario *scenario_named(const char *name)
{
    const Scenario *const lists[] = {independent_scenarios, effect_scenarios, seasonal_scenarios};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const Scenario *scenario = lists[i]; scenario->name; scenario++)
            if (text_equal(scenario->name, name))
                return scenario;
    error_bug(__FILE__, __LINE__, name);
}

Sample scenario_draw(const Scenario *scenario, Random *random, size_t length)
{
    REQUIRE(length <= SCENARIO_MOST_STEPS);
    Sample sample = {.length = length};
    if (scenario->pair) {
        scenario->pair(random, &sample);
    } else {
        scenario->series(random, length, sample.response);
        scenario->series(random, length, sample.driver);
    }
    return sample;
}
