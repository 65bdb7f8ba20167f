/* The stage `ccm`: cross maps between each response and each driver, in both directions. */
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/edm/ccm_tables.h"
#include "stages/dynamics/edm/simplex.h"
#include "stages/dynamics/views.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LEAST_DIMENSION = 2,
    LONGEST_LAG = 100000,
    MANY_ESTIMATES = 500000000, /* several seconds of work */
};

static const Section section = {
    "ccm",
    "Convergent cross mapping between responses and drivers.",
    (const Key[]){
        {"E", KEY_INTEGER, NULL,
         "Past values in a state. By default, the effect's best in the simplex stage, but at least 2.",
         .least = 1, .most = MOST_DIMENSIONS},
        {"lags", KEY_INTEGERS, "-3..10", "Steps by which the cause leads the effect.", .least = -LONGEST_LAG,
         .most = LONGEST_LAG},
        {"sizes", KEY_INTEGERS, "auto",
         "Library sizes for the convergence curve; the whole library is always added. auto is about ten that "
         "fit each pair.",
         WORDS("auto", "none"), .least = 1, .most = 1e9},
        {"samples", KEY_INTEGER, "100", "Libraries drawn at each size.", .least = 1, .most = 100000},
        {"convergence_lag", KEY_INTEGER, NULL,
         "The lag of the convergence curve. By default, the best of `lags` from 0 up.", .least = -LONGEST_LAG,
         .most = LONGEST_LAG},
        {"replicates", KEY_CHOICE, NULL,
         "Whether the areas are replicates of one system. If so, the area `combined` has the states of them "
         "all in one library, each area standardised; no state or lag reaches from one area into another.",
         WORDS("no", "yes")},
        {0}},
};

static CcmPlan read_plan(Job *job, const SeriesSet *set)
{
    const Setting *lags = job_setting(job, "ccm", "lags"), *sizes = job_setting(job, "ccm", "sizes");
    const Setting *fixed = job_setting(job, "ccm", "convergence_lag");
    long *all_lags = NEW(job_arena(job), long, lags->count + 1);
    CcmPlan plan = {.set = set,
                    .lags = all_lags,
                    .lag_count = lags->count,
                    .tabulated = lags->count,
                    .fixed_lag = NOT_FOUND,
                    .usual_sizes = sizes->word && text_equal(sizes->word, "auto"),
                    .sizes = sizes->integers,
                    .size_count = sizes->word ? 0 : sizes->count,
                    .samples = (size_t)job_integer(job, "ccm", "samples"),
                    .seed = job_seed(job)};
    for (size_t k = 0; k < lags->count; k++) {
        all_lags[k] = lags->integers[k];
        if (fixed->given && fixed->integers[0] == all_lags[k])
            plan.fixed_lag = k;
    }
    if (fixed->given && plan.fixed_lag == NOT_FOUND) {
        plan.fixed_lag = plan.lag_count++;
        all_lags[plan.fixed_lag] = fixed->integers[0];
    }
    return plan;
}

/* Wide enough that no state, lag, forecast or exclusion reaches across. */
static size_t gap_between_areas(const Job *job, const CcmPlan *plan)
{
    const Embedding embedding = embedding_from_study(job, 1);
    size_t gap = embedding.tau > embedding.exclusion ? embedding.tau : embedding.exclusion;
    for (size_t k = 0; k < plan->lag_count; k++)
        gap = (size_t)labs(plan->lags[k]) > gap ? (size_t)labs(plan->lags[k]) : gap;
    return gap;
}

static bool choose_dimension(Job *job, const CcmEffect *effect, size_t *dimension)
{
    const Setting *given = job_setting(job, "ccm", "E"), *tried = job_setting(job, "simplex", "E");
    const AreaSeries *area = effect->area;
    if (given->given) {
        *dimension = (size_t)given->integers[0];
        return true;
    }
    if (area->times) {
        if (!dimension_chosen(job, area->name, effect->plan->set->variables[effect->variable].name,
                              dimension))
            return false;
    } else {
        /* The simplex stage has not seen the combined area. E stays within what it chose for any of its
         * parts. */
        size_t most = (size_t)tried->integers[0];
        for (size_t a = 0; a < effect->plan->set->area_count; a++) {
            if (!dimension_chosen(job, effect->plan->set->areas[a].name,
                                  effect->plan->set->variables[effect->variable].name, dimension))
                return false;
            most = *dimension > most ? *dimension : most;
        }
        *dimension = simplex_best_dimension(area->values[effect->variable], area->length,
                                            embedding_from_study(job, (size_t)tried->integers[0]), most);
    }
    *dimension = *dimension > LEAST_DIMENSION ? *dimension : LEAST_DIMENSION;
    return true;
}

/* A response is mapped to the drivers, a driver to the responses, and a series that is both to both. */
static void arrange_causes(Arena *arena, CcmEffect *effect)
{
    const SeriesSet *set = effect->plan->set;
    const Variable *own = &set->variables[effect->variable];
    size_t *variables = NEW(arena, size_t, set->variable_count);
    const double **series = NEW(arena, const double *, set->variable_count);
    size_t count = 0;
    for (size_t v = 0; v < set->variable_count; v++)
        if ((own->response && set->variables[v].driver) || (own->driver && set->variables[v].response)) {
            variables[count] = v;
            series[count++] = effect->area->values[v];
        }
    Causes *causes = NEW(arena, Causes, 1);
    *causes = causes_arrange(arena, series, count, effect->area->length);
    effect->causes = causes;
    effect->cause_variables = variables;
}

typedef struct Effects {
    CcmEffect *items;
    size_t count;
} Effects;

static bool plan_area(Job *job, const CcmPlan *plan, const AreaSeries *area, Effects *effects)
{
    CcmEffect by_role[2][2] = {0}; /* [response][driver]: series of one role share their causes */
    for (size_t v = 0; v < plan->set->variable_count; v++) {
        CcmEffect *effect = &by_role[plan->set->variables[v].response][plan->set->variables[v].driver];
        effect->plan = plan;
        effect->area = area;
        effect->variable = v;
        if (!effect->causes)
            arrange_causes(job_arena(job), effect);
        if (!effect->causes->count || (effect->causes->count == 1 && effect->cause_variables[0] == v))
            continue;
        size_t dimension;
        if (!choose_dimension(job, effect, &dimension))
            return false;
        effect->embedding = embedding_from_study(job, dimension);
        *APPEND(job_arena(job), CcmEffect, effects->items, effects->count) = *effect;
    }
    return true;
}

static bool plan_combined(Job *job, const CcmPlan *plan, Effects *effects)
{
    const Setting *replicates = job_setting(job, "ccm", "replicates");
    if (replicates->choice == 0)
        return true;
    if (series_set_area(plan->set, AREA_COMBINED))
        return FAIL_AT(job_error(job), replicates->origin, 0,
                       "[ccm] replicates adds the area \"" AREA_COMBINED
                       "\", but the data have one of that name. Rename it.");
    if (plan->set->area_count < 2) {
        job_note(job, NOTE_WARNING, "", "[ccm] replicates is not used, because the data have only one area.");
        return true;
    }
    AreaSeries *combined = NEW(job_arena(job), AreaSeries, 1);
    *combined = ccm_combined_area(job_arena(job), plan->set, gap_between_areas(job, plan));
    return plan_area(job, plan, combined, effects);
}

/* The progress bar moves once for each effect, which is too seldom when a few curves take long. */
static void announce_cost(const CcmPlan *plan, const Effects *effects)
{
    double estimates = 0;
    for (const CcmEffect *effect = effects->items; effect < effects->items + effects->count; effect++) {
        const size_t length = effect->area->length;
        size_t sizes = plan->usual_sizes ? USUAL_SIZES : 0;
        for (size_t i = 0; i < plan->size_count; i++)
            sizes += (size_t)plan->sizes[i] < length;
        estimates += (double)(effect->causes->count * length) * (double)(sizes * plan->samples);
    }
    if (estimates < MANY_ESTIMATES)
        return;
    printf("  ccm has up to %.0f million estimates to make. Fewer [ccm] sizes or samples would be quicker.\n",
           estimates / 1e6);
    fflush(stdout);
}

static void map_effect(void *effects, size_t index)
{
    ccm_effect_map((CcmEffect *)effects + index);
}

static void carry_effect(Courier *courier, void *effects, size_t index)
{
    CcmEffect *effect = (CcmEffect *)effects + index;
    CARRY(courier, effect->pair_count);
    effect->pairs = courier_room(courier, effect->pairs, effect->pair_count, sizeof(CcmPair));
    for (CcmPair *pair = effect->pairs; pair < effect->pairs + effect->pair_count; pair++) {
        CARRY(courier, pair->cause);
        CARRY_ARRAY(courier, pair->skills, effect->plan->lag_count);
        CARRY(courier, pair->chosen);
        CARRY(courier, pair->point_count);
        CARRY_ARRAY(courier, pair->curve, pair->point_count);
    }
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
        return false;
    const CcmPlan plan = read_plan(job, &set);
    Effects effects = {0};
    for (size_t a = 0; a < set.area_count; a++)
        if (!plan_area(job, &plan, &set.areas[a], &effects))
            return false;
    const size_t per_area = set.area_count ? effects.count / set.area_count : 0;
    if (!per_area)
        return true;
    if (!plan_combined(job, &plan, &effects))
        return false;
    announce_cost(&plan, &effects);
    const bool complete =
        tasks_run(job, &set, map_effect, &(Tasks){effects.items, effects.count, carry_effect});
    for (size_t first = 0; complete && first < effects.count; first += per_area)
        ccm_tables_write(job, effects.items + first, per_area);
    for (size_t i = 0; i < effects.count; i++)
        arena_free(&effects.items[i].arena);
    return true;
}

const Stage ccm_stage = {
    .name = "ccm",
    .summary = "Cross-maps responses and drivers in both directions, by lag and by library size.",
    .needs = WORDS("simplex"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("simplex.E", "simplex.tau", "simplex.exclusion", "study.seed"),
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES, "simplex/skill.csv"),
    .writes = SCHEMAS(&ccm_lags_schema, &ccm_convergence_schema, &ccm_summary_schema),
    .threads = true,
    .divisible = true,
    .run = run,
    .view = &ccm_view,
};
