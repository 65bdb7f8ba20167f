#include "pipeline/base/file.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <string.h>

TEST(the_tutorials_commands_run)
{
    static const char opening[] = "```sh\n";
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "docs/tutorial.md");
    Text script = {.arena = &box->arena};
    text_add(&script, "PATH=$1:$PATH\n");
    /* Short chains and few figures keep its runs quick. */
    text_add(&script, "esox() { [ $1 != run ] || set -- \"$@\" --set cmsy.effective_draws=100 --set "
                      "study.figure_areas=1; command esox \"$@\"; }\n");
    for (const char *block = sandbox_read(box, "docs/tutorial.md"); (block = strstr(block, opening));) {
        block += strlen(opening);
        text_add_bytes(&script, block, (size_t)(strstr(block, "```") - block));
    }
    const char *const printed = sandbox_expect_success(
        RUN(box, "sh", "-ec", text_string(&script), "sh", path_folder(&box->arena, sandbox_esox(box))));
    assert_contains(printed, "[cmsy] resilience changed from the default to low");
    assert_contains(printed, "landings/landings.csv: Alder Bay, 2019: 88.4");
    assert_contains(printed, "Advice: The catch in ");
    assert_contains(sandbox_read(box, "pike/2019/report.html"), "<h2>What changed");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tutorials_commands_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
