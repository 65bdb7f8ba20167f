#include "tests/measure/simulators/indexed_stock.h"

ProductionModel indexed_model(Arena *arena, const SimulatedStock *stock, size_t indices, Random *random)
{
    StockRecord record = {
        1, stock->years, NULL, NEW(arena, double, stock->years), indices, NEW(arena, Abundance, indices)};
    for (size_t j = 0; j < indices; j++) {
        Abundance *const index = &record.indices[j];
        *index = (Abundance){"",
                             false,
                             stock->years,
                             NEW(arena, double, stock->years),
                             NULL,
                             arena_missing(arena, stock->years),
                             NEW(arena, double, stock->years)};
        for (size_t t = 0; t < stock->years; t++) {
            record.catches[t] = stock->catches[t];
            index->years[t] = (double)t + 1;
            index->logs[t] =
                j ? log(stock->depletion[t]) + (double)j + 0.3 * random_normal(random) : log(stock->index[t]);
        }
    }
    const char *fleets[MOST_INDICES];
    return production_defaults(arena, &record, 0.5, stock->r_range, 0.2, fleets);
}

SimulatedStock driven_stock(Random *random, double effect, double driver[STOCK_MOST_YEARS])
{
    SimulatedStock stock = {.years = 40, .r_range = resilience_ranges[RESILIENCE_MEDIUM], .bmsy = 0.5};
    const double r = 0.4 * exp(0.3 * random_normal(random)), peak = 0.8 + random_uniform(random);
    double biomass = 0.9, weather = random_normal(random);
    stock.msy = r / 4;
    for (size_t t = 0; t < stock.years; t++) {
        const double taken = biomass * r / 2 * peak *
                             (0.2 + 0.8 * sin(2.4 * (double)t / (double)stock.years)) *
                             exp(0.1 * random_normal(random));
        driver[t] = weather = 0.6 * weather + 0.8 * random_normal(random);
        stock.depletion[t] = biomass;
        stock.catches[t] = taken;
        stock.index[t] = biomass * exp(0.2 * random_normal(random));
        biomass = fmax(biomass + r * biomass * (1 - biomass) - taken, 0.1 * biomass) *
                  exp(effect * weather + 0.05 * random_normal(random));
    }
    return stock;
}
