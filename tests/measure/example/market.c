#include "tests/measure/example/market.h"

#include "pipeline/numerics/random.h"
#include "tests/measure/example/gears.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

enum {
    FIRST_YEAR = 2011,
    FIRST_MONTHLY = 2017,
    SAMPLE = 150, /* fish of each gear on each date */
    WIDTH = 2,
    CLASSES = 70,
};

static void add_lagoon(const LagoonYear *year, double part, double *numbers)
{
    Stock later = year->stock;
    pike_advance(&later, year->fishing, 1);
    for (Sex sex = 0; sex < SEX_COUNT; sex++)
        for (size_t age = 1; age < PIKE_AGES; age++) {
            const double survival = age + 1 < PIKE_AGES
                                        ? later.numbers[sex][age + 1] / year->stock.numbers[sex][age]
                                        : exp(-PIKE_NATURAL_MORTALITY - year->fishing);
            const double alive = year->stock.numbers[sex][age] * pow(survival, part);
            const double mean = pike_length(sex, (double)age + part), sd = PIKE_LENGTH_CV * mean;
            for (int i = 0; i < CLASSES; i++)
                numbers[i] += alive * (gsl_cdf_gaussian_P((i + 1) * WIDTH - mean, sd) -
                                       gsl_cdf_gaussian_P(i * WIDTH - mean, sd));
        }
}

static void write_date(Text *text, const Lagoon *lagoons, int year, int month, Random *random)
{
    double numbers[CLASSES] = {0};
    for (size_t i = 0; i < LAGOON_COUNT; i++)
        add_lagoon(&lagoons[i].years[year - LAGOON_FIRST_YEAR], (month - 0.5) / 12, numbers);
    const gsl_rng generator = random_for_gsl(random);
    for (SimulatedGear gear = 0; gear < GEAR_COUNT; gear++) {
        double chances[CLASSES];
        unsigned counts[CLASSES];
        for (int i = 0; i < CLASSES; i++)
            chances[i] = numbers[i] * gear_selectivity(gear, (i + 0.5) * WIDTH);
        gsl_ran_multinomial(&generator, CLASSES, SAMPLE, chances, counts);
        for (int i = 0; i < CLASSES; i++)
            if (counts[i])
                text_add_format(text, "%d-%02d-15,%s,%d,%u\n", year, month, gear_names[gear],
                                i * WIDTH + WIDTH / 2, counts[i]);
    }
}

void market_write_lengths(Text *text, const Lagoon *lagoons, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "lengths");
    text_add(text, "date,gear,length (cm),count\n");
    for (int year = FIRST_YEAR; year <= LAGOON_LAST_YEAR; year++)
        for (int month = 1; month <= 12; month++)
            if (year >= FIRST_MONTHLY || month % 3 == 2)
                write_date(text, lagoons, year, month, &random);
}
