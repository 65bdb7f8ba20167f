#include "stages/data/screen/screen.h"

#include "stages/common/series_set.h"

#include <math.h>

static bool same_quantity(const Track *a, const Track *b)
{
    return text_equal(a->input, b->input) && text_equal(a->variable, b->variable);
}

void suspect(Screen *screen, Suspicion suspicion, const char *seen, ...)
{
    va_list arguments;
    va_start(arguments, seen);
    suspicion.seen = text_capitalised(screen->arena, text_vformat(screen->arena, seen, arguments));
    va_end(arguments);
    for (size_t i = 0; i < screen->count; i++) {
        Suspicion *const other = &screen->found[i];
        if (same_quantity(&other->track, &suspicion.track) &&
            text_equal(other->track.area, suspicion.track.area) &&
            (other->year == suspicion.year || (isnan(other->year) && isnan(suspicion.year)))) {
            *other = suspicion.grave && !other->grave ? suspicion : *other;
            return;
        }
    }
    *APPEND(screen->arena, Suspicion, screen->found, screen->count) = suspicion;
}

bool is_explained(const Screen *screen, const Track *track, double year)
{
    for (size_t i = 0; i < screen->count; i++) {
        const Suspicion *const other = &screen->found[i];
        const bool related = text_equal(other->track.area, track->area) ||
                             text_equal(other->track.area, AREA_ALL) || text_equal(track->area, AREA_ALL);
        if (other->grave && same_quantity(&other->track, track) && related &&
            (year == other->year || year == other->last_year + 1))
            return true;
    }
    return false;
}

const char *years_words(Arena *arena, double first, double last)
{
    return first == last ? text_format(arena, "in %.0f", first)
                         : text_format(arena, "from %.0f to %.0f", first, last);
}
