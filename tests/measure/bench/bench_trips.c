/* The standardise stage, reading included, on simulated logbooks with 360 levels: 20 years, 12 months, 28
 * grounds and 300 boats. It has one thread, so its processor time is its time on an idle machine. */
#include "tests/measure/simulators/fleet_trips.h"
#include "tests/support/bench.h"
#include "tests/support/sandbox.h"

#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TRIPS = 200000,
    RUNS = 3
};

/* In a process of its own, since the program that is measured would inherit this one's size. */
static void write_trips(Sandbox *box, RateModel model, size_t count)
{
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        Random random = RANDOM_STREAM(1, "trips");
        const SimulatedTrips trips =
            fleet_simulate(&box->arena, &(FleetPlan){model, 20, count, 300, 28}, &random);
        Text text = {.arena = &box->arena};
        fleet_write(&text, &trips.catches);
        sandbox_write_text(box, "trips.csv", &text);
        _exit(0);
    }
    int status = 0;
    REQUIRE(waitpid(child, &status, 0) == child && status == 0);
}

static Outcome measure(Sandbox *box, RateModel model, size_t count)
{
    write_trips(box, model, count);
    sandbox_write(
        box, "study.ini",
        text_format(&box->arena,
                    "[trips]\nfile = trips.csv\nfactors = month, ground, boat\n[standardise]\nmodel = %s\n",
                    rate_model_names[model]));
    Outcome best = {.seconds = INFINITY};
    for (size_t run = 0; run < RUNS; run++) {
        const double start = bench_children_seconds();
        const Outcome outcome =
            ESOX(box, "stage", "standardise", "study.ini", "-o", "out", "--only", "tables");
        best = (Outcome){.seconds = fmin(best.seconds, bench_children_seconds() - start),
                         .megabytes = outcome.megabytes};
        sandbox_expect_success(outcome);
    }
    REQUIRE(table_number(sandbox_table(box, "out/standardise/model.csv"), 0, "n") == (double)count);
    return best;
}

int main(void)
{
    Sandbox *const box = sandbox_open();
    const Outcome plain = measure(box, MODEL_LOGNORMAL, TRIPS),
                  delta = measure(box, MODEL_DELTA_LOGNORMAL, TRIPS);
    const Outcome counts = measure(box, MODEL_NEGATIVE_BINOMIAL, TRIPS);
    sandbox_close(box);
    bool held = bench_at_most("trips: 200,000, lognormal, processor time", plain.seconds, 1, "s");
    held &= bench_at_most("trips: its memory", plain.megabytes, 100, "MB");
    held &= bench_at_most("trips: 200,000, delta-lognormal", delta.seconds, 5, "s");
    held &= bench_at_most("trips: 200,000, negative binomial", counts.seconds, 5, "s");
    return !held;
}
