/* The cohort stage: the stock by length, and what more or less fishing would yield. */
#include "pipeline/base/number.h"
#include "stages/common/fish.h"
#include "stages/common/frequencies.h"
#include "stages/common/screening.h"
#include "stages/common/series_set.h"
#include "stages/status/cohort/jones.h"
#include "stages/status/cohort/view.h"

#include <math.h>

enum {
    FEWEST_FISH = 100,
    TENTHS = 30
};

/* Of a fish whose weight is not known. */
#define USUAL_WEIGHT_A 0.01

static const Section section = {
    "cohort",
    "Jones' length cohort analysis, and the prediction of Thompson and Bell from it.",
    (const Key[]){
        {"terminal_f", KEY_NUMBER, NULL,
         "The fishing mortality of the largest fish, per year. By default, the same as the mean of the fully "
         "fished classes.",
         .least = 0.001, .most = 20},
        {0},
    },
};

static const Schema classes_schema = {
    "classes.csv",
    "The steady stock behind the lengths. Without landings, all but f is relative. The last class takes in "
    "all larger fish.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"catch", COLUMN_NUMBER, "the fish caught", "per year"},
        {"survivors", COLUMN_NUMBER, "the fish that reach the class", "per year"},
        {"f", COLUMN_NUMBER, "their fishing mortality", "per year"},
        {"biomass", COLUMN_NUMBER, "the class's mean standing weight", "t"},
        {0},
    },
};

static const Schema prediction_schema = {
    "prediction.csv",
    "The steady state with more or less fishing, and the same recruits.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"multiplier", COLUMN_NUMBER, "of every class's fishing mortality"},
        {"yield", COLUMN_NUMBER, "the catch", "t per year"},
        {"biomass", COLUMN_NUMBER, "the standing weight of these classes", "t"},
        {0},
    },
};

static const Schema sensitivity_schema = {
    "sensitivity.csv",
    "The result, and then the same with one input changed.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"input", COLUMN_TEXT, "none, terminal_f, m or linf"},
        {"factor", COLUMN_NUMBER, "what it is multiplied by"},
        {"terminal_f", COLUMN_NUMBER, "the fishing mortality of the last class", "per year"},
        {"mean_f", COLUMN_NUMBER, "that of the classes from the one that yields most weight on", "per year"},
        {"biomass", COLUMN_NUMBER, "the standing weight; empty without landings", "t"},
        {"depletion", COLUMN_NUMBER, "its share of that without fishing, at the same recruitment"},
        {"best_multiplier", COLUMN_NUMBER, "the multiplier up to 3 that yields most"},
        {0},
    },
};

static void put_variant(Job *job, const char *group, const char *input, double factor,
                        const CohortModel *model)
{
    const Cohort cohort = cohort_analyse(job_arena(job), model);
    if (cohort.count == 0 || cohort.unsettled)
        return;
    size_t best = 0;
    for (size_t tenths = 1; tenths <= TENTHS; tenths++)
        if (cohort_predict(&cohort, (double)tenths / 10).yield >
            cohort_predict(&cohort, (double)best / 10).yield)
            best = tenths;
    const double biomass = cohort_predict(&cohort, 1).biomass;
    Writer *const out = job_writer(job, &sensitivity_schema);
    put_text(out, group);
    put_text(out, input);
    put_number(out, factor);
    put_number(out, cohort.classes[cohort.count - 1].f);
    put_number(out, cohort.mean_f);
    put_number(out, isnan(model->landings) ? NAN : biomass);
    put_number(out, biomass / cohort_predict(&cohort, 0).biomass);
    put_number(out, (double)best / 10);
    put_end(out);
}

static void put_sensitivity(Job *job, const char *group, const CohortModel *model, double terminal_f)
{
    static const struct {
        const char *input;
        double factor;
    } changes[] = {{"none", 1}, {"terminal_f", 0.5}, {"terminal_f", 2}, {"m", 0.75},
                   {"m", 1.25}, {"linf", 0.95},      {"linf", 1.05}};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        CohortModel changed = *model;
        if (text_equal(changes[i].input, "terminal_f"))
            changed.terminal_f = terminal_f * changes[i].factor;
        else
            *(text_equal(changes[i].input, "m") ? &changed.m : &changed.linf) *= changes[i].factor;
        put_variant(job, group, changes[i].input, changes[i].factor, &changed);
    }
}

static void put_cohort(Job *job, const char *group, const Cohort *cohort)
{
    Writer *const classes = job_writer(job, &classes_schema), *const prediction =
                                                                  job_writer(job, &prediction_schema);
    for (const CohortClass *class = cohort->classes; class < cohort->classes + cohort->count; class ++) {
        put_text(classes, group);
        put_number(classes, class->length);
        put_number(classes, class->catch);
        put_number(classes, class->survivors);
        put_number(classes, class->f);
        put_number(classes, class->biomass);
        put_end(classes);
    }
    for (size_t tenths = 0; tenths <= TENTHS; tenths++) {
        const Prediction predicted = cohort_predict(cohort, (double)tenths / 10);
        put_text(prediction, group);
        put_number(prediction, (double)tenths / 10);
        put_number(prediction, predicted.yield);
        put_number(prediction, predicted.biomass);
        put_end(prediction);
    }
}

/* The mean over the years that have lengths; NaN if none of them has complete landings. */
static double landings_of(Job *job, const char *group)
{
    const Table *const rows = rows_of_area(job_table(job, "landings/landings.csv"), group);
    const Frequencies years = frequencies_of(job, group, BY_YEAR);
    double *const landings = arena_missing(job_arena(job), years.sample_count);
    const int open = screening_incomplete_year(job, WORDS("landings"));
    if (open)
        job_note(job, NOTE_INFO, "",
                 "The cohort analysis of %s leaves out the landings of %d, which are not complete.",
                 fish_words(job_arena(job), group), open);
    for (size_t i = 0; i < years.sample_count; i++)
        if (years.samples[i].total > 0 && (!open || years.samples[i].year < open))
            landings[i] = table_first_number(table_where(rows, "year", years.samples[i].name), "landings");
    const double mean = statistics_mean(landings, years.sample_count);
    return mean > 0 ? mean : NAN;
}

static void note_doubts(Job *job, const char *who, const CohortModel *model, const Cohort *cohort)
{
    double all = 0;
    for (size_t i = 0; i < cohort->count; i++)
        all += cohort->classes[i].catch;
    const CohortClass *const plus = &cohort->classes[cohort->count - 1];
    if (plus->catch > 0.2 * all)
        job_note(job, NOTE_WARNING, "",
                 "In the cohort analysis of %s, %.0f%% of the fish are in the last class, so the result is "
                 "mostly the assumed "
                 "`terminal_f`. L\u221e may be too small.",
                 who, 100 * plus->catch / all);
    if (isnan(model->terminal_f))
        job_note(job, NOTE_ASSUMED, "",
                 "The cohort analysis of %s takes the largest fish to be fished like the middling ones, at "
                 "%s a year. If the gear "
                 "misses them, set a lower `terminal_f` in [cohort].",
                 who, number_rounded(plus->f, 2).text);
    if (isnan(model->landings))
        job_note(job, NOTE_INFO, "",
                 "The cohort analysis of %s gives numbers, biomass and yield only in relative terms. Tonnes "
                 "need [landings] in "
                 "the years of the lengths, and the weight at length.",
                 who);
}

static void assess(Job *job, const char *group)
{
    Arena *const arena = job_arena(job);
    const char *const who = fish_words(arena, group);
    const Life life = life_of(job, group);
    const Frequencies lengths = frequencies_of(job, group, POOLED);
    const char *lack = life_lack(arena, &life, TRAITS(TRAIT_LINF, TRAIT_K, TRAIT_M));
    if (!lack && !(lengths.sample_count && lengths.samples[0].total >= FEWEST_FISH))
        lack = "at least 100 measured fish";
    if (lack) {
        job_note(job, NOTE_NOT_ASSESSED, "", "The cohort analysis of %s needs %s.", who, lack);
        return;
    }
    const double b = isnan(life.of[TRAIT_WEIGHT_B]) ? 3 : life.of[TRAIT_WEIGHT_B];
    const double a = isnan(life.of[TRAIT_WEIGHT_A]) ? life.of[TRAIT_WINF] / pow(life.of[TRAIT_LINF], b)
                                                    : life.of[TRAIT_WEIGHT_A];
    const CohortModel model = {lengths.classes,
                               lengths.lengths,
                               lengths.samples[0].counts,
                               lengths.width,
                               life.of[TRAIT_LINF],
                               life.of[TRAIT_K],
                               life.of[TRAIT_M],
                               isnan(a) ? USUAL_WEIGHT_A : a,
                               b,
                               isnan(a) ? NAN : landings_of(job, group),
                               job_number_or(job, "cohort", "terminal_f", NAN)};
    const Cohort cohort = cohort_analyse(arena, &model);
    if (cohort.count == 0 || cohort.unsettled || !isfinite(cohort.classes[0].survivors + cohort.mean_f)) {
        job_note(job, NOTE_NOT_ASSESSED, "", "There is no cohort analysis of %s: %s.", who,
                 cohort.count == 0
                     ? "it needs fish in four classes below 90% of L\u221e"
                     : "no fishing mortality between 0.01 and 10 explains how the numbers fall with length. "
                       "Check L\u221e, K and M, or set `terminal_f` in [cohort]");
        return;
    }
    put_cohort(job, group, &cohort);
    put_sensitivity(job, group, &model, cohort.classes[cohort.count - 1].f);
    note_doubts(job, who, &model, &cohort);
}

/* A length group without a life history of its own is one gear, and not the whole catch of a stock. */
static bool run(Job *job)
{
    const Names *const groups = frequencies_groups(job);
    bool has_stocks = false;
    for (size_t i = 0; i < groups->count; i++)
        if (!text_equal(groups->items[i], GROUP_ALL) && names_has(life_groups(job), groups->items[i])) {
            assess(job, groups->items[i]);
            has_stocks = true;
        }
    if (names_has(groups, GROUP_ALL) && (!has_stocks || names_has(life_groups(job), GROUP_ALL)))
        assess(job, GROUP_ALL);
    return true;
}

const Stage cohort_stage = {
    .name = "cohort",
    .summary = "Reconstruct the stock by length, and predict the yield of more or less fishing.",
    .needs = WORDS("[lengths]|[cohort]", "lengths"),
    .sections = SECTIONS(&section),
    .reads = WORDS(LENGTH_TABLES, LIFE_TABLES, SCREEN_TABLES, "landings/landings.csv"),
    .writes = SCHEMAS(&classes_schema, &prediction_schema, &sensitivity_schema),
    .run = run,
    .view = &cohort_view,
};
