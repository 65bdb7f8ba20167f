#include "tests/measure/drivers/forecast_rates.h"

#include "stages/dynamics/forecast/combination.h"

#include <math.h>

enum {
    LEAD = 3
};

const ForecastStock forecast_stocks[] = {
    {"chaotic Ricker stock", 3, 0, 0.05, 0.7},
    {"calm stock, strong driver three years earlier", 0.5, 0.3, 0.1, 0.7},
    {"calm stock, no driver", 0.5, 0, 0.2, 1},
    {"random walk", 0, 0, 0.2, 1.05},
    {0},
};

static Sample draw_stock(const ForecastStock *stock, Random *random, size_t years)
{
    double driver[BURN_IN + SCENARIO_MOST_STEPS], size = between(random, 0.5, 1.5);
    Sample sample = {.length = years};
    red_noise(random, BURN_IN + years, 0.3, driver);
    for (size_t t = LEAD; t < BURN_IN + years; t++) {
        size *= exp(stock->growth * (1 - size) + stock->effect * driver[t - LEAD] +
                    stock->noise * random_normal(random));
        if (t >= BURN_IN) {
            sample.driver[t - BURN_IN] = driver[t];
            sample.response[t - BURN_IN] = size * exp(0.1 * random_normal(random));
        }
    }
    return sample;
}

static Projection forecast_of(const Sample *sample, const Random *random)
{
    const Pair pair = experiment_pair(sample);
    const Link link = experiment_link(&pair, 1, random, false);
    const size_t lag = pair.lags[link.result.position];
    const bool driven = link_is_finding(&link) && lag > 0;
    const Prospect prospect = {
        sample->response, sample->length, 0, 1, {{sample->driver, lag, lag, false, NAN}},
        driven,           sample->length};
    Arena arena = {0};
    const Hindcast hindcast = hindcast_run(&arena, &prospect);
    combination_fill(&hindcast, driven);
    const Projection next = combination_projection(&hindcast, METHOD_COMBINED, 1);
    arena_free(&arena);
    return next;
}

ForecastRates rate_forecast(const Experiment *experiment, const ForecastStock *stock)
{
    double squares = 0, last_squares = 0, held80 = 0, held95 = 0;
    for (size_t run = 0; run < experiment->runs; run++) {
        Random random = experiment_stream(experiment, stock->name, run);
        Sample sample = draw_stock(stock, &random, experiment->years + 1);
        const double hidden = sample.response[--sample.length];
        const Projection next = forecast_of(&sample, &random);
        squares += pow(log(next.estimate / hidden), 2);
        last_squares += pow(log(sample.response[sample.length - 1] / hidden), 2);
        held80 += next.low80 <= hidden && hidden <= next.high80;
        held95 += next.low <= hidden && hidden <= next.high;
    }
    const double runs = (double)experiment->runs;
    return (ForecastRates){sqrt(squares / last_squares), held80 / runs, held95 / runs};
}
