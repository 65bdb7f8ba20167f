/* ELEFAN's default search on a year of monthly samples. TropFishR takes 140 s for the like. */
#include "tests/support/bench.h"
#include "tests/support/length_study.h"

int main(void)
{
    Sandbox *const box = length_study_open((LengthStudy){70, 0.25, 0.75, 20, 1}, "");
    const Outcome outcome = ESOX(box, "run", "study.ini", "elefan", "--no-figures", "-j", "1");
    sandbox_expect_success(outcome);
    sandbox_close(box);
    return !bench_at_most("ELEFAN, 12 samples and 100,000 curves", outcome.seconds, 140.0 / 50, "s");
}
