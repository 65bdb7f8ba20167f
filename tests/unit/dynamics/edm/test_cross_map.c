#include "stages/dynamics/edm/convergence.h"
#include "stages/dynamics/edm/cross_map.h"
#include "tests/measure/simulators/edm_series.h"
#include "tests/support/testing.h"
#include "tests/unit/dynamics/edm/oracles.h"

#include <math.h>

enum {
    CAUSES = 13 /* more than a vector holds, with and without gaps */
};

static void compare_lags(Specimen kind, size_t length, Embedding embedding, const long *lags, size_t count)
{
    Arena arena = {0};
    const double *effect = specimen(&arena, kind, length, 99), *series[CAUSES];
    for (size_t c = 0; c < CAUSES; c++)
        series[c] = specimen(&arena, count > 1 && c % 5 == 1 ? SPECIMEN_GAPS : SPECIMEN_RED, length, c);
    const StateSpace space = state_space_lagged(&arena, effect, length, embedding);
    const Causes causes = causes_arrange(&arena, series, CAUSES, length);
    CrossSkill *expected = NEW(&arena, CrossSkill, CAUSES * count);
    for (size_t i = 0; i < CAUSES * count; i++) {
        const OracleTask task = {effect, series[i / count], length, embedding, -lags[i % count]};
        const size_t n = oracle_usable_count(&task);
        const bool enough = n >= embedding.dimension + 2 + 2 * embedding.exclusion;
        expected[i] = (CrossSkill){n, enough ? oracle_rho(&task, oracle_simplex(&arena, &task, NULL)) : NAN};
    }
    FOR_EACH_SIMD_LEVEL {
        const CrossSkill *skills = cross_map(&arena, &space, &causes, lags, count);
        for (size_t i = 0; i < CAUSES * count; i++) {
            assert_int_equal(skills[i].n, expected[i].n);
            assert_near(skills[i].rho, expected[i].rho, 1e-11);
        }
    }
    arena_free(&arena);
}

TEST(whole_libraries_match_the_oracle)
{
    /* At lag 45 most of a row's nearest states have no target, and at lag 100 none has. */
    const long lags[] = {0, -7, 2, 45, 100};
    for (Specimen kind = SPECIMEN_CHAOS; kind <= SPECIMEN_GAPS; kind++) {
        compare_lags(kind, 71, (Embedding){2, 1, 0}, lags, COUNT_OF(lags));
        compare_lags(kind, 71, (Embedding){3, 1, 0}, lags, 1);
        compare_lags(kind, 80, (Embedding){5, 2, 2}, lags, 3);
    }
}

/* The library of one draw: the first `size` rows of a Fisher-Yates shuffle. */
static const bool *drawn_library(Arena *arena, const OracleTask *task, Random random, size_t size)
{
    size_t *rows = NEW(arena, size_t, task->length), count = 0;
    for (size_t row = 0; row < task->length; row++)
        if (oracle_usable(task, row))
            rows[count++] = row;
    bool *library = NEW(arena, bool, task->length);
    for (size_t i = 0; i < size; i++) {
        const size_t pick = i + random_below(&random, count - i);
        library[rows[pick]] = true;
        rows[pick] = rows[i];
    }
    return library;
}

static void compare_draws(Specimen kind, size_t length, Embedding embedding, size_t samples)
{
    Arena arena = {0};
    const OracleTask task = {specimen(&arena, kind, length, 1), specimen(&arena, SPECIMEN_GAPS, length, 2),
                             length, embedding, -2};
    const size_t n = oracle_usable_count(&task),
                 least = least_library(embedding.dimension, embedding.exclusion);
    const size_t sizes[] = {least, least + n / 12, n / 2, n};
    const Libraries libraries = {sizes, COUNT_OF(sizes), samples, RANDOM_STREAM(1, "draws")};
    double *expected = NEW(&arena, double, COUNT_OF(sizes) * samples);
    for (size_t i = 0; i < COUNT_OF(sizes) * samples; i++) {
        const Random random = random_branch(&libraries.random, i % samples);
        const bool *library = drawn_library(&arena, &task, random, sizes[i / samples]);
        expected[i] = oracle_rho(&task, oracle_simplex(&arena, &task, library));
    }
    const StateSpace space = state_space_lagged(&arena, task.source, length, embedding);
    const double *target = target_ahead(&arena, task.values, length, task.ahead);
    FOR_EACH_SIMD_LEVEL {
        const double *rho = convergence_draws(&arena, &space, target, &libraries);
        for (size_t i = 0; i < COUNT_OF(sizes) * samples; i++)
            assert_near(rho[i], expected[i], 1e-10);
    }
    arena_free(&arena);
}

TEST(random_libraries_match_the_oracle)
{
    for (Specimen kind = SPECIMEN_CHAOS; kind <= SPECIMEN_GAPS; kind++) {
        compare_draws(kind, 40, (Embedding){2, 1, 0}, 70);
        compare_draws(kind, 90, (Embedding){3 + kind, 1, 1}, 9);

        /* Here the smallest libraries get trees of their own, and the next outrun some rows' rankings. */
        compare_draws(kind, 400, (Embedding){1 + kind, 1, 0}, 3);
    }
}

/* Whether `cause` is recovered from `effect` better and better. */
static bool converges(const double *effect, const double *cause, size_t length, double *rho)
{
    enum {
        SAMPLES = 100
    };
    Arena arena = {0};
    const StateSpace space = state_space_lagged(&arena, effect, length, (Embedding){2, 1, 0});
    const Causes causes = causes_arrange(&arena, &cause, 1, length);
    *rho = cross_map(&arena, &space, &causes, (const long[]){1}, 1)->rho;
    const Libraries libraries = {(const size_t[]){4}, 1, SAMPLES, RANDOM_STREAM(1, "pair")};
    double *draws = convergence_draws(&arena, &space, target_ahead(&arena, cause, length, -1), &libraries);
    const CurvePoint smallest = convergence_point(4, draws, SAMPLES);
    arena_free(&arena);
    return convergence_holds(&smallest, *rho);
}

TEST(only_the_true_direction_converges)
{
    Arena arena = {0};
    double *x, *y, rho;
    specimen_pair(&arena, 800, &x, &y);
    assert_true(converges(y, x, 800, &rho));
    assert_between(rho, 0.9, 1);
    assert_false(converges(x, y, 800, &rho));
    arena_free(&arena);
}

TEST(a_point_of_the_curve_worked_by_hand)
{
    const CurvePoint point = convergence_point(7, (double[]){0.5, 0.1, 0.3}, 3);
    assert_near(point.rho, 0.3, 1e-15);
    assert_near(point.sd, 0.2, 1e-15);
    assert_near(point.low, 0.11, 1e-15);
    assert_near(point.high, 0.49, 1e-15);
}

TEST(the_usual_sizes_rise_and_fit)
{
    size_t sizes[USUAL_SIZES];
    assert_int_equal(convergence_usual_sizes(5, 5, sizes), 0);
    for (size_t rows = 6; rows < 300; rows++) {
        const size_t count = convergence_usual_sizes(5, rows, sizes);
        assert_int_equal(sizes[0], 5);
        for (size_t i = 1; i < count; i++)
            assert_in_range(sizes[i], sizes[i - 1] + 1, rows - 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_libraries_match_the_oracle),
        cmocka_unit_test(random_libraries_match_the_oracle),
        cmocka_unit_test(only_the_true_direction_converges),
        cmocka_unit_test(a_point_of_the_curve_worked_by_hand),
        cmocka_unit_test(the_usual_sizes_rise_and_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
