/* LBSPR and LIME on ten years of 1,000 simulated pike, without the start of a process. */
#include "stages/status/lbspr/lbspr.h"
#include "stages/status/lime/lime.h"
#include "tests/measure/simulators/pike_life.h"
#include "tests/support/bench.h"

#include <gsl/gsl_errno.h>
#include <time.h>

enum {
    YEARS = 10,
    REPEATS = 10
};

static double milliseconds_each(clock_t start)
{
    return 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC / REPEATS;
}

int main(void)
{
    gsl_set_error_handler_off();
    Arena arena = {0};
    const AgedStock stock = aged_pike(1);
    const AgedOutcome truth = aged_outcome(&stock);
    const Life life = aged_life(&stock);
    const SizeGrid grid = {0, AGED_WIDTH, AGED_CLASSES};
    Random random = RANDOM_STREAM(1, "bench");
    double counts[YEARS * AGED_CLASSES];
    for (size_t t = 0; t < YEARS; t++)
        aged_sample(truth.caught, 1000, &random, counts + t * AGED_CLASSES);

    clock_t start = clock();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const Lbspr model = lbspr_make(&arena, &life, (Biology){0}, grid, NULL);
        for (size_t t = 0; t < YEARS; t++)
            REQUIRE(lbspr_fit(&model, counts + t * AGED_CLASSES, AGED_CLASSES).converged);
    }
    const bool good = bench_at_most("lbspr: ten years, processor time", milliseconds_each(start), 10, "ms");
    start = clock();
    for (int repeat = 0; repeat < REPEATS; repeat++)
        REQUIRE(lime_fit(&arena, &life, &(LimeData){YEARS, grid, counts, .dirichlet = true}).converged);
    const double lime = milliseconds_each(start);
    arena_free(&arena);
    return !(bench_at_most("lime: ten years, processor time", lime, 100, "ms") && good);
}
