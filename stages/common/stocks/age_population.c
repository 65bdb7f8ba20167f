#include "stages/common/stocks/age_population.h"

#include "pipeline/numerics/optimise.h"
#include "stages/common/life.h"
#include "stages/common/recruitment.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_AGES = 4
};

/* Gauss-Hermite's three points for a normal length at age. */
static const double nodes[] = {-1.7320508075688772, 0, 1.7320508075688772},
                    node_weights[] = {1 / 6.0, 2 / 3.0, 1 / 6.0};
static const double lifetimes = 4.2, least_recruits = 0.01;

static void add_age(Population *population, const PopulationTraits *traits, size_t age, double middle)
{
    const double weight = pow(middle / traits->linf, traits->weight_power);
    for (size_t i = 0; i < sizeof nodes / sizeof *nodes; i++) {
        const double length = middle * (1 + traits->length_cv * nodes[i]),
                     late = fmax(0, 2.5 * length / traits->linf - 1.5);
        double term =
            node_weights[i] * selection_at(&traits->gear, length) * fmax(0.05, 1 - traits->dome * late);
        for (size_t power = 0; power < LENGTH_POWERS; power++) {
            population->caught_powers[power][age] += term;
            term *= length;
        }
    }
    population->selected[age] = population->caught_powers[0][age];
    population->catchable[age] = population->selected[age] * weight * sqrt(population->survival);
    population->eggs[age] = weight * logistic_share(middle, traits->l50, traits->l95);
}

static double steady_numbers(const Population *population, double rate, double *numbers)
{
    const size_t last = population->ages - 1;
    numbers[0] = 1;
    for (size_t age = 0; age < last; age++)
        numbers[age + 1] = numbers[age] * population->survival * (1 - rate * population->selected[age]);
    numbers[last] /= 1 - population->survival * (1 - rate * population->selected[last]);
    return population_sum(population, numbers, population->eggs);
}

Population population_of(const PopulationTraits *traits)
{
    Population population = {(size_t)fmin(fmax(ceil(lifetimes / traits->m), FEWEST_AGES), POPULATION_AGES),
                             exp(-traits->m), traits->steepness};
    const double ageing = exp(-traits->k);
    double gap = exp(-traits->k * fmax(1 - traits->t0, 0.2)), numbers[POPULATION_AGES];
    for (size_t age = 0; age < population.ages; age++) {
        add_age(&population, traits, age,
                traits->linf *
                    (1 - gap * (age + 1 < population.ages ? 1 : traits->m / (traits->m + traits->k / 2))));
        gap *= ageing;
    }
    population.unfished_eggs = steady_numbers(&population, 0, numbers);
    return population;
}

void population_settle(const Population *population, double rate, double *numbers)
{
    const double spr = steady_numbers(population, rate, numbers) / population->unfished_eggs;
    const double recruits = fmax(recruits_at_spr(population->steepness, spr), least_recruits);
    for (size_t age = 0; age < population->ages; age++)
        numbers[age] *= recruits;
}

double population_step(const Population *population, double rate, double luck, double *numbers)
{
    const size_t ages = population->ages;
    const double spawners = population_sum(population, numbers, population->eggs);
    double alive[POPULATION_AGES];
#pragma omp simd
    for (size_t age = 0; age < ages; age++)
        alive[age] = numbers[age] * population->survival * (1 - rate * population->selected[age]);
    memcpy(numbers + 1, alive, (ages - 1) * sizeof(double));
    numbers[ages - 1] += alive[ages - 1];
    numbers[0] = recruits_from_eggs(luck, population->steepness, spawners / population->unfished_eggs);
    return spawners;
}

static double lost_yield(const void *model, double rate)
{
    const Population *const population = model;
    double numbers[POPULATION_AGES];
    population_settle(population, rate, numbers);
    return -rate * population_sum(population, numbers, population->catchable);
}

BestYield population_best(const Population *population)
{
    /* Where the gear spares the young, yield hardly falls again; no assessment would aim beyond four times M.
     */
    const double most = fmin(largest_harvest_rate, 1 - pow(population->survival, 4));
    const double rate = optimise_lowest((Curve){lost_yield, population}, most / 50, most, 8);
    double numbers[POPULATION_AGES];
    population_settle(population, rate, numbers);
    return (BestYield){rate, -lost_yield(population, rate),
                       population_sum(population, numbers, population->eggs)};
}

LengthShape length_shape(const double sums[LENGTH_POWERS])
{
    const double mean = sums[1] / sums[0],
                 variance = fmax(sums[2] / sums[0] - mean * mean, 1e-4 * mean * mean), sd = sqrt(variance);
    return (LengthShape){mean, sd,
                         (sums[3] / sums[0] - 3 * mean * variance - mean * mean * mean) / (variance * sd)};
}

LengthShape population_lengths(const Population *population, const double *numbers)
{
    double sums[LENGTH_POWERS];
    for (size_t power = 0; power < LENGTH_POWERS; power++)
        sums[power] = population_sum(population, numbers, population->caught_powers[power]);
    return length_shape(sums);
}

double population_apparent_z(const Population *population, const double *numbers, double rate, size_t first,
                             size_t last)
{
    const size_t oldest = population->ages;
    const double staying = population->survival * (1 - rate * population->selected[oldest - 1]);
    double fish = 0, years = 0;
    for (size_t age = first; age <= last; age++) {
        const size_t class = (age < oldest ? age : oldest) - 1;
        const double caught = numbers[class] * population->selected[class] *
                              (age < oldest ? 1 : (1 - staying) * pow(staying, (double)(age - oldest)));
        fish += caught;
        years += caught * (double)(age - first);
    }
    return log1p(fish / years);
}
