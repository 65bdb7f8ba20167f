/* The age_key stage: the ages of all measured fish, from the few that were aged. */
#include "stages/biology/age_key/tables.h"
#include "stages/biology/age_key/view.h"

#include "pipeline/base/number.h"
#include "stages/common/frequencies.h"

#include <math.h>

enum {
    FEWEST_AGED = 10
};

static const Section section = {
    "age_key",
    "The age-length key, which gives the fish that were only measured the ages of those that were read.",
    (const Key[]){
        {"bin_width", KEY_NUMBER, NULL,
         "The width of a length class in cm; best that by which the aged fish were picked. By default, a "
         "round width that "
         "gives about 20 classes.",
         .least = 0.001, .most = 1000},
        {"apply_to", KEY_CHOICE, .words = WORDS("lengths", "fish"),
         .help =
             "Which fish get ages: those of [lengths] in the years that it has, or only those of [fish]."},
        {0},
    },
};

static double unaged(const KeySample *sample)
{
    return key_sum(sample->measured, sample->classes) - key_sum(sample->aged, sample->classes);
}

/* The share of the measured fish that are shorter or longer than any aged one's class. */
static double share_beyond(const KeyGroup *group)
{
    size_t first = 0, end = group->pooled.classes;
    while (!(group->pooled.aged[first] > 0))
        first++;
    while (!(group->pooled.aged[end - 1] > 0))
        end--;
    double within = 0, all = 0;
    for (const KeyYear *year = group->years; year < group->years + group->year_count; year++) {
        all += key_sum(year->sample.measured, group->pooled.classes);
        within += key_sum(year->sample.measured + first, end - first);
    }
    return 1 - within / all;
}

static KeyUse judge(Job *job, const KeyGroup *group)
{
    const char *const who = fish_words(job_arena(job), group->name);
    const double aged = key_sum(group->pooled.aged, group->pooled.classes);
    KeyUse use = {.picked = key_picked_by_length(&group->own) ||
                            (group->from_lengths ? key_evenly_spread(&group->pooled)
                                                 : key_picked_by_length(&group->pooled))};
    /* A few unreadable fish are no reason for a key, unless the study asks for one. */
    const double few = job_setting(job, "age_key", "bin_width")->given ? 0 : 0.1 * aged;
    if (!use.picked && !group->from_lengths && unaged(&group->own) <= few) {
        if (key_has_quota(&group->pooled) && text_equal(group->name, GROUP_ALL))
            job_note(job, NOTE_WARNING, "",
                     "Many length classes have just the same number of aged fish, as if they were picked by "
                     "length. Mortality "
                     "and growth are then biased. Add the fish that were only measured, to [fish] or as "
                     "[lengths].");
        return use;
    }
    const char *const fault =
        fish_caught(job, group->name, MEASURES(FISH_AGE)).total > 1.25 * aged && !use.picked
            ? "many aged fish have no length"
        : share_beyond(group) > (use.picked ? 0.5 : 0.2)
            ? "too many measured fish are shorter or longer than any that was aged"
            : NULL;
    use.applied = !fault;
    if (fault)
        job_note(job, NOTE_WARNING, "", "The age-length key of %s is not used for mortality, since %s.", who,
                 fault);
    return use;
}

/* The fish that are only measured are seldom sexed. A group then has none of its own. */
static bool lacks_unaged(const KeyGroup *all, const KeyGroup *levels, size_t count)
{
    double own = 0;
    for (size_t i = 0; i < count; i++)
        own += unaged(&levels[i].own);
    return own <= 0.1 * fmax(unaged(&all->own), unaged(&all->pooled));
}

static void write_factor(Job *job, const KeyGrid *grid, const KeyGroup *all, KeyUse whole, const char *factor)
{
    const Names *const names = fish_levels(job, factor);
    KeyGroup *const levels = NEW(job_arena(job), KeyGroup, names->count);
    for (size_t i = 0; i < names->count; i++)
        levels[i] = key_group_gather(job, grid, names->items[i]);
    const bool raised = whole.picked && lacks_unaged(all, levels, names->count);
    if (raised)
        job_note(job, NOTE_ASSUMED, "",
                 "The fish that were only measured are divided by %s as the aged ones of their length are.",
                 factor);
    for (KeyGroup *group = levels; group < levels + names->count; group++) {
        if (key_sum(group->pooled.aged, grid->classes) < FEWEST_AGED)
            continue;
        const bool shares = raised && !group->from_lengths;
        if (shares)
            key_group_raise(job, all, group);
        key_tables_write(job, grid, group, shares ? whole : judge(job, group));
    }
}

static bool run(Job *job)
{
    const FishSet aged = fish_caught(job, GROUP_ALL, MEASURES(FISH_LENGTH, FISH_AGE));
    if (aged.total < FEWEST_AGED) {
        job_note(job, job_setting(job, "age_key", "bin_width")->given ? NOTE_NOT_ASSESSED : NOTE_INFO, "",
                 "An age-length key needs at least %d fish with a length and an age.", FEWEST_AGED);
        return true;
    }
    KeyGrid grid;
    if (!key_grid_choose(job, &aged, &grid))
        return true;
    if (!job_setting(job, "age_key", "bin_width")->given)
        job_note(job, NOTE_INFO, "",
                 "The key has classes of %s cm. `bin_width` in [age_key] sets another width.",
                 number_exact(grid.width).text);
    const KeyGroup all = key_group_gather(job, &grid, GROUP_ALL);
    const KeyUse use = judge(job, &all);
    if (all.from_lengths && use.applied)
        job_note(
            job, NOTE_ASSUMED, "",
            "The key is applied to [lengths]. That holds if those fish are of the same stock and season as "
            "the aged ones, and their gear catches old fish fully. Else set `apply_to = fish` in [age_key].");
    key_tables_write(job, &grid, &all, use);
    const Names *const factors = fish_factors(job);
    for (size_t i = 0; i < factors->count; i++)
        write_factor(job, &grid, &all, use, factors->items[i]);
    return true;
}

const Stage age_key_stage = {
    .name = "age_key",
    .summary = "Give the measured fish ages, by an age-length key.",
    .needs = WORDS("fish"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("lengths.file"),
    .reads = WORDS(FISH_TABLES, LENGTH_TABLES),
    .writes = SCHEMAS(&key_ages_schema, &key_schema, &key_classes_schema),
    .run = run,
    .view = &age_key_view,
};
