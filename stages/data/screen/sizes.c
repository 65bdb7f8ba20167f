/* Changes of unit and impossible sizes among fish and lengths. */
#include "pipeline/base/number.h"
#include "stages/common/series_set.h"
#include "stages/data/screen/jump_words.h"

#include <math.h>

enum {
    FEWEST_FISH = 20,
    OLDEST_AGE = 210,
    LONGEST_FISH = 2000 /* cm */
};

static const double length_factors[] = {2.54, 10, 25.4, 100, 0};
static const double weight_factors[] = {10, 28.35, 100, 453.6, 1000, 0};

/* Young fish one year and adults the next change length and weight together; a unit changes only one. */
static void check_units(Screen *screen, const Track *track)
{
    const bool is_length = text_equal(track->variable, "length");
    const Track *const other = tracks_find(screen, track->input, AREA_ALL, is_length ? "weight" : "length");
    const Track logs = track_logarithms(screen->arena, track);
    const Jumps jumps = jumps_find(screen->arena, logs.values, logs.count,
                                   is_length ? (JumpRule){0.1, 0.7, 1.9} : (JumpRule){0.3, 1.6, 5});
    for (size_t i = 0; i < jumps.count; i++) {
        const Jump *const jump = &jumps.items[i];
        Suspicion suspicion = jump_suspicion(track, &logs, jump);
        const double beside = logs.years[jump->first ? jump->first - 1 : jump->end];
        const double implied =
            log(track_at(other, suspicion.year) / track_at(other, beside)) * (is_length ? 1.0 / 3 : 3);
        Jump own = *jump;
        if (fabs(implied) < fabs(jump->size) / 2)
            own.size -= implied;
        const double factor = jump_factor(&own, is_length ? length_factors : weight_factors);
        if (implied / jump->size > 0.5 || factor == 0 || is_explained(screen, track, suspicion.year))
            continue;
        suspicion.fault = FAULT_UNIT_CHANGE;
        suspicion.grave = !isnan(implied) || factor >= (is_length ? 10 : 400);
        jump_report(screen, suspicion, &logs, jump, factor,
                    isnan(implied) ? ""
                    : is_length    ? ", while the weights do not follow"
                                   : ", while the lengths do not follow");
    }
}

static bool is_in_other_unit(const Screen *screen, const Track *track)
{
    for (const Suspicion *other = screen->found; other < screen->found + screen->count; other++)
        if (text_equal(other->track.input, track->input) && other->grave &&
            (other->fault == FAULT_SWAPPED || other->fault == FAULT_UNIT_CHANGE) &&
            text_equal(other->track.variable, track->variable))
            return true;
    return false;
}

/* The least value that no fish can have: one above a gap of `times` among the largest fiftieth. */
static double too_large(Arena *arena, const Table *rows, const char *column, double times)
{
    double *const values = arena_missing(arena, table_rows(rows));
    double fish = 0, top = 0, limit = INFINITY;
    for (size_t row = 0; row < table_rows(rows); row++)
        if (table_number(rows, row, "count") > 0 && table_number(rows, row, column) > 0) {
            values[row] = table_number(rows, row, column);
            fish += table_number(rows, row, "count");
        }
    double above = statistics_extent(values, table_rows(rows)).most;
    for (size_t round = 0; fish >= FEWEST_FISH && round < FEWEST_FISH; round++) {
        double next = 0;
        for (size_t row = 0; row < table_rows(rows); row++) {
            top += values[row] == above ? table_number(rows, row, "count") : 0;
            next = values[row] < above ? fmax(next, values[row]) : next;
        }
        if (top > fmax(1, fish / 50) || next == 0)
            break;
        limit = above > times * next ? above : limit;
        above = next;
    }
    return limit;
}

static void check_largest(Screen *screen, Track track, const Table *rows, double times, double most)
{
    const Track *const yearly = tracks_find(screen, track.input, AREA_ALL, track.variable);
    const double limit = fmin(too_large(screen->arena, rows, track.variable, times), most);
    double count = 0, largest = 0, rest = 0, first = NAN, last = NAN;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const double value = table_number(rows, row, track.variable), fish = table_number(rows, row, "count");
        if (fish > 0 && value >= limit) {
            count += fish;
            largest = fmax(largest, value);
            first = fmin(first, table_number(rows, row, "year"));
            last = fmax(last, table_number(rows, row, "year"));
        } else if (fish > 0) {
            rest = fmax(rest, value);
        }
    }
    if (count == 0 || is_in_other_unit(screen, &track))
        return;
    suspect(screen,
            (Suspicion){yearly ? *yearly : track, first, last, FAULT_IMPOSSIBLE,
                        largest >= most || largest > 2 * times * rest},
            "%s fish in [%s] %s a%s %s of %s%s %s%s.", number_rounded(count, 2).text, track.input,
            count == 1 ? "has" : "have", *track.variable == 'a' ? "n" : "", track.variable,
            count == 1 ? "" : "up to ", number_rounded(largest, 3).text, track.unit,
            rest > 0
                ? text_format(screen->arena, ", where no other has over %s", number_rounded(rest, 3).text)
                : "");
}

void screen_sizes(Screen *screen)
{
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const track = &screen->tracks.items[i];
        if ((text_equal(track->input, "fish") || text_equal(track->input, "lengths")) &&
            !text_equal(track->variable, "age"))
            check_units(screen, track);
    }
    const Table *const fish = job_table(screen->job, "fish/fish.csv");
    check_largest(screen, (Track){"fish", AREA_ALL, "length", "cm"}, fish, 2.2, LONGEST_FISH);
    check_largest(screen, (Track){"fish", AREA_ALL, "weight", "g"}, fish, 12, INFINITY);
    check_largest(screen, (Track){"fish", AREA_ALL, "age", "years"}, fish, 3, OLDEST_AGE);
    if (job_setting(screen->job, "lengths", "file")->given)
        check_largest(screen, (Track){"lengths", AREA_ALL, "length", "cm"},
                      table_where(job_table(screen->job, "lengths/frequencies.csv"), "group", "all"), 2.2,
                      LONGEST_FISH);
}
