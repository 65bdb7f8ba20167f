#include "stages/biology/age_key/tables.h"

#include "pipeline/base/number.h"
#include "pipeline/input/keys/years.h"

#include <math.h>

enum {
    FEWEST_IN_A_YEAR = 30
};

const Schema key_ages_schema = {
    "ages.csv",
    "The ages of the measured fish, by year.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"year", COLUMN_INTEGER, "the year"},
        {"age", COLUMN_INTEGER, "the age, without its fraction", "years"},
        {"count", COLUMN_NUMBER, "the fish"},
        {"share", COLUMN_NUMBER, "their share of the year's"},
        {"se", COLUMN_NUMBER, "the share's standard error"},
        {"mean_length", COLUMN_NUMBER, "their mean length", "cm"},
        {"aged", COLUMN_NUMBER, "the year's fish that were read as this age"},
        {"applied", COLUMN_FLAG, "whether mortality uses these counts, and not the aged fish alone"},
        {0},
    },
};

const Schema key_schema = {
    "key.csv",
    "The age-length key that each year's fish were given.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"year", COLUMN_INTEGER, "the year"},
        {"length", COLUMN_NUMBER, "the lower bound of the class", "cm"},
        {"age", COLUMN_INTEGER, "the age, without its fraction", "years"},
        {"share", COLUMN_NUMBER, "the share of the class that has this age"},
        {"measured", COLUMN_NUMBER, "the year's fish in the class"},
        {"aged", COLUMN_NUMBER, "the aged fish behind the share"},
        {"source", COLUMN_TEXT, "their year, or all years, and their class"},
        {0},
    },
};

const Schema key_classes_schema = {
    "classes.csv",
    "How many fish of each length were aged, over the years with aged fish.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"length", COLUMN_NUMBER, "the lower bound of the class", "cm"},
        {"width", COLUMN_NUMBER, "its width", "cm"},
        {"measured", COLUMN_NUMBER, "the measured fish"},
        {"aged", COLUMN_NUMBER, "the aged fish"},
        {"weight", COLUMN_NUMBER,
         "what an aged fish counts for in growth; empty unless they were picked by length"},
        {0},
    },
};

static double lower_bound(const KeyGrid *grid, size_t class)
{
    return number_tidy((double)class * grid->width);
}

static void put_key(Job *job, const KeyGrid *grid, const KeyGroup *group, const KeyYear *year, bool borrows)
{
    Writer *const out = job_writer(job, &key_schema);
    for (size_t class = 0; class < grid->classes; class ++) {
        if (!(year->sample.measured[class] > 0 || (!borrows && year->sample.aged[class] > 0)))
            continue;
        const KeySource source = key_source(&year->sample, &group->pooled, borrows, class);
        const char *const name = text_format(job_arena(job), "%s at %s cm",
                                             source.sample == &group->pooled ? "all years"
                                             : isnan(year->year)             ? "no year"
                                                                             : number_exact(year->year).text,
                                             number_exact(lower_bound(grid, source.class)).text);
        for (size_t age = 0; age < grid->ages; age++) {
            const double fish = source.sample->at_age[source.class * grid->ages + age];
            if (!(fish > 0))
                continue;
            put_text(out, group->name);
            put_number(out, year->year);
            put_number(out, lower_bound(grid, class));
            put_count(out, age);
            put_number(out, fish / source.sample->aged[source.class]);
            put_number(out, number_tidy(year->sample.measured[class]));
            put_number(out, number_tidy(source.sample->aged[source.class]));
            put_text(out, name);
            put_end(out);
        }
    }
}

static void put_ages(Job *job, const KeyGroup *group, const KeyYear *year, const AgeComposition *ages,
                     bool applied)
{
    Writer *const out = job_writer(job, &key_ages_schema);
    const KeySample *const sample = &year->sample;
    for (size_t age = 0; age < sample->ages; age++) {
        if (!(ages->counts[age] > 0))
            continue;
        double aged = 0;
        for (size_t class = 0; class < sample->classes; class ++)
            aged += sample->at_age[class * sample->ages + age];
        put_text(out, group->name);
        put_number(out, year->year);
        put_count(out, age);
        put_number(out, number_coarse(ages->counts[age], 13));
        put_number(out, ages->counts[age] / ages->total);
        put_number(out, ages->se[age]);
        put_number(out, number_tidy(ages->mean_lengths[age]));
        put_number(out, number_tidy(aged));
        put_flag(out, applied);
        put_end(out);
    }
}

static void put_classes(Job *job, const KeyGrid *grid, const KeyGroup *group, bool picked)
{
    Writer *const out = job_writer(job, &key_classes_schema);
    for (size_t class = 0; class < grid->classes; class ++) {
        const double measured = group->pooled.measured[class], aged = group->pooled.aged[class];
        if (!(measured > 0 || aged > 0))
            continue;
        put_text(out, group->name);
        put_number(out, lower_bound(grid, class));
        put_number(out, grid->width);
        put_number(out, number_tidy(measured));
        put_number(out, number_tidy(aged));
        put_number(out, picked && aged > 0 ? fmax(measured / aged, 1) : NAN);
        put_end(out);
    }
}

void key_tables_write(Job *job, const KeyGrid *grid, const KeyGroup *group, KeyUse use)
{
    Arena *const arena = job_arena(job);
    const double all_aged = key_sum(group->pooled.aged, grid->classes);
    YearList borrowing = {arena};
    double guessed = 0, total = 0;
    for (const KeyYear *year = group->years; year < group->years + group->year_count; year++) {
        const double aged = key_sum(year->sample.aged, grid->classes),
                     measured = key_sum(year->sample.measured, grid->classes);
        const bool borrows =
            aged < FEWEST_IN_A_YEAR && aged < all_aged && (aged < measured || year->from_lengths);
        if (!(measured > 0))
            continue;
        const AgeComposition ages = key_apply(arena, &year->sample, &group->pooled, borrows, grid->width);
        put_key(job, grid, group, year, borrows);
        put_ages(job, group, year, &ages, use.applied);
        guessed += ages.guessed;
        total += ages.total;
        if (borrows && year->year > 0)
            year_list_add(&borrowing, (int)fmin(year->year, LAST_YEAR));
    }
    put_classes(job, grid, group, use.picked);
    if (borrowing.run_count > 0 && (use.applied || text_equal(group->name, GROUP_ALL)))
        job_note(job, NOTE_ASSUMED, "",
                 "For %s, the key of all years together serves %s, with under %d aged fish a year. It evens "
                 "out strong and "
                 "weak year classes.",
                 fish_words(arena, group->name), year_list_words(&borrowing), FEWEST_IN_A_YEAR);
    if (guessed > 0 && use.applied)
        job_note(job, guessed > 0.05 * total ? NOTE_WARNING : NOTE_ASSUMED, "",
                 "For %s, %s%% of the measured fish are of lengths at which none was aged. They get the ages "
                 "of the nearest "
                 "class that has any.",
                 fish_words(arena, group->name), number_rounded(100 * guessed / total, 2).text);
}
