#include "stages/dynamics/edm/ccm_tables.h"

#include <math.h>

/* clang-format off */
#define PAIR_COLUMNS \
    {"area", COLUMN_TEXT, "the area"}, \
    {"effect", COLUMN_TEXT, "the series whose states are used: the one that would be driven"}, \
    {"cause", COLUMN_TEXT, "the series that is estimated from them: the one that would drive it"}, \
    {"E", COLUMN_INTEGER, "past values in a state"}, \
    {"lag", COLUMN_INTEGER, "steps by which the cause leads the effect"}
/* clang-format on */

const Schema ccm_lags_schema = {
    "lags.csv",
    "Cross-map skill with the whole library, at each lag and in both directions. Skill alone is no evidence "
    "of a driver.",
    (const Column[]){
        PAIR_COLUMNS,
        {"n", COLUMN_INTEGER, "steps whose state and cause have no gap: the largest library at this lag"},
        {"rho", COLUMN_NUMBER, "correlation of the cause with its estimates"},
        {0}},
};

const Schema ccm_convergence_schema = {
    "convergence.csv",
    "Cross-map skill against the size of the library. The last size of a pair is its whole library.",
    (const Column[]){PAIR_COLUMNS,
                     {"size", COLUMN_INTEGER, "states in the library"},
                     {"rho", COLUMN_NUMBER, "mean skill of the libraries drawn"},
                     {"sd", COLUMN_NUMBER, "its standard deviation among them"},
                     {"low", COLUMN_NUMBER, "the skill that 2.5% of them fall below"},
                     {"high", COLUMN_NUMBER, "the skill that 2.5% of them exceed"},
                     {0}},
};

const Schema ccm_summary_schema = {
    "summary.csv",
    "Each direction of each pair at the lag where convergence was measured.",
    (const Column[]){PAIR_COLUMNS,
                     {"n", COLUMN_INTEGER, "states in the whole library"},
                     {"rho", COLUMN_NUMBER, "skill with the whole library"},
                     {"converges", COLUMN_FLAG,
                      "rho is above 0 and above `high` at the smallest size; empty if not measured"},
                     {0}},
};

static Writer *begin_row(Writer *out, const CcmEffect *effect, const CcmPair *pair, size_t lag)
{
    const Variable *variables = effect->plan->set->variables;
    put_text(out, effect->area->name);
    put_text(out, variables[effect->variable].name);
    put_text(out, variables[pair->cause].name);
    put_count(out, effect->embedding.dimension);
    put_integer(out, effect->plan->lags[lag]);
    return out;
}

static void write_pair(Job *job, const CcmEffect *effect, const CcmPair *pair)
{
    for (size_t k = 0; k < effect->plan->tabulated; k++) {
        Writer *out = begin_row(job_writer(job, &ccm_lags_schema), effect, pair, k);
        put_count(out, pair->skills[k].n);
        put_number(out, pair->skills[k].rho);
        put_end(out);
    }
    for (size_t s = 0; s < pair->point_count; s++) {
        Writer *out = begin_row(job_writer(job, &ccm_convergence_schema), effect, pair, pair->chosen);
        put_count(out, pair->curve[s].size);
        put_number(out, pair->curve[s].rho);
        put_number(out, pair->curve[s].sd);
        put_number(out, pair->curve[s].low);
        put_number(out, pair->curve[s].high);
        put_end(out);
    }
    const CrossSkill chosen = pair->skills[pair->chosen];
    Writer *out = begin_row(job_writer(job, &ccm_summary_schema), effect, pair, pair->chosen);
    put_count(out, chosen.n);
    put_number(out, chosen.rho);
    if (pair->point_count > 1)
        put_flag(out, convergence_holds(&pair->curve[0], chosen.rho));
    else
        put_empty(out);
    put_end(out);
}

static const char *pair_words(Arena *arena, const CcmEffect *effect, const CcmPair *pair)
{
    const Variable *variables = effect->plan->set->variables;
    return text_format(arena, "%s acting on %s", variables[pair->cause].words,
                       variables[effect->variable].words);
}

void ccm_tables_write(Job *job, const CcmEffect *effects, size_t count)
{
    Arena *arena = job_arena(job);
    const CcmPlan *plan = effects->plan;
    Shortfalls shortfalls = shortfalls_begin(job);
    Mentions ranges = {.arena = arena};
    for (const CcmEffect *effect = effects; effect < effects + count; effect++)
        for (const CcmPair *pair = effect->pairs; pair < effect->pairs + effect->pair_count; pair++) {
            write_pair(job, effect, pair);
            const CrossSkill chosen = pair->skills[pair->chosen];
            const size_t least = least_library(effect->embedding.dimension, effect->embedding.exclusion);
            if (isnan(chosen.rho))
                shortfalls_add(&shortfalls, pair_words(arena, effect, pair), chosen.n,
                               rows_needed(effect->embedding));
            else if (plan->size_count &&
                     ((size_t)plan->sizes[0] < least || (size_t)plan->sizes[plan->size_count - 1] > chosen.n))
                mention(&ranges, "%zu to %zu for %s (E = %zu, lag %ld)", least, chosen.n,
                        pair_words(arena, effect, pair), effect->embedding.dimension,
                        plan->lags[pair->chosen]);
        }
    shortfalls_note(job, &shortfalls, plan->set, effects->area->name, "Cross maps");
    if (ranges.count)
        job_note(
            job, NOTE_WARNING, effects->area->name,
            "Library sizes in [ccm] sizes that the data cannot supply were left out. The valid sizes are %s.",
            mentions_text(&ranges));
}
