#include "pipeline/base/file.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <string.h>

/* The simulator's truth: no verdict on the wrong side of Bmsy, and the drivers that it put in. */
static void assert_region_is_true(Sandbox *box)
{
    const Table *const truth = sandbox_table(box, "coast/truth.csv"), *const stocks = sandbox_table(
                                                                          box,
                                                                          "coast/results/region/stocks.csv");
    const Table *const found =
        table_where(sandbox_table(box, "coast/results/region/drivers.csv"), "supported", "1");
    size_t verdicts = 0;
    assert_int_equal(table_rows(stocks), table_rows(truth));
    assert_string_equal(table_text(stocks, 0, "stock"), "Cod");
    for (size_t row = 0; row < table_rows(truth); row++) {
        const char *const name = table_text(truth, row, "species");
        const char *const verdict = table_text(table_where(stocks, "stock", name), 0, "verdict");
        const Table *const drivers = table_where(found, "stock", name);
        if (text_ends_with(verdict, "likely")) {
            assert_int_equal(text_ends_with(verdict, "unlikely"),
                             table_number(truth, row, "b_over_bmsy") > 1);
            verdicts++;
        }
        assert_string_equal(table_rows(drivers) ? table_text(drivers, 0, "shape") : "none",
                            table_text(truth, row, "temperature"));
    }
    assert_true(verdicts >= 3);
    assert_contains(sandbox_read(box, "coast/results/report.html"), "Temperature is a driver of 3 stocks");
}

TEST(the_tutorials_commands_run)
{
    static const char opening[] = "```sh\n";
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "docs/tutorial.md");
    Text script = {.arena = &box->arena};
    text_add(&script, "PATH=$1:$PATH\n");
    /* Short chains and few figures keep its runs quick. */
    text_add(&script, "esox() { [ $1 != run ] || set -- \"$@\" --set cmsy.effective_draws=100 --set "
                      "study.figure_areas=1 $plain; command esox \"$@\"; }\n");
    text_add(&script, "cd() { command cd \"$1\"; [ $1 != ../coast ] || plain=--no-figures; }\n");
    for (const char *block = sandbox_read(box, "docs/tutorial.md"); (block = strstr(block, opening));) {
        block += strlen(opening);
        text_add_bytes(&script, block, (size_t)(strstr(block, "```") - block));
    }
    const char *const printed = sandbox_expect_success(
        RUN(box, "sh", "-ec", text_string(&script), "sh", path_folder(&box->arena, sandbox_esox(box))));
    assert_contains(printed, "[cmsy] resilience changed from the default to low");
    assert_contains(printed, "landings/landings.csv: Alder Bay, 2019: 88.4");
    assert_contains(printed, " t: The catch in ");
    assert_contains(sandbox_read(box, "pike/2019/report.html"), "<h2>What changed");
    assert_region_is_true(box);
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tutorials_commands_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
