/* What looks wrong among the fish: repeated ids, typing errors and units. */
#include "stages/data/fish/specimens.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/counted_line.h"

#include <math.h>

enum {
    FEWEST_SCREENED = 10,
    TRIMMINGS = 4
};

static const double far_off = 5;       /* robust standard deviations */
static const double least_ratio = 1.5; /* a fish within this of its expected weight is never listed */

/* Ids that start again each year or trip repeat too, but their older fish are often shorter, or of the same
 * age or the other sex. */
void specimens_link(Job *job, Specimens *specimens)
{
    Names ids = {.arena = job_arena(job)};
    Specimen **const oldest = NEW(job_arena(job), Specimen *, specimens->count);
    size_t repeats = 0, clashes = 0;
    for (Specimen *fish = specimens->items; fish < specimens->items + specimens->count; fish++) {
        if (!*fish->id)
            continue;
        Specimen **const other = &oldest[names_add(&ids, fish->id)];
        if (*other) {
            const double older = fish->of[FISH_AGE] - (*other)->of[FISH_AGE];
            const double gain = log(fish->of[FISH_LENGTH] / (*other)->of[FISH_LENGTH]);
            repeats++;
            clashes += !(fabs(older) > 0) || (older > 0 ? gain : -gain) < -0.15 || fish->count != 1 ||
                       (*fish->sex && *(*other)->sex && !text_equal(fish->sex, (*other)->sex));
            (older > 0 ? *other : fish)->earlier = true;
        }
        *other = fish->earlier ? *other : fish;
    }
    if (clashes * 20 > repeats) {
        for (size_t i = 0; i < specimens->count; i++)
            specimens->items[i].earlier = false;
        job_note(job, NOTE_WARNING, "",
                 "An id comes again in %zu row%s, which cannot be the same fish at another age. Each row is "
                 "taken as a fish "
                 "of its own; remove any that was entered twice.",
                 repeats, text_plural(repeats));
    } else if (repeats)
        job_note(job, NOTE_INFO, "", "An id comes again in %zu row%s, taken as the same fish at another age.",
                 repeats, text_plural(repeats));
}

/* Where the fish have weights, the screen judges the unit by those. */
static void note_unit(Job *job, const Specimens *specimens, const double *log_lengths, bool weighed)
{
    const double middle = exp(statistics_quantile(log_lengths, specimens->count, 0.5));
    if (specimens->length_unit_known || isnan(middle))
        return;
    if (!weighed && middle > 150)
        job_note(job, NOTE_WARNING, "",
                 "Half the fish are longer than %s cm. If the file is in mm, set `length_unit` in [fish].",
                 number_rounded(middle, 3).text);
    else
        job_note(job, NOTE_INFO, "", "The file names no unit of length, so it is taken as cm.");
}

/* Refits without the fish that are far off, so that they cannot hide by pulling the line or widening its
 * spread. */
static double trimmed_line(Arena *arena, size_t count, const double *x, const double *y, double *off)
{
    double *const kept = NEW(arena, double, count), *const sizes = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++)
        off[i] = y[i] - 3 * x[i];
    double spread = NAN;
    for (size_t round = 0; round < TRIMMINGS; round++) {
        const double centre = statistics_quantile(off, count, 0.5);
        for (size_t i = 0; i < count; i++)
            sizes[i] = fabs(off[i] - centre);
        spread = fmax(1.4826 * statistics_quantile(sizes, count, 0.5), 0.01);
        for (size_t i = 0; i < count; i++)
            kept[i] = sizes[i] <= 3.5 * spread;
        CountedLine line;
        if (!counted_line(arena, count, x, y, kept, &line))
            return NAN;
        for (size_t i = 0; i < count; i++)
            off[i] = y[i] - line.intercept.value - line.slope.value * x[i];
    }
    return spread;
}

void specimens_screen(Job *job, const Specimens *specimens, Writer *out)
{
    Arena *const arena = job_arena(job);
    const size_t count = specimens->count;
    double *const x = NEW(arena, double, count), *const y = NEW(arena, double, count),
                  *const off = NEW(arena, double, count);
    size_t weighed = 0;
    for (size_t i = 0; i < count; i++) {
        x[i] = log(specimens->items[i].of[FISH_LENGTH]);
        y[i] = log(specimens->items[i].of[FISH_WEIGHT]);
        weighed += isnan(x[i] + y[i]) ? 0U : 1U;
    }
    note_unit(job, specimens, x, weighed > 0);
    const double spread = weighed < FEWEST_SCREENED ? NAN : trimmed_line(arena, count, x, y, off);
    for (size_t i = 0; i < count; i++) {
        const Specimen *const fish = &specimens->items[i];
        if (!(fabs(off[i]) > far_off * spread && fabs(off[i]) > log(least_ratio)))
            continue;
        put_text(out, fish->file);
        put_count(out, fish->line);
        put_text(out, fish->id);
        put_number(out, fish->of[FISH_LENGTH]);
        put_number(out, fish->of[FISH_WEIGHT]);
        put_number(out, exp(y[i] - off[i]));
        put_end(out);
    }
}
