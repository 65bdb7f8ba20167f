#include "tests/measure/cmsy/training.h"

#include "tests/measure/simulators/biomass_stocks.h"

#include <math.h>
#include <string.h>

enum {
    BATCH = 64
};

/* Users may name any middle year, so some examples have one at random. */
Example training_example(Random *random)
{
    Arena arena = {0};
    const SimulatedStock stock =
        simulate_stock(random, random_uniform(random) < 0.75 ? WORLD_ROUGH : WORLD_SCHAEFER);
    CatchHistory history = catch_history(&arena, stock.catches, stock.years);
    if (random_uniform(random) < 0.3)
        history.middle = 1 + random_below(random, stock.years - 2);
    Example example = {.depletion = {fmin(1, stock.depletion[0]), fmin(1, stock.depletion[history.middle]),
                                     fmin(1, stock.depletion[stock.years - 1])}};
    history_features(&history, stock.r_range, example.features);
    arena_free(&arena);
    return example;
}

double training_loss(const Network *network, const Example *example, Network *gradient)
{
    Activity activity, blame = {0};
    memcpy(activity.units[0], example->features, sizeof example->features);
    network_respond(network, &activity);
    double loss = 0;
    for (size_t i = 0; i < NETWORK_OUTPUTS; i++) {
        const double output = activity.units[NETWORK_LAYERS][i], excess = output - example->depletion[i / 2];
        const double slope = (excess > 0) - (i % 2 ? 0.95 : 0.05);
        loss += slope * excess;
        blame.units[NETWORK_LAYERS][i] = slope * output * (1 - output);
    }
    size_t at = NETWORK_WEIGHTS;
    for (size_t layer = NETWORK_LAYERS; layer > 0; layer--)
        for (size_t unit = network_widths[layer]; unit-- > 0;) {
            const size_t inputs = network_widths[layer - 1];
            const double share = blame.units[layer][unit];
            at -= inputs + 1;
            if (activity.units[layer][unit] == 0)
                continue;
            gradient->weights[at + inputs] += share;
#pragma omp simd
            for (size_t i = 0; i < inputs; i++) {
                gradient->weights[at + i] += share * activity.units[layer - 1][i];
                blame.units[layer - 1][i] += share * network->weights[at + i];
            }
        }
    return loss;
}

Network training_start(Random *random)
{
    Network network;
    for (size_t i = 0; i < NETWORK_WEIGHTS; i++)
        network.weights[i] = random_normal(random) / sqrt(NETWORK_HIDDEN);
    return network;
}

void training_run(Network *network, Random *random, size_t batches)
{
    Network mean = {0}, square = {0};
    for (size_t batch = 0; batch < batches; batch++) {
        Network gradient = {0};
        for (size_t i = 0; i < BATCH; i++) {
            const Example example = training_example(random);
            training_loss(network, &example, &gradient);
        }
        const double done = (double)batch + 1;
        const double rate =
            0.004 * (1 - (double)batch / (double)batches) * sqrt(1 - pow(0.999, done)) / (1 - pow(0.9, done));
        for (size_t i = 0; i < NETWORK_WEIGHTS; i++) {
            mean.weights[i] += 0.1 * (gradient.weights[i] - mean.weights[i]);
            square.weights[i] += 0.001 * (gradient.weights[i] * gradient.weights[i] - square.weights[i]);
            network->weights[i] -=
                rate * (mean.weights[i] / (sqrt(square.weights[i]) + 1e-8) + 0.01 * network->weights[i]);
        }
    }
}
