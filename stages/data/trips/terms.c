#include "stages/data/trips/terms.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

static Term year_term(Arena *arena, Trips *trips, int **years)
{
    uint32_t *const levels = NEW(arena, uint32_t, LAST_YEAR + 1);
    size_t count = 0;
    for (size_t trip = 0; trip < trips->count; trip++)
        levels[trips->years[trip]] = 1;
    for (int year = 0; year <= LAST_YEAR; year++)
        if (levels[year]) {
            levels[year] = (uint32_t)count;
            *APPEND(arena, int, *years, count) = year;
        }
    for (size_t trip = 0; trip < trips->count; trip++)
        trips->years[trip] = levels[trips->years[trip]];
    return (Term){"year", count, trips->years};
}

/* NULL if the term can be fitted, else why not. */
static const char *fault_of(Arena *arena, const Feature *feature, const Term *years, size_t trips)
{
    double *const firsts = arena_missing(arena, years->levels);
    bool within_years = false;
    for (size_t trip = 0; trip < trips && !within_years; trip++) {
        const double value = feature->values ? feature->values[trip] : feature->levels[trip];
        double *const first = &firsts[years->level[trip]];
        *first = isnan(*first) ? value : *first;
        within_years = !isnan(value) && value != *first;
    }
    if (!within_years && statistics_constant(firsts, years->levels))
        return "";
    if (!within_years)
        return "it is the same for all trips of a year, so its effect cannot be told from a change in the "
               "stock. If "
               "it changed the catch rate, the index has that change in it";
    if (feature->values && statistics_constant(feature->values, trips))
        return "";
    return 5 * feature->labels.count > 4 * trips
               ? "nearly every trip has a level of its own. A measurement belongs "
                 "under `covariates`"
               : NULL;
}

static double standardise(Job *job, const Feature *feature, size_t trips)
{
    const double mean = statistics_mean(feature->values, trips), sd = statistics_sd(feature->values, trips);
    const size_t missing = trips - statistics_count(feature->values, trips);
    for (size_t trip = 0; trip < trips; trip++)
        feature->values[trip] = isnan(feature->values[trip]) ? 0 : (feature->values[trip] - mean) / sd;
    if (missing > 0)
        job_note(job, NOTE_ASSUMED, "", "Where \"%s\" is missing, it is taken to be its mean: %zu trip%s.",
                 feature->name, missing, text_plural(missing));
    return sd;
}

static void note_levels(Job *job, const Feature *feature, size_t trips)
{
    const size_t blank = labels_find(&feature->labels, "");
    size_t blanks = 0;
    for (size_t trip = 0; blank != NOT_FOUND && trip < trips; trip++)
        blanks += feature->levels[trip] == blank;
    if (blanks > 0)
        job_note(job, NOTE_ASSUMED, "", "Where \"%s\" is missing, that is a level of its own: %zu trip%s.",
                 feature->name, blanks, text_plural(blanks));
    labels_note(&feature->labels, job, feature->name);
}

TripTerms trip_terms(Job *job, Trips *trips)
{
    Arena *const arena = job_arena(job);
    TripTerms made = {.features = NEW(arena, const Feature *, MOST_TERMS),
                      .deviations = NEW(arena, double, MOST_TERMS)};
    Term *const terms = NEW(arena, Term, MOST_TERMS);
    terms[0] = year_term(arena, trips, &made.years);
    size_t count = 1;
    for (const Feature *feature = trips->features; feature < trips->features + trips->term_count; feature++) {
        const char *const fault = fault_of(arena, feature, terms, trips->count);
        if (fault) {
            job_note(job, *fault ? NOTE_WARNING : NOTE_INFO, "", "The model goes without \"%s\": %s.",
                     feature->name, *fault ? fault : "the trips do not differ in it");
            continue;
        }
        if (feature->values)
            made.deviations[count] = standardise(job, feature, trips->count);
        else
            note_levels(job, feature, trips->count);
        made.features[count] = feature;
        terms[count++] = (Term){feature->name, feature->values ? 1 : feature->labels.count, feature->levels,
                                feature->values};
    }
    made.catches =
        (Catches){design_make(trips->count, terms, count), trips->catch, trips->effort, trips->weighed};
    return made;
}
