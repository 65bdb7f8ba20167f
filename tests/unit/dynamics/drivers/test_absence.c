/* What a link says where it finds nothing, and the surrogates of a smoothed driver. */
#include "tests/measure/drivers/rates.h"
#include "tests/support/testing.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

TEST(sensitivity_matches_the_textbook_normal_test)
{
    /* A two-sided test at 5% has 80% power at 2.80 standard errors, and 52% at 2. A p of 0.5 is 0.67 standard
     * errors, which an effect of 1.93 stays under one time in ten. */
    double p[2000];
    for (size_t i = 0; i < COUNT_OF(p); i++)
        p[i] = 2 * gsl_cdf_ugaussian_Q(fabs(2 + gsl_cdf_ugaussian_Pinv(((double)i + 0.5) / 2000)));
    const Sensitivity sensitivity = sensitivity_of(p, COUNT_OF(p), 1, 0.5);
    assert_near(sensitivity.power, 0.516, 0.002);
    assert_near(sensitivity.shortfall, pow(2.80 / 2, 2), 0.01);
    assert_near(tan(asin(sensitivity.ruled_out)), 1.93 / 2 / sqrt(3), 0.005);
}

static Link decided(const Sample *sample, const Random *random)
{
    const Pair pair = experiment_pair(sample);
    Link link = experiment_link(&pair, 1, random, true);
    links_decide(&link, 1);
    return link;
}

TEST(a_long_record_rules_a_link_out_unless_the_two_share_a_slow_change)
{
    Random random = RANDOM_STREAM(1, "absence");
    size_t cleared = 0;
    for (int run = 0; run < 10; run++) {
        Sample sample = scenario_draw(scenario_named("white noise"), &random, 100);
        cleared += decided(&sample, &random).verdict == VERDICT_UNSUPPORTED;
        for (size_t t = 0; t < sample.length; t++) {
            sample.driver[t] += 0.1 * (double)t;
            sample.response[t] -= 0.1 * (double)t;
        }
        /* The trend's variance is 100 / 12, and the noise's is 1. */
        const Link link = decided(&sample, &random);
        assert_near(link.slow, -100.0 / 112, 0.06);
        assert_int_not_equal(link.verdict, VERDICT_UNSUPPORTED);
    }
    assert_in_range(cleared, 7, 10);
}

static size_t width_seen(Random *random, size_t width)
{
    Arena arena = {0};
    double values[64];
    running_sum(random, COUNT_OF(values), width, 0.5, values);
    DriverModel model;
    assert_true(driver_model_fit(&arena, values, COUNT_OF(values), (Rhythm){0}, false, &model));
    arena_free(&arena);
    return model.memory.summed + 1;
}

TEST(a_running_mean_is_known_by_its_width)
{
    Random random = RANDOM_STREAM(1, "widths");
    for (size_t width = 1; width <= 5; width += 2) {
        size_t right = 0;
        for (int run = 0; run < 10; run++)
            right += width_seen(&random, width) == width;
        assert_in_range(right, 9, 10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sensitivity_matches_the_textbook_normal_test),
        cmocka_unit_test(a_long_record_rules_a_link_out_unless_the_two_share_a_slow_change),
        cmocka_unit_test(a_running_mean_is_known_by_its_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
