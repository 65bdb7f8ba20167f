#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"
#include "stages/common/fish.h"
#include "stages/data/column_topics.h"
#include "stages/data/lengths/classes.h"
#include "stages/data/lengths/labelled.h"
#include "stages/data/lengths/measured.h"
#include "stages/data/views.h"

#include <math.h>
#include <stdlib.h>

enum {
    SMALL_SAMPLE = 50
};

/* Ages or weights beside the lengths make a table one of fish, and recaptures one of tags. */
static Fit fit_lengths(Input *input)
{
    if (input->layout.shape == SHAPE_CLASSES)
        return *input->layout.label || spelling_has(input->survey.grid.title, LENGTH_WORDS
                                                    "|lengths|sizes|langen*|tallas|tailles|cm|mm")
                   ? FIT_CERTAIN
                   : FIT_POSSIBLE;
    if (input_has_column(input,
                         "age|alter|edad|weight|*gewicht|poids|peso|mature|maturity|recap*|annulus|*radius"))
        return FIT_NONE;
    const Phrase *const header = &input_header(input, LENGTHS_LENGTH)->phrase;
    return has_fish_lengths(input) || spelling_match(header, "midlength*|lngt*|taille") ? FIT_CERTAIN
                                                                                        : FIT_NONE;
}

static const Section section = {
    "lengths",
    "Lengths in the catch: single fish or counts, in a long table or with lengths down and dates across.",
    (const Key[]){
        {"file", KEY_FILES, .help = "The files, or a pattern. By default the lengths of [fish] are used."},
        {"time", KEY_NAMES, .help = "The column of dates or years." FOUND},
        {"length", KEY_NAMES,
         .help = "The column of lengths, class midpoints or labels such as 14.1-16." FOUND},
        {"count", KEY_NAMES, .help = "The column of counts; without one, each row is a fish." FOUND},
        {"group", KEY_NAMES, .help = "The column of groups, such as gears." FOUND},
        {"bin_width", KEY_NUMBER, NULL,
         "The width of a class in cm. By default counts keep their classes, and single fish get a round "
         "width that gives 25 classes or more up to the largest fish.",
         .least = 0.001, .most = 1000},
        LENGTH_UNIT_KEY,
        {"samples", KEY_CHOICE, .words = WORDS("auto", "date", "month"),
         .help = "What makes a sample. With auto it is a month if the dates have under 50 fish on average."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&lengths_plan, fit_lengths, "lengths|lfq",
                               "# length_unit = mm\n# bin_width = 2\n# group = gear\n",
                               .follows_from = WORDS("fish")},
};

static const Schema frequencies_schema = {
    "frequencies.csv",
    "The fish in each class of each sample. The group all is every fish.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"date", COLUMN_TEXT, "the sample's day, month or year"},
        {"year", COLUMN_INTEGER, "its year"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"count", COLUMN_NUMBER, "the fish"},
        {0},
    },
};

static int compare_samples(const void *left, const void *right)
{
    const Measured *const a = left, *const b = right;
    return a->group != b->group             ? (a->group > b->group) - (a->group < b->group)
           : a->date.year != b->date.year   ? a->date.year - b->date.year
           : a->date.month != b->date.month ? a->date.month - b->date.month
                                            : a->date.day - b->date.day;
}

/* Sorts the rows by sample, and gives the number of samples. */
static size_t sort_samples(Measurements *set)
{
    qsort(set->items, set->count, sizeof(Measured), compare_samples);
    size_t samples = 1;
    for (size_t i = 1; i < set->count; i++)
        samples += compare_samples(&set->items[i - 1], &set->items[i]) != 0;
    return samples;
}

static size_t form_samples(Job *job, Measurements *set)
{
    const size_t by_date = sort_samples(set);
    double fish = 0, dates = 0;
    for (size_t i = 0; i < set->count && !set->items[i].group; i++) {
        fish += set->items[i].count;
        dates += !i || compare_samples(&set->items[i - 1], &set->items[i]);
    }
    const char *const rule = job_setting(job, "lengths", "samples")->word;
    if (text_equal(rule, "date") || (text_equal(rule, "auto") && fish >= SMALL_SAMPLE * dates))
        return by_date;
    Measurements months = *set;
    months.items = NEW(job_arena(job), Measured, set->count);
    for (size_t i = 0; i < set->count; i++) {
        months.items[i] = set->items[i];
        months.items[i].date.day = 0;
    }
    const size_t by_month = sort_samples(&months);
    if (by_month == by_date)
        return by_date;
    job_note(job, NOTE_INFO, "",
             "The lengths of each month are one sample. `samples = date` keeps the days apart.");
    *set = months;
    return by_month;
}

static Classes choose_classes(Job *job, const Measurements *set)
{
    double *const lengths = NEW(job_arena(job), double, set->count);
    size_t count = 0;
    for (; count < set->count && !set->items[count].group; count++)
        lengths[count] = set->items[count].length;
    const Setting *const width = job_setting(job, "lengths", "bin_width");
    const Classes classes =
        classes_choose(job_arena(job), lengths, count, set->counted, width->given ? width->numbers[0] : NAN);
    if (isnan(classes.given) && !width->given)
        job_note(job, NOTE_INFO, "",
                 "The lengths are put into classes of %s cm. `bin_width` sets another width.",
                 number_exact(classes.width).text);
    if (fabs(remainder(classes.width / classes.given, 1)) > 1e-3)
        job_note(job, NOTE_WARNING, "",
                 "`bin_width` is no multiple of the data's classes of %s cm, so some classes take in more of "
                 "those than others, which makes false peaks.",
                 number_exact(classes.given).text);
    return classes;
}

static void put_sample(Job *job, const char *group, Date date, const Classes *classes, double *counts)
{
    Writer *const out = job_writer(job, &frequencies_schema);
    const DateText day = calendar_text(date);
    for (size_t i = 0; i < (size_t)classes->count; i++) {
        put_text(out, group);
        put_text(out, date.year ? day.text : "");
        put_number(out, date.year ? (double)date.year : NAN);
        put_number(out, round(1e8 * (classes->start + ((double)i + 0.5) * classes->width)) / 1e8);
        put_number(out, counts[i]);
        put_end(out);
        counts[i] = 0;
    }
}

/* Lengths in mm that are taken as cm stand out beside the asymptotic length, or beside any fish. */
static bool check_unit(Job *job, const Measurements *set)
{
    double sum = 0, fish = 0, longest = 0;
    for (const Measured *one = set->items; one < set->items + set->count; one++) {
        sum += one->count * one->length;
        fish += one->count;
        longest = one->count > 0 ? fmax(longest, one->length) : longest;
    }
    const Setting *const linf = job_setting(job, "life_history", "linf");
    const double mean = sum / fish, limit = linf->given ? linf->numbers[0] : NAN;
    if (mean > 2 * limit)
        return FAIL(
            job_error(job),
            "%s: linf is %s cm, but the fish are %s cm long on average. If their lengths are in mm, set "
            "`length_unit = mm` in [%s]; else correct linf.",
            linf->origin, number_exact(limit).text, number_rounded(mean, 3).text,
            job_setting(job, "lengths", "file")->given ? "lengths" : "fish");
    if (limit > 6 * longest && longest > 0)
        job_note(job, NOTE_WARNING, "",
                 "No fish is longer than %s cm, but linf is %s cm. Check that linf is in cm, and check "
                 "`length_unit`.",
                 number_rounded(longest, 3).text, number_exact(limit).text);
    else if (set->unitless && mean > 150 && !linf->given)
        job_note(job, NOTE_WARNING, "",
                 "The file names no unit, and as cm its fish are %s cm long on average. If it is in mm, set "
                 "`length_unit = mm` in [lengths].",
                 number_rounded(mean, 3).text);
    else if (set->unitless)
        job_note(job, NOTE_INFO, "", "The file names no unit of length, so it is taken as cm.");
    return true;
}

static bool run(Job *job)
{
    Measurements set;
    if (!job_setting(job, "lengths", "file")->given)
        measured_from_fish(job, &set);
    else if (!measured_read(job, &set))
        return false;
    if (!set.count) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "There are no lengths. They come from `file` in [lengths], or from [fish].");
        return true;
    }
    labelled_settle(job, &set);
    if (!check_unit(job, &set))
        return false;
    const size_t samples = form_samples(job, &set);
    const Classes classes = choose_classes(job, &set);
    if (classes.count > MOST_CLASSES || classes.count * (double)samples > MOST_CELLS)
        return FAIL(
            job_error(job),
            "%s: the lengths make %.0f classes of %s cm in %zu samples, which is too many. Look for a "
            "mistyped length, or set a wider `bin_width` or `samples = month` in [lengths].",
            job_setting(job, "lengths", "bin_width")->origin, classes.count, number_exact(classes.width).text,
            samples);
    double *const counts = NEW(job_arena(job), double, (size_t)classes.count);
    for (const Measured *fish = set.items, *const end = fish + set.count; fish < end; fish++) {
        counts[classes_place(&classes, fish->length)] += fish->count;
        if (fish + 1 == end || compare_samples(fish, fish + 1))
            put_sample(job, set.groups.items[fish->group], fish->date, &classes, counts);
    }
    return true;
}

const Stage lengths_stage = {
    .name = "lengths",
    .summary = "Count the lengths by class, date and group.",
    .needs = WORDS("[lengths]|fish"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("life_history.linf"),
    .reads = WORDS(FISH_TABLES),
    .writes = SCHEMAS(&frequencies_schema),
    .run = run,
    .watches =
        WATCHES({"lengths/frequencies.csv", CHANGE_REVISED_DATA, WORDS("group", "length", "date"), "count"}),
    .view = &lengths_view,
};
