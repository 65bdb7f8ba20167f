#include "tests/measure/simulators/sized_study.h"

#include "pipeline/numerics/random.h"
#include "stages/common/life.h"

#include <math.h>
#include <stdio.h>

enum {
    AGES = 20,
    LAST_YEAR = 2020,
    UNRECORDED = 100, /* years before the first record */
    BOATS = 20,
};

static const double linf = 100, growth_rate = 0.2, natural = 0.25;

static const char study[] = "[study]\ntitle = Simulated pike\n"
                            "[landings]\nfile = landings.csv\n"
                            "[removals]\nfile = removals.csv\n"
                            "[effort]\nfile = effort.csv\n"
                            "[index]\nfile = index.csv\nfleet = fleet\n"
                            "[environment]\nfile = water.csv\n"
                            "[trips]\nfile = trips.csv\nfactors = boat, month\n"
                            "[fish]\nfile = fish.csv\n"
                            "[scales]\nfile = scales.csv\n"
                            "[tags]\nfile = tags.csv\n"
                            "[regression]\nterms = water0@1, water1@2\n"
                            "[multiview]\n"
                            "[growth]\nmethods = least_squares, bootstrap, bayes, hierarchical\n"
                            "[elefan]\nevaluations = 5000\n"
                            "[lime]\nmargin = 0\n"
                            "[lengths]\nfile = lengths.csv\ngroup = gear\n";

typedef struct Year {
    long name;
    double fishing, biomass, caught[AGES], all_caught;
} Year;

typedef struct Scribe {
    Sandbox *box;
    const size_t *size;
    const Year *end; /* of the years */
    Random random;
} Scribe;

static double length_at(double age)
{
    return -linf * expm1(-growth_rate * (age + 0.3));
}

static double selected(double length)
{
    return logistic_share(length, 45, 60);
}

static double noise(Random *random, double sd)
{
    return exp(sd * random_normal(random));
}

/* The draws run backwards, so that a longer study ends as a shorter one does. */
static const Year *simulate(Arena *arena, size_t count)
{
    Year *const years = NEW(arena, Year, count);
    const Random random = RANDOM_STREAM(1, "recruits");
    double alive[AGES] = {0};
    for (size_t t = 0; t < count; t++) {
        Year *const year = &years[t];
        Random own = random_branch(&random, count - t);
        year->name = LAST_YEAR + 1 - (long)(count - t);
        year->fishing = (0.22 + 0.14 * cos((double)(count - t) / 6 - 1)) * noise(&own, 0.1);
        for (size_t age = AGES - 1; age > 0; age--)
            alive[age] = alive[age - 1];
        alive[0] = 1000 * noise(&own, 0.3);
        for (size_t age = 0; age < AGES; age++) {
            const double length = length_at((double)age + 0.5), share = selected(length);
            year->biomass += alive[age] * share * 7 * pow(length / linf, 3);
            year->all_caught += year->caught[age] = alive[age] * share;
            alive[age] *= exp(-natural - year->fishing * share);
        }
    }
    return years + count;
}

static FILE *begin(Scribe *scribe, const char *name, const char *header)
{
    FILE *const file = fopen(sandbox_path(scribe->box, name), "we");
    REQUIRE(file && fputs(header, file) >= 0);
    return file;
}

static void finish(FILE *const *files)
{
    for (; *files; files++)
        REQUIRE(fclose(*files) == 0);
}

static void write_fishery(Scribe *scribe)
{
    const size_t *const size = scribe->size;
    Random *const random = &scribe->random;
    FILE *const landings = begin(scribe, "landings.csv", "year,area,landings (t)\n");
    FILE *const removals = begin(scribe, "removals.csv", "year,area,catch (t)\n");
    FILE *const effort = begin(scribe, "effort.csv", "year,area,boats\n");
    FILE *const index = begin(scribe, "index.csv", "year,area,fleet,index\n");
    for (const Year *year = scribe->end - size[SIZE_YEARS]; year < scribe->end; year++) {
        for (size_t area = 0; area < size[SIZE_AREAS]; area++) {
            const double taken = year->fishing * year->biomass * noise(random, 0.1);
            fprintf(landings, "%ld,Bay %zu,%.2f\n", year->name, area, taken);
            fprintf(removals, "%ld,Bay %zu,%.2f\n", year->name, area, taken / 10);
            fprintf(effort, "%ld,Bay %zu,%.0f\n", year->name, area,
                    1000 * year->fishing * noise(random, 0.1));
            for (size_t fleet = 0; fleet < size[SIZE_FLEETS]; fleet++)
                fprintf(index, "%ld,Bay %zu,Fleet %zu,%.2f\n", year->name, area, fleet,
                        year->biomass * noise(random, 0.2));
        }
    }
    finish((FILE *[]){landings, removals, effort, index, NULL});
}

static void write_water(Scribe *scribe)
{
    const size_t *const size = scribe->size, samples = size[SIZE_WATER_SAMPLES];
    FILE *const file = begin(scribe, "water.csv", "date,area");
    for (size_t v = 0; v < size[SIZE_VARIABLES]; v++)
        fprintf(file, ",water%zu", v);
    for (const Year *year = scribe->end - size[SIZE_YEARS]; year < scribe->end; year++)
        for (size_t i = 0; i < size[SIZE_AREAS] * samples; i++) {
            fprintf(file, "\n%ld-%02zu-%02zu,Bay %zu", year->name, 1 + i % 12, 1 + i / 12 % 28, i / samples);
            for (size_t v = 0; v < size[SIZE_VARIABLES]; v++)
                fprintf(file, ",%.3f", 10 * noise(&scribe->random, 0.2));
        }
    finish((FILE *[]){file, NULL});
}

static void write_trips(Scribe *scribe)
{
    Random *const random = &scribe->random;
    FILE *const file = begin(scribe, "trips.csv", "date,boat,nets,catch (kg)\n");
    for (const Year *year = scribe->end - scribe->size[SIZE_SAMPLED_YEARS]; year < scribe->end; year++)
        for (size_t i = 0; i < scribe->size[SIZE_TRIPS]; i++) {
            const size_t boat = random_below(random, BOATS), nets = 1 + random_below(random, 9);
            const double taken = year->biomass * (double)(nets * (BOATS + boat)) * noise(random, 0.5) / 1e4;
            fprintf(file, "%ld-%02zu-%02zu,B%zu,%zu,%.2f\n", year->name, 1 + i % 12, 1 + i / 12 % 28, boat,
                    nets, random_below(random, 5) ? taken : 0);
        }
    finish((FILE *[]){file, NULL});
}

static size_t draw_age(Random *random, const Year *year)
{
    size_t age = 0;
    for (double left = year->all_caught * random_uniform(random); age + 1 < AGES && left > year->caught[age];
         age++)
        left -= year->caught[age];
    return age;
}

/* One fish in twenty has its scales read. */
static void write_fish(Scribe *scribe)
{
    Random *const random = &scribe->random;
    FILE *const fish =
        begin(scribe, "fish.csv", "id,date,sex,length (cm),weight (g),age,second age,mature\n");
    FILE *const scales = begin(scribe, "scales.csv", "id,annulus,radius (mm),radius at capture (mm)\n");
    size_t id = 0;
    for (const Year *year = scribe->end - scribe->size[SIZE_SAMPLED_YEARS]; year < scribe->end; year++)
        for (size_t i = 0; i < scribe->size[SIZE_FISH]; i++, id++) {
            const size_t age = draw_age(random, year);
            const double own = noise(random, 0.08), length = own * length_at((double)age + 0.1);
            fprintf(fish, "P%zu,%ld-02-%02zu,%s,%.1f,%.0f,%zu,%zu,%s\n", id, year->name, 1 + i % 28,
                    i % 2 ? "male" : "female", length, 0.007 * pow(length, 3) * noise(random, 0.1), age,
                    age + !random_below(random, 9),
                    random_uniform(random) < logistic_share(length, 45, 62) ? "yes" : "no");
            for (size_t ring = 1; ring <= age && i % 40 < 2; ring++)
                fprintf(scales, "P%zu,%zu,%.3f,%.3f\n", id, ring,
                        own * length_at((double)ring) / 10 * (1 - 0.02 * random_uniform(random)),
                        length / 10);
        }
    finish((FILE *[]){fish, scales, NULL});
}

static void write_lengths(Scribe *scribe)
{
    const size_t *const size = scribe->size, measured = 5 * size[SIZE_FISH];
    const double width = 100 / (double)size[SIZE_CLASSES];
    Random *const random = &scribe->random;
    FILE *const lengths = begin(scribe, "lengths.csv", "date,gear,length (cm),count\n");
    FILE *const tags = begin(scribe, "tags.csv", "tag,length (cm),recaptured\n");
    for (const Year *year = scribe->end - size[SIZE_SAMPLED_YEARS]; year < scribe->end; year++)
        for (size_t i = 0; i < size[SIZE_GEARS] * measured; i++) {
            const size_t month = 2 + i % 4 * 3;
            const double age = (double)draw_age(random, year) + ((double)month - 0.5) / 12;
            fprintf(lengths, "%ld-%02zu-15,Gear %zu,%.2f,1\n", year->name, month, i / measured,
                    width * (0.5 + floor(length_at(age) * noise(random, 0.08) / width)));
        }
    for (size_t tag = 0; tag < 3 * size[SIZE_FISH] * size[SIZE_SAMPLED_YEARS]; tag++) {
        const double length = 25 + 75 * random_uniform(random);
        fprintf(tags, "%zu,%.1f,%s\n", tag, length,
                random_uniform(random) < 0.3 * selected(length) ? "yes" : "no");
    }
    finish((FILE *[]){lengths, tags, NULL});
}

void sized_study_write(Sandbox *box, const size_t *size)
{
    Scribe scribe = {box, size, simulate(&box->arena, UNRECORDED + size[SIZE_YEARS]),
                     RANDOM_STREAM(1, "records")};
    write_fishery(&scribe);
    write_water(&scribe);
    write_trips(&scribe);
    write_fish(&scribe);
    write_lengths(&scribe);
    sandbox_write(box, "study.ini",
                  text_format(&box->arena, "%sbin_width = %g\n", study, 100 / (double)size[SIZE_CLASSES]));
}
