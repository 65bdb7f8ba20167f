#include "stages/status/cmsy/network.h"

#include "pipeline/base/assets.h"
#include "pipeline/base/number.h"

#include <math.h>
#include <string.h>

const size_t network_widths[NETWORK_LAYERS + 1] = {FEATURE_COUNT, NETWORK_HIDDEN, NETWORK_HIDDEN,
                                                   NETWORK_OUTPUTS};

void network_respond(const Network *network, Activity *activity)
{
    const double *weights = network->weights;
    for (size_t layer = 1; layer <= NETWORK_LAYERS; layer++) {
        const size_t inputs = network_widths[layer - 1];
        const double *const below = activity->units[layer - 1];
        for (size_t unit = 0; unit < network_widths[layer]; unit++, weights += inputs + 1) {
            double sum = weights[inputs];
#pragma omp simd reduction(+ : sum)
            for (size_t i = 0; i < inputs; i++)
                sum += weights[i] * below[i];
            activity->units[layer][unit] = layer == NETWORK_LAYERS ? 1 / (1 + exp(-sum)) : sum > 0 ? sum : 0;
        }
    }
}

void network_ranges(const Network *network, const CatchHistory *history, PriorRange r,
                    PriorRange ranges[MILESTONE_COUNT])
{
    Activity activity;
    history_features(history, r, activity.units[0]);
    network_respond(network, &activity);
    for (size_t i = 0; i < MILESTONE_COUNT; i++) {
        const double *const points = activity.units[NETWORK_LAYERS] + 2 * i;
        const double low = fmax(0.01, fmin(points[0], 0.9));
        ranges[i] = (PriorRange){round(1000 * low) / 1000, round(1000 * fmax(points[1], low + 0.1)) / 1000};
    }
}

const Network *network_trained(Arena *arena)
{
    Network *const network = NEW(arena, Network, 1);
    char *rest = text_copy(arena, asset_content("stages/status/cmsy/network.txt"));
    size_t count = 0;
    for (char *line; (line = strsep(&rest, "\n"));)
        for (const char *word; line && *line != '#' && (word = strsep(&line, " ")) && *word; count++)
            REQUIRE(count < NETWORK_WEIGHTS && number_parse(word, &network->weights[count]));
    REQUIRE(count == NETWORK_WEIGHTS);
    return network;
}
