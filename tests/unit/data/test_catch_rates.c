/* The sparse models of catch rates, against the dense regression and against the conditions of a maximum. */
#include "pipeline/numerics/least_squares.h"
#include "stages/common/year_effect.h"
#include "stages/data/indices/agreement.h"
#include "tests/measure/simulators/fleet_trips.h"
#include "tests/support/testing.h"

#include <gsl/gsl_randist.h>
#include <math.h>

static SimulatedTrips small_fleet(Arena *arena, RateModel model, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "fleet");
    return fleet_simulate(arena, &(FleetPlan){model, 6, 900, 20, 4}, &random);
}

TEST(the_sparse_fit_is_the_dense_regression)
{
    Arena arena = {0};
    const Catches catches = small_fleet(&arena, MODEL_LOGNORMAL, 1).catches;
    const Design *const design = &catches.design;
    double *const y = NEW(&arena, double, design->rows);
    const double **columns = NULL;
    size_t count = 0;
    for (size_t row = 0; row < design->rows; row++)
        y[row] = log(catches.catch[row] / catches.effort[row]);
    for (const Term *term = design->terms; term < design->terms + design->term_count; term++)
        for (size_t level = 1; level < term->levels; level++) {
            double *const column = NEW(&arena, double, design->rows);
            for (size_t row = 0; row < design->rows; row++)
                column[row] = term->level[row] == level;
            *APPEND(&arena, const double *, columns, count) = column;
        }
    LinearFit dense;
    assert_true(least_squares_fit(&arena, &(LinearModel){design->rows, y, columns, count}, &dense));
    const Glm fit =
        glm_fit(&arena, &(GlmModel){design, FAMILY_LOGNORMAL, catches.catch, catches.effort, SLIGHT_RIDGE});
    assert_near(fit.df, (double)dense.df, 0);
    assert_near(sqrt(fit.dispersion), dense.sigma, 1e-8);
    double *const contrast = NEW(&arena, double, design->coefficients), *const solution =
                                                                            NEW(&arena, double,
                                                                                design->coefficients);
    contrast[0] = -1;
    for (size_t year = 1; year < 6; year++) {
        contrast[year] = 1;
        assert_near(fit.coefficients[year] - fit.coefficients[0], dense.estimate[year], 1e-6);
        assert_near(sqrt(fit.dispersion * equations_solve(&fit.equations, contrast, solution)),
                    dense.se[year], 1e-6);
        contrast[year] = 0;
    }
    arena_free(&arena);
}

/* By GSL's densities, with one coefficient shifted and theta multiplied. */
static double log_likelihood(const Glm *fit, size_t coefficient, double shift, double factor)
{
    double sum = 0;
    fit->coefficients[coefficient] += shift;
    for (size_t row = 0; row < fit->model.design->rows; row++) {
        const double y = fit->model.y[row], e = design_predict(fit->model.design, fit->coefficients, row, 0),
                     theta = fit->theta * factor;
        if (isnan(y))
            continue;
        if (fit->model.family == FAMILY_LOGIT)
            sum -= y * log1p(exp(-e)) + (1 - y) * log1p(exp(e));
        else if (fit->model.family == FAMILY_GAMMA)
            sum += log(gsl_ran_gamma_pdf(y, 2, fit->model.effort[row] * exp(e) / 2));
        else
            sum += log(gsl_ran_negative_binomial_pdf(
                (unsigned)y, theta / (theta + fit->model.effort[row] * exp(e)), theta));
    }
    fit->coefficients[coefficient] -= shift;
    return sum;
}

static void assert_is_maximum(const Glm *fit)
{
    const double top = log_likelihood(fit, 0, 0, 1);
    for (size_t c = 0; c < fit->model.design->coefficients; c += 3)
        assert_true(log_likelihood(fit, c, 1e-3, 1) < top && log_likelihood(fit, c, -1e-3, 1) < top);
    if (fit->model.family == FAMILY_COUNTS)
        assert_true(log_likelihood(fit, 0, 0, 1.002) < top && log_likelihood(fit, 0, 0, 0.998) < top);
}

TEST(each_family_reaches_its_maximum)
{
    Arena arena = {0};
    const Catches weights = small_fleet(&arena, MODEL_DELTA_GAMMA, 2).catches,
                  counts = small_fleet(&arena, MODEL_NEGATIVE_BINOMIAL, 3).catches;
    const CatchRates delta = catch_rates_fit(&arena, &weights, MODEL_DELTA_GAMMA),
                     binomial = catch_rates_fit(&arena, &counts, MODEL_NEGATIVE_BINOMIAL);
    assert_is_maximum(&delta.amount);
    assert_is_maximum(&delta.presence);
    assert_is_maximum(&binomial.amount);
    arena_free(&arena);
}

TEST(auto_finds_the_model_and_its_intervals_cover_the_truth)
{
    double covered = 0, chosen = 0;
    for (uint64_t seed = 0; seed < 50; seed++) {
        Arena arena = {0};
        const RateModel model = (RateModel)(MODEL_LOGNORMAL + seed % 5);
        const SimulatedTrips trips = small_fleet(&arena, model, seed);
        const CatchRates rates = catch_rates_fit(&arena, &trips.catches, MODEL_AUTO);
        chosen += rates.model == model;
        for (size_t year = 0; year < 6; year++)
            covered +=
                rates.index[year].low < trips.truth[year] && trips.truth[year] < rates.index[year].high;
        arena_free(&arena);
    }
    assert_between(chosen, 45, 50);
    assert_between(covered / (50 * 6), 0.9, 0.99);
}

/* A twin of the grounds, a boat that never catches, one that always does, and a year without a catch. */
TEST(awkward_logbooks_give_a_tame_index)
{
    for (RateModel model = MODEL_DELTA_LOGNORMAL; model < MODEL_COUNT; model++) {
        Arena arena = {0};
        Random random = RANDOM_STREAM(4, "awkward");
        const SimulatedTrips trips =
            fleet_simulate(&arena, &(FleetPlan){model, 6, 3000, 20, 4, 0.05}, &random);
        const Term *const old = trips.catches.design.terms;
        Term terms[] = {old[0], old[1], old[2], old[3], old[2]};
        double *const catch = NEW(&arena, double, 3000);
        for (size_t row = 0; row < 3000; row++)
            catch[row] = old[0].level[row] == 2 || old[3].level[row] == 9
                             ? 0
                             : fmax(trips.catches.catch[row], old[3].level[row] == 11);
        const Catches catches = {design_make(3000, terms, COUNT_OF(terms)), catch, trips.catches.effort};
        const CatchRates rates = catch_rates_fit(&arena, &catches, model);
        assert_true(rates.usable && !rates.confounded);
        assert_near(rates.index[2].value, 0, 0);
        assert_between(rates.index[2].high, 0.001, 0.05);
        const double *const influence = catch_rates_influence(&arena, &rates, &terms[3]);
        for (size_t year = 0; year < 6; year += year == 1 ? 2 : 1) {
            assert_near(log(rates.index[year].value / trips.truth[year] * (6 - trips.truth[2]) / 6), 0, 0.25);
            assert_between(rates.index[year].se, 0.02, 0.2);
            assert_between(influence[year], 1.0 / 3, 3);
        }
        arena_free(&arena);
    }
}

TEST(years_that_share_no_boat_with_the_rest_are_known_for_it)
{
    Arena arena = {0};
    const Catches whole = small_fleet(&arena, MODEL_LOGNORMAL, 5).catches;
    uint32_t *const boats = NEW(&arena, uint32_t, 900);
    for (uint32_t row = 0; row < 900; row++)
        boats[row] = row % 5 + (whole.design.terms[0].level[row] < 3 ? 0 : 5);
    Term terms[] = {whole.design.terms[0], {"boat", 10, boats}};
    const Catches catches = {design_make(900, terms, 2), whole.catch, whole.effort};
    const CatchRates rates = catch_rates_fit(&arena, &catches, MODEL_LOGNORMAL);
    assert_true(rates.usable && rates.confounded);
    /* Two means of five boats, each with a deviation of 1, and half of their difference. */
    assert_near(rates.index[0].se, sqrt(2.0 / 5) / 2, 0.08);

    /* The last year is one trip, by a boat of its own. */
    uint32_t *const years = NEW(&arena, uint32_t, 900);
    for (uint32_t row = 0; row < 900; row++) {
        years[row] = row < 899 ? row / 450 : 2;
        boats[row] = row < 899 ? row % 5 : 5;
    }
    terms[0] = (Term){"year", 3, years};
    const Catches with_stray = {design_make(900, terms, 2), whole.catch, whole.effort};
    const CatchRates without = catch_rates_fit(&arena, &with_stray, MODEL_LOGNORMAL);
    assert_true(without.usable && !without.confounded && isnan(without.index[2].value));
    assert_near(without.index[0].value + without.index[1].value, 2, 1e-12);
    assert_between(without.index[0].se, 0.01, 0.05);
    arena_free(&arena);
}

TEST(fleets_on_any_scale_give_back_their_common_course)
{
    Arena arena = {0};
    const double early[] = {400, 200, 100, NAN, NAN, NAN}, late[] = {NAN, NAN, 4, 2, 1, NAN},
                 apart[] = {NAN, NAN, NAN, NAN, NAN, 7};
    const YearEffect fit = year_effect_fit(&arena, (const double *const[]){late, apart, early}, 3, 6);
    for (size_t year = 0; year < 5; year++)
        assert_near(fit.effect[year], 16 / pow(2, (double)year) / 6.2, 1e-12);
    assert_near(fit.scale[2] / fit.scale[0], 25, 1e-10);
    assert_true(isnan(fit.effect[5]) && isnan(fit.scale[1]));
    arena_free(&arena);
}

TEST(series_that_agree_seldom_seem_to_drift)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "drift");
    double false_alarms = 0, found = 0;
    for (size_t run = 0; run < 400; run++) {
        double a[20], b[20], creeping[20];
        for (size_t t = 0; t < 20; t++) {
            a[t] = exp(0.2 * random_normal(&random));
            b[t] = 50 * exp(0.2 * random_normal(&random));
            creeping[t] = a[t] * pow(3, (double)t / 19);
        }
        const Estimate same = agreement_of(&arena, a, b, 20).drift;
        false_alarms += same.low > 1 || same.high < 1;
        found += agreement_of(&arena, creeping, b, 20).drift.low > 1;
    }
    assert_between(false_alarms, 1, 28);
    assert_between(found, 360, 400);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sparse_fit_is_the_dense_regression),
        cmocka_unit_test(each_family_reaches_its_maximum),
        cmocka_unit_test(auto_finds_the_model_and_its_intervals_cover_the_truth),
        cmocka_unit_test(awkward_logbooks_give_a_tame_index),
        cmocka_unit_test(years_that_share_no_boat_with_the_rest_are_known_for_it),
        cmocka_unit_test(fleets_on_any_scale_give_back_their_common_course),
        cmocka_unit_test(series_that_agree_seldom_seem_to_drift),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
