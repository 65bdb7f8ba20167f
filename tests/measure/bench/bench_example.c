/* The example from nothing, and with nothing to do. Times are the best of two runs on the clock. */
#include "tests/support/bench.h"
#include "tests/support/sandbox.h"

#include <math.h>

enum {
    RUNS = 2
};

static const char series_study[] =
    "[landings]\nfile = data/landings.csv\n[effort]\nfile = data/boats.csv\nbefore = constant\n"
    "[areas]\nfile = data/areas.csv\n[stations]\nfile = data/stations.csv\n"
    "[environment]\nfile = data/samples.csv\n[cmsy]\nareas = none\n";

typedef struct Cost {
    double seconds, idle_seconds;
} Cost;

static Cost cost_of(Sandbox *box, const char *study)
{
    Cost best = {INFINITY, INFINITY};
    for (size_t run = 0; run < RUNS; run++) {
        sandbox_expect_success(RUN(box, "rm", "-rf", "results"));
        const Outcome first = ESOX(box, "run", study, "-o", "results"),
                      second = ESOX(box, "run", study, "-o", "results");
        sandbox_expect_success(first);
        sandbox_expect_success(second);
        best = (Cost){fmin(best.seconds, first.seconds), fmin(best.idle_seconds, second.seconds)};
    }
    return best;
}

int main(void)
{
    Sandbox *const box = sandbox_open();
    ESOX_OK(box, "init", "--example", "one");
    sandbox_write(box, "one/series.ini", series_study);
    const Cost series = cost_of(box, "one/series.ini"), one = cost_of(box, "one/study.ini");
    sandbox_close(box);

    bool held = bench_at_most("the example's series and drivers, with figures", series.seconds, 5, "s");
    held &= bench_at_most("the whole example, with figures", one.seconds, 6, "s");
    held &= bench_at_most("the whole example, nothing to do", one.idle_seconds, 0.1, "s");
    return !held;
}
