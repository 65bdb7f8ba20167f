/* The one status and the one advice, on simulated stocks whose truth is known. */
#include "pipeline/table/fit_tables.h"
#include "tests/measure/simulators/fished_stock.h"
#include "tests/support/small_study.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

/* The first stock with sound data whose last spawners and fishing lie in these ranges. */
static FishedStock *stock_with(Sandbox *box, Extent spawners, Extent fishing)
{
    const Random stream = RANDOM_STREAM(1, "answers");
    for (size_t i = 0;; i++) {
        FishedStock *const stock = fished_stock(&box->arena, random_branch(&stream, i));
        const FishedYear *const last = &stock->past[stock->years - 1];
        if (!fished_misleads(stock) && stock->m > 0.3 && stock->years < 40 && stock->first_index < 10 &&
            last->spawners > spawners.least && last->spawners < spawners.most && last->f > fishing.least &&
            last->f < fishing.most)
            return stock;
    }
}

static void advise(Sandbox *box, const FishedStock *stock, unsigned data, const char *keys)
{
    fished_write(box, stock, data, text_format(&box->arena, "areas = none\n%s", keys));
    ESOX_OK(box, "run", "study.ini", "advice", "--no-figures");
}

static const Table *verdict_in(Sandbox *box, const char *question)
{
    return table_where(sandbox_table(box, "results/status/verdicts.csv"), "question", question);
}

static const Table *chosen_in(Sandbox *box)
{
    return table_where(sandbox_table(box, "results/advice/advice.csv"), "chosen", "1");
}

static double basis_in(Sandbox *box, const char *name)
{
    return table_number(table_where(sandbox_table(box, "results/advice/basis.csv"), "name", name), 0,
                        "value");
}

static Estimate status_in(Sandbox *box)
{
    return estimate_find(sandbox_table(box, "results/status/estimates.csv"), (FitName){"all", "status"},
                         "b_over_bmsy");
}

TEST(an_overfished_stock_is_told_so_and_never_gets_more_than_its_recent_catch)
{
    Sandbox *const box = sandbox_open();
    const FishedStock *const stock = stock_with(box, (Extent){0.2, 0.45}, (Extent){1.6, 3});
    advise(box, stock, WITH_LANDINGS | WITH_INDEX | WITH_LENGTHS, "[advice]\nprevious = 1e6\n");
    assert_between(stock->past[stock->years - 1].spawners, status_in(box).low, status_in(box).high);
    assert_true(table_number(verdict_in(box, "overfished"), 0, "probability") > 0.67);
    assert_true(table_number(verdict_in(box, "overfishing"), 0, "probability") > 0.5);
    assert_between(table_number(chosen_in(box), 0, "catch"), 1e-6, basis_in(box, "recent_catch"));
    assert_between(table_number(chosen_in(box), 0, "risk"), 0, basis_in(box, "allowed_risk"));
    ESOX_OK(box, "run", "study.ini", "--no-figures");
    assert_contains(sandbox_read(box, "results/report.html"), "; if the recent catch is kept, ");
    const Table *const last =
        table_where(sandbox_table(box, "results/advice/projections.csv"), "year",
                    text_format(&box->arena, "%zu", FISHED_FIRST_YEAR + stock->years + 10));
    assert_true(table_rows(last) >= 4);
    for (size_t row = 1; row < table_rows(last); row++)
        assert_true(table_number(last, row, "catch") > table_number(last, row - 1, "catch") &&
                    table_number(last, row, "risk") >= table_number(last, row - 1, "risk"));
    sandbox_close(box);
}

static double age_model_with(Sandbox *box, FishedStock stock, unsigned samples, const FishedStock *sampled)
{
    for (size_t back = 1; back <= stock.years && back <= sampled->years; back++) {
        FishedYear *const year = &stock.past[stock.years - back];
        const FishedYear *const other = &sampled->past[sampled->years - back];
        memcpy(year->lengths, other->lengths, sizeof year->lengths);
        memcpy(year->ages, other->ages, sizeof year->ages);
    }
    fished_write(box, &stock, WITH_LANDINGS | WITH_INDEX | samples, "");
    ESOX_OK(box, "run", "study.ini", "status", "--no-figures");
    return table_number(table_where(sandbox_table(box, "results/status/evidence.csv"), "method", "age_model"),
                        0, "estimate");
}

TEST(the_age_model_needs_samples_and_heeds_either_kind)
{
    Sandbox *const box = sandbox_open();
    const FishedStock *const stock = stock_with(box, (Extent){0.2, 0.45}, (Extent){1.6, 3});
    FishedStock rested = *stock;
    for (size_t year = 0; year < 20; year++)
        fished_take(&rested, 0.1 * stock->msy);
    assert_true(isnan(age_model_with(box, *stock, 0, stock)));
    for (unsigned samples = WITH_LENGTHS; samples <= WITH_AGES; samples *= 2) {
        const double own = age_model_with(box, *stock, samples, stock);
        assert_between(own / stock->past[stock->years - 1].spawners, 0.5, 2);
        /* Other seeds move it by about 3%. */
        assert_true(age_model_with(box, *stock, samples, &rested) > 1.06 * own);
    }
    sandbox_close(box);
}

/* A hundred fish a year that die at a rate of 0.7, in years that count back from the record's last. */
static const Table *evidence_with_ages(Sandbox *box, const FishedStock *stock, int from, int until)
{
    fished_write(box, stock, WITH_LANDINGS | WITH_INDEX | WITH_AGES, "");
    const int last = FISHED_FIRST_YEAR + (int)stock->years - 1;
    sandbox_write(box, "fish.csv", text_format(&box->arena, "year,age,count\n%d,3,1\n", last - 24));
    for (int year = last - from; year <= last - until; year++)
        for (int age = 3; age < 9; age++)
            sandbox_append(box, "fish.csv",
                           text_format(&box->arena, "%d,%d,%.0f\n", year, age, 50 * exp(-0.7 * (age - 3))));
    ESOX_OK(box, "run", "study.ini", "status", "--no-figures");
    return sandbox_table(box, "results/status/evidence.csv");
}

TEST(ages_count_only_near_the_year_of_the_status)
{
    static const struct {
        int from, until;
        bool count;
    } cases[] = {{24, 0, true}, {0, 0, true}, {16, 14, false}, {-14, -16, false}};
    Sandbox *const box = sandbox_open();
    const FishedStock *const stock = stock_with(box, (Extent){0.2, 0.45}, (Extent){1.6, 3});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Table *const evidence = evidence_with_ages(box, stock, cases[i].from, cases[i].until);
        assert_int_equal(table_number(table_where(evidence, "method", "ages"), 0, "weight") > 0,
                         cases[i].count);
        assert_int_equal(table_number(table_where(evidence, "method", "age_model"), 0, "weight") > 0,
                         cases[i].count);
    }
    sandbox_close(box);
}

TEST(a_healthy_stock_gets_no_leap_and_nothing_far_above_msy)
{
    Sandbox *const box = sandbox_open();
    const FishedStock *const stock = stock_with(box, (Extent){1.7, 4}, (Extent){0.3, 0.6});
    advise(box, stock, WITH_LANDINGS | WITH_INDEX, "[advice]\nprevious = 1\ndiscard_rate = 0.25\n");
    assert_true(table_number(verdict_in(box, "overfished"), 0, "probability") < 0.5);
    assert_near(table_number(chosen_in(box), 0, "catch"), 1.2, 1e-9);
    assert_near(table_number(chosen_in(box), 0, "landings"), 0.9, 1e-9);
    advise(box, stock, WITH_LANDINGS | WITH_INDEX, "[advice]\nprevious = 1\ninterval = 3\n");
    assert_near(table_number(chosen_in(box), 0, "catch"), 1.6, 1e-9);
    assert_contains(table_text(chosen_in(box), 0, "arithmetic"),
                    "over a fifth more than the previous advice, since");
    advise(box, stock, WITH_LANDINGS | WITH_INDEX, "[advice]\nprevious = 1e6\n");
    assert_between(table_number(chosen_in(box), 0, "catch"), 1e-6, 1.5 * basis_in(box, "msy"));
    assert_between(basis_in(box, "msy") / stock->msy, 0.5, 2);
    sandbox_close(box);
}

TEST(the_catch_does_not_rise_while_the_index_falls)
{
    Sandbox *const box = sandbox_open();
    FishedStock *const stock = stock_with(box, (Extent){1.7, 4}, (Extent){0.3, 0.6});
    FishedYear *const last = &stock->past[stock->years - 1];
    last[0].index = last[-1].index = 0.75 * (last[-2].index + last[-3].index + last[-4].index) / 3;
    last->landings *= 0.6;
    advise(box, stock, WITH_LANDINGS | WITH_INDEX,
           text_format(&box->arena, "[advice]\nprevious = %f\n", last->landings));
    assert_near(table_number(chosen_in(box), 0, "catch"), last->landings, 1e-4);
    assert_contains(table_text(chosen_in(box), 0, "arithmetic"), "the index has fallen");
    sandbox_close(box);
}

TEST(catches_alone_cannot_tell_and_a_closure_is_no_collapse)
{
    Sandbox *const box = sandbox_open();
    FishedStock *const stock = stock_with(box, (Extent){0.9, 1.5}, (Extent){0.6, 1});
    advise(box, stock, WITH_LANDINGS, "[advice]\nprevious = 1e6\n");
    assert_string_equal(table_text(verdict_in(box, "overfished"), 0, "verdict"), "unclear");
    assert_string_equal(table_text(verdict_in(box, "depleted"), 0, "verdict"), "unclear");
    assert_contains(table_text(verdict_in(box, "overfished"), 0, "reason"), "Catches alone cannot tell");
    assert_true(status_in(box).high > 12 * status_in(box).low);
    assert_between(table_number(chosen_in(box), 0, "catch"), 1e-6, basis_in(box, "recent_catch"));
    for (size_t year = 0; year < 6; year++)
        fished_take(stock, 0);
    advise(box, stock, WITH_LANDINGS | WITH_INDEX, "");
    assert_true(status_in(box).value > 1);
    assert_string_equal(table_text(verdict_in(box, "overfishing"), 0, "verdict"), "very_unlikely");
    sandbox_close(box);
}

TEST(lengths_alone_give_a_status_and_a_change_in_effort)
{
    Sandbox *const box = sandbox_open();
    advise(box, stock_with(box, (Extent){0.2, 0.45}, (Extent){1.6, 3}), WITH_LENGTHS, "");
    assert_true(table_number(verdict_in(box, "overfished"), 0, "probability") > 0.6);
    assert_string_equal(table_text(chosen_in(box), 0, "rule"), "effort");
    assert_near(table_number(chosen_in(box), 0, "catch"), NAN, 0);
    assert_between(table_number(chosen_in(box), 0, "change"), -0.5, -0.05);
    sandbox_close(box);
}

TEST(a_grave_finding_leaves_estimates_but_no_verdict_and_no_advice)
{
    Sandbox *const box = sandbox_open();
    FishedStock *const stock = stock_with(box, (Extent){0.9, 1.5}, (Extent){0.6, 1});
    for (size_t t = stock->years - 8; t < stock->years; t++)
        stock->past[t].landings *= 1000;
    advise(box, stock, WITH_LANDINGS | WITH_INDEX, "");
    assert_true(status_in(box).value > 0);
    assert_string_equal(table_text(verdict_in(box, "overfished"), 0, "verdict"), "not_assessed");
    assert_int_equal(table_rows(chosen_in(box)), 0);
    assert_contains(sandbox_read(box, "results/advice/notes.csv"), "There is no advice");
    sandbox_close(box);
}

TEST(a_fleet_or_driver_that_is_not_there_is_an_error_with_its_line)
{
    Sandbox *const box = sandbox_open();
    const FishedStock *const stock = stock_with(box, (Extent){0.9, 1.5}, (Extent){0.6, 1});
    for (const char *const *key = (const char *const[]){"fleets", "driver", NULL}; *key; key++) {
        fished_write(box, stock, WITH_LANDINGS | WITH_INDEX,
                     text_format(&box->arena, "[production]\n%s = moon\n", *key));
        const Outcome outcome = ESOX(box, "run", "study.ini", "production", "--no-figures");
        assert_int_equal(outcome.status, 1);
        assert_contains(outcome.err, "study.ini:15");
        assert_contains(outcome.err, "moon");
    }
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overfished_stock_is_told_so_and_never_gets_more_than_its_recent_catch),
        cmocka_unit_test(the_age_model_needs_samples_and_heeds_either_kind),
        cmocka_unit_test(ages_count_only_near_the_year_of_the_status),
        cmocka_unit_test(a_healthy_stock_gets_no_leap_and_nothing_far_above_msy),
        cmocka_unit_test(the_catch_does_not_rise_while_the_index_falls),
        cmocka_unit_test(catches_alone_cannot_tell_and_a_closure_is_no_collapse),
        cmocka_unit_test(lengths_alone_give_a_status_and_a_change_in_effort),
        cmocka_unit_test(a_grave_finding_leaves_estimates_but_no_verdict_and_no_advice),
        cmocka_unit_test(a_fleet_or_driver_that_is_not_there_is_an_error_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
