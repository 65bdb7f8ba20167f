#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

static Sandbox *with_simplex_due(void)
{
    static const char *const outside[] = {"MAKEFLAGS", "MAKELEVEL", "OMP_PROC_BIND", "OMP_PLACES",
                                          "GOMP_CPU_AFFINITY"};
    for (size_t i = 0; i < COUNT_OF(outside); i++)
        unsetenv(outside[i]);
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    ESOX_OK(box, "run", "study.ini", "simplex", "--no-figures");
    sandbox_append(box, "study.ini", "[simplex]\nE = 1..3\n");
    return box;
}

/* OpenMP itself tells the size of each team. */
static bool simplex_gets_two_threads(const char *command)
{
    Sandbox *const box = with_simplex_due();
    const Outcome outcome = RUN(box, "env", "OMP_NUM_THREADS=2", "OMP_DISPLAY_AFFINITY=true",
                                "OMP_AFFINITY_FORMAT=team of %N", "sh", "-c", command);
    assert_contains(sandbox_expect_success(outcome), "  simplex ");
    const bool two = strstr(outcome.err, "team of 2") || strstr(outcome.out, "team of 2");
    sandbox_close(box);
    return two;
}

TEST(a_stage_borrows_idle_slots_however_make_is_called)
{
    assert_true(simplex_gets_two_threads("cd results && make -j2 simplex"));
    assert_true(simplex_gets_two_threads("make -C results --no-print-directory -j2 simplex"));
}

TEST(a_dry_make_runs_no_stage)
{
    Sandbox *const box = with_simplex_due();
    const char *const before = sandbox_read(box, "results/plan/simplex.done.csv");
    assert_contains(sandbox_expect_success(RUN(box, "sh", "-c", "cd results && make -n -j2 simplex")),
                    "stage simplex");
    assert_string_equal(sandbox_read(box, "results/plan/simplex.done.csv"), before);
    sandbox_close(box);
}

/* The launcher is a child of a stage, which is one of make, which is one of the run. */
TEST(a_wish_to_bind_threads_pins_no_process)
{
    static const char *const wishes[] = {"OMP_PROC_BIND=true", "OMP_PLACES=threads", "GOMP_CPU_AFFINITY=0"};
    for (size_t i = 0; i < COUNT_OF(wishes); i++) {
        Sandbox *const box = with_simplex_due();
        sandbox_write(box, "place.sh", "grep Cpus_allowed_list /proc/self/status >../cores\nexec \"$@\"\n");
        sandbox_expect_success(RUN(box, "env", wishes[i], sandbox_esox(box), "run", "study.ini", "simplex",
                                   "--no-figures", "--launcher", "sh ../place.sh"));
        assert_string_equal(sandbox_read(box, "cores"),
                            RUN(box, "grep", "Cpus_allowed_list", "/proc/self/status").out);
        sandbox_close(box);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stage_borrows_idle_slots_however_make_is_called),
        cmocka_unit_test(a_dry_make_runs_no_stage),
        cmocka_unit_test(a_wish_to_bind_threads_pins_no_process),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
