#include "tests/measure/example/records.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/random.h"
#include "tests/measure/example/lagoons.h"
#include "tests/measure/example/logbooks.h"
#include "tests/measure/example/market.h"
#include "tests/measure/example/survey.h"
#include "tests/measure/example/tagging.h"

#include <math.h>

enum {
    FIRST_TOTAL = 1955,
    FIRST_BOATS = 1991,
    FIRST_BY_AREA = 1992,
    FIRST_OF_LAST_LAGOON = 2013,
    MOST_STATIONS = 8,
};

#define LANDINGS_CV 0.03

typedef struct Network {
    const char *code;
    int first_years[MOST_STATIONS + 1]; /* of each station; ends with 0 */
} Network;

static const Network networks[LAGOON_COUNT] = {
    {"AB", {1970, 1970, 1975, 1975, 1981, 1986, 1990, 1994}},
    {"HS", {1972, 1975, 1980, 1988, 1993}},
    {"MH", {1970, 1974, 1978, 1983, 1985, 1992}},
    {"OR", {1976, 1979, 1987, 1991}},
    {"RL", {1975, 1982, 1994}},
    {"TP", {1984}},
};

/* All but temperature vary by factors, and so their spreads are on the log scale. */
typedef struct Measurement {
    const char *header;
    int decimals;
    double season, peak_month, between_stations, noise, missed;
    const char *truth; /* role, acts_on, shape, lag, last_lag, optimum, follows */
} Measurement;

static const Measurement measurements[WATER_COUNT] = {
    [WATER_TEMPERATURE] = {"temperature (°C)", 1, 8.5, 7.4, 0.3, 0.7, 0.01, "decoy,,,,,,"},
    [WATER_SALINITY] = {"salinity (PSU)", 1, 0.06, 11, 0.1, 0.06, 0.02, "unrelated,,,,,,"},
    [WATER_CHLOROPHYLL] = {"chlorophyll (µg/l)", 1, 0.45, 7, 0.15, 0.22, 0.08,
                           "stand-in,,,,,,phosphorus (µg/l)"},
    [WATER_SECCHI] = {"secchi (m)", 2, 0.18, 1, 0.06, 0.1, 0.05, "driver,catchability,optimum,1,1,1.2,"},
    [WATER_PHOSPHORUS] = {"phosphorus (µg/l)", 0, 0.25, 8, 0.12, 0.14, 0.06,
                          "driver,recruitment,rising,3,5,,"},
};

static const LagoonYear *in_year(const Lagoon *lagoon, int year)
{
    return &lagoon->years[year - LAGOON_FIRST_YEAR];
}

static void write_landings(Text *text, const Lagoon *lagoons, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "landings");
    text_add(text, "year,area,landings (t)\n");
    for (int year = FIRST_TOTAL; year <= LAGOON_LAST_YEAR; year++) {
        double total = 0;
        for (size_t i = 0; i < LAGOON_COUNT; i++) {
            const double landed =
                in_year(&lagoons[i], year)->catch * exp(LANDINGS_CV * random_normal(&random));
            total += landed;
            if (year >= (i + 1 == LAGOON_COUNT ? FIRST_OF_LAST_LAGOON : FIRST_BY_AREA))
                text_add_format(text, "%d,%s,%s\n", year, lagoons[i].name, number_fixed(landed, 2).text);
        }
        if (year < FIRST_BY_AREA)
            text_add_format(text, "%d,Total,%s\n", year, number_fixed(total, 1).text);
    }
}

static void write_boats(Text *text, const Lagoon *lagoons)
{
    text_add(text, "year,area,boats\n");
    for (int year = FIRST_BOATS; year <= LAGOON_LAST_YEAR; year++)
        for (size_t i = 0; i < LAGOON_COUNT; i++)
            text_add_format(text, "%d,%s,%s\n", year, lagoons[i].name,
                            number_exact(in_year(&lagoons[i], year)->boats).text);
}

static void write_areas(Text *text, const Lagoon *lagoons)
{
    text_add(text, "area,hectares\n");
    for (size_t i = 0; i < LAGOON_COUNT; i++)
        text_add_format(text, "%s,%s\n", lagoons[i].name, number_exact(lagoons[i].hectares).text);
}

static void write_visit(Text *text, const LagoonYear *truth, const double *offsets, int month, Random *random)
{
    for (Water water = 0; water < WATER_COUNT; water++) {
        const Measurement *const how = &measurements[water];
        const double deviation = how->season * cos(2 * M_PI * (month - how->peak_month) / 12) +
                                 offsets[water] + how->noise * random_normal(random);
        const double value = water == WATER_TEMPERATURE ? fmax(0, truth->water[water] + deviation)
                                                        : truth->water[water] * exp(deviation);
        text_add_char(text, ',');
        if (random_uniform(random) >= how->missed)
            text_add(text, number_fixed(value, how->decimals).text);
    }
    text_add_char(text, '\n');
}

/* Stations differ in how often they are visited, and ice keeps the boat in for much of the winter. */
static void write_station(Text *text, const Lagoon *lagoon, const char *station, int first_year,
                          uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "samples", station);
    double offsets[WATER_COUNT];
    for (Water water = 0; water < WATER_COUNT; water++)
        offsets[water] = measurements[water].between_stations * random_normal(&random);
    const double diligence = 0.6 + 0.35 * random_uniform(&random);
    for (int year = first_year; year <= LAGOON_LAST_YEAR; year++)
        for (int month = 1; month <= 12; month++) {
            if (random_uniform(&random) >= diligence * (month <= 2 || month == 12 ? 0.45 : 1))
                continue;
            text_add_format(text, "%d-%02d-%02zu,%s", year, month, 1 + random_below(&random, 28), station);
            write_visit(text, in_year(lagoon, year), offsets, month, &random);
        }
}

static void write_monitoring(Text *stations, Text *samples, const Lagoon *lagoons, uint64_t seed)
{
    text_add(stations, "station,area\n");
    text_add(samples, "date,station");
    for (Water water = 0; water < WATER_COUNT; water++)
        text_add_format(samples, ",%s", measurements[water].header);
    text_add_char(samples, '\n');
    for (size_t i = 0; i < LAGOON_COUNT; i++)
        for (size_t k = 0; networks[i].first_years[k]; k++) {
            const char *const station = text_format(stations->arena, "%s%zu", networks[i].code, k + 1);
            text_add_format(stations, "%s,%s\n", station, lagoons[i].name);
            write_station(samples, &lagoons[i], station, networks[i].first_years[k], seed);
        }
}

static void write_truth(Text *text)
{
    text_add(text, "variable,role,acts_on,shape,lag,last_lag,optimum,follows\n");
    for (Water water = 0; water < WATER_COUNT; water++)
        text_add_format(text, "%s,%s\n", measurements[water].header, measurements[water].truth);
}

static Text *begin_record(Arena *arena, Record **next, const char *file)
{
    **next = (Record){file, {.arena = arena}};
    return &(*next)++->content;
}

const Record *records_simulate(Arena *arena, uint64_t seed)
{
    const Lagoon *const lagoons = lagoons_simulate(arena, seed);
    Record *const records = NEW(arena, Record, 14), *next = records;
    write_landings(begin_record(arena, &next, "landings.csv"), lagoons, seed);
    write_boats(begin_record(arena, &next, "boats.csv"), lagoons);
    write_areas(begin_record(arena, &next, "areas.csv"), lagoons);
    Text *const stations = begin_record(arena, &next, "stations.csv");
    write_monitoring(stations, begin_record(arena, &next, "samples.csv"), lagoons, seed);
    write_truth(begin_record(arena, &next, "truth.csv"));
    market_write_lengths(begin_record(arena, &next, "lengths.csv"), lagoons, seed);
    SurveyRecords survey = {begin_record(arena, &next, "fish.csv")};
    survey.scales = begin_record(arena, &next, "scales.csv");
    survey.truth = begin_record(arena, &next, "fish_truth.csv");
    survey_write(&survey, lagoons, seed);
    tagging_write(begin_record(arena, &next, "tags.csv"), seed);
    tagging_write_truth(begin_record(arena, &next, "spr_truth.csv"), lagoons);
    logbooks_write(begin_record(arena, &next, "trips.csv"), lagoons, seed);
    return records;
}
