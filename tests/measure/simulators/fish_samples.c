#include "tests/measure/simulators/fish_samples.h"

#include <math.h>

double sample_l50(const Species *species)
{
    return 0.55 * species->curve[CURVE_LINF];
}

static double draw_age(const Species *species, Random *random)
{
    for (;;) {
        const size_t age = random_below(random, species->ages);
        if (random_uniform(random) < pow(0.2, (double)age / ((double)species->ages - 1)))
            return (double)age + 1;
    }
}

FishSet sample_fish(Arena *arena, const Species *species, size_t rows, Random *random)
{
    FishSet fish = {GROUP_ALL, rows, .counts = NEW(arena, double, rows), .earlier = NEW(arena, bool, rows),
                    .total = (double)rows};
    for (Measure measure = 0; measure < FISH_MEASURES; measure++)
        fish.of[measure] = arena_missing(arena, rows);
    const double linf = species->curve[CURVE_LINF];
    for (size_t i = 0; i < rows; i++) {
        const double age = draw_age(species, random),
                     mean = linf * (1 - exp(-species->curve[CURVE_K] * (age - species->curve[CURVE_T0])));
        const double length = fabs(mean + (species->sd + species->cv * mean) * random_normal(random));
        fish.of[FISH_AGE][i] = age;
        fish.of[FISH_LENGTH][i] = length;
        fish.of[FISH_WEIGHT][i] = 0.006 * pow(length, SAMPLE_WEIGHT_B) * exp(0.1 * random_normal(random));
        fish.of[FISH_MATURE][i] =
            random_uniform(random) < 1 / (1 + pow(19, (sample_l50(species) - length) / (0.1 * linf)));
        fish.counts[i] = 1;
    }
    return fish;
}

Histories sample_histories(Arena *arena, const Species *species, size_t fish, Random *random)
{
    size_t *const starts = NEW(arena, size_t, fish + 1), rows = 0;
    double *const ages = NEW(arena, double, fish * species->ages), *const lengths = NEW(arena, double,
                                                                                        fish * species->ages);
    for (size_t i = 0; i < fish; i++) {
        const double linf = species->curve[CURVE_LINF] * exp(0.1 * random_normal(random));
        const double k = species->curve[CURVE_K] * exp(0.1 * random_normal(random));
        const double t0 = species->curve[CURVE_T0] + 0.03 / species->curve[CURVE_K] * random_normal(random);
        for (size_t age = 1, last = 1 + random_below(random, species->ages); age <= last; age++, rows++) {
            ages[rows] = (double)age;
            lengths[rows] = linf * (1 - exp(-k * (ages[rows] - t0))) +
                            0.015 * species->curve[CURVE_LINF] * random_normal(random);
        }
        starts[i + 1] = rows;
    }
    return (Histories){fish, starts, ages, lengths};
}
