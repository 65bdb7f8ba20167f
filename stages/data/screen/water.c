/* Changes of unit, wild years and impossible means in the environment. */
#include "pipeline/base/number.h"
#include "pipeline/input/cells/spelling.h"
#include "stages/data/screen/jump_words.h"

#include <math.h>

enum {
    FEWEST_YEARS = 4
};

static const double factors[] = {10, 100, 1000, 1e6, 0};
static const char temperature_words[] = "temp*|*temperatur*|sst|wtemp|degc|celsius";

typedef struct Bounds {
    const char *words;
    double least, most;
} Bounds;

/* Wide enough for every usual unit. */
static const Bounds bounds[] = {
    {"=ph", 0, 14},
    {temperature_words, -80, 330},
    {"salinity|salinitet|salzgehalt|salinite|salinidad", 0, 400},
};

static bool is_named(const Track *track, const char *words)
{
    const Phrase phrase = spelling_phrase(track->variable);
    return spelling_match(&phrase, words) &&
           !spelling_match(&phrase, "anom*|change|diff*|index|sum|days|dd|deviation");
}

static void check_bounds(Screen *screen, const Track *track)
{
    for (const Bounds *bound = bounds; bound < bounds + COUNT_OF(bounds); bound++) {
        size_t count = 0, first = 0, last = 0;
        for (size_t i = 0; i < track->count; i++)
            if (track->values[i] < bound->least || track->values[i] > bound->most) {
                first = count++ ? first : i;
                last = i;
            }
        if (count && count < track->count && is_named(track, bound->words) &&
            !is_explained(screen, track, track->years[first]))
            suspect(screen,
                    (Suspicion){*track, track->years[first], track->years[last], FAULT_IMPOSSIBLE, true,
                                .cure = "Correct the values, or list a code such as -999 under `missing`."},
                    "%s is %s in %.0f, which it cannot be.", track_words(screen->arena, track),
                    number_rounded(track->values[first], 3).text, track->years[first]);
    }
}

/* "Fahrenheit" or "kelvin" if the higher value is the lower one on that scale; else NULL. */
static const char *other_scale(double low, double high, double noise)
{
    const double slack = fmax(2, 3 * noise);
    if (low < -30 || low > 40)
        return NULL;
    return fabs((high - 32) / 1.8 - low) < slack ? "Fahrenheit"
           : fabs(high - 273.15 - low) < slack   ? "kelvin"
                                                 : NULL;
}

static void check_scales(Screen *screen, const Track *track)
{
    const Jumps jumps = jumps_find(screen->arena, track->values, track->count, (JumpRule){0.3, 12, 25});
    for (const Jump *jump = jumps.items; jumps.count && jump < jumps.items + jumps.count; jump++) {
        const double value = track->values[jump->first], beside = value - jump->size;
        const char *const scale = other_scale(fmin(value, beside), fmax(value, beside), jump->noise);
        Suspicion suspicion = jump_suspicion(track, track, jump);
        suspicion.grave = true;
        if (scale && !is_explained(screen, track, suspicion.year))
            suspect(screen, suspicion,
                    "%s is %s in %.0f and %s the year %s, as if one were in Celsius and "
                    "the other in %s.",
                    track_words(screen->arena, track), number_rounded(value, 3).text, suspicion.year,
                    number_rounded(beside, 3).text, jump->first ? "before" : "after", scale);
    }
}

/* Blooms, floods and new detection limits make real factors of ten. */
static void check_factors(Screen *screen, const Track *track)
{
    const Track logs = track_logarithms(screen->arena, track);
    const Jumps jumps = jumps_find(screen->arena, logs.values, logs.count, (JumpRule){0.05, 1.6, 5.5});
    for (const Jump *jump = jumps.items; jumps.count && jump < jumps.items + jumps.count; jump++) {
        const double factor = jump_factor(jump, factors), sureness = jump->sureness;
        Suspicion suspicion = jump_suspicion(track, &logs, jump);
        suspicion.grave = factor > 0 && sureness > (factor >= 1000 ? 6 : 12) &&
                          (factor >= 100 || logs.count >= 2 * (size_t)FEWEST_YEARS);
        if ((suspicion.grave || sureness > 7) && !is_explained(screen, track, suspicion.year))
            jump_report(screen, suspicion, &logs, jump, factor, "");
    }
}

/* On the plain scale, for what may be negative, and for a code such as 999 that went into a mean. */
static void check_wild_years(Screen *screen, const Track *track)
{
    const double spread = statistics_quantile(track->values, track->count, 0.8) -
                          statistics_quantile(track->values, track->count, 0.2);
    const Jumps jumps =
        jumps_find(screen->arena, track->values, track->count, (JumpRule){0, 8 * spread, INFINITY});
    for (const Jump *jump = jumps.items; spread > 0 && jumps.count && jump < jumps.items + jumps.count;
         jump++) {
        const Suspicion suspicion = jump_suspicion(track, track, jump);
        if (suspicion.fault == FAULT_OUTLIER && !is_explained(screen, track, suspicion.year))
            suspect(screen, suspicion, "%s is %s in %.0f, where it is usually near %s.",
                    track_words(screen->arena, track), number_rounded(track->values[jump->first], 3).text,
                    suspicion.year,
                    number_rounded(statistics_quantile(track->values, track->count, 0.5), 3).text);
    }
}

void screen_environment(Screen *screen)
{
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const track = &screen->tracks.items[i];
        if (!text_equal(track->input, "environment"))
            continue;
        check_bounds(screen, track);
        if (is_named(track, temperature_words) || text_ends_with(track->unit, "\u00b0C"))
            check_scales(screen, track);
        if (track->count < FEWEST_YEARS)
            continue;
        if (statistics_extent(track->values, track->count).least >= 0)
            check_factors(screen, track);
        if (track->count >= 2 * (size_t)FEWEST_YEARS)
            check_wild_years(screen, track);
    }
}
