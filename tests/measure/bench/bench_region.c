/* A simulated region of the size of a state's landings: 185 species in five ports over 40 years, with
 * figures. */
#include "tests/measure/example/coast.h"
#include "tests/support/bench.h"
#include "tests/support/sandbox.h"

enum {
    SPECIES = 185,
    LARGEST = 12,
    PORTS = 5
};

static Outcome run(Sandbox *box, const char *stocks, const char *folder)
{
    const Outcome outcome = ESOX(box, "run", "study.ini", "-j", "2", "-o", folder, "--set", stocks);
    sandbox_expect_success(outcome);
    return outcome;
}

int main(void)
{
    Sandbox *const box = sandbox_open();
    const Text landings = coast_landings(&box->arena, RECORDS_SEED, SPECIES, PORTS);
    const char *const largest = text_format(&box->arena, "study.stocks=largest %d", LARGEST);
    sandbox_write_text(box, "landings.csv", &landings);
    sandbox_write(box, "study.ini", "[landings]\nfile = landings.csv\n");
    const Outcome few = run(box, largest, "few"), all = run(box, "study.stocks=*", "all"),
                  idle = run(box, "study.stocks=*", "all");
    sandbox_close(box);

    bool held = bench_at_most("a region's 12 largest stocks, with figures", few.seconds, 30, "s");
    held &= bench_at_most("all 185, for each stock", all.seconds / SPECIES, 30.0 / LARGEST, "s");
    held &= bench_at_most("all 185 against 12: the largest process's memory", all.megabytes / few.megabytes,
                          1.25, "x");
    held &= bench_at_most("all 185, nothing to do", idle.seconds, 5, "s");
    return !held;
}
