#include "pipeline/numerics/random.h"
#include "stages/data/environment/adjust.h"
#include "tests/support/testing.h"

#include <gsl/gsl_multifit.h>

enum {
    YEARS = 6,
    STATIONS = 4,
    MONTHS = 5,
    CELLS = YEARS * STATIONS * MONTHS
};

/* The first station and the first year are always sampled, which ties the design together. */
static Design random_design(Random *random, double share, DesignCell *cells)
{
    size_t count = 0;
    for (uint32_t i = 0; i < CELLS; i++) {
        DesignCell cell = {i / (STATIONS * MONTHS), i / MONTHS % STATIONS, i % MONTHS, 1};
        cell.count += share < 1 ? (double)random_below(random, 3) : 0;
        cell.mean = 100 + cell.year + 3 * cell.station - 2.0 * cell.month + random_normal(random);
        if (cell.year == 0 || cell.station + cell.month == 0 || random_uniform(random) < share)
            cells[count++] = cell;
    }
    return (Design){cells, count, YEARS, STATIONS, MONTHS};
}

/* Weighted least squares on dummy columns, with the first station and month as the base. */
static void slow_adjusted(const Design *design, double *adjusted)
{
    enum {
        TERMS = YEARS + STATIONS + MONTHS - 2
    };
    double x[CELLS][TERMS] = {{0}}, y[CELLS], weights[CELLS], b[TERMS], covariance[TERMS * TERMS], squares;
    const size_t n = design->cell_count;
    for (size_t i = 0; i < n; i++) {
        const DesignCell cell = design->cells[i];
        x[i][cell.year] = 1;
        x[i][YEARS + cell.station - 1] += cell.station > 0;
        x[i][YEARS + STATIONS + cell.month - 2] += cell.month > 0;
        y[i] = cell.mean;
        weights[i] = cell.count;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(x[0], n, TERMS),
                    spread = gsl_matrix_view_array(covariance, TERMS, TERMS);
    gsl_vector_view w = gsl_vector_view_array(weights, n), v = gsl_vector_view_array(y, n),
                    c = gsl_vector_view_array(b, TERMS);
    gsl_multifit_linear_workspace *const work = gsl_multifit_linear_alloc(n, TERMS);
    assert_int_equal(
        gsl_multifit_wlinear(&matrix.matrix, &w.vector, &v.vector, &c.vector, &spread.matrix, &squares, work),
        0);
    gsl_multifit_linear_free(work);
    for (size_t year = 0; year < YEARS; year++) {
        adjusted[year] = b[year];
        for (size_t term = YEARS; term < TERMS; term++)
            adjusted[year] += b[term] / (term < YEARS + STATIONS - 1 ? STATIONS : MONTHS);
    }
}

TEST(uneven_sampling_agrees_with_a_plain_regression)
{
    Random random = RANDOM_STREAM(1, "uneven");
    for (int round = 0; round < 50; round++) {
        DesignCell cells[CELLS];
        const Design design = random_design(&random, 0.02 * round, cells);
        double fast[YEARS], slow[YEARS];
        assert_int_equal(adjust_means(&design, fast), 0);
        slow_adjusted(&design, slow);
        for (size_t year = 0; year < YEARS; year++)
            assert_near(fast[year], slow[year], 1e-9);
    }
}

TEST(balanced_sampling_gives_the_plain_mean)
{
    Random random = RANDOM_STREAM(1, "balanced");
    DesignCell cells[CELLS];
    const Design design = random_design(&random, 1, cells);
    double adjusted[YEARS], means[YEARS] = {0};
    adjust_means(&design, adjusted);
    for (size_t i = 0; i < CELLS; i++)
        means[cells[i].year] += cells[i].mean / (STATIONS * MONTHS);
    for (size_t year = 0; year < YEARS; year++)
        assert_near(adjusted[year], means[year], 1e-11);
}

TEST(a_change_of_station_without_overlap_is_reported)
{
    const DesignCell cells[] = {{0, 0, 0, 1, 5}, {1, 0, 0, 1, 6}, {2, 1, 0, 1, 20}};
    double adjusted[3];
    assert_int_equal(adjust_means(&(Design){cells, 3, 3, 2, 1}, adjusted), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uneven_sampling_agrees_with_a_plain_regression),
        cmocka_unit_test(balanced_sampling_gives_the_plain_mean),
        cmocka_unit_test(a_change_of_station_without_overlap_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
