#include "tests/measure/drivers/rates.h"
#include "tests/measure/simulators/series_study.h"
#include "tests/support/bench.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <time.h>

enum {
    PAIRS = 50,
    AREAS = 300,
    REPEATS = 3, /* the quickest counts, as the others met other work on the machine */
    STAGE_REPEATS = 7,
};

/* Of processor time. With `whole`, also p_phase, power and the controls. */
static double pair_milliseconds(bool whole)
{
    double least = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        Random random = RANDOM_STREAM(1, "bench");
        const clock_t start = clock();
        for (size_t i = 0; i < PAIRS; i++) {
            const Sample sample = scenario_draw(scenario_named("red noise"), &random, 64);
            const Pair pair = experiment_pair(&sample);
            link_test(&(Link){&pair, 1, 999, random_branch(&random, i), .p_only = !whole});
        }
        least = fmin(least, 1000 * (double)(clock() - start) / CLOCKS_PER_SEC / PAIRS);
    }
    return least;
}

/* Of the whole stage, the regional verdict included. One thread and two take turns, so that a slow spell of
 * the machine meets both. */
static double speed_on_two_threads(void)
{
    static const char *const threads[] = {"OMP_NUM_THREADS=1", "OMP_NUM_THREADS=2"};
    Sandbox *const box = sandbox_open();
    series_study_write(box, (SeriesStudy){"red noise", 64, AREAS});
    sandbox_write(
        box, "study.ini",
        text_format(&box->arena, "%s[drivers]\nsurrogates = 999\n", sandbox_read(box, "study.ini")));
    ESOX_OK(box, "run", "study.ini", "ccm", "--no-figures");
    double least[] = {INFINITY, INFINITY};
    for (int repeat = 0; repeat < STAGE_REPEATS; repeat++)
        for (size_t i = 0; i < COUNT_OF(threads); i++) {
            const Outcome outcome = RUN(box, "env", threads[i], sandbox_esox(box), "stage", "drivers",
                                        "study.ini", "-o", "results");
            sandbox_expect_success(outcome);
            least[i] = fmin(least[i], outcome.seconds);
        }
    sandbox_close(box);
    return least[0] / least[1];
}

int main(void)
{
    bool holds =
        bench_at_most("drivers: 64 years, 11 lags, 999 surrogates", pair_milliseconds(false), 10, "ms");
    holds &= bench_at_most("drivers: the same with p_phase, power and controls", pair_milliseconds(true), 10,
                           "ms");
    if (omp_get_num_procs() > 1)
        holds &= bench_at_least("drivers: speed on two threads", speed_on_two_threads(), 1.7, "x");
    else
        printf("drivers: one core only, so two threads were not measured\n");
    return !holds;
}
