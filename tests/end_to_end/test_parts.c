#include "tests/support/small_study.h"
#include "tests/support/testing.h"

static Sandbox *with_local_run(void)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    sandbox_append(box, "study.ini", "[ccm]\nreplicates = yes\n");
    ESOX_OK(box, "run", "study.ini", "--no-figures", "-o", "local");
    return box;
}

static void assert_same_results(Sandbox *box)
{
    assert_string_equal(
        RUN(box, "diff", "-rq", "-x", "Makefile", "-x", "options.csv", "local", "results").out, "");
}

TEST(parts_merge_into_the_bytes_of_a_local_run)
{
    Sandbox *const box = with_local_run();
    const char *const steps =
        steps_run(box, ESOX_OK(box, "run", "study.ini", "--no-figures", "--parts", "5"));
    assert_contains(steps, " simplex.1 ");
    assert_contains(steps, " smap.5 ");
    assert_contains(steps, " drivers.3 ");
    assert_same_results(box);
    assert_string_equal(steps_run(box, ESOX_OK(box, "run", "study.ini", "--no-figures", "--parts", "2")),
                        " ");
    sandbox_close(box);
}

TEST(a_part_that_fails_reruns_alone)
{
    Sandbox *const box = with_local_run();
    sandbox_write(box, "place it.sh",
                  "shift\ncase \"$*\" in *'stage drivers'*'--part 2') [ -e ../mended ] || exit 9 ;; "
                  "esac\nexec \"$@\"\n");
    const char *const launcher = "sh '../place it.sh' `touch$(shell)ran`;";
    const Outcome outcome =
        ESOX(box, "run", "study.ini", "--no-figures", "--parts", "3", "--launcher", launcher);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.err, "part 2 of drivers ended with status 9");
    assert_lacks(sandbox_read(box, "results/Makefile"), "touch");

    sandbox_write(box, "mended", "");
    assert_string_equal(steps_run(box, sandbox_expect_success(RUN(box, "make", "-s", "-C", "results"))),
                        " drivers.2 drivers regression forecast production status advice report ");
    assert_same_results(box);
    sandbox_close(box);
}

TEST(a_stale_or_damaged_part_is_made_again)
{
    Sandbox *const box = with_local_run();
    sandbox_write(box, "place.sh", "case \"$*\" in *'stage ccm'*'--part 3') exit 1 ;; esac\nexec \"$@\"\n");
    assert_int_equal(
        ESOX(box, "run", "study.ini", "ccm", "--no-figures", "--parts", "3", "--launcher", "sh ../place.sh")
            .status,
        1);
    sandbox_expect_success(RUN(box, "truncate", "-s", "-8", "results/plan/ccm.1.part"));
    const char *const steps = steps_run(box, ESOX(box, "run", "study.ini", "ccm", "--no-figures", "--parts",
                                                  "3", "--launcher", "sh ../place.sh")
                                                 .out);
    assert_string_equal(steps, " ccm.1 ");
    assert_contains(ESOX(box, "run", "study.ini", "ccm", "--no-figures", "--parts", "3", "--launcher",
                         "sh ../place.sh", "--set", "ccm.samples=7")
                        .out,
                    " ccm.2 ");
    ESOX_OK(box, "run", "study.ini", "--no-figures", "--parts", "3");
    assert_same_results(box);
    sandbox_close(box);
}

TEST(a_launcher_that_does_not_wait_is_found_out)
{
    Sandbox *const box = sandbox_open();
    small_study_write(box, (SmallStudy){0});
    assert_contains(
        ESOX(box, "run", "study.ini", "simplex", "--no-figures", "--parts", "2", "--launcher", "true").err,
        "must wait for its command");
    assert_int_equal(ESOX(box, "run", "study.ini", "--launcher", "srun 'open").status, 2);
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_merge_into_the_bytes_of_a_local_run),
        cmocka_unit_test(a_part_that_fails_reruns_alone),
        cmocka_unit_test(a_stale_or_damaged_part_is_made_again),
        cmocka_unit_test(a_launcher_that_does_not_wait_is_found_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
