#include "tests/measure/example/tagging.h"

#include "pipeline/numerics/random.h"
#include "tests/measure/example/gears.h"

#include <math.h>

enum {
    TAGGED = 2900,
    FIRST_TRUE_YEAR = 2011
};

/* The share of tagged fish that each gear recaptures at its best length. */
static const double best_rates[GEAR_COUNT] = {0.06, 0.08, 0.12};

void tagging_write(Text *text, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "tags");
    text_add(text, "tag,length (cm),recaptured,gear\n");
    for (int tag = 1; tag <= TAGGED; tag++) {
        /* The taggers seek out all sizes. */
        const double length = 25 + 45 * (random_uniform(&random) + random_uniform(&random));
        double chance = random_uniform(&random);
        SimulatedGear gear = 0;
        for (; gear < GEAR_COUNT; gear++) {
            chance -= best_rates[gear] * gear_selectivity(gear, length);
            if (chance < 0)
                break;
        }
        text_add_format(text, "%d,%.1f,%s,%s\n", tag, length, gear < GEAR_COUNT ? "yes" : "no",
                        gear < GEAR_COUNT ? gear_names[gear] : "");
    }
}

/* Follows one year class of females. */
static double spawners_per_recruit(double fishing)
{
    Stock stock = {.unfished_spawners = 1, .numbers[SEX_FEMALE][1] = 1};
    double sum = 0;
    for (size_t age = 1; age < PIKE_AGES; age++) {
        const double length = pike_length(SEX_FEMALE, (double)age);
        sum += stock.numbers[SEX_FEMALE][age] * pike_maturity(SEX_FEMALE, length) *
               pow(pike_weight(length), 1.12);
        pike_advance(&stock, fishing, 0);
    }
    return sum;
}

void tagging_write_truth(Text *text, const Lagoon *lagoons)
{
    text_add(text, "year,f,spr\n");
    for (int year = FIRST_TRUE_YEAR; year <= LAGOON_LAST_YEAR; year++) {
        double recruits = 0, fishing = 0, spawners = 0;
        for (size_t i = 0; i < LAGOON_COUNT; i++) {
            const LagoonYear *const now = &lagoons[i].years[year - LAGOON_FIRST_YEAR];
            recruits += now->stock.unfished_recruits;
            fishing += now->stock.unfished_recruits * now->fishing;
            spawners += now->stock.unfished_recruits * spawners_per_recruit(now->fishing);
        }
        text_add_format(text, "%d,%.3f,%.3f\n", year, fishing / recruits,
                        spawners / recruits / spawners_per_recruit(0));
    }
}
