/* Every input as yearly series. */
#include "stages/data/screen/screen.h"

#include "stages/common/series_set.h"
#include "stages/data/units_table.h"

#include <math.h>
#include <stdlib.h>

typedef struct Point {
    double year, value, weight;
} Point;

static int compare_points(const void *left, const void *right)
{
    const Point *const a = left, *const b = right;
    return a->year != b->year ? (a->year > b->year) - (a->year < b->year)
                              : (a->value > b->value) - (a->value < b->value);
}

void track_add(Arena *arena, Track *track, double year, double value)
{
    size_t count = track->count;
    *APPEND(arena, double, track->years, count) = year;
    *APPEND(arena, double, track->values, track->count) = value;
}

/* Each year's median of a column, with the rows counted as `weights` says, if it names a column. */
static void add_track(Screen *screen, Track track, const Table *rows, const char *column, const char *weights)
{
    Arena scratch = {0};
    Point *const points = NEW(&scratch, Point, table_rows(rows));
    const bool can_assume = names_has(table_columns(rows), "assumed") && text_equal(column, "effort");
    size_t count = 0;
    for (size_t row = 0; row < table_rows(rows); row++) {
        points[count] = (Point){table_number(rows, row, "year"), table_number(rows, row, column),
                                weights ? table_number(rows, row, weights) : 1};
        count += isfinite(points[count].year + points[count].value) && points[count].weight > 0 &&
                 !(can_assume && table_flag(rows, row, "assumed"));
    }
    qsort(points, count, sizeof *points, compare_points);
    for (size_t first = 0, end = 0; first < count; first = end) {
        double half = 0;
        for (; end < count && points[end].year == points[first].year; end++)
            half += points[end].weight / 2;
        for (; first + 1 < end && half > points[first].weight; first++)
            half -= points[first].weight;
        track_add(screen->arena, &track, points[first].year, points[first].value);
    }
    if (track.count)
        *APPEND(screen->arena, Track, screen->tracks.items, screen->tracks.count) = track;
    arena_free(&scratch);
}

static bool is_minor(const Track *part, const Track *whole)
{
    for (size_t i = 0; i < part->count; i++)
        if (!(50 * part->values[i] <= track_at(whole, part->years[i])))
            return false;
    return input_adds_up(part->input);
}

/* The whole comes first. */
static void add_areas(Screen *screen, Track track, const Table *table, const char *column)
{
    const Names *const areas = table_distinct(table, "area");
    const size_t first = screen->tracks.count;
    track.area = AREA_ALL;
    add_track(screen, track, table_where(table, "area", AREA_ALL), column, NULL);
    for (size_t i = 0; i < areas->count; i++) {
        track.area = areas->items[i];
        if (!text_equal(track.area, AREA_ALL))
            add_track(screen, track, table_where(table, "area", track.area), column, NULL);
    }
    for (size_t i = first + 1; i < screen->tracks.count; i++) {
        Track *const part = &screen->tracks.items[i];
        part->is_part = true;
        part->is_minor = is_minor(part, &screen->tracks.items[first]);
    }
}

/* A lone index may have areas. Landings over effort are screened in their parts. */
static void add_indices(Screen *screen)
{
    const Table *const indices = job_table(screen->job, "indices/indices.csv");
    const Table *const given = table_where(indices, "origin", "index");
    const Names *const fleets = table_distinct(given, "fleet");
    for (size_t i = 0; fleets->count > 1 && i < fleets->count; i++)
        add_track(screen, (Track){"index", AREA_ALL, fleets->items[i], ""},
                  table_where(given, "fleet", fleets->items[i]), "index", NULL);
    if (fleets->count <= 1 && job_has(screen->job, "[index]"))
        add_areas(screen, (Track){"index", "", "", ""}, job_table(screen->job, "cpue/cpue.csv"), "cpue");
    add_track(screen, (Track){"trips", AREA_ALL, "", ""}, table_where(indices, "origin", "standardise"),
              "index", NULL);
}

void tracks_load(Screen *screen)
{
    Job *const job = screen->job;
    add_areas(screen, (Track){"landings", "", "", "t"}, job_table(job, "landings/landings.csv"), "landings");
    add_areas(screen, (Track){"removals", "", "", "t"}, job_table(job, "removals/removals.csv"), "removals");
    add_areas(screen, (Track){"effort", "", "", units_get(job_table(job, "effort/units.csv"), "effort")},
              job_table(job, "effort/effort.csv"), "effort");
    add_indices(screen);

    const Table *const annual = job_table(job, "environment/annual.csv");
    const Names *const variables = table_distinct(annual, "variable");
    for (size_t i = 0; i < variables->count; i++) {
        const char *const name = variables->items[i];
        add_areas(screen,
                  (Track){"environment", "", name, units_get(job_table(job, "environment/units.csv"), name)},
                  table_where(annual, "variable", name), "mean");
    }

    const Table *const fish = job_table(job, "fish/fish.csv");
    add_track(screen, (Track){"fish", AREA_ALL, "length", "cm"}, fish, "length", "count");
    add_track(screen, (Track){"fish", AREA_ALL, "weight", "g"}, fish, "weight", "count");
    add_track(screen, (Track){"fish", AREA_ALL, "age", "years"}, fish, "age", "count");
    if (job_setting(job, "lengths", "file")->given)
        add_track(screen, (Track){"lengths", AREA_ALL, "length", "cm"},
                  table_where(job_table(job, "lengths/frequencies.csv"), "group", "all"), "length", "count");
}

double track_at(const Track *track, double year)
{
    size_t low = 0, high = track ? track->count : 0;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (track->years[middle] == year)
            return track->values[middle];
        if (track->years[middle] < year)
            low = middle + 1;
        else
            high = middle;
    }
    return NAN;
}

Track track_logarithms(Arena *arena, const Track *track)
{
    Track logs = {track->input, track->area, track->variable, track->unit};
    for (size_t i = 0; i < track->count; i++)
        if (track->values[i] > 0)
            track_add(arena, &logs, track->years[i], log(track->values[i]));
    return logs;
}

const Track *tracks_find(const Screen *screen, const char *input, const char *area, const char *variable)
{
    for (size_t i = 0; i < screen->tracks.count; i++) {
        const Track *const track = &screen->tracks.items[i];
        if (text_equal(track->input, input) && (!area || text_equal(track->area, area)) &&
            (!variable || text_equal(track->variable, variable)))
            return track;
    }
    return NULL;
}

const Track *tracks_whole(const Screen *screen, const char *input, const char *variable)
{
    return tracks_find(screen, input, NULL, variable);
}

const char *track_words(Arena *arena, const Track *track)
{
    const char *const place =
        text_equal(track->area, AREA_ALL) ? "" : text_format(arena, " of %s", track->area);
    if (text_equal(track->input, "fish") || text_equal(track->input, "lengths"))
        return text_format(arena, "the median %s in [%s]", track->variable, track->input);
    if (text_equal(track->input, "trips"))
        return "the standardised index";
    if (*track->variable)
        return text_format(arena, "the %s \"%s\"%s", text_equal(track->input, "index") ? "index" : "mean",
                           track->variable, place);
    return text_format(arena, "the %s%s", track->input, place);
}

bool input_is_index(const char *input)
{
    return text_equal(input, "index") || text_equal(input, "trips");
}

bool input_adds_up(const char *input)
{
    return text_equal(input, "landings") || text_equal(input, "removals") || text_equal(input, "effort");
}
