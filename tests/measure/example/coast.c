/* Each stock follows Schaefer's model, with process error and the last year's temperature in its production.
 */
#include "tests/measure/example/coast.h"

#include "pipeline/numerics/random.h"

#include <math.h>

enum {
    FIRST_YEAR = 1981,
    YEARS = 40,
    FIRST_SURVEY = 5 /* years in */
};

typedef enum CoastFile {
    COAST_LANDINGS,
    COAST_SURVEY,
    COAST_WATER,
    COAST_TRAITS,
    COAST_TRUTH,
    COAST_FILES
} CoastFile;

typedef struct Species {
    const char *name, *latin, *resilience;
    double r, k;
    double pressure[3]; /* F/Fmsy in the first, the middle and the last year */
    double warmth;      /* on the logarithm of biomass, for each standard deviation of temperature */
    bool is_surveyed;
    size_t first_landed; /* years in */
} Species;

static const Species coast[] = {
    {"Cod", "Gadus morhua", "Medium", 0.4, 30000, {0.5, 1.7, 1.9}, -0.16, true},
    {"Herring", "Clupea harengus", "Medium", 0.5, 60000, {0.4, 1.1, 1.5}, 0, true},
    {"Perch", "Perca fluviatilis", "Medium", 0.5, 5000, {0.3, 1.1, 0.35}, 0.18, true},
    {"Pikeperch", "Sander lucioperca", "Low", 0.3, 4000, {0.3, 1.3, 1.7}, 0.16, true},
    {"Flounder", "Platichthys flesus", "Medium", 0.45, 12000, {0.9, 0.9, 0.2}, 0, true},
    {"Garfish", "Belone belone", "Medium", 0.5, 3000, {0.5, 0.8, 0.8}, 0, false},
    {"Round goby", "Neogobius melanostomus", "High", 0.9, 1500, {0.1, 0.1, 0.3}, 0, false, YEARS - 3},
};

typedef struct History {
    double biomass[YEARS], catches[YEARS], pressure[YEARS];
} History;

/* In standard deviations. Place t holds the year before year t. */
static void draw_weather(uint64_t seed, const char *variable, double anomalies[YEARS + 1])
{
    Random random = RANDOM_STREAM(seed, "coast", variable);
    for (size_t t = 0; t <= YEARS; t++)
        anomalies[t] = (t ? 0.2 * anomalies[t - 1] : 0) + random_normal(&random);
}

static History live(const Species *species, const double *warmth, Random *random)
{
    History history;
    double biomass = 0.85 * species->k;
    for (size_t t = 0; t < YEARS; t++) {
        const double at = 2.0 * (double)t / YEARS, *const ends = &species->pressure[at >= 1];
        history.pressure[t] =
            (ends[0] + (ends[1] - ends[0]) * (at - floor(at))) * exp(0.1 * random_normal(random));
        history.biomass[t] = biomass *= exp(species->warmth * warmth[t] + 0.06 * random_normal(random));
        history.catches[t] = history.pressure[t] * species->r / 2 * biomass;
        biomass += species->r * biomass * (1 - biomass / species->k) - history.catches[t];
    }
    return history;
}

static void add_species(Record *records, const Species *species, const double *warmth, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "coast", species->name);
    const History history = live(species, warmth, &random);
    for (size_t t = species->first_landed; t < YEARS; t++) {
        text_add_format(&records[COAST_LANDINGS].content, "%zu,%s,%.1f\n", FIRST_YEAR + t, species->name,
                        history.catches[t]);
        if (species->is_surveyed && t >= FIRST_SURVEY)
            text_add_format(&records[COAST_SURVEY].content, "%zu,%s,%.2f\n", FIRST_YEAR + t, species->name,
                            history.biomass[t] / 200 * exp(0.1 * random_normal(&random)));
    }
    text_add_format(&records[COAST_TRAITS].content, "%s,%s,%s\n", species->latin, species->name,
                    species->resilience);
    text_add_format(&records[COAST_TRUTH].content, "%s,%.2f,%.2f,%s\n", species->name,
                    2 * history.biomass[YEARS - 1] / species->k, history.pressure[YEARS - 1],
                    species->warmth > 0   ? "rising"
                    : species->warmth < 0 ? "falling"
                                          : "none");
}

const Record *coast_simulate(Arena *arena, uint64_t seed)
{
    static const char *const heads[COAST_FILES][2] = {
        {"landings.csv", "year,species,landings (t)\n"},
        {"survey.csv", "year,species,index\n"},
        {"water.csv", "year,temperature (\u00b0C),salinity,oxygen (mg/l)\n"},
        {"life_histories.csv", "Species,FBname,Resilience\n"},
        {"truth.csv", "species,b_over_bmsy,f_over_fmsy,temperature\n"},
    };
    Record *const records = NEW(arena, Record, COAST_FILES + 1);
    for (CoastFile file = 0; file < COAST_FILES; file++) {
        records[file] = (Record){heads[file][0], {.arena = arena}};
        text_add(&records[file].content, heads[file][1]);
    }
    double warmth[YEARS + 1], salt[YEARS + 1], oxygen[YEARS + 1];
    draw_weather(seed, "temperature", warmth);
    draw_weather(seed, "salinity", salt);
    draw_weather(seed, "oxygen", oxygen);
    for (size_t i = 0; i < COUNT_OF(coast); i++)
        add_species(records, &coast[i], warmth, seed);
    Random random = RANDOM_STREAM(seed, "coast", "the rest");
    for (size_t t = 0; t < YEARS; t++) {
        text_add_format(&records[COAST_WATER].content, "%zu,%.2f,%.2f,%.2f\n", FIRST_YEAR + t,
                        9.5 + 0.7 * warmth[t + 1], 8 + 0.5 * salt[t + 1], 9 + 0.6 * oxygen[t + 1]);
        text_add_format(&records[COAST_LANDINGS].content, "%zu,Other fish,%.1f\n", FIRST_YEAR + t,
                        300 * exp(0.2 * random_normal(&random)));
        text_add_format(&records[COAST_LANDINGS].content, "%zu,Confidential,%.1f\n", FIRST_YEAR + t,
                        120 * exp(0.3 * random_normal(&random)));
    }
    return records;
}

Text coast_landings(Arena *arena, uint64_t seed, size_t species, size_t ports)
{
    Text text = {.arena = arena};
    double warmth[YEARS + 1];
    draw_weather(seed, "temperature", warmth);
    text_add(&text, "year,port,species,landings (t)\n");
    for (size_t i = 0; i < species; i++) {
        const Species *const like = &coast[i % (COUNT_OF(coast) - 1)];
        const char *const name = text_format(arena, "%s %zu", like->name, i + 1);
        Random random = RANDOM_STREAM(seed, "coast", name);
        const History history = live(like, warmth, &random);
        for (size_t t = 0; t < YEARS; t++)
            for (size_t port = 0; port < ports; port++)
                text_add_format(&text, "%zu,Port %c,%s,%.1f\n", FIRST_YEAR + t, (char)('A' + port), name,
                                history.catches[t] / (double)ports * exp(0.15 * random_normal(&random)));
    }
    return text;
}
