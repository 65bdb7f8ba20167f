#include "tests/measure/example/lagoons.h"

#include "pipeline/numerics/random.h"

#include <math.h>

#define SHARED_WEATHER 0.4 /* the share of a lagoon's variance that all lagoons have in common */
#define PHOSPHORUS_EFFECT 2.0
#define SECCHI_WIDTH 0.65
#define FULL_FLEET_FISHING 0.55

typedef struct Site {
    const char *name;
    double hectares, boats, recruits_per_hectare;
    double temperature, salinity, phosphorus, secchi;
} Site;

static const Site sites[LAGOON_COUNT] = {
    {"Alder Bay", 51000, 160, 7.0, 9.6, 7.4, 45, 1.28},  {"Heron Sound", 17000, 85, 11.0, 9.8, 8.6, 52, 1.22},
    {"Möwenhaff", 19500, 70, 8.5, 10.3, 4.8, 88, 1.12},  {"Otter Reach", 16000, 60, 8.0, 10.1, 3.1, 96, 1.16},
    {"Reed Lagoon", 13500, 48, 9.5, 9.9, 7.9, 61, 1.24}, {"Tern Pool", 2800, 9, 6.0, 10.5, 5.2, 110, 1.10},
};

/* A yearly anomaly of variance 1, of which a part is the same in every lagoon. */
typedef struct Anomaly {
    Random shared, own;
    double memory, value;
} Anomaly;

static Anomaly anomaly_begin(uint64_t seed, const char *what, const Site *site, double memory)
{
    return (Anomaly){RANDOM_STREAM(seed, what), RANDOM_STREAM(seed, what, site->name), memory, 0};
}

static double anomaly_next(Anomaly *anomaly)
{
    const double news = sqrt(SHARED_WEATHER) * random_normal(&anomaly->shared) +
                        sqrt(1 - SHARED_WEATHER) * random_normal(&anomaly->own);
    anomaly->value = anomaly->memory * anomaly->value + sqrt(1 - anomaly->memory * anomaly->memory) * news;
    return anomaly->value;
}

static void simulate_water(uint64_t seed, const Site *site, Lagoon *lagoon)
{
    Anomaly warmth = anomaly_begin(seed, "temperature", site, 0.2);
    Anomaly salt = anomaly_begin(seed, "salinity", site, 0.5);
    Anomaly algae = anomaly_begin(seed, "chlorophyll", site, 0.2);
    Anomaly clarity = anomaly_begin(seed, "secchi", site, 0.2);
    Anomaly nutrients = anomaly_begin(seed, "phosphorus", site, 0.2);
    for (size_t i = 0; i < LAGOON_YEARS; i++) {
        const double year = (double)(LAGOON_FIRST_YEAR + i), from_peak = (year - 1980) / 28;
        const double load = 0.45 * exp(-from_peak * from_peak) - 0.25 + 0.24 * anomaly_next(&nutrients);
        double *const water = lagoon->years[i].water;
        water[WATER_TEMPERATURE] =
            site->temperature + 0.045 * (fmax(year, 1970) - 1995) + 0.4 * anomaly_next(&warmth);
        water[WATER_SALINITY] = site->salinity * exp(0.07 * anomaly_next(&salt));
        water[WATER_PHOSPHORUS] = site->phosphorus * exp(load);
        water[WATER_CHLOROPHYLL] = 0.28 * water[WATER_PHOSPHORUS] * exp(0.15 * anomaly_next(&algae));
        water[WATER_SECCHI] = fmax(0.35, site->secchi + 0.26 * anomaly_next(&clarity));
    }
}

static void simulate_fishery(uint64_t seed, const Site *site, Lagoon *lagoon)
{
    Anomaly luck = anomaly_begin(seed, "recruitment", site, 0);
    Anomaly fleet = anomaly_begin(seed, "boats", site, 0.7);
    Stock stock = pike_stock(site->recruits_per_hectare * site->hectares);
    for (size_t i = 0; i < LAGOON_YEARS; i++) {
        LagoonYear *const now = &lagoon->years[i];
        const double shrinking = fmax(0, (double)(LAGOON_FIRST_YEAR + i) - LAGOON_FLEET_SHRINKS);
        const double secchi = lagoon->years[i ? i - 1 : 0].water[WATER_SECCHI];
        const double off_best = (secchi - LAGOON_BEST_SECCHI) / SECCHI_WIDTH;
        const double year_class = pow(now->water[WATER_PHOSPHORUS] / site->phosphorus, PHOSPHORUS_EFFECT) *
                                  exp(0.12 * anomaly_next(&luck));
        now->boats = round(site->boats * exp(-0.012 * shrinking + 0.03 * anomaly_next(&fleet)));
        now->fishing = FULL_FLEET_FISHING * now->boats / site->boats * exp(-off_best * off_best / 2);
        now->stock = stock;
        now->catch = pike_advance(&stock, now->fishing, year_class);
    }
}

const Lagoon *lagoons_simulate(Arena *arena, uint64_t seed)
{
    Lagoon *const lagoons = NEW(arena, Lagoon, LAGOON_COUNT);
    for (size_t i = 0; i < LAGOON_COUNT; i++) {
        lagoons[i].name = sites[i].name;
        lagoons[i].hectares = sites[i].hectares;
        simulate_water(seed, &sites[i], &lagoons[i]);
        simulate_fishery(seed, &sites[i], &lagoons[i]);
    }
    return lagoons;
}
