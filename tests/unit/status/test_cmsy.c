#include "pipeline/numerics/contours.h"
#include "pipeline/numerics/statistics.h"
#include "stages/status/cmsy/fit.h"
#include "stages/status/cmsy/model.h"
#include "stages/status/cmsy/start.h"
#include "tests/measure/cmsy/training.h"
#include "tests/measure/simulators/biomass_stocks.h"
#include "tests/support/testing.h"

#include <gsl/gsl_randist.h>
#include <math.h>

/* CMSY++'s standard deviation of ln MSY. */
static const double usual_msy_error = 0.3;

enum {
    YEARS = 13, /* which fills no whole number of vectors */
    ROOM = 24
};

static const PriorRange ranges[MILESTONE_COUNT] = {{0.7, 1}, {0.01, 0.3}, {0.2, 0.6}};
static const double log_catch[ROOM] = {-2, -1, -0.5, 0, 0.3, 0.2, -0.2, -1, -1.5, -1, -0.8, -0.7, -0.7};
static const double log_index[ROOM] = {0, NAN, -0.2, -0.5, NAN, -1, -1.5, -1.6, -1.2, -1, NAN, -0.9, -0.8};
static const double catch_sd[ROOM] = {0.15, 0.15, 0.5,  0.15, 0.15, 0.15, 0.15,
                                      0.15, 0.15, 0.15, 0.15, 0.15, 0.15};

static Model small_model(Arena *arena)
{
    Model model = {YEARS,
                   log_catch,
                   catch_sd,
                   log_index,
                   growth_prior((PriorRange){0.2, 0.8}, (Normal){0, usual_msy_error}),
                   {-2, 0.8},
                   {-0.16, 0.05},
                   {0, 7, YEARS - 1}};
    for (Milestone each = 0; each < MILESTONE_COUNT; each++)
        model.depletions[each] = depletion_prior(arena, ranges[each]);
    return model;
}

/* On z^a, which takes the pole out of the beta density. */
static double slow_blurred_beta(PriorRange range, double p)
{
    enum {
        STEPS = 20000
    };
    const BetaShape shape = depletion_shape(range);
    const double power = fmin(1, shape.a);
    double sum = 0;
    for (size_t i = 0; i < STEPS; i++) {
        const double z = pow(((double)i + 0.5) / STEPS, 1 / power);
        sum += gsl_ran_beta_pdf(z, shape.a, shape.b) * pow(z, 1 - power) / power *
               exp(-0.5 * pow((z - p) / 0.01, 2));
    }
    return log(sum / STEPS);
}

static double log_normal(double x, double mean, double sd)
{
    return -0.5 * pow((x - mean) / sd, 2) - log(sd);
}

/* The model term by term, for a point away from its walls. */
static double slow_density(const Model *model, const double *x)
{
    const GrowthPrior prior = model->growth;
    const double r = exp(x[MODEL_LOG_R]), k = exp(x[MODEL_LOG_K]), tau = exp(x[MODEL_LOG_TAU]),
                 u = exp(x[MODEL_LOG_U]);
    double sum = log(gsl_ran_bivariate_gaussian_pdf(log(r) - prior.r.mean, log(k) - prior.k.mean, prior.r.sd,
                                                    prior.k.sd, prior.correlation));
    sum +=
        log(gsl_ran_gamma_pdf(1 / (tau * tau), 4, 100) / (tau * tau)) + log(gsl_ran_gamma_pdf(u, 2, 100) * u);
    sum += log_normal(x[MODEL_LOG_Q], model->log_q.mean, model->log_q.sd);
    double expected = 0;
    for (size_t t = 0; t < YEARS; t++) {
        const double p = exp(x[MODEL_STATES + t]), error = x[MODEL_STATES + model->years + t];
        sum += t ? log_normal(log(p), log(expected), tau)
                 : log_normal(log(p), model->first_state.mean, hypot(model->first_state.sd, tau));
        sum += log_normal(error, 0, 1);
        if (!isnan(log_index[t]))
            sum += log_normal(log_index[t], x[MODEL_LOG_Q] + log(k * p), sqrt(0.04 + 1 / u));
        expected = model_step(p, r, exp(log_catch[t] + catch_sd[t] * error) / k);
        for (Milestone each = 0; each < MILESTONE_COUNT; each++)
            sum += model->milestones[each] == t ? slow_blurred_beta(ranges[each], p) : 0;
    }
    return sum;
}

TEST(the_blurred_beta_is_the_integral_that_defines_it)
{
    static const PriorRange tried[] = {{0.75, 1}, {0.01, 0.9}, {0.02, 0.15}, {0.3, 0.4}};
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(tried); i++) {
        const DepletionPrior prior = depletion_prior(&arena, tried[i]);
        for (size_t step = 0; step <= 4; step++) {
            const double p = tried[i].low + (tried[i].high - tried[i].low) * (double)step / 4;
            double slope;
            assert_near(depletion_log_density(&prior, p, &slope), slow_blurred_beta(tried[i], p), 0.01);
        }
    }
    arena_free(&arena);
}

TEST(the_density_is_the_product_of_its_terms)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "density");
    const Model model = small_model(&arena);
    const size_t size = model_size(YEARS);
    double *const x = start_point(&arena, &model, ranges), *const gradient = NEW(&arena, double, size),
                  *const work = NEW(&arena, double, MODEL_WORK *model_room(YEARS));
    const double offset = model_log_density(&model, x, gradient, work) - slow_density(&model, x);
    for (size_t run = 0; run < 6; run++) {
        simd_limit((SimdLevel)(run % 3));
        for (size_t i = 0; i < size; i++)
            x[i] += (i < MODEL_LOG_Q || (i >= MODEL_STATES && i < MODEL_STATES + YEARS) ? 0.01 : 0.2) *
                    random_normal(&random);
        assert_near(model_log_density(&model, x, gradient, work) - slow_density(&model, x), offset, 0.01);
    }
    arena_free(&arena);
}

TEST(the_gradient_is_right_also_at_the_walls)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "gradient");
    const Model model = small_model(&arena);
    const size_t size = model_size(YEARS);
    double *const x = start_point(&arena, &model, ranges), *const work = NEW(&arena, double,
                                                                             MODEL_WORK *model_room(YEARS));
    double *const gradient = NEW(&arena, double, size), *const ignored = NEW(&arena, double, size);
    for (size_t run = 0; run < 21; run++) {
        simd_limit((SimdLevel)(run % 3));
        for (size_t t = 0; t < YEARS; t++)
            x[MODEL_STATES + t] = 0.4 - 5.5 * pow(random_uniform(&random), 2);
        model_log_density(&model, x, gradient, work);
        for (size_t i = 0; i < size; i++) {
            x[i] += 1e-6;
            const double above = model_log_density(&model, x, ignored, work);
            x[i] -= 2e-6;
            const double below = model_log_density(&model, x, ignored, work);
            x[i] += 1e-6;
            assert_near(gradient[i], (above - below) / 2e-6, 1e-3 + 1e-5 * fabs(gradient[i]));
        }
    }
    arena_free(&arena);
}

TEST(priors_are_those_of_the_peer_and_stay_proper_for_any_range)
{
    static const double correlations[RESILIENCE_COUNT] = {-0.79, -0.64, -0.93, -0.88};
    for (Resilience each = 0; each < RESILIENCE_COUNT; each++)
        assert_near(growth_prior(resilience_ranges[each], (Normal){0, usual_msy_error}).correlation,
                    correlations[each], 0.005);
    assert_between(growth_prior((PriorRange){0.001, 5}, (Normal){0, usual_msy_error}).correlation, -0.9999,
                   -0.9);

    Arena arena = {0};
    const double rising[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
                 peaked[] = {1, 5, 9, 8, 7, 6, 3, 2, 2, 2, 3, 3, 3, 3};
    assert_near(catch_history(&arena, rising, COUNT_OF(rising)).msy_guess, 9, 1e-12);
    assert_near(catch_history(&arena, peaked, COUNT_OF(peaked)).msy_guess, 0.75 * 7, 1e-12);
    assert_int_equal(catch_history(&arena, peaked, COUNT_OF(peaked)).middle, 8);
    arena_free(&arena);
}

TEST(the_network_learns_by_the_true_gradient)
{
    Random random = RANDOM_STREAM(1, "backwards");
    Network network = training_start(&random), gradient = {0}, ignored = {0};
    const Example example = training_example(&random);
    const double loss = training_loss(&network, &example, &gradient);
    for (size_t i = 0; i < NETWORK_WEIGHTS; i += 7) {
        network.weights[i] += 1e-7;
        assert_near((training_loss(&network, &example, &ignored) - loss) / 1e-7, gradient.weights[i], 1e-6);
        network.weights[i] -= 1e-7;
    }
}

TEST(the_networks_ranges_hold_nine_unseen_stocks_in_ten_and_vary_in_width)
{
    enum {
        STOCKS = 2000
    };
    Arena arena = {0};
    const Network *const network = network_trained(&arena);
    Random random = RANDOM_STREAM(1, "unseen");
    double below[MILESTONE_COUNT] = {0}, above[MILESTONE_COUNT] = {0}, widths[STOCKS];
    for (size_t i = 0; i < STOCKS; i++) {
        const SimulatedStock stock = simulate_stock(&random, WORLD_ROUGH);
        const CatchHistory history = catch_history(&arena, stock.catches, stock.years);
        const size_t years[] = {0, history.middle, stock.years - 1};
        PriorRange given[MILESTONE_COUNT];
        network_ranges(network, &history, stock.r_range, given);
        for (Milestone each = 0; each < MILESTONE_COUNT; each++) {
            const double truth = fmin(1, stock.depletion[years[each]]);
            below[each] += truth < given[each].low;
            above[each] += truth > given[each].high;
            assert_true(depletion_shape(given[each]).a > 0 && depletion_shape(given[each]).b > 0);
        }
        widths[i] = given[MILESTONE_END].high - given[MILESTONE_END].low;
    }
    /* Many stocks start at k itself, where the range ends, so fewer can lie above that one. */
    for (Milestone each = 0; each < MILESTONE_COUNT; each++) {
        assert_near(below[each] / STOCKS, 0.05, 0.02);
        assert_between(above[each] / STOCKS, each == MILESTONE_START ? 0 : 0.03, 0.07);
    }
    assert_true(statistics_quantile(widths, STOCKS, 0.9) > 2 * statistics_quantile(widths, STOCKS, 0.1));
    arena_free(&arena);
}

TEST(contours_of_a_lognormal_cloud_are_its_ellipses)
{
    enum {
        POINTS = 4000
    };
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "contours");
    double *const x = NEW(&arena, double, POINTS), *const y = NEW(&arena, double, POINTS);
    for (size_t i = 0; i < POINTS; i++) {
        x[i] = exp(random_normal(&random));
        y[i] = x[i] * exp(0.1 * random_normal(&random));
    }
    const Contours contours = density_contours(&arena, x, y, POINTS, (const double[]){0.8}, 1);
    assert_true(contours.count > 20);
    for (size_t i = 0; i < contours.count; i++)
        assert_near(hypot(log(contours.x0[i]), 10 * log(contours.y0[i] / contours.x0[i])),
                    sqrt(-2 * log(0.2)), 0.2);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_blurred_beta_is_the_integral_that_defines_it),
        cmocka_unit_test(the_density_is_the_product_of_its_terms),
        cmocka_unit_test(the_gradient_is_right_also_at_the_walls),
        cmocka_unit_test(priors_are_those_of_the_peer_and_stay_proper_for_any_range),
        cmocka_unit_test(the_network_learns_by_the_true_gradient),
        cmocka_unit_test(the_networks_ranges_hold_nine_unseen_stocks_in_ten_and_vary_in_width),
        cmocka_unit_test(contours_of_a_lognormal_cloud_are_its_ellipses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
