/* The neural network that gives default ranges of B/k from a catch history. `make network` trains it. */
#pragma once

#include "pipeline/base/text.h"
#include "stages/status/cmsy/features.h"

enum {
    NETWORK_LAYERS = 3,
    NETWORK_HIDDEN = 40,
    NETWORK_OUTPUTS = 2 * MILESTONE_COUNT, /* the 5% and the 95% point of each */
    NETWORK_WIDEST = FEATURE_COUNT,
    NETWORK_WEIGHTS =
        (FEATURE_COUNT + 1) * NETWORK_HIDDEN + (NETWORK_HIDDEN + 1) * (NETWORK_HIDDEN + NETWORK_OUTPUTS)
};

/* The inputs, then each layer's units. */
extern const size_t network_widths[NETWORK_LAYERS + 1];

/* Layer by layer and unit by unit: its weights, then its bias. */
typedef struct Network {
    double weights[NETWORK_WEIGHTS];
} Network;

typedef struct Activity {
    double units[NETWORK_LAYERS + 1][NETWORK_WIDEST];
} Activity;

/* Fills the layers from the inputs: rectified units, then logistic outputs. */
void network_respond(const Network *network, Activity *activity);

/* Ranges that should each hold B/k for nine stocks in ten. */
void network_ranges(const Network *network, const CatchHistory *history, PriorRange r,
                    PriorRange ranges[MILESTONE_COUNT]);

/* The weights that are built into the program. */
const Network *network_trained(Arena *arena);
