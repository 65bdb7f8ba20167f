#include "stages/common/fish.h"

#include "pipeline/base/number.h"

#include <string.h>

const MeasureWords measure_words[FISH_MEASURES] = {
    [FISH_LENGTH] = {"length", "a length", "Length (cm)"},
    [FISH_WEIGHT] = {"weight", "a weight", "Weight (g)"},
    [FISH_AGE] = {"age", "an age", "Age (years)"},
    [FISH_SECOND_AGE] = {"second_age", "a second reading of the age", "Second reading (years)"},
    [FISH_MATURE] = {"mature", "a state of maturity", "Share mature"},
    [FISH_EGGS] = {"eggs", "an egg count", "Eggs"},
    [FISH_YEAR] = {"year", "a year", "Year"},
};

static FishSet empty_set(Arena *arena, const char *group, size_t room)
{
    FishSet set = {.group = group,
                   .ids = NEW(arena, const char *, room),
                   .counts = NEW(arena, double, room),
                   .earlier = NEW(arena, bool, room)};
    for (Measure measure = 0; measure < FISH_MEASURES; measure++)
        set.of[measure] = NEW(arena, double, room);
    return set;
}

static void take_rows(FishSet *set, const Table *rows, const Measure *needed, bool with_earlier)
{
    const double *const counts = table_numbers(rows, "count"), *const earlier =
                                                                   table_numbers(rows, "earlier");
    const double *of[FISH_MEASURES];
    for (Measure measure = 0; measure < FISH_MEASURES; measure++)
        of[measure] = table_numbers(rows, measure_words[measure].column);
    for (size_t row = 0; row < table_rows(rows); row++) {
        if (!(counts[row] > 0) || (earlier[row] > 0 && !with_earlier))
            continue;
        const Measure *need = needed;
        while (*need != FISH_MEASURES && of[*need][row] >= 0 &&
               (of[*need][row] > 0 || (*need != FISH_LENGTH && *need != FISH_WEIGHT && *need != FISH_EGGS)))
            need++;
        if (*need != FISH_MEASURES) {
            set->lacking += counts[row];
            continue;
        }
        for (Measure measure = 0; measure < FISH_MEASURES; measure++)
            set->of[measure][set->rows] = of[measure][row];
        set->ids[set->rows] = table_text(rows, row, "id");
        set->earlier[set->rows] = earlier[row] > 0;
        set->counts[set->rows++] = counts[row];
        set->total += counts[row];
    }
}

static FishSet gather(Job *job, const char *group, const Measure *needed, bool with_earlier)
{
    Arena *const arena = job_arena(job);
    const Table *const all = job_table(job, "fish/fish.csv");
    const Names *const strata =
        table_distinct(table_where(job_table(job, "fish/groups.csv"), "group", group), "stratum");
    const bool is_all = text_equal(group, GROUP_ALL);
    size_t room = is_all ? table_rows(all) : 0;
    for (size_t i = 0; !is_all && i < strata->count; i++)
        room += table_rows(table_where(all, "stratum", strata->items[i]));
    FishSet set = empty_set(arena, group, room);
    if (is_all)
        take_rows(&set, all, needed, with_earlier);
    for (size_t i = 0; !is_all && i < strata->count; i++)
        take_rows(&set, table_where(all, "stratum", strata->items[i]), needed, with_earlier);
    return set;
}

FishSet fish_of(Job *job, const char *group, const Measure *needed)
{
    return gather(job, group, needed, true);
}

FishSet fish_caught(Job *job, const char *group, const Measure *needed)
{
    return gather(job, group, needed, false);
}

bool fish_repeat(const FishSet *fish)
{
    return memchr(fish->earlier, true, fish->rows) != NULL;
}

const double *fish_weighted_counts(Arena *arena, const FishSet *fish)
{
    if (!fish->weights)
        return fish->counts;
    double *const counts = NEW(arena, double, fish->rows);
    for (size_t row = 0; row < fish->rows; row++)
        counts[row] = fish->counts[row] * fish->weights[row];
    return counts;
}

Names fish_groups(Job *job)
{
    Names groups = {.arena = job_arena(job)};
    names_add(&groups, GROUP_ALL);
    const Names *const levels = table_distinct(job_table(job, "fish/groups.csv"), "group");
    for (size_t i = 0; i < levels->count; i++)
        names_add(&groups, levels->items[i]);
    return groups;
}

const Names *fish_factors(const Job *job)
{
    return table_distinct(job_table(job, "fish/groups.csv"), "factor");
}

const Names *fish_levels(const Job *job, const char *factor)
{
    return table_distinct(table_where(job_table(job, "fish/groups.csv"), "factor", factor), "group");
}

const char *fish_words(Arena *arena, const char *group)
{
    return text_equal(group, GROUP_ALL) ? "all fish"
           : text_equal(group, FEMALES) ? "the females"
           : text_equal(group, MALES)   ? "the males"
                                        : text_format(arena, "the group %s", group);
}

const char *fish_title(const char *group)
{
    return text_equal(group, GROUP_ALL) ? "All fish"
           : text_equal(group, FEMALES) ? "Females"
           : text_equal(group, MALES)   ? "Males"
                                        : group;
}

FishSet fish_account(Job *job, const char *analysis, const Measure *needed)
{
    const FishSet set = fish_of(job, GROUP_ALL, needed);
    const char *nouns[FISH_MEASURES];
    size_t count = 0;
    for (; needed[count] != FISH_MEASURES; count++)
        nouns[count] = measure_words[needed[count]].noun;
    const char *const needs = text_join(job_arena(job), nouns, count, count);
    if (!set.rows)
        job_note(job, NOTE_INFO, "", "%s needs fish with %s, and there are none.", analysis, needs);
    else
        job_note(job, NOTE_INFO, "", "%s uses the %s fish with %s; %s %s left out.", analysis,
                 number_exact(number_tidy(set.total)).text, needs,
                 set.lacking > 0 ? number_exact(number_tidy(set.lacking)).text : "none",
                 set.lacking == 1 ? "is" : "are");
    return set;
}

Levels fish_by_level(Job *job, const char *factor, const Measure *needed)
{
    const Names *const names = fish_levels(job, factor);
    Levels levels = {0, NEW(job_arena(job), FishSet, names->count)};
    for (size_t i = 0; i < names->count; i++) {
        levels.sets[levels.count] = fish_of(job, names->items[i], needed);
        if (levels.sets[levels.count].rows)
            levels.count++;
    }
    return levels;
}

FishSet fish_pooled(Arena *arena, const Levels *levels)
{
    size_t room = 0;
    for (size_t i = 0; i < levels->count; i++)
        room += levels->sets[i].rows;
    FishSet all = empty_set(arena, GROUP_ALL, room);
    for (const FishSet *set = levels->sets; set < levels->sets + levels->count; set++) {
        for (size_t row = 0; row < set->rows; row++, all.rows++) {
            for (Measure measure = 0; measure < FISH_MEASURES; measure++)
                all.of[measure][all.rows] = set->of[measure][row];
            all.ids[all.rows] = set->ids[row];
            all.counts[all.rows] = set->counts[row];
            all.earlier[all.rows] = set->earlier[row];
        }
        all.total += set->total;
    }
    return all;
}
