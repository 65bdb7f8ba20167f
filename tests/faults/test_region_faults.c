/* A region's run that is killed keeps its finished stocks, and the next gives the bytes of a clean one. */
#include "pipeline/base/file.h"
#include "tests/support/small_region.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

#define TWO_STOCKS "run", "study.ini", "--no-figures", "-j1", "--set", "study.stocks=pike, perch"

static Outcome run_killed(Sandbox *box, size_t renames)
{
    Arena *const arena = &box->arena;
    const char *const library =
        path_resolve(arena, getenv("FAULTS") ? getenv("FAULTS") : "build/tests/faults/faults.so");
    assert_non_null(library);
    sandbox_write(box, "counter", "");
    return RUN(
        box, "setsid", "env", text_format(arena, "LD_PRELOAD=%s", library),
        "ASAN_OPTIONS=verify_asan_link_order=0", "FAULT=kill", text_format(arena, "FAULT_AT=%zu", renames),
        text_format(arena, "FAULT_COUNTER=%s", sandbox_path(box, "counter")), sandbox_esox(box), TWO_STOCKS);
}

TEST(a_kill_in_the_plan_in_a_stock_or_in_the_regions_report)
{
    Sandbox *const box = small_region_open("");
    sandbox_expect_success(run_killed(box, INT32_MAX));
    const size_t renames = strlen(sandbox_read(box, "counter"));
    sandbox_expect_success(RUN(box, "mv", "results", "clean"));
    const size_t moments[] = {4, renames * 3 / 4, renames - 3};
    const char *const left[] = {" species pike perch region ", " perch region ", " region "};
    for (size_t i = 0; i < COUNT_OF(moments); i++) {
        assert_int_not_equal(run_killed(box, moments[i]).status, 0);
        assert_string_equal(steps_run(box, ESOX_OK(box, TWO_STOCKS)), left[i]);
        assert_string_equal(RUN(box, "diff", "-rq", "clean", "results").out, "");
        sandbox_expect_success(RUN(box, "rm", "-r", "results"));
    }
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_kill_in_the_plan_in_a_stock_or_in_the_regions_report),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
