/* Mortality and growth from fish that were picked by length for ageing: main_key_coverage SAMPLES. */
#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "tests/measure/simulators/aged_subsample.h"
#include "tests/support/sandbox.h"

#include <math.h>
#include <stdio.h>

typedef struct Quantity {
    const char *table, *method, *parameter;
    double truth;
    double covered, sum, count;
} Quantity;

static void add_sample(Quantity *quantities, size_t count, size_t quota, Random *random)
{
    Sandbox *const box = sandbox_open();
    Text fish = {.arena = &box->arena};
    subsample_write(&fish, 3000, quota, random);
    sandbox_write_text(box, "fish.csv", &fish);
    sandbox_write(
        box, "study.ini",
        "[fish]\nfile = fish.csv\ngroups = none\n[age_key]\nbin_width = 4\n[growth]\nresamples = 200\n");
    ESOX_OK(box, "run", "study.ini", "mortality", "--no-figures", "-j", "1");
    for (Quantity *own = quantities; own < quantities + count; own++) {
        const Estimate found =
            estimate_find(sandbox_table(box, own->table), (FitName){"all", own->method}, own->parameter);
        own->covered += found.low <= own->truth && own->truth <= found.high;
        own->sum += isnan(found.value) ? 0 : found.value;
        own->count += !isnan(found.value);
    }
    sandbox_close(box);
}

int main(int count, char **arguments)
{
    double samples = 0;
    if (count != 2 || !number_parse(arguments[1], &samples) || samples < 1 || samples > 1e6) {
        fprintf(stderr, "usage: %s SAMPLES\n", arguments[0]);
        return 2;
    }
    Quantity quantities[] = {{"results/mortality/estimates.csv", "age_catch_curve", "z", SUBSAMPLE_Z},
                             {"results/mortality/estimates.csv", "chapman_robson", "z", SUBSAMPLE_Z},
                             {"results/growth/estimates.csv", "least_squares", "linf", SUBSAMPLE_LINF},
                             {"results/growth/estimates.csv", "bootstrap", "linf", SUBSAMPLE_LINF},
                             {"results/growth/estimates.csv", "bootstrap", "k", SUBSAMPLE_K}};
    Random random = RANDOM_STREAM(1, "key coverage");
    for (size_t i = 0; i < (size_t)samples; i++)
        add_sample(quantities, COUNT_OF(quantities), 15, &random);
    printf("\n3,000 fish, 15 aged in each class of 4 cm\n%-18s %-9s %8s %8s\n", "method", "parameter",
           "covered", "bias");
    for (const Quantity *own = quantities; own < quantities + COUNT_OF(quantities); own++)
        printf("%-18s %-9s %7.1f%% %+7.1f%%\n", own->method, own->parameter, 100 * own->covered / samples,
               100 * (own->sum / own->count / own->truth - 1));
    return 0;
}
