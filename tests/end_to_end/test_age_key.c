/* Age-length keys, against a table worked out by hand and a simulated truth. */
#include "pipeline/table/fit_tables.h"
#include "tests/measure/simulators/aged_subsample.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

#include <math.h>

static double at_age(Sandbox *box, const char *year, const char *age, const char *column)
{
    const Table *const rows =
        table_where(table_where(sandbox_table(box, "results/age_key/ages.csv"), "year", year), "age", age);
    assert_int_equal(table_rows(rows), 1);
    return table_number(rows, 0, column);
}

#define AGED "year,length,age,count\n2020,11,1,16\n2020,14,2,4\n2020,22,2,10\n2020,26,3,10\n"

TEST(the_key_shares_out_the_measured_fish)
{
    Sandbox *const box = sandbox_open();
    sandbox_write(box, "fish.csv", AGED "2020,12,,280\n2020,25,,80\n2021,13,,50\n2021,35,,10\n");
    sandbox_write(box, "study.ini", "[fish]\nfile = fish.csv\n[age_key]\nbin_width = 10\n");
    ESOX_OK(box, "run", "study.ini", "age_key");
    assert_near(at_age(box, "2020", "2", "count"), 60 + 50, 1e-9);
    assert_near(at_age(box, "2020", "2", "mean_length"), (60 * 14 + 50 * 22) / 110.0, 1e-9);
    assert_near(at_age(box, "2020", "1", "se"),
                sqrt(0.75 * 0.75 * 0.16 / 19 + (0.75 * 0.04 + 0.25 * 0.36) / 400), 1e-12);
    assert_near(at_age(box, "2021", "1", "count"), 40, 1e-9);
    assert_near(at_age(box, "2021", "3", "mean_length"), 36, 1e-9);
    assert_contains(sandbox_read(box, "results/age_key/notes.csv"), "serves 2021");
    assert_true(sandbox_has(box, "results/age_key/age_shares.svg"));

    sandbox_write(box, "fish.csv", AGED);
    sandbox_write(box, "lengths.csv", "year,length,count\n2020,12.5,200\n2020,17.5,100\n2020,22.5,100\n");
    sandbox_write(box, "study.ini",
                  "[fish]\nfile = fish.csv\n[lengths]\nfile = lengths.csv\n[age_key]\nbin_width = 10\n");
    ESOX_OK(box, "run", "study.ini", "age_key", "--no-figures");
    assert_near(at_age(box, "2020", "2", "count"), 60 + 50, 1e-9);
    ESOX_OK(box, "run", "study.ini", "age_key", "--no-figures", "--set", "age_key.apply_to=fish");
    assert_near(at_age(box, "2020", "2", "count"), 14, 1e-9);
    assert_near(at_age(box, "2020", "2", "applied"), 0, 0);
    sandbox_close(box);
}

static Estimate found(Sandbox *box, const char *stage, FitName fit, const char *parameter)
{
    return estimate_find(sandbox_table(box, text_format(&box->arena, "results/%s/estimates.csv", stage)), fit,
                         parameter);
}

/* The curve's length at the first age, less the true one. Quotas take too many of that age's smallest fish.
 */
static double error_of_youngest(Sandbox *box)
{
    const FitName fit = {"all", "bootstrap"};
    return SUBSAMPLE_LINF * expm1(-SUBSAMPLE_K * SUBSAMPLE_FIRST_AGE) -
           found(box, "growth", fit, "linf").value *
               expm1(-found(box, "growth", fit, "k").value *
                     (SUBSAMPLE_FIRST_AGE - found(box, "growth", fit, "t0").value));
}

TEST(fish_picked_by_length_bias_neither_mortality_nor_growth)
{
    Sandbox *const box = sandbox_open();
    Random random = RANDOM_STREAM(1, "subsample");
    Text fish = {.arena = &box->arena};
    subsample_write(&fish, 20000, 60, &random);
    sandbox_write_text(box, "fish.csv", &fish);
    sandbox_write(box, "study.ini",
                  "[fish]\nfile = fish.csv\n[age_key]\nbin_width = 4\n[growth]\nresamples = 200\n");
    ESOX_OK(box, "run", "study.ini", "mortality", "--no-figures");
    for (const char *const *group = (const char *const[]){"all", "F", "M", NULL}; *group; group++) {
        const Estimate z = found(box, "mortality", (FitName){*group, "chapman_robson"}, "z");
        assert_near(z.value, SUBSAMPLE_Z, 0.06);
        /* Had all been aged, it would be Z over the root of their number. */
        assert_true(z.se > 2 * SUBSAMPLE_Z / sqrt(20000));
    }
    assert_near(found(box, "growth", (FitName){"all", "bootstrap"}, "linf").value, SUBSAMPLE_LINF, 1.5);
    assert_near(error_of_youngest(box), 0, 0.4);

    ESOX_OK(box, "run", "study.ini", "mortality", "--no-figures", "--set", "fish.where=sex=F|M");
    assert_contains(sandbox_read(box, "results/age_key/notes.csv"), "as if they were picked by length");
    assert_between(error_of_youngest(box), -5, -0.8);
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_key_shares_out_the_measured_fish),
        cmocka_unit_test(fish_picked_by_length_bias_neither_mortality_nor_growth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
