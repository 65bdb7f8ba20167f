/* Trains the network and writes its weights to the file named. */
#include "pipeline/base/file.h"
#include "tests/measure/cmsy/training.h"

#include <stdio.h>

enum {
    BATCHES = 15000
};

int main(int argc, char **argv)
{
    REQUIRE(argc == 2);
    Random random = RANDOM_STREAM(1, "network");
    Network network = training_start(&random);
    training_run(&network, &random, BATCHES);

    Arena arena = {0};
    Text text = {.arena = &arena};
    text_add(
        &text,
        "# The weights of network.h, one unit to a line, trained on simulated stocks by `make network`.\n");
    const double *weight = network.weights;
    for (size_t layer = 1; layer <= NETWORK_LAYERS; layer++)
        for (size_t unit = 0; unit < network_widths[layer]; unit++)
            for (size_t i = 0; i <= network_widths[layer - 1]; i++)
                text_add_format(&text, "%.4f%c", *weight++, i == network_widths[layer - 1] ? '\n' : ' ');
    Error error;
    const bool written = file_write(argv[1], &text, &error);
    puts(written ? argv[1] : error.message);
    arena_free(&arena);
    return !written;
}
