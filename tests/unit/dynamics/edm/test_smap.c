#include "stages/dynamics/edm/nonlinearity.h"
#include "stages/dynamics/edm/smap.h"
#include "tests/measure/simulators/edm_series.h"
#include "tests/support/testing.h"
#include "tests/unit/dynamics/edm/oracles.h"

#include <math.h>

/* Some are sums of others, which takes a path of its own. */
static const double thetas[] = {0, 0.3, 1, 2, 3, 9};

enum {
    THETAS = COUNT_OF(thetas)
};

static const SmapFit *fit_task(Arena *arena, const OracleTask *task, bool standardise)
{
    const SmapModel model = {task->source,    task->length,  task->ahead,
                             task->embedding, task->columns, task->columns ? task->embedding.dimension : 0,
                             standardise};
    const StateSpace space = smap_model_space(arena, &model);
    SmapFit *fits = NEW(arena, SmapFit, THETAS);
    const double *target = target_ahead(arena, task->values, task->length, task->ahead);
    assert_true(smap_fit(arena, &space, target, thetas, THETAS, true, fits));
    return fits;
}

static void compare_row(const OracleTask *task, size_t row, double theta, const SmapFit *fit, bool unique)
{
    const size_t terms = task->embedding.dimension + 1;
    double coefficients[MOST_DIMENSIONS + 1] = {0};
    const double expected = oracle_usable(task, row) ? oracle_smap(task, row, theta, coefficients) : NAN;
    assert_near(fit->predicted[row], expected, 1e-8);
    for (size_t j = 0; unique && !isnan(expected) && j < terms; j++)
        assert_near(fit->coefficients[row * terms + j], coefficients[j], 1e-7 * (1 + fabs(coefficients[j])));
}

/* The coefficients are compared only if they are `unique`. */
static void compare_with_oracle(const OracleTask *task, bool unique)
{
    Arena arena = {0};
    FOR_EACH_SIMD_LEVEL {
        const SmapFit *fits = fit_task(&arena, task, false);
        assert_int_equal(fits->n, oracle_usable_count(task));
        for (size_t k = 0; k < THETAS; k++)
            for (size_t row = 0; row < task->length; row++)
                compare_row(task, row, thetas[k], &fits[k], unique);
    }
    arena_free(&arena);
}

TEST(lagged_maps_match_the_oracle)
{
    Arena arena = {0};
    const Embedding embeddings[] = {{1, 1, 0}, {3, 2, 2}, {6, 1, 0}};
    for (Specimen kind = SPECIMEN_CHAOS; kind <= SPECIMEN_GAPS; kind++)
        for (size_t e = 0; e < COUNT_OF(embeddings); e++) {
            const size_t length = 67 + e + kind;
            const double *values = specimen(&arena, kind, length, e);
            compare_with_oracle(&(OracleTask){values, values, length, embeddings[e], 1 + (long)e % 2}, true);
        }
    arena_free(&arena);
}

TEST(multivariate_maps_match_the_oracle)
{
    Arena arena = {0};
    const double *columns[] = {specimen(&arena, SPECIMEN_CHAOS, 50, 1),
                               specimen(&arena, SPECIMEN_GAPS, 50, 2)};
    compare_with_oracle(&(OracleTask){NULL, columns[0], 50, {2, 1, 0}, 1, columns}, true);
    arena_free(&arena);
}

TEST(collinear_states_match_the_oracle)
{
    enum {
        LENGTH = 45
    };
    Arena arena = {0};
    const double *x = specimen(&arena, SPECIMEN_CHAOS, LENGTH, 1),
                 *noise = specimen(&arena, SPECIMEN_NOISE, LENGTH, 2);
    double twice[LENGTH], nearly[LENGTH], flat[LENGTH];
    for (size_t t = 0; t < LENGTH; t++) {
        twice[t] = 2 * x[t];
        nearly[t] = x[t] + 1e-6 * noise[t];
        flat[t] = 3;
    }
    const double *const pairs[][2] = {{x, twice}, {x, flat}, {x, nearly}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        compare_with_oracle(&(OracleTask){NULL, x, LENGTH, {2, 1, 0}, 1, pairs[i]}, pairs[i][1] == nearly);
    arena_free(&arena);
}

TEST(local_slopes_follow_the_derivative_of_the_logistic_map)
{
    enum {
        LENGTH = 600
    };
    Arena arena = {0};
    const double *x = specimen(&arena, SPECIMEN_CHAOS, LENGTH, 3);
    const SmapFit *fits = fit_task(&arena, &(OracleTask){x, x, LENGTH, {1, 1, 0}, 1}, false);
    for (size_t t = 0; t + 1 < LENGTH; t++)
        assert_near(fits[THETAS - 1].coefficients[2 * t + 1], 3.8 * (1 - 2 * x[t]), 0.35);
    arena_free(&arena);
}

TEST(a_standardised_map_does_not_depend_on_the_unit_of_a_column)
{
    enum {
        LENGTH = 60
    };
    Arena arena = {0};
    double *x, *y, grams[LENGTH];
    specimen_pair(&arena, LENGTH, &x, &y);
    for (size_t t = 0; t < LENGTH; t++)
        grams[t] = 1e6 * x[t];
    const SmapFit *before =
        fit_task(&arena, &(OracleTask){NULL, y, LENGTH, {2, 1, 0}, 1, (const double *[]){x, y}}, true);
    const SmapFit *after =
        fit_task(&arena, &(OracleTask){NULL, y, LENGTH, {2, 1, 0}, 1, (const double *[]){grams, y}}, true);
    for (size_t t = 0; t + 1 < LENGTH; t++) {
        assert_near(after[3].predicted[t], before[3].predicted[t], 1e-10);
        assert_near(after[3].coefficients[3 * t + 1] * 1e6, before[3].coefficients[3 * t + 1], 1e-9);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lagged_maps_match_the_oracle),
        cmocka_unit_test(multivariate_maps_match_the_oracle),
        cmocka_unit_test(collinear_states_match_the_oracle),
        cmocka_unit_test(local_slopes_follow_the_derivative_of_the_logistic_map),
        cmocka_unit_test(a_standardised_map_does_not_depend_on_the_unit_of_a_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
