/* The production model as users meet it, with what users of other such tools ran into. */
#include "pipeline/table/fit_tables.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <math.h>

static const FitName cmsy = {"all", "cmsy"}, bsm = {"all", "bsm"};

typedef struct Fishery {
    double pressure; /* the F/Fmsy that it ends at */
    double scale;    /* k in tonnes */
    int gap;         /* the first of two years without landings */
} Fishery;

/* Twenty years of a Schaefer stock with r = 0.4 and no noise, surveyed in the last fourteen and two more. */
static Sandbox *study_of(Fishery fishery, const char *more)
{
    Sandbox *const box = sandbox_open();
    Text landings = {.arena = &box->arena}, index = {.arena = &box->arena};
    text_add(&landings, "year,landings\n");
    text_add(&index, "year,index\n");
    double p = 0.95;
    for (int year = 2000; year < 2022; year++) {
        const double taken = p * 0.2 * fishery.pressure * fmin(1, (year - 1999) / 8.0);
        if (year < 2020 && year != fishery.gap && year != fishery.gap + 1)
            text_add_format(&landings, "%d,%.12g\n", year, fishery.scale * taken);
        if (year >= 2006)
            text_add_format(&index, "%d,%.6f\n", year, p);
        p += 0.4 * p * (1 - p) - taken;
    }
    sandbox_write_text(box, "landings.csv", &landings);
    sandbox_write_text(box, "index.csv", &index);
    sandbox_write(box, "study.ini", "[landings]\nfile = landings.csv\n[cmsy]\neffective_draws = 100\n");
    sandbox_append(box, "study.ini", more);
    return box;
}

static const Table *fit(Sandbox *box)
{
    ESOX_OK(box, "run", "study.ini", "cmsy", "--no-figures");
    return sandbox_table(box, "results/cmsy/estimates.csv");
}

TEST(the_peers_results_are_met_with_chains_that_agree)
{
    Sandbox *const box = sandbox_open();
    sandbox_copy(box, "tests/end_to_end/decline");
    sandbox_write(box, "study.ini",
                  "[landings]\nfile = tests/end_to_end/decline/landings.csv\n[index]\nfile = "
                  "tests/end_to_end/decline/index.csv\n[cmsy]\nstart "
                  "= 0.75..1\n"
                  "middle_year = 2015\nmiddle = 0.211963..0.628798\nend = 0.1..0.4\n");
    const Table *const estimates = fit(box);
    assert_near(estimate_find(estimates, cmsy, "k").value / 69758.5, 1, 0.1);
    assert_near(estimate_find(estimates, cmsy, "msy").value / 4770.81, 1, 0.05);
    assert_near(estimate_find(estimates, bsm, "r").value / 0.353615, 1, 0.1);
    assert_near(estimate_find(estimates, bsm, "b_over_bmsy").value / 0.500758, 1, 0.08);
    const Table *const chains = sandbox_table(box, "results/cmsy/chains.csv");
    assert_int_equal(table_rows(chains), 10);
    for (size_t row = 0; row < table_rows(chains); row++) {
        assert_between(table_number(chains, row, "rhat"), 0.99, 1.01);
        assert_between(table_number(chains, row, "ess"), 1000, INFINITY);
    }
    sandbox_close(box);
}

TEST(the_unit_of_catch_scales_the_weights_and_nothing_else)
{
    Sandbox *const small = study_of((Fishery){1.5, 2}, ""), *const large = study_of((Fishery){1.5, 2e7}, "");
    const Table *const few = fit(small), *const many = fit(large);
    assert_near(estimate_find(many, cmsy, "msy").value / estimate_find(few, cmsy, "msy").value, 1e7, 1e-2);
    assert_near(estimate_find(many, cmsy, "r").value, estimate_find(few, cmsy, "r").value, 1e-9);
    assert_near(estimate_find(many, cmsy, "f_over_fmsy").value, estimate_find(few, cmsy, "f_over_fmsy").value,
                1e-9);
    assert_contains(sandbox_read(small, "results/cmsy/notes.csv"), "The CMSY++ fit is in doubt");
    sandbox_close(small);
    sandbox_close(large);
}

TEST(missing_years_are_named_and_filled_only_on_request)
{
    Sandbox *const box = study_of((Fishery){1.5, 1000, 2008}, "r = 0.01..2\n[index]\nfile = index.csv\n");
    ESOX_OK(box, "run", "study.ini", "--no-figures");
    assert_contains(sandbox_read(box, "results/cmsy/notes.csv"), "there is none for 2008-2009");
    assert_int_equal(table_rows(fit(box)), 0);

    ESOX_OK(box, "run", "study.ini", "cmsy", "--no-figures", "--set", "cmsy.missing=estimate");
    const Estimate msy = estimate_find(sandbox_table(box, "results/cmsy/estimates.csv"), bsm, "msy");
    assert_between(100, msy.low, msy.high);
    const Table *const data = sandbox_table(box, "results/cmsy/catches.csv");
    assert_int_equal(table_rows(data), 20);
    assert_int_equal(table_rows(table_where(data, "filled", "1")), 2);
    assert_near(table_number(data, 5, "index"), NAN, 0);
    assert_near(table_number(data, 6, "index"), table_number(sandbox_table(box, "index.csv"), 0, "index"), 0);
    sandbox_close(box);
}

TEST(a_lightly_fished_stock_gets_no_firm_verdict_from_its_catches)
{
    Sandbox *const box =
        study_of((Fishery){0.2, 1000}, "start = 0.8..1\ncatches = 0, 500\nretrospective = 2\n");
    assert_contains(ESOX_OK(box, "run", "study.ini"), "Catches alone cannot tell");
    assert_int_equal(table_rows(table_where(
                         table_where(sandbox_table(box, "results/report/findings.csv"), "stage", "cmsy"),
                         "weight", "firm")),
                     0);
    const Table *const priors = sandbox_table(box, "results/cmsy/priors.csv");
    assert_string_equal(table_text(table_where(priors, "parameter", "start"), 0, "origin"), "study");
    assert_string_equal(table_text(table_where(priors, "parameter", "end"), 0, "origin"), "network");
    assert_contains(sandbox_read(box, "results/report.html"), "moved nothing");

    const Table *const others = sandbox_table(box, "results/cmsy_checks/end_ranges.csv");
    assert_true(table_number(others, 0, "b_over_bmsy") < 1 && table_number(others, 2, "b_over_bmsy") > 1);
    const Table *const future =
        table_where(sandbox_table(box, "results/cmsy/projection.csv"), "year", "2030");
    assert_true(table_number(future, 0, "above_bmsy") > 0.9 && table_number(future, 1, "above_bmsy") < 0.1);
    assert_between(
        estimate_find(sandbox_table(box, "results/cmsy_checks/estimates.csv"), cmsy, "rho_b_over_bmsy").value,
        -0.5, 0.5);
    assert_true(sandbox_has(box, "results/cmsy_checks/retrospective.svg"));
    sandbox_close(box);
}

TEST(removals_are_added_and_said_to_be)
{
    Sandbox *const box = study_of((Fishery){1.5, 1000}, "[removals]\nfile = landings.csv\n");
    const Estimate msy = estimate_find(fit(box), cmsy, "msy");
    assert_between(200, msy.low, msy.high);
    assert_contains(sandbox_read(box, "results/cmsy/notes.csv"), "the landings plus the [removals]");
    sandbox_close(box);
}

TEST(mistakes_in_the_ranges_are_refused)
{
    static const char *const mistakes[][2] = {{"middle = 0.2..0.5\n", "needs its year"},
                                              {"middle_year = 1980\n", "from 2000 to 2019"},
                                              {"end = 0.3\n", "needs a range"},
                                              {"end = 20..60\n", "to 1"}};
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        Sandbox *const box = study_of((Fishery){1.5, 1000}, mistakes[i][0]);
        const Outcome outcome = ESOX(box, "run", "study.ini", "cmsy", "--no-figures");
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err, "study.ini:5");
        assert_contains(outcome.err, mistakes[i][1]);
        sandbox_close(box);
    }
}

TEST(the_peers_own_files_become_studies)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "id.csv",
                  "Name,Stock,StartYear,EndYear,Resilience,endb.low,endb.hi,btype,force.cmsy,\n"
                  "\"Pike, \xc4lv\",\"A & B, 27.4\",2001,2012,Very "
                  "low,0.1,0.4,CPUE,T,\nNone,lost,2001,2012,Low,NA,NA,None,F,\n");
    sandbox_write(box, "catch.csv", "Catches by stock\n\nStock,yr,ct,bt\n");
    for (int year = 1999; year < 2015; year++)
        sandbox_append(box, "catch.csv",
                       text_format(&box->arena, "\"A & B, 27.4\",%d,%d,%d\nother,%d,1,NA\n", year,
                                   2030 - year, 2040 - year, year));
    const Outcome outcome = ESOX(box, "init", "studies", "catch.csv", "id.csv");
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.err, "id.csv:3: lost has no catches");
    assert_contains(outcome.err, "has no column r.low");
    ESOX_OK(box, "run", "studies/a-b-27-4/study.ini", "cmsy", "--no-figures", "-o", "out", "--set",
            "cmsy.effective_draws=100");
    const Table *const data = sandbox_table(box, "out/cmsy/catches.csv");
    assert_int_equal(table_rows(data), 12);
    assert_near(table_number(data, 0, "catch"), 29, 0);
    assert_near(table_number(data, 0, "index"), 39, 0);
    assert_contains(sandbox_read(box, "out/cmsy/priors.csv"), "r,,study,0.015,0.1,");
    assert_string_equal(
        table_text(table_where(sandbox_table(box, "out/cmsy/kobe.csv"), "leads", "1"), 0, "method"), "cmsy");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_peers_results_are_met_with_chains_that_agree),
        cmocka_unit_test(the_unit_of_catch_scales_the_weights_and_nothing_else),
        cmocka_unit_test(missing_years_are_named_and_filled_only_on_request),
        cmocka_unit_test(a_lightly_fished_stock_gets_no_firm_verdict_from_its_catches),
        cmocka_unit_test(removals_are_added_and_said_to_be),
        cmocka_unit_test(mistakes_in_the_ranges_are_refused),
        cmocka_unit_test(the_peers_own_files_become_studies),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
