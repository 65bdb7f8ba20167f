/* Length cohort analysis of a steady stock whose catch is known exactly. */
#include "stages/status/cohort/jones.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    CLASSES = 50
};

#define LINF 60.0
#define K 0.3
#define M 0.3
#define F 0.6

/* Of a million fish at 10 cm, which are all fished alike from there on. */
static double reaching(double length, double f)
{
    return length < LINF ? 1e6 * pow((LINF - length) / (LINF - 10), (f + M) / K) : 0;
}

static CohortModel steady_stock(Arena *arena, double terminal_f)
{
    double *const lengths = NEW(arena, double, CLASSES), *const counts = NEW(arena, double, CLASSES);
    for (size_t i = 0; i < CLASSES; i++) {
        lengths[i] = 10.5 + (double)i;
        counts[i] = (reaching(lengths[i] - 0.5, F) - reaching(lengths[i] + 0.5, F)) * F / (F + M);
    }
    return (CohortModel){CLASSES, lengths, counts, 1, LINF, K, M, 0.01, 3, NAN, terminal_f};
}

static double true_yield(double f)
{
    double tonnes = 0;
    for (size_t i = 0; i < 5000; i++) {
        const double length = 10.005 + 0.01 * (double)i;
        tonnes +=
            (reaching(length - 0.005, f) - reaching(length + 0.005, f)) * f / (f + M) * 1e-8 * pow(length, 3);
    }
    return tonnes;
}

TEST(it_finds_the_fishing_and_the_recruits_without_being_told_the_terminal_f)
{
    Arena arena = {0};
    const CohortModel model = steady_stock(&arena, NAN);
    const Cohort cohort = cohort_analyse(&arena, &model);
    assert_int_equal(cohort.count, 44);
    assert_false(cohort.unsettled);
    assert_near(cohort.classes[0].survivors, 1e6, 1000);
    /* Near linf a fish stays so long in a class that Jones' approximation fails. */
    for (size_t i = 0; cohort.classes[i].length < 0.75 * LINF; i++)
        assert_near(cohort.classes[i].f, F, 0.005);
    for (size_t halves = 1; halves <= 4; halves++)
        assert_near(cohort_predict(&cohort, (double)halves / 2).yield / true_yield(F * (double)halves / 2), 1,
                    0.02);
    assert_near(cohort_predict(&cohort, 0).yield, 0, 0);
    arena_free(&arena);
}

TEST(a_wrong_terminal_f_fades_towards_the_small_fish)
{
    Arena arena = {0};
    CohortModel model = steady_stock(&arena, 2);
    model.landings = 123;
    const Cohort cohort = cohort_analyse(&arena, &model);
    /* The plus group is taken for (2 + M) / 2 times its catch, and is (F + M) / F times that. */
    assert_near(cohort.classes[cohort.count - 2].f, F * 1.5 / 1.15, 0.05);
    assert_near(cohort.classes[0].f, F, 0.005);
    assert_near(cohort_predict(&cohort, 1).yield, 123, 1e-8);
    arena_free(&arena);
}

TEST(numbers_that_fall_more_slowly_than_natural_deaths_settle_on_nothing)
{
    Arena arena = {0};
    CohortModel model = steady_stock(&arena, NAN);
    model.m = 1.2;
    assert_true(cohort_analyse(&arena, &model).unsettled);
    model.linf = 13;
    assert_int_equal(cohort_analyse(&arena, &model).count, 0);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_finds_the_fishing_and_the_recruits_without_being_told_the_terminal_f),
        cmocka_unit_test(a_wrong_terminal_f_fades_towards_the_small_fish),
        cmocka_unit_test(numbers_that_fall_more_slowly_than_natural_deaths_settle_on_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
