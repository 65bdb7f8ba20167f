#include "tests/measure/simulators/biomass_stocks.h"

#include "pipeline/numerics/statistics.h"
#include "stages/status/cmsy/catch_history.h"

#include <math.h>

typedef enum Fleet {
    FLEET_OPEN_ACCESS, /* effort follows profit */
    FLEET_ONE_WAY,     /* it rises, and stays */
    FLEET_REBUILT,     /* it rises, and is cut back by managers */
    FLEET_STEADY,
    FLEET_WANDERING,
    FLEET_QUOTA,   /* takes a set catch while it can */
    FLEET_FASHION, /* comes and goes with the market */
    FLEET_CYCLING, /* overfishes, is closed down, and returns */
    FLEET_COUNT
} Fleet;

/* Pressures are F/Fmsy, and times years since fishing began. */
typedef struct Fishery {
    Fleet fleet;
    double first, peak, later;
    double peak_time, cut_time, cut_years;
    double break_even, haste; /* of open access */
    double wander, luck;      /* the steps of its drift, and its yearly noise */
    double pressure, drift;
    bool closed;
} Fishery;

typedef struct Population {
    double r, shape; /* of the Pella-Tomlinson curve, scaled so that Fmsy is r / 2 */
    double noise, memory, shift, shift_time;
    double biomass, fortune;
} Population;

static double between(Random *random, double low, double high)
{
    return low + (high - low) * random_uniform(random);
}

static double between_logs(Random *random, double low, double high)
{
    return exp(between(random, log(low), log(high)));
}

/* Fleets do not scale with a stock's growth, so slow stocks are fished further beyond Fmsy. */
static Fishery new_fishery(Random *random, double span, double r)
{
    static const double shares[FLEET_COUNT] = {0.2, 0.27, 0.2, 0.05, 0.08, 0.07, 0.02, 0.11};
    Fishery fishery = {0};
    for (double left = random_uniform(random) - shares[0]; left > 0 && fishery.fleet + 1 < FLEET_COUNT;)
        left -= shares[++fishery.fleet];
    fishery.peak = between_logs(random, 1.1, 3) * pow(0.5 / r, 0.35);
    fishery.first = fishery.pressure = fishery.peak * between_logs(random, 0.01, 0.6);
    fishery.later = between_logs(random, 0.5, 1.8);
    fishery.peak_time = span * between(random, 0.15, 0.9);
    fishery.cut_time = span * between(random, 0.6, 1);
    fishery.cut_years = between(random, 2, 15);
    fishery.break_even = between(random, 0.2, 0.9);
    fishery.haste = between(random, 0.05, 0.3);
    fishery.wander =
        fishery.fleet == FLEET_WANDERING ? between(random, 0.1, 0.3) : between(random, 0.02, 0.15);
    fishery.luck = between(random, 0.03, 0.25);
    return fishery;
}

static double planned_pressure(Fishery *fishery, double time, double b_over_bmsy)
{
    const double grown = fmin(1, time / fishery->peak_time);
    const double rising = (fishery->first * pow(fishery->peak / fishery->first, grown) + fishery->first +
                           (fishery->peak - fishery->first) * grown) /
                          2;
    const double cut = fmax(0, fmin(1, (time - fishery->cut_time) / fishery->cut_years));
    switch (fishery->fleet) {
    case FLEET_OPEN_ACCESS:
        fishery->pressure *= pow(b_over_bmsy / fishery->break_even, fishery->haste);
        return fishery->pressure = fmax(0.01, fmin(fishery->pressure, 5));
    case FLEET_ONE_WAY:
        return rising;
    case FLEET_REBUILT:
        return rising * pow(fmin(1, fishery->later / rising), cut);
    case FLEET_QUOTA:
        return fmin(4, 0.6 * rising / b_over_bmsy);
    case FLEET_FASHION:
        return 0.6 * rising * pow(fishery->later / 4, cut);
    case FLEET_CYCLING:
        fishery->closed = b_over_bmsy < (fishery->closed ? 1.5 : 0.4) * fishery->break_even;
        return fishery->pressure +=
               0.25 * ((fishery->closed ? 0.3 * fishery->later : 1.2 * fishery->peak) - fishery->pressure);
    default:
        return 0.7 * fishery->peak;
    }
}

static Population new_population(Random *random, World world, double span, PriorRange *r_range)
{
    const double pick = random_uniform(random);
    const PriorRange range = resilience_ranges[pick < 0.5    ? RESILIENCE_MEDIUM
                                               : pick < 0.78 ? RESILIENCE_LOW
                                               : pick < 0.92 ? RESILIENCE_HIGH
                                                             : RESILIENCE_VERY_LOW];
    const Normal prior = normal_over_logs(range);
    Population population = {.r = fmin(1.6, exp(prior.mean + prior.sd * random_normal(random))),
                             .shape = 2,
                             .noise = 0.05,
                             .shift = 1,
                             .biomass = 1};
    *r_range = range;
    if (random_uniform(random) < 0.3) {
        const double centre = population.r * exp(0.2 * random_normal(random));
        *r_range = (PriorRange){centre / 1.5, centre * 1.5};
    }
    if (world == WORLD_SCHAEFER)
        return population;
    population.shape = between(random, 1.1, 2.3);
    population.noise = between(random, 0.05, 0.35) * sqrt(population.r);
    population.memory = between(random, 0, 0.7);
    population.shift = random_uniform(random) < 0.25 ? between(random, 0.5, 1.2) : 1;
    population.shift_time = span * random_uniform(random);
    return population;
}

static double bmsy_of(const Population *population)
{
    return pow(population->shape, 1 / (1 - population->shape));
}

/* Gives the catch. */
static double live_a_year(Random *random, Population *population, double time, double pressure)
{
    const double p = population->biomass, k = time > population->shift_time ? population->shift : 1;
    const double n = population->shape, rate = population->r / 2 * n / (n - 1);
    const double growth = rate * p * (1 - pow(p / k, n - 1)) * fmin(1, 2 * p / bmsy_of(population));
    const double taken = p * fmin(0.8, pressure * population->r / 2);
    population->fortune =
        population->memory * population->fortune +
        sqrt(1 - population->memory * population->memory) * population->noise * random_normal(random);
    population->biomass = fmax(p + growth - taken, 0.1 * p) * exp(population->fortune);
    return taken;
}

/* A third of the records begin with the fishery, and the others up to 80 years into it. */
static SimulatedStock try_stock(Random *random, World world)
{
    SimulatedStock stock = {.years = FEWEST_CATCH_YEARS +
                                     random_below(random, STOCK_MOST_YEARS - FEWEST_CATCH_YEARS)};
    const size_t unrecorded = random_below(random, random_below(random, 3) ? 80 : 5);
    const double span = (double)(unrecorded + stock.years);
    Population population = new_population(random, world, span, &stock.r_range);
    Fishery fishery = new_fishery(random, span, population.r);
    const double first_share =
        world == WORLD_ROUGH && random_uniform(random) < 0.35 ? between(random, 0.1, 1) : 1;
    stock.bmsy = bmsy_of(&population);
    stock.msy = stock.bmsy * population.r / 2;
    for (size_t time = 0; time < unrecorded + stock.years; time++) {
        const double before = population.biomass;
        fishery.drift = 0.93 * fishery.drift + fishery.wander * random_normal(random);
        /* Fishers turn away from a stock that is nearly gone. */
        const double pressure = planned_pressure(&fishery, (double)time, before / stock.bmsy) * before /
                                (before + 0.04) * exp(fishery.drift + fishery.luck * random_normal(random));
        const double taken = live_a_year(random, &population, (double)time, pressure);
        if (time < unrecorded)
            continue;
        const size_t t = time - unrecorded;
        const double reported =
            first_share + (1 - first_share) * fmin(1, 2 * (double)t / (double)stock.years);
        stock.depletion[t] = before;
        stock.catches[t] = taken * reported * exp(0.1 * random_normal(random));
        stock.index[t] = before * exp(0.2 * random_normal(random));
    }
    return stock;
}

/* A stock that has vanished is not assessed, and one that never fell below Bmsy seldom is. */
SimulatedStock simulate_stock(Random *random, World world)
{
    for (;;) {
        const SimulatedStock stock = try_stock(random, world);
        const bool of_concern = statistics_extent(stock.depletion, stock.years).least < stock.bmsy;
        if (stock.depletion[0] > 0.03 && stock.depletion[stock.years - 1] > 0.02 &&
            (of_concern || random_uniform(random) < 0.25))
            return stock;
    }
}
