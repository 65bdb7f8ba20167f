#include "stages/biology/elefan/elefan_settings.h"

#include "pipeline/base/number.h"

#include <math.h>

static bool check_window(const Setting *setting, Error *error)
{
    return setting->integers[0] % 2 || FAIL(error, "the window has a middle class, so give an odd number.");
}

const Section elefan_section = {
    "elefan",
    "Growth from the way the peaks of length samples move through the year. A range is searched, and one "
    "number is fixed.",
    (const Key[]){
        {"window", KEY_INTEGER, "5",
         "The classes in the moving average: about as many as the youngest cohort spans.", .least = 3,
         .most = 99, .check = check_window},
        {"seasonal", KEY_CHOICE, .words = WORDS("no", "yes"),
         .help = "Whether growth follows the seasons. Giving c or ts implies it."},
        {"linf", KEY_RANGE, NULL,
         "The asymptotic length in cm. By default 0.8 to 1.4 times the largest fish.", .least = 0.01,
         .most = 3000},
        {"k", KEY_RANGE, NULL,
         "The growth rate per year. By default 0.05 to 3, or to 6 / max_age if that is more.", .least = 0.01,
         .most = 100},
        {"anchor", KEY_RANGE, "0..1", "The time of year at which a cohort has no length.", .most = 1},
        {"c", KEY_RANGE, "0..1", "The strength of the seasons; at 1, growth stops once a year.", .most = 1},
        {"ts", KEY_RANGE, "0..1", "The time of year of the fastest growth.", .most = 1},
        {"max_age", KEY_NUMBER, NULL,
         "The age in years, perhaps below 1, up to which cohorts count. By default that at 95% of linf, "
         "rounded up.",
         .least = 0.01, .most = 300},
        {"evaluations", KEY_INTEGER, NULL, "The curves to try: by default 100,000, and 400,000 with seasons.",
         .least = 1000, .most = 100000000},
        {"bootstrap", KEY_INTEGER, "0",
         "The resamples for intervals; 200 is usual. Each costs a quarter of the search.", .most = 10000},
        {"groups", KEY_NAMES, "*", "The groups to fit; * is each of them, and none skips the search."},
        {0},
    },
};

/* The upper edge of the class that the largest thousandth of the fish begins in. */
static double largest_fish(const Frequencies *set)
{
    double total = 0, above = 0;
    for (size_t i = 0; i < set->sample_count; i++)
        total += set->samples[i].total;
    size_t top = set->classes;
    while (top > 0 && above <= total / 1000) {
        top--;
        for (size_t i = 0; i < set->sample_count; i++)
            above += set->samples[i].counts[top];
    }
    return set->lengths[top] + set->width / 2;
}

CurveSearch elefan_settings(Job *job, const Frequencies *set)
{
    const Setting *const seasons = job_setting(job, "elefan", "seasonal");
    const bool seasonal =
        seasons->given ? text_equal(seasons->word, "yes")
                       : job_setting(job, "elefan", "c")->given || job_setting(job, "elefan", "ts")->given;
    const double max_age = job_number_or(job, "elefan", "max_age", NAN), largest = largest_fish(set);
    CurveSearch search = {{{number_coarse(0.8 * largest, 3), 0.05}, max_age},
                          {{number_coarse(1.4 * largest, 3), fmin(100, fmax(3, 6 / max_age))}, max_age},
                          seasonal ? 400000 : 100000};
    for (CurvePart part = 0; part < (seasonal ? CURVE_PARTS : CURVE_C); part++) {
        const Setting *const range = job_setting(job, "elefan", curve_part_names[part]);
        if (range->count) {
            search.least.of[part] = range->numbers[0];
            search.most.of[part] = range->numbers[1];
        }
    }
    if (job_setting(job, "elefan", "evaluations")->given)
        search.evaluations = (size_t)job_integer(job, "elefan", "evaluations");
    return search;
}

bool elefan_wants(const Job *job, const char *group)
{
    const Setting *const groups = job_setting(job, "elefan", "groups");
    for (size_t i = 0; i < groups->count; i++)
        if (text_equal(groups->names[i], "*") || text_equal(groups->names[i], group))
            return true;
    return false;
}
