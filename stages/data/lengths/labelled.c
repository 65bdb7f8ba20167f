#include "stages/data/lengths/labelled.h"

#include "pipeline/base/number.h"
#include "stages/data/lengths/classes.h"

#include <math.h>

enum {
    MOST_PARTS = 100
};

typedef struct Grain {
    double gap;   /* between one label's end and the next one's start: 1 for 10-14, 15-19 */
    double width; /* with the gap; all classes are multiples of it. NaN if no label has two bounds */
    double start; /* of one of them */
} Grain;

static bool is_closed(Range label)
{
    return label.high > 0 && !isinf(label.high);
}

static double common_step(double a, double b)
{
    while (b > 1e-6) {
        const double rest = fabs(remainder(a, b));
        a = b;
        b = rest;
    }
    return a;
}

static Grain find_grain(const Measurements *set)
{
    Range first = {0, INFINITY};
    for (const Measured *fish = set->items; fish < set->items + set->count; fish++)
        if (is_closed(fish->label) && fish->label.low > 0 && fish->label.high < first.high)
            first = fish->label;
    double gap = INFINITY;
    for (const Measured *fish = set->items; fish < set->items + set->count; fish++)
        if (is_closed(fish->label) && fish->label.low >= first.high - 1e-9)
            gap = fmin(gap, fish->label.low - first.high);
    Grain grain = {gap <= first.high - first.low + 1e-9 && gap <= 1 + 1e-9 ? gap : 0, NAN, first.low};
    for (const Measured *fish = set->items; fish < set->items + set->count; fish++) {
        const double width = fish->label.high - fish->label.low + grain.gap;
        if (is_closed(fish->label) && fish->label.low > 0)
            grain.width = isnan(grain.width) ? width : number_coarse(common_step(grain.width, width), 8);
    }
    return grain;
}

void labelled_settle(Job *job, Measurements *set)
{
    const Grain grain = find_grain(set);
    double open = 0, spread = 0, all = 0;
    for (size_t i = 0, count = set->count; i < count; i++) {
        Measured fish = set->items[i];
        const double own = fish.group ? 0 : fish.count;
        all += own;
        if (fish.label.high == 0 || isnan(grain.width))
            continue;
        if (classes_is_open(fish.label) && fish.label.high - fish.label.low > grain.width + 1e-9) {
            open += own;
            /* "<10" beside "10-14" ends where that starts. */
            const bool abuts =
                fish.label.low == 0 && fabs(remainder(fish.label.high - grain.start, grain.width)) < 1e-6;
            const bool beyond =
                fish.label.low > 0 && fabs(remainder(fish.label.low - grain.start, grain.width)) > 1e-6;
            fish.label.high -= abuts ? grain.gap : 0;
            fish.label.low += beyond ? grain.gap : 0;
            fish.label = classes_close(fish.label, grain.width - grain.gap);
        }
        const double parts =
            fmin(MOST_PARTS, fmax(1, round((fish.label.high - fish.label.low + grain.gap) / grain.width)));
        spread += parts > 1 ? own : 0;
        fish.count /= parts;
        for (size_t part = 0; part < (size_t)parts; part++) {
            const double low = fish.label.low + (double)part * grain.width;
            fish.length = classes_label_middle(
                low, parts > 1 ? low + grain.width - grain.gap : fish.label.high, grain.width);
            *(part == 0 ? &set->items[i] : APPEND(job_arena(job), Measured, set->items, set->count)) = fish;
        }
    }
    if (open > 0)
        job_note(job, NOTE_WARNING, "",
                 "Classes with one bound hold %s%% of the fish, and are taken to be %s cm wide like the "
                 "others. If "
                 "the top one holds much larger fish, mortality comes out too high.",
                 number_rounded(100 * open / all, 2).text, number_exact(grain.width).text);
    if (spread > 0)
        job_note(job, NOTE_WARNING, "",
                 "The classes differ in width, so the fish of the wider ones (%s%%) are spread evenly over "
                 "classes of %s cm.",
                 number_rounded(100 * spread / all, 2).text, number_exact(grain.width).text);
}
