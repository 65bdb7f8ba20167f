/* The hierarchical growth fit of 150 fish, on the clock. */
#include "pipeline/base/process.h"
#include "pipeline/mcmc/mixing.h"
#include "tests/measure/simulators/fish_samples.h"
#include "tests/support/bench.h"

#include <math.h>

int main(void)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "bench");
    const Species species = {{70, 0.25, -0.4}, 8};
    const Histories histories = sample_histories(&arena, &species, 150, &random);
    const double start = process_clock();
    Posterior posterior;
    REQUIRE(hierarchy_sample(&arena, &histories, species.curve, &random, &posterior));
    const double seconds = process_clock() - start;
    double ess = INFINITY;
    for (size_t p = 0; p < HIERARCHY_PARAMETERS; p++)
        ess = fmin(ess, mixing_of(posterior.values[p], posterior.chains, posterior.draws).ess);
    arena_free(&arena);
    const bool is_quick = bench_at_most("hierarchical growth, 150 fish", seconds, 2.5, "s");
    return !(bench_at_least("its effective sample size", ess, MIXING_ENOUGH_DRAWS, "draws") && is_quick);
}
