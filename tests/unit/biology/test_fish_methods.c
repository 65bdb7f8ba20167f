#include "pipeline/input/units/units.h"
#include "stages/biology/ageing/readings.h"
#include "stages/biology/group_tests.h"
#include "stages/biology/maturity/ogive.h"
#include "stages/biology/weight/power_law.h"
#include "stages/status/mortality/age_curve.h"
#include "tests/support/testing.h"

#include <math.h>

#define VALUES(...) ((const double[]){__VA_ARGS__})

TEST(readings_worked_by_hand)
{
    Arena arena = {0};
    const Precision precision =
        readings_compare(&arena, 5, VALUES(0, 2, 3, 4, 1), VALUES(0, 3, 2, 5, 3), VALUES(10, 4, 1, 3, 2));
    assert_near(precision.agreement.value, 50, 1e-12);
    assert_near(precision.agreement.low, 29.93, 0.005);
    assert_near(precision.within_one.value, 90, 1e-12);
    assert_near(precision.ape.value, 100 * (5.0 / 5 + 3.0 / 9 + 2.0 / 2) / 20, 1e-12);
    assert_near(precision.mcnemar.statistic, 64.0 / 10, 1e-12);
    assert_near(precision.evans_hoenig.statistic, 36.0 / 8 + 2, 1e-12);
    assert_near(precision.bowker.statistic, 9.0 / 5 + 3 + 2, 1e-12);
    assert_near(precision.bowker.df1, 3, 0);
    assert_near(precision.paired_t.statistic, -0.5 / sqrt((16 - 5.0) / 19 / 20), 1e-12);
    assert_true(isnan(readings_compare(&arena, 2, VALUES(1, 2), VALUES(1, 2), VALUES(1, 1)).bowker.p));
    arena_free(&arena);
}

TEST(the_exact_rank_test_counts_every_split)
{
    enum {
        FISH = 10
    };
    Arena arena = {0};
    const unsigned observed = 0x4B; /* ranks 1, 2, 4 and 7, so U is 4 */
    double cells[2 * FISH] = {0}, as_extreme = 0, splits = 0;
    for (unsigned i = 0; i < FISH; i++)
        cells[observed >> i & 1 ? i : FISH + i] = 1;
    for (unsigned split = 0; split < 1U << FISH; split++) {
        unsigned ranks = 0;
        for (unsigned i = 0; i < FISH; i++)
            ranks += (split >> i & 1) * (i + 1);
        splits += __builtin_popcount(split) == 4;
        as_extreme += __builtin_popcount(split) == 4 && (ranks <= 14 || ranks >= 30);
    }
    const TestResult result = mann_whitney(&arena, &(CountTable){2, FISH, cells});
    assert_near(result.statistic, 4, 0);
    assert_near(result.p, as_extreme / splits, 1e-12);
    arena_free(&arena);
}

/* On two classes, H is Pearson's chi-square times (n - 1) / n. */
TEST(tied_ranks_and_frequencies_follow_the_fourfold_table)
{
    Arena arena = {0};
    const CountTable table = {2, 2, (double[]){30, 10, 20, 40}};
    const double pearson = 100 * pow(30 * 40 - 10 * 20, 2) / (40.0 * 60 * 50 * 50);
    assert_near(frequency_test(&arena, &table).statistic, pearson, 1e-9);
    assert_near(kruskal_wallis(&arena, &table).statistic, 0.99 * pearson, 1e-9);
    assert_near(mann_whitney(&arena, &table).p, erfc(sqrt(0.99 * pearson) * 499.5 / 500 / M_SQRT2), 1e-12);
    const TestResult thin =
        frequency_test(&arena, &(CountTable){2, 4, (double[]){30, 9, 1, 0, 20, 38, 1, 1}});
    assert_near(thin.statistic, pearson, 1e-9);
    assert_near(thin.df1, 1, 0);
    arena_free(&arena);
}

/* With two sizes the curve passes through both shares; Firth's penalty then adds half a fish to each cell. */
TEST(ogives_through_two_sizes_have_closed_forms)
{
    Arena arena = {0};
    const Distinct sizes = distinct_values(&arena, VALUES(30, 30, 40, 40), 4);
    const Ogive plain = ogive_fit(&arena, &(Ripeness){4, VALUES(0, 1, 0, 1), VALUES(80, 20, 5, 95), sizes});
    assert_false(plain.separated);
    assert_near(plain.most.value, 40, 1e-4);
    assert_near(plain.half.value, 30 + 10 * log(4) / log(76), 1e-4);
    assert_near(plain.most.se, sqrt(1 / 4.75) / (log(76) / 10), 1e-4);
    const Ripeness apart = {4, VALUES(0, 1, 0, 1), VALUES(9, 0, 0, 19), sizes};
    Ogive firth = ogive_fit(&arena, &apart);
    assert_true(firth.separated);
    assert_near(firth.half.value, 30 + 10 * log(19) / log(19 * 39), 1e-4);
    const Random random = RANDOM_STREAM(1, "firth");
    ogive_bootstrap(&arena, &apart, 200, &random, &firth);
    assert_true(firth.half.low <= 30 && firth.half.high >= 40);
    assert_int_equal(ogive_fit(&arena, &(Ripeness){4, VALUES(1, 1, 1, 1), VALUES(9, 1, 1, 9), sizes}).shape,
                     OGIVE_ONE_KIND);
    assert_int_equal(ogive_fit(&arena, &(Ripeness){4, VALUES(1, 0, 1, 0), VALUES(9, 0, 0, 9), sizes}).shape,
                     OGIVE_NO_RISE);
    arena_free(&arena);
}

TEST(a_power_law_through_two_sizes_meets_their_means)
{
    Arena arena = {0};
    PowerLaw law;
    assert_true(power_law_fit(&arena, 4, VALUES(10, 10, 20, 20), VALUES(9, 11, 78, 82), VALUES(1, 1, 1, 1),
                              2.5, &law));
    assert_near(law.b.value, 3, 1e-6);
    assert_near(law.a.value, 0.01, 1e-7);
    assert_near(law.b.se, sqrt(5 * (1 / 200.0 + 1 / 12800.0)) / M_LN2, 1e-5);
    arena_free(&arena);
}

TEST(parallel_lines_differ_in_their_intercepts_alone)
{
    Arena arena = {0};
    const double *const x = VALUES(0, 1, 2, 0, 1, 2), *const y = VALUES(0, 2, 1, 5, 7, 6);
    CountedLine lines[2], single;
    assert_true(counted_line(&arena, 3, x, y, NULL, &lines[0]) &&
                counted_line(&arena, 3, x + 3, y + 3, NULL, &lines[1]) &&
                counted_line(&arena, 6, x, y, NULL, &single));
    const Covariance result = lines_compare(lines, 2, &single);
    assert_near(result.slopes.statistic, 0, 1e-12);
    assert_near(result.intercepts.statistic, 37.5 / (3.0 / 3), 1e-9);
    arena_free(&arena);
}

TEST(a_catch_that_halves_each_year)
{
    Arena arena = {0};
    double ages[22], counts[22];
    for (size_t i = 0; i < 22; i++) {
        ages[i] = (double)i + 0.4;
        counts[i] = i == 0 ? 5 : i == 20 ? 0 : ldexp(1, 22 - (int)i);
    }
    const AgeCounts catch = age_counts(&arena, ages, counts, 22);
    const AgeSpan span = age_span_choose(&catch);
    assert_true(span.first == 1 && span.last == 19);
    AgeCurve curve;
    assert_true(age_catch_curve(&arena, &catch, (AgeSpan){1, 30}, &curve));
    assert_near(curve.z.value, M_LN2, 1e-12);
    assert_near(chapman_robson(&catch, span).value, M_LN2, 1e-4);
    assert_int_equal(age_span_choose(&(AgeCounts){7, (double[]){2, 9, 4, 0, 5, 0, 3}}).last, 6);
    assert_false(age_catch_curve(&arena, &catch, (AgeSpan){19, 21}, &curve));
    arena_free(&arena);
}

TEST(units_of_length_in_headers)
{
    assert_near(unit_size("TL_mm", DIMENSION_LENGTH), 0.1, 0);
    assert_near(unit_size("Length in cm", DIMENSION_LENGTH), 1, 0);
    assert_near(unit_size("length (in)", DIMENSION_LENGTH), 2.54, 0);
    assert_near(unit_size("Length (m)", DIMENSION_LENGTH), 100, 0);
    assert_near(unit_size("length in spring", DIMENSION_LENGTH), 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(readings_worked_by_hand),
        cmocka_unit_test(the_exact_rank_test_counts_every_split),
        cmocka_unit_test(tied_ranks_and_frequencies_follow_the_fourfold_table),
        cmocka_unit_test(ogives_through_two_sizes_have_closed_forms),
        cmocka_unit_test(a_power_law_through_two_sizes_meets_their_means),
        cmocka_unit_test(parallel_lines_differ_in_their_intercepts_alone),
        cmocka_unit_test(a_catch_that_halves_each_year),
        cmocka_unit_test(units_of_length_in_headers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
