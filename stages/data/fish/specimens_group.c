/* A stratum is one combination of levels; a group is a set of strata. */
#include "stages/data/fish/specimens.h"

/* A level goes by its own name, unless another group has that name too. */
static const char *level_name(Arena *arena, const Specimens *specimens, size_t factor, size_t level)
{
    const Factor *const own = &specimens->factors[factor];
    const char *const name = own->levels.items[level];
    bool is_taken = text_equal(name, GROUP_ALL) || text_equal(name, FEMALES) || text_equal(name, MALES);
    for (size_t i = 0; i < specimens->factor_count; i++)
        is_taken |= i != factor && labels_find(&specimens->factors[i].levels, name) != NOT_FOUND;
    return is_taken && !own->is_sex ? text_format(arena, "%s %s", own->name, name) : name;
}

typedef struct Strata {
    const Specimen **firsts; /* a fish of each */
    size_t count;
    const char **names[MOST_FACTORS]; /* of the levels */
} Strata;

static Strata find_strata(Arena *arena, Specimens *specimens)
{
    Strata strata = {0};
    for (size_t i = 0; i < specimens->factor_count; i++) {
        strata.names[i] = NEW(arena, const char *, specimens->factors[i].levels.count);
        for (size_t level = 0; level < specimens->factors[i].levels.count; level++)
            strata.names[i][level] = level_name(arena, specimens, i, level);
    }
    Names seen = {.arena = arena};
    Text name = {.arena = arena};
    for (Specimen *fish = specimens->items; fish < specimens->items + specimens->count; fish++) {
        text_clear(&name);
        for (size_t i = 0; i < specimens->factor_count; i++) {
            text_add(&name, i ? " / " : "");
            text_add(&name, fish->levels[i] == NOT_FOUND ? "?" : strata.names[i][fish->levels[i]]);
        }
        const size_t number = names_add(&seen, text_string(&name));
        fish->stratum = seen.items[number];
        if (number == strata.count)
            *APPEND(arena, const Specimen *, strata.firsts, strata.count) = fish;
    }
    return strata;
}

/* The levels of one factor, among all fish or `within` one level of the first factor. */
static void put_factor(Arena *arena, const Specimens *specimens, const Strata *strata, size_t factor,
                       size_t within, Writer *out)
{
    const Factor *const own = &specimens->factors[factor];
    const char *const outer = within == NOT_FOUND ? NULL : strata->names[0][within];
    const size_t *const order = labels_order(&own->levels, NULL);
    for (size_t i = 0; i < own->levels.count; i++)
        for (size_t stratum = 0; stratum < strata->count; stratum++) {
            const Specimen *const fish = strata->firsts[stratum];
            if (fish->levels[factor] != order[i] || (outer && fish->levels[0] != within))
                continue;
            const char *const name = strata->names[factor][order[i]];
            put_text(out, outer ? text_format(arena, "%s in %s", own->name, outer) : own->name);
            put_text(out, outer ? text_format(arena, "%s %s", outer, name) : name);
            put_text(out, fish->stratum);
            put_end(out);
        }
}

void specimens_group(Job *job, Specimens *specimens, Writer *out)
{
    Arena *const arena = job_arena(job);
    const Strata strata = find_strata(arena, specimens);
    for (size_t i = 0; i < specimens->factor_count; i++) {
        const Factor *const factor = &specimens->factors[i];
        put_factor(arena, specimens, &strata, i, NOT_FOUND, out);
        labels_note(&factor->levels, job, factor->name);
        double lacking = 0;
        for (size_t row = 0; row < specimens->count; row++)
            lacking += specimens->items[row].levels[i] == NOT_FOUND ? specimens->items[row].count : 0;
        if (lacking > 0 && (factor->levels.count || job_setting(job, "fish", "groups")->given))
            job_note(
                job, NOTE_INFO, "",
                "The %s of %.0f fish is not known. They count among all fish, but in no group of that kind.",
                factor->name, lacking);
    }
    const Labels *const outer = &specimens->factors[0].levels;
    for (size_t i = 1; i < specimens->factor_count && outer->count > 1; i++) {
        const size_t *const order = labels_order(outer, NULL);
        for (size_t level = 0; level < outer->count; level++)
            put_factor(arena, specimens, &strata, i, order[level], out);
    }
}
