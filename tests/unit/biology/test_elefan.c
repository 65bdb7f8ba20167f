#include "pipeline/numerics/optimise.h"
#include "stages/biology/elefan/elefan.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    CLASSES = 40,
    MONTHS = 12
};

static double length_at(const CohortCurve *curve, double birth, double time)
{
    const double *const of = curve->of, swing = of[CURVE_C] * of[CURVE_K] / (2 * M_PI);
    return of[CURVE_LINF] *
           (1 - exp(-of[CURVE_K] * (time - birth) - swing * sin(2 * M_PI * (time - of[CURVE_TS])) +
                    swing * sin(2 * M_PI * (birth - of[CURVE_TS]))));
}

/* Four cohorts on the curve, without noise. */
static Frequencies sampled(Arena *arena, const CohortCurve *curve)
{
    const Frequencies set = {"all", CLASSES, NEW(arena, double, CLASSES),
                             1,     MONTHS,  NEW(arena, LengthSample, MONTHS)};
    for (size_t month = 0; month < MONTHS; month++) {
        LengthSample *const sample = &set.samples[month];
        *sample =
            (LengthSample){"", 2020, 2020 + ((double)month + 0.5) / MONTHS, NEW(arena, double, CLASSES)};
        for (size_t i = 0; i < CLASSES; i++) {
            set.lengths[i] = (double)i + 2.5;
            for (int year = 2017; year <= 2020; year++) {
                const double birth = year + curve->of[CURVE_ANCHOR];
                const double off = set.lengths[i] - length_at(curve, birth, sample->time);
                sample->counts[i] += birth < sample->time
                                         ? round(100 * exp(-0.5 * (sample->time - birth) - off * off / 3))
                                         : 0;
            }
        }
    }
    return set;
}

static double score_slowly(const Scored *scored, const CohortCurve *curve)
{
    double explained = 0;
    for (const ScoredSample *sample = scored->samples; sample < scored->samples + MONTHS; sample++) {
        double hits[CLASSES] = {0};
        for (int year = 1900; year <= 2021; year++) {
            const double birth = year + curve->of[CURVE_ANCHOR], age = sample->time - birth;
            const double place = floor(length_at(curve, birth, sample->time) - 2);
            if (age > 0 && age <= elefan_oldest(curve) && place >= 0 && place < CLASSES)
                hits[(size_t)place]++;
        }
        double run_hits = 0, run_sum = 0, top = 0;
        for (size_t i = 0; i <= CLASSES; i++) {
            if (i < CLASSES && sample->scores[i] > 0) {
                run_hits += hits[i];
                run_sum += hits[i] * sample->scores[i];
                top = fmax(top, sample->scores[i]);
                continue;
            }
            explained += (run_hits > 1 ? top : run_sum) + (i < CLASSES ? hits[i] * sample->scores[i] : 0);
            run_hits = run_sum = top = 0;
        }
    }
    return pow(10, explained / scored->available) / 10;
}

static const CohortCurve truth = {{40, 0.5, 0.3, 0.6, 0.55}, NAN};

TEST(restructuring_matches_a_case_worked_by_hand)
{
    Arena arena = {0};
    /* The quotients 3/5, 2, 3/5 have the mean 16/15, which leaves -7/16, 7/8, -7/16; the last becomes 0, and
     * the first is scaled to balance the peak. */
    double counts[] = {0, 1, 4, 1, 0}, lengths[] = {1, 2, 3, 4, 5};
    const Scored scored =
        restructure(&arena, &(Frequencies){"", 5, lengths, 1, 1, &(LengthSample){.counts = counts}}, 3);
    const double expected[] = {0, -0.875, 0.875, 0, 0};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_near(scored.samples->scores[i], expected[i], 1e-12);
    assert_near(scored.available, 0.875, 1e-12);
    arena_free(&arena);
}

TEST(the_score_equals_the_slow_count_for_any_curve)
{
    Arena arena = {0};
    const Frequencies set = sampled(&arena, &truth);
    const Scored scored = restructure(&arena, &set, 5);
    Random random = RANDOM_STREAM(1, "curves");
    for (size_t i = 0; i < 300; i++) {
        CohortCurve curve = {.max_age = i % 3 ? NAN : 3 * random_uniform(&random)};
        for (CurvePart part = 0; part < CURVE_PARTS; part++)
            curve.of[part] = random_uniform(&random);
        curve.of[CURVE_LINF] = 25 + 30 * curve.of[CURVE_LINF];
        curve.of[CURVE_K] += 0.1;
        assert_near(elefan_score(&scored, &curve), score_slowly(&scored, &curve), 1e-12);
    }
    arena_free(&arena);
}

TEST(the_search_finds_clear_cohorts_and_the_bootstrap_stays_near)
{
    Arena arena = {0};
    const Frequencies set = sampled(&arena, &truth);
    const Scored scored = restructure(&arena, &set, 5);
    const CurveSearch search = {{{30, 0.2}, NAN}, {{55, 1.5, 1, 1, 1}, NAN}, 60000};
    Random random = RANDOM_STREAM(1, "search");
    const CohortCurve best = elefan_search(&scored, &search, &random);
    assert_true(elefan_score(&scored, &best) >= elefan_score(&scored, &truth));
    assert_near(best.of[CURVE_LINF], 40, 2);
    assert_near(elefan_phi(&best), log10(0.5 * 40 * 40), 0.03);
    assert_near(best.of[CURVE_TS], 0.55, 0.1);
    const Bootstrap again = elefan_bootstrap(&arena, &set, 5, &search, 12, &random);
    assert_near(statistics_quantile(again.draws[CURVE_K], 12, 0.5), 0.5, 0.07);
    assert_true(statistics_sd(again.draws[CURVE_K], 12) > 0);
    arena_free(&arena);
}

static size_t calls;

/* Rastrigin's function: 121 hollows in this square, the deepest at the origin. */
static double hollows(__attribute__((unused)) const void *model, const double *x,
                      __attribute__((unused)) double *gradient)
{
    calls++;
    return 20 + x[0] * x[0] + x[1] * x[1] - 10 * cos(2 * M_PI * x[0]) - 10 * cos(2 * M_PI * x[1]);
}

TEST(the_global_search_spends_exactly_its_evaluations)
{
    const double lower[] = {-5.1, -5.1}, upper[] = {5.1, 5.1};
    double x[2];
    Random random = RANDOM_STREAM(1, "hollows");
    assert_near(optimise_global(&(Objective){2, hollows, NULL, false, lower, upper}, x, 9999, &random), 0,
                1e-4);
    assert_int_equal(calls, 9999);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(restructuring_matches_a_case_worked_by_hand),
        cmocka_unit_test(the_score_equals_the_slow_count_for_any_curve),
        cmocka_unit_test(the_search_finds_clear_cohorts_and_the_bootstrap_stays_near),
        cmocka_unit_test(the_global_search_spends_exactly_its_evaluations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
