/* Whole studies of fish: the example against its truth, the Anzali pike, and groups. */
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "tests/measure/simulators/fish_samples.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

static const Table *estimates_of(Sandbox *box, const char *stage)
{
    return sandbox_table(box, text_format(&box->arena, "results/%s/estimates.csv", stage));
}

TEST(the_example_recovers_its_truth)
{
    Sandbox *const box = sandbox_with_examples();
    sandbox_write(box, "study.ini",
                  "[fish]\nfile = data/lagoons/fish.csv\n[scales]\nfile = data/lagoons/scales.csv\n"
                  "[growth]\npriors = data/pike-growth/curves.csv\n[mortality]\nages = 6..14\n");
    ESOX_OK(box, "run", "study.ini", "life_history", "--no-figures");
    assert_contains(sandbox_read(box, "results/growth/notes.csv"), "Set `scatter = proportional`");
    assert_contains(sandbox_read(box, "results/life_history/notes.csv"), "too narrow");
    assert_contains(sandbox_read(box, "results/life_history/estimates.csv"), "growth: bootstrap, F");
    ESOX_OK(box, "run", "study.ini", "--set", "growth.scatter=proportional");
    const Table *const truth = sandbox_table(box, "data/lagoons/fish_truth.csv");
    assert_int_equal(table_rows(truth), 13);
    for (size_t row = 0; row < table_rows(truth); row++) {
        const Estimate estimate =
            estimate_find(estimates_of(box, table_text(truth, row, "stage")),
                          (FitName){table_text(truth, row, "group"), table_text(truth, row, "method")},
                          table_text(truth, row, "parameter"));
        assert_between(table_number(truth, row, "truth"), estimate.low, estimate.high);
    }
    const Table *const life = estimates_of(box, "life_history");
    assert_near(estimate_find(life, (FitName){"all", "growth: bayes, F"}, "linf").value,
                estimate_find(estimates_of(box, "growth"), (FitName){"F", "bayes"}, "linf").value, 0);
    const Table *const draws = sandbox_table(box, "results/life_history/draws.csv");
    assert_true(
        statistics_correlation(table_numbers(draws, "linf"), table_numbers(draws, "k"), table_rows(draws)).r <
        -0.9);
    assert_true(statistics_sd(table_numbers(draws, "t0"), table_rows(draws)) > 0.01);
    assert_lacks(sandbox_read(box, "results/growth/notes.csv"), "Lengths scatter");
    assert_contains(sandbox_read(box, "results/report.html"), "Large females carry more eggs");

    assert_contains(ESOX_OK(box, "init", "drafted", "data/lagoons/fish.csv", "data/lagoons/scales.csv"),
                    "scales");
    assert_contains(sandbox_read(box, "drafted/study.ini"), "\n[fish]\n");
    assert_contains(sandbox_read(box, "drafted/study.ini"), "\n[scales]\n");
    sandbox_close(box);
}

/* The paper prints Z 0.93, F 0.66 and E 0.71. */
TEST(the_anzali_pike_have_the_published_mortality_and_a_weak_curve)
{
    Sandbox *const box = sandbox_with_examples();
    assert_contains(ESOX(box, "run", "configs/anzali.ini", "-o", "results").err, "weakly determined");
    const FitName curve = {"all", "age_catch_curve"};
    assert_near(estimate_find(estimates_of(box, "mortality"), curve, "z").value, 0.93, 0.01);
    assert_near(estimate_find(estimates_of(box, "mortality"), curve, "f").value, 0.66, 0.01);
    assert_near(estimate_find(estimates_of(box, "mortality"), curve, "e").value, 0.71, 0.01);
    assert_near(estimate_find(estimates_of(box, "growth"), (FitName){"all", "least_squares"}, "linf").value,
                135, 1);

    sandbox_write(box, "study.ini", "[fish]\nfile = data/anzali/fish.csv\n");
    assert_contains(ESOX(box, "run", "study.ini", "life_history", "--no-figures").err, "not passed on");
    assert_lacks(sandbox_read(box, "results/life_history/estimates.csv"), "growth:");
    sandbox_close(box);
}

TEST(groups_are_compared_and_lend_their_life_histories)
{
    static const char *const cells[] = {"F,sea", "F,lake", "M,sea", "M,lake"};
    static const double linf[] = {90, 70, 50, 50};
    Sandbox *const box = sandbox_open();
    Random random = RANDOM_STREAM(1, "groups");
    Text rows = {.arena = &box->arena};
    text_add(&rows, "sex,Habitat,age,length\n");
    for (size_t cell = 0; cell < COUNT_OF(cells); cell++) {
        const FishSet fish = sample_fish(&box->arena, &(Species){{linf[cell], 0.3, 0}, 10, 2}, 150, &random);
        for (size_t i = 0; i < fish.rows; i++)
            text_add_format(&rows, "%s,%g,%.1f\n", cells[cell], fish.of[FISH_AGE][i],
                            fish.of[FISH_LENGTH][i]);
    }
    sandbox_write_text(box, "fish.csv", &rows);
    sandbox_write(box, "study.ini",
                  "[fish]\nfile = fish.csv\ngroups = sex, habitat\n[growth]\nmethods = least_squares\n"
                  "[life_history]\ngroup = M\n[life_history lake]\n[life_history sea]\nlinf = 120\n");
    assert_contains(ESOX(box, "run", "study.ini", "life_history").err, "give both, or neither");
    const Table *const tests = sandbox_table(box, "results/growth/tests.csv"), *const life = estimates_of(
                                                                                   box, "life_history");
    assert_true(test_find(tests, "habitat in F", "arss").p < 1e-9);
    assert_true(test_find(tests, "habitat in M", "arss").p > 0.01);
    assert_near(test_find(tests, "sex", "arss").df2, 594, 0);
    assert_true(test_find(tests, "sex", "age_frequencies").p > 0.01);
    assert_contains(sandbox_read(box, "results/growth/age_tests.csv"), "sex,3,mann_whitney,");
    assert_near(estimate_find(life, (FitName){"all", "growth: least_squares, M"}, "linf").value, 50, 2);
    assert_near(estimate_find(life, (FitName){"lake", "growth: least_squares, F lake"}, "linf").value, 70, 2);
    assert_near(estimate_find(life, (FitName){"sea", "given"}, "linf").value, 120, 0);
    sandbox_close(box);
}

TEST(separated_maturity_gets_a_finite_curve_and_a_note)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "fish.csv", "length,mature\n");
    for (int length = 20; length < 60; length++)
        if (length < 36 || length > 40)
            sandbox_append(box, "fish.csv",
                           text_format(&box->arena, "%d,%s\n", length, length > 40 ? "yes" : "no"));
    sandbox_write(box, "study.ini", "[fish]\nfile = fish.csv\n");
    ESOX_OK(box, "run", "study.ini", "maturity");
    const Estimate half = estimate_find(estimates_of(box, "maturity"), (FitName){"all", "logistic"}, "l50");
    assert_between(half.value, 35, 41);
    assert_between(half.low, 30, 35);
    assert_between(half.high, 41, 46);
    assert_contains(sandbox_read(box, "results/maturity/notes.csv"), "Firth");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_example_recovers_its_truth),
        cmocka_unit_test(the_anzali_pike_have_the_published_mortality_and_a_weak_curve),
        cmocka_unit_test(groups_are_compared_and_lend_their_life_histories),
        cmocka_unit_test(separated_maturity_gets_a_finite_curve_and_a_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
