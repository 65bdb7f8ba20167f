/* Two series that have changed places, and values that were copied from another area or year. */
#include "stages/data/screen/screen.h"

#include "stages/common/series_set.h"
#include "stages/data/screen/jumps.h"

#include <math.h>

enum {
    MOST_COMPARED = 400, /* series of one input */
    FEWEST_YEARS = 5,
    FEWEST_COPIED = 3,
};

static bool is_sized(const Track *track)
{
    return text_equal(track->input, "fish");
}

static bool can_swap(const Track *a, const Track *b)
{
    if (a->is_minor || b->is_minor)
        return false;
    const bool same_area = text_equal(a->area, b->area);
    if (!text_equal(a->input, b->input))
        return same_area && text_equal(a->input, "landings") &&
               (input_adds_up(b->input) || text_equal(b->input, "index"));
    if (!text_equal(a->variable, b->variable))
        return same_area;
    return !*a->variable && !text_equal(a->area, AREA_ALL) && !text_equal(b->area, AREA_ALL);
}

static Jump find_swap(Arena *arena, const Track *a, const Track *b, Track *shared)
{
    double *const others = NEW(arena, double, a->count);
    bool positive = true;
    for (size_t i = 0; i < a->count; i++) {
        others[shared->count] = track_at(b, a->years[i]);
        if (isnan(others[shared->count]))
            continue;
        positive &= a->values[i] > 0 && others[shared->count] > 0;
        track_add(arena, shared, a->years[i], a->values[i]);
    }
    if (shared->count < (is_sized(a) ? 2 : FEWEST_YEARS))
        return (Jump){0};
    for (size_t i = 0; positive && i < shared->count; i++) {
        shared->values[i] = log(shared->values[i]);
        others[i] = log(others[i]);
    }
    return jumps_swap(shared->values, others, shared->count, !positive ? 0 : is_sized(a) ? 0.2 : 0.03);
}

static void check_swap(Screen *screen, const Track *a, const Track *b)
{
    Arena scratch = {0};
    Track shared = {0};
    const Jump swap = find_swap(&scratch, a, b, &shared);
    const double year = swap.end ? shared.years[swap.first] : NAN;
    const bool are_areas = !text_equal(a->area, b->area);
    /* Of many small areas, two will cross by chance. */
    const bool by_chance = swap.end && are_areas &&
                           (swap.first == 0 || (input_adds_up(a->input) &&
                                                fmin(track_at(a, year), track_at(b, year)) <
                                                    track_at(tracks_whole(screen, a->input, ""), year) / 10));
    if (swap.end && !by_chance && !is_explained(screen, a, year)) {
        const double last = shared.years[swap.end - 1];
        const Track *const both[] = {a, b};
        for (size_t i = 0; i < COUNT_OF(both); i++)
            suspect(screen, (Suspicion){*both[i], year, last, FAULT_SWAPPED, !are_areas},
                    "%s and %s change places %s: each goes on where the other left off.",
                    track_words(&scratch, both[i]), track_words(&scratch, both[1 - i]),
                    years_words(&scratch, year, last));
    }
    arena_free(&scratch);
}

void screen_swaps(Screen *screen)
{
    const Track *const tracks = screen->tracks.items;
    for (size_t i = 0; i < screen->tracks.count; i++)
        for (size_t j = i + 1; j < screen->tracks.count && j <= i + MOST_COMPARED && !tracks[i].is_minor; j++)
            if (can_swap(&tracks[i], &tracks[j]))
                check_swap(screen, &tracks[i], &tracks[j]);
}

static void check_copied_area(Screen *screen, const Track *a, const Track *b)
{
    size_t same = 0, changes = 0, first = 0, last = 0;
    for (size_t i = 0; i < b->count; i++) {
        const double other = track_at(a, b->years[i]);
        if (isnan(other))
            continue;
        if (other != b->values[i])
            return;
        changes += same && b->values[i] != b->values[last] && b->values[i] >= 10;
        first = same++ ? first : i;
        last = i;
    }
    if (changes >= FEWEST_YEARS)
        suspect(screen, (Suspicion){*b, b->years[first], b->years[last], FAULT_DUPLICATE, true},
                "%s and %s are the same in all %zu years that they share.", track_words(screen->arena, b),
                track_words(screen->arena, a), same);
}

/* Counts of boats, and estimates that are carried on, do stay the same; so this is only a doubt. */
static void check_copied_years(Screen *screen, const Track *whole)
{
    size_t copied = 0;
    double first = NAN;
    for (size_t at = 1; at < whole->count; at++) {
        size_t same = 0;
        bool differs = whole->values[at] != whole->values[at - 1];
        for (size_t i = 0; !differs && i < screen->tracks.count; i++) {
            const Track *const part = &screen->tracks.items[i];
            if (!text_equal(part->input, whole->input) || part == whole)
                continue;
            const double now = track_at(part, whole->years[at]),
                         before = track_at(part, whole->years[at - 1]);
            same += now == before && now != 0;
            differs = fabs(now - before) > 0;
        }
        if (!differs && same >= FEWEST_COPIED && !copied++)
            first = whole->years[at];
    }
    if (copied == 1)
        suspect(screen,
                (Suspicion){*whole, first, first, FAULT_DUPLICATE,
                            .cure = "Put the year's own values in, or leave it out with `where`."},
                "Every value of [%s] in %.0f equals that of the year before.", whole->input, first);
}

void screen_copies(Screen *screen)
{
    const Track *const tracks = screen->tracks.items;
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const a = &tracks[i];
        if (a->is_minor)
            continue;
        if (!a->is_part && a == tracks_whole(screen, a->input, NULL) && !is_sized(a))
            check_copied_years(screen, a);
        for (size_t j = i + 1; input_adds_up(a->input) && j < screen->tracks.count && j <= i + MOST_COMPARED;
             j++)
            if (input_adds_up(tracks[j].input) && can_swap(a, &tracks[j]))
                check_copied_area(screen, a, &tracks[j]);
    }
}
