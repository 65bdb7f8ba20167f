/* Years that cannot be right, and areas that are missing from a year. */
#include "stages/data/screen/screen.h"

#include "pipeline/base/number.h"
#include "stages/common/series_set.h"

#include <math.h>

enum {
    LONELY_GAP = 25,
    SHORT_GAP = 8, /* enough, if the year also lies that far past every other input */
    MOST_LONELY = 2,
    EARLIEST_YEAR = 1700,
    LATEST_YEAR = 2099,
    USUAL_YEARS = 3,
};

static const double telling_share = 0.1; /* of the whole */

static double last_year_elsewhere(const Screen *screen, const char *input)
{
    double last = NAN;
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const track = &screen->tracks.items[i];
        if (track->count && !text_equal(track->input, input))
            last = fmax(last, track->years[track->count - 1]);
    }
    return last;
}

/* The one year that is missing among these, or NaN. */
static double only_hole(const double *years, size_t count)
{
    for (size_t i = 1; i < count && years[count - 1] - years[0] == (double)count; i++)
        if (years[i] - years[i - 1] == 2)
            return years[i] - 1;
    return NAN;
}

static void drop_year(Screen *screen, const char *input, double year)
{
    for (size_t i = 0; i < screen->tracks.count; i++) {
        Track *const track = &screen->tracks.items[i];
        if (!text_equal(track->input, input))
            continue;
        Track kept = *track;
        kept.years = kept.values = NULL;
        kept.count = 0;
        for (size_t j = 0; j < track->count; j++)
            if (track->years[j] != year)
                track_add(screen->arena, &kept, track->years[j], track->values[j]);
        *track = kept;
    }
}

/* Whether the first or last `lonely` years stand apart from the rest. */
static bool check_end(Screen *screen, Track track, bool late, size_t lonely)
{
    const size_t rest = track.count - lonely;
    const double *const others = track.years + (late ? 0 : lonely);
    const double year = track.years[late ? rest : lonely - 1];
    const double gap = late ? year - others[rest - 1] : others[0] - year;
    const double hole = rest >= USUAL_YEARS ? only_hole(others, rest) : NAN;
    const bool is_ahead = late && year - last_year_elsewhere(screen, track.input) >= SHORT_GAP;
    const bool is_unreal = late ? year > LATEST_YEAR : year < EARLIEST_YEAR;
    if (gap < (is_ahead || !isnan(hole) ? SHORT_GAP : LONELY_GAP) || (rest <= lonely && !is_unreal))
        return false;
    const bool is_slip =
        !isnan(hole) && gap >= LONELY_GAP &&
        (fmod(year - hole, 100) == 0 || text_distance(number_exact(hole).text, number_exact(year).text) == 1);
    const bool grave = is_unreal || is_slip || (!isnan(hole) && (is_ahead || (late && gap >= LONELY_GAP))) ||
                       (is_ahead && gap >= LONELY_GAP);
    suspect(screen, (Suspicion){track, year, year, FAULT_IMPOSSIBLE, grave, .cure = "Correct the year."},
            "The year %.0f in [%s] lies %.0f years from the rest%s.", year, track.input, gap,
            isnan(hole) ? "" : text_format(screen->arena, ", and %.0f is missing", hole));
    if (grave)
        drop_year(screen, track.input, year);
    return grave;
}

void screen_years(Screen *screen)
{
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const track = &screen->tracks.items[i];
        if (track->is_part)
            continue;
        for (int late = 0; late <= 1; late++)
            for (size_t lonely = 1; lonely <= MOST_LONELY && lonely < track->count;)
                lonely = check_end(screen, *track, late, lonely) ? 1 : lonely + 1;
    }
}

/* The area's share of the whole in the years before, if it had a value in each; else NaN. */
static double usual_share(const Track *area, const Track *whole, size_t at)
{
    double own = 0, all = 0;
    for (size_t i = at > USUAL_YEARS ? at - USUAL_YEARS : 0; i < at; i++) {
        own += track_at(area, whole->years[i]);
        all += whole->values[i];
    }
    return at >= 2 ? own / all : NAN;
}

static bool is_area_of(const Track *track, const Track *whole)
{
    return track != whole && text_equal(track->input, whole->input);
}

static void check_areas(Screen *screen, const Track *whole, size_t at)
{
    const Track *const end = screen->tracks.items + screen->tracks.count, *largest = NULL;
    const double year = whole->years[at];
    const bool is_last = at + 1 == whole->count;
    double missing = 0, most = 0, there = 0, newcomers = 0;
    size_t count = 0;
    for (const Track *area = screen->tracks.items; area < end; area++) {
        if (!is_area_of(area, whole))
            continue;
        const double value = track_at(area, year), share = usual_share(area, whole, at);
        there += isnan(value) ? 0 : value;
        newcomers += value > 0 && isnan(track_at(area, whole->years[at - 1])) ? value : 0;
        /* An area that stopped long ago is history. A form may show a late one as 0. */
        const bool has_ended = at + USUAL_YEARS < whole->count && isnan(track_at(area, whole->years[at + 1]));
        const bool is_blank =
            is_last && value == 0 && whole->values[at] > 0 && track_at(area, whole->years[at - 1]) > 0;
        if ((!isnan(value) && !is_blank) || !(share > 0) || has_ended)
            continue;
        missing += share;
        count++;
        largest = share > most ? area : largest;
        most = fmax(most, share);
    }
    /* A stated total covers the missing areas, and an area under a new name is not missing. */
    if (!largest || whole->values[at] > 1.01 * there ||
        missing - newcomers / whole->values[at - 1] < (is_last ? 1 : 2) * telling_share)
        return;
    suspect(screen, (Suspicion){*largest, year, year, FAULT_INCOMPLETE_YEAR, is_last},
            "%s%s no %s in %.0f, but had %.0f%% of the whole in the years before.", largest->area,
            count > 1
                ? text_format(screen->arena, " and %zu more area%s have", count - 1, text_plural(count - 1))
                : " has",
            whole->input, year, 100 * missing);
}

void screen_missing_areas(Screen *screen)
{
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const whole = &screen->tracks.items[i];
        if (input_adds_up(whole->input) && text_equal(whole->area, AREA_ALL))
            for (size_t at = 2; at < whole->count; at++)
                check_areas(screen, whole, at);
    }
}
