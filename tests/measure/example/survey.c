#include "tests/measure/example/survey.h"

#include "pipeline/numerics/random.h"

#include <math.h>

enum {
    FIRST_YEAR = 2014,
    YEARS = LAGOON_LAST_YEAR - FIRST_YEAR + 1,
    YEARLY_FISH = 240,
    FULLY_CAUGHT_AGE = 4,
    FULLY_FISHED_AGE = 6,
    SCALE_INTERCEPT = 4, /* cm */
    CM_PER_MM = 9,       /* of scale radius */
};

typedef struct Caught {
    size_t id;
    Sex sex;
    size_t age;
    double size; /* its length over the mean at every age */
} Caught;

static double numbers_at(const Lagoon *lagoons, int year, Sex sex, size_t age)
{
    double sum = 0;
    for (size_t i = 0; i < LAGOON_COUNT; i++)
        sum += lagoons[i].years[year - LAGOON_FIRST_YEAR].stock.numbers[sex][age];
    return sum;
}

/* The survey misses young fish by age and not by length, so the lengths at each age are a fair sample. */
static Caught catch_one(const Lagoon *lagoons, int year, Random *random)
{
    Caught fish = {0};
    double seen = 0;
    for (Sex sex = 0; sex < SEX_COUNT; sex++)
        for (size_t age = 1; age < PIKE_AGES; age++) {
            const double chance =
                numbers_at(lagoons, year, sex, age) * pow(fmin((double)age / FULLY_CAUGHT_AGE, 1), 1.3);
            seen += chance;
            if (random_uniform(random) * seen < chance)
                fish = (Caught){.sex = sex, .age = age};
        }
    fish.size = 1 + PIKE_LENGTH_CV * random_normal(random);
    return fish;
}

static void write_fish(Text *text, const Caught *fish, int year, Random *random)
{
    const double length = fish->size * pike_length(fish->sex, (double)fish->age);
    const double weight = pike_weight(length) * exp(0.09 * random_normal(random));
    const bool is_mature = random_uniform(random) < pike_maturity(fish->sex, length);
    text_add_format(text, "P%04zu,%d-01-%02zu,%s,%.1f,%.0f,%zu,", fish->id, year, 5 + fish->id % 20,
                    fish->sex == SEX_FEMALE ? "female" : "male", length, weight, fish->age);
    const double slip = random_uniform(random), chance = 0.02 + 0.015 * (double)fish->age;
    if (fish->id % 3 == 0)
        text_add_format(text, "%zu",
                        slip < chance       ? fish->age - 1
                        : slip < 2 * chance ? fish->age + 1
                                            : fish->age);
    text_add_format(text, ",%s,", is_mature ? "yes" : "no");
    if (fish->sex == SEX_FEMALE && is_mature && fish->id % 5 == 0)
        text_add_format(text, "%.0f",
                        10 * pow(weight, PIKE_FECUNDITY_EXPONENT) * exp(0.15 * random_normal(random)));
    text_add(text, "\n");
}

static void write_scale(Text *text, const Caught *fish, Random *random)
{
    const double mm = exp(0.02 * random_normal(random)) / CM_PER_MM;
    for (size_t ring = 1; ring <= fish->age; ring++)
        text_add_format(text, "P%04zu,%zu,%.2f,%.2f\n", fish->id, ring,
                        mm * (fish->size * pike_length(fish->sex, (double)ring) - SCALE_INTERCEPT),
                        mm * (fish->size * pike_length(fish->sex, (double)fish->age) - SCALE_INTERCEPT));
}

/* Read off the stock's own functions, so that the truth cannot part from them. */
static void write_curves(Text *text, Sex sex, const char *group)
{
    const double first = pike_length(sex, 1), second = pike_length(sex, 2),
                 kept = (pike_length(sex, 3) - second) / (second - first);
    const double linf = first + (second - first) / (1 - kept), k = -log(kept);
    text_add_format(
        text, "growth,%s,bootstrap,linf,%.5g\ngrowth,%s,bootstrap,k,%.5g\ngrowth,%s,bootstrap,t0,%.5g\n",
        group, linf, group, k, group, 1 + log1p(-first / linf) / k);
    const double at = 35, low = pike_maturity(sex, at), high = pike_maturity(sex, at + 1),
                 logit = log(low / (1 - low));
    text_add_format(text, "maturity,%s,logistic,l50,%.5g\n", group,
                    at - logit / (log(high / (1 - high)) - logit));
}

static void write_truth(Text *text, const Lagoon *lagoons)
{
    text_add(text, "stage,group,method,parameter,truth\n");
    write_curves(text, SEX_FEMALE, "F");
    write_curves(text, SEX_MALE, "M");
    text_add_format(text, "weight,all,log_linear,a,%.5g\nweight,all,log_linear,b,%.5g\n", pike_weight(1),
                    log(pike_weight(M_E) / pike_weight(1)));
    text_add_format(text, "weight,F,fecundity,exponent,%g\nageing,all,fraser_lee,intercept,%d\n",
                    PIKE_FECUNDITY_EXPONENT, SCALE_INTERCEPT);
    double before = 0, after = 0;
    for (int year = FIRST_YEAR - YEARS; year < LAGOON_LAST_YEAR; year++)
        for (Sex sex = 0; sex < SEX_COUNT; sex++)
            for (size_t age = FULLY_FISHED_AGE; age + 1 < PIKE_AGES; age++) {
                before += numbers_at(lagoons, year, sex, age);
                after += numbers_at(lagoons, year + 1, sex, age + 1);
            }
    text_add_format(text, "mortality,all,chapman_robson,z,%.3g\n", log(before / after));
}

void survey_write(const SurveyRecords *records, const Lagoon *lagoons, uint64_t seed)
{
    Random random = RANDOM_STREAM(seed, "survey");
    text_add(records->fish, "id,date,sex,length (cm),weight (g),age,second age,mature,eggs\n");
    text_add(records->scales, "id,annulus,radius (mm),radius at capture (mm)\n");
    size_t id = 0;
    for (int year = FIRST_YEAR; year <= LAGOON_LAST_YEAR; year++)
        for (size_t i = 0; i < YEARLY_FISH; i++) {
            Caught fish = catch_one(lagoons, year, &random);
            fish.id = ++id;
            write_fish(records->fish, &fish, year, &random);
            if (id % 6 == 0)
                write_scale(records->scales, &fish, &random);
        }
    write_truth(records->truth, lagoons);
}
