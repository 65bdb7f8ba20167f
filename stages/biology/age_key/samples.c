#include "stages/biology/age_key/samples.h"

#include "pipeline/base/number.h"
#include "stages/common/frequencies.h"

#include <math.h>
#include <stdlib.h>

enum {
    USUAL_CLASSES = 20,
    MOST_KEY_CLASSES = 1000,
    OLDEST = 300
};

/* So that 18.0, read as 180 mm, starts its class. */
#define ROUNDING 1e-6

static size_t class_of(const KeyGrid *grid, double length)
{
    return (size_t)fmin(fmax(floor(length / grid->width + ROUNDING), 0), (double)grid->classes - 1);
}

/* Without a file of their own, the study's lengths are those of [fish]. */
static Frequencies separate_lengths(Job *job, const char *group)
{
    return job_setting(job, "lengths", "file")->given &&
                   text_equal(job_setting(job, "age_key", "apply_to")->word, "lengths")
               ? frequencies_of(job, group, BY_YEAR)
               : (Frequencies){group};
}

static double default_width(Arena *arena, const FishSet *fish, const Frequencies *lengths)
{
    const double wanted = statistics_quantile(fish->of[FISH_LENGTH], fish->rows, 0.99) / USUAL_CLASSES;
    const double power = pow(10, floor(log10(wanted))), lead = wanted / power;
    const double round_width = power * (lead < 1.5 ? 1 : lead < 4 ? 2 : lead < 8 ? 5 : 10);
    const double recorded = fmax(frequencies_spacing(arena, fish->of[FISH_LENGTH], fish->rows),
                                 lengths->classes ? lengths->width : 0);
    return number_coarse(recorded > round_width / 10
                             ? recorded * fmax(floor(round_width / recorded + ROUNDING), 1)
                             : round_width,
                         6);
}

bool key_grid_choose(Job *job, const FishSet *aged, KeyGrid *grid)
{
    const FishSet fish = fish_caught(job, GROUP_ALL, MEASURES(FISH_LENGTH));
    const Frequencies lengths = separate_lengths(job, GROUP_ALL);
    const Setting *const width = job_setting(job, "age_key", "bin_width");
    grid->width = width->given ? width->numbers[0] : default_width(job_arena(job), aged, &lengths);
    const double longest =
        fmax(statistics_extent(fish.of[FISH_LENGTH], fish.rows).most,
             lengths.classes ? lengths.lengths[lengths.classes - 1] + lengths.width / 2 : 0);
    const double oldest = statistics_extent(aged->of[FISH_AGE], aged->rows).most;
    if (!(longest / grid->width < MOST_KEY_CLASSES && oldest <= OLDEST)) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "There is no age-length key: fish of up to %s cm and %s years are too many classes of %s "
                 "cm, or too many "
                 "ages. Check those values, or set `bin_width` in [age_key].",
                 number_rounded(longest, 3).text, number_rounded(oldest, 3).text,
                 number_exact(grid->width).text);
        return false;
    }
    grid->classes = (size_t)(longest / grid->width + ROUNDING) + 1;
    grid->ages = (size_t)oldest + 1;
    return true;
}

static bool same_year(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static KeyYear *year_of(Arena *arena, KeyGroup *group, double year)
{
    for (size_t i = group->year_count; i-- > 0;)
        if (same_year(group->years[i].year, year))
            return &group->years[i];
    KeyYear *const added = APPEND(arena, KeyYear, group->years, group->year_count);
    *added = (KeyYear){year, key_sample_begin(arena, group->pooled.classes, group->pooled.ages)};
    return added;
}

/* A class is shared out if it is wider than the key's, or starts at a multiple of its width. Else its
 * "midpoint" is more likely a recorded length, and counts as the aged fish's do. */
static void add_class(const KeyGrid *grid, double middle, double width, double count, double *measured)
{
    const double low = middle - width / 2, high = middle + width / 2;
    if (width <= grid->width + ROUNDING && fabs(remainder(low, width)) > ROUNDING) {
        measured[class_of(grid, middle)] += count;
        return;
    }
    for (size_t class = class_of(grid, low); class <= class_of(grid, high); class ++) {
        const double share =
            (fmin(high, (double)(class + 1) * grid->width) - fmax(low, (double)class * grid->width)) / width;
        measured[class] += share > 1 - ROUNDING ? count : share > ROUNDING ? share * count : 0;
    }
}

static void add_lengths(Job *job, const KeyGrid *grid, KeyGroup *group)
{
    Arena *const arena = job_arena(job);
    const Frequencies lengths = separate_lengths(job, group->name);
    bool undated = false;
    for (const LengthSample *sample = lengths.samples;
         sample && sample < lengths.samples + lengths.sample_count; sample++) {
        if (!(sample->total > 0))
            continue;
        KeyYear *const year = year_of(arena, group, sample->year);
        year->sample.measured = NEW(arena, double, grid->classes);
        for (size_t i = 0; i < lengths.classes; i++)
            add_class(grid, lengths.lengths[i], lengths.width, sample->counts[i], year->sample.measured);
        group->from_lengths = year->from_lengths = true;
        undated |= isnan(sample->year);
    }
    /* Fish that cannot be matched with a year's lengths may well be among them. */
    for (size_t i = 0; group->from_lengths && i < group->year_count; i++)
        if (!group->years[i].from_lengths && (undated || isnan(group->years[i].year)))
            group->years[i].sample.measured = NEW(arena, double, grid->classes);
}

static void pool_measured(Arena *arena, KeyGroup *group)
{
    const size_t classes = group->pooled.classes;
    group->pooled.measured = NEW(arena, double, classes);
    for (size_t round = 0; round < 2 && key_sum(group->pooled.measured, classes) == 0; round++)
        for (size_t i = 0; i < group->year_count; i++) {
            const KeySample *const sample = &group->years[i].sample;
            if (round == 0 && key_sum(sample->aged, classes) == 0)
                continue;
            for (size_t class = 0; class < classes; class ++)
                group->pooled.measured[class] += sample->measured[class];
        }
}

static int compare_years(const void *left, const void *right)
{
    const double a = fmax(((const KeyYear *)left)->year, 0), b = fmax(((const KeyYear *)right)->year, 0);
    return (a > b) - (a < b);
}

static void finish(Arena *arena, KeyGroup *group)
{
    if (group->year_count > 0)
        qsort(group->years, group->year_count, sizeof(KeyYear), compare_years);
    pool_measured(arena, group);
}

KeyGroup key_group_gather(Job *job, const KeyGrid *grid, const char *name)
{
    Arena *const arena = job_arena(job);
    const FishSet fish = fish_caught(job, name, MEASURES(FISH_LENGTH));
    KeyGroup group = {name, .pooled = key_sample_begin(arena, grid->classes, grid->ages)};
    for (size_t row = 0; row < fish.rows; row++) {
        const double length = fish.of[FISH_LENGTH][row], age = fish.of[FISH_AGE][row];
        const size_t class = class_of(grid, length);
        const KeySample *const sample = &year_of(arena, &group, fish.of[FISH_YEAR][row])->sample;
        sample->measured[class] += fish.counts[row];
        group.pooled.measured[class] += fish.counts[row];
        if (age >= 0) {
            key_sample_add_aged(sample, class, (size_t)age, length, fish.counts[row]);
            key_sample_add_aged(&group.pooled, class, (size_t)age, length, fish.counts[row]);
        }
    }
    group.own = group.pooled;
    add_lengths(job, grid, &group);
    finish(arena, &group);
    return group;
}

void key_group_raise(Job *job, const KeyGroup *all, KeyGroup *group)
{
    Arena *const arena = job_arena(job);
    const size_t classes = all->pooled.classes;
    for (const KeyYear *whole = all->years; whole < all->years + all->year_count; whole++) {
        KeyYear *const year = year_of(arena, group, whole->year);
        year->from_lengths = whole->from_lengths;
        year->sample.measured = NEW(arena, double, classes);
        for (size_t class = 0; class < classes; class ++) {
            const KeySource source = key_source(&whole->sample, &all->pooled, false, class);
            const KeySample *const own = source.sample == &all->pooled ? &group->pooled : &year->sample;
            year->sample.measured[class] =
                whole->sample.measured[class] * own->aged[source.class] / source.sample->aged[source.class];
        }
    }
    group->from_lengths = all->from_lengths;
    finish(arena, group);
}
