#include "stages/common/timeline.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    MOST_YEARS = 10000,
    MOST_POINTS = 1500 /* more than a figure has pixels across */
};

Timeline timeline_of_years(Arena *arena, const Table *rows, const char *column, const char *flag)
{
    const double *const years = table_numbers(rows, "year");
    const Extent span = statistics_extent(years, table_rows(rows));
    if (!(span.most - span.least < MOST_YEARS))
        return (Timeline){0};
    const size_t length = (size_t)(span.most - span.least) + 1;
    double *const when = NEW(arena, double, length), *const values = arena_missing(arena, length);
    bool *const doubted = NEW(arena, bool, length);
    for (size_t step = 0; step < length; step++)
        when[step] = span.least + (double)step;
    for (size_t row = 0; row < table_rows(rows); row++)
        if (!isnan(years[row])) {
            const size_t step = (size_t)(years[row] - span.least);
            values[step] = table_number(rows, row, column);
            doubted[step] = flag && table_flag(rows, row, flag);
        }
    return (Timeline){.length = length, .when = when, .values = values, .doubted = doubted};
}

size_t timeline_count(const Timeline *timeline)
{
    return statistics_count(timeline->values, timeline->length);
}

size_t timeline_doubted_count(const Timeline *timeline)
{
    size_t count = 0;
    for (size_t step = 0; timeline->doubted && step < timeline->length; step++)
        count += timeline->doubted[step] && !isnan(timeline->values[step]);
    return count;
}

Landmarks timeline_landmarks(const Timeline *timeline)
{
    const double *const values = timeline->values;
    size_t first = 0;
    while (first < timeline->length && isnan(values[first]))
        first++;
    REQUIRE(first < timeline->length);
    Landmarks marks = {first, first, first, first};
    for (size_t step = first; step < timeline->length; step++) {
        marks.last = isnan(values[step]) ? marks.last : step;
        marks.lowest = values[step] < values[marks.lowest] ? step : marks.lowest;
        marks.highest = values[step] > values[marks.highest] ? step : marks.highest;
    }
    return marks;
}

/* A long series is drawn by the lowest and the highest value of each stretch, which looks the same. */
static void add_points(Arena *arena, Figure *figure, const Timeline *timeline, Landmarks marks)
{
    const size_t length = marks.last + 1 - marks.first, stretch = length / MOST_POINTS + 1;
    const size_t rows = (length + stretch - 1) / stretch;
    double *const when = NEW(arena, double, rows), *const values = NEW(arena, double, rows);
    double *const doubted = NEW(arena, double, rows), *const beside = NEW(arena, double, rows);
    for (size_t row = 0; row < rows; row++) {
        const size_t step = marks.first + row * stretch, left = marks.last + 1 - step;
        const Extent extent = statistics_extent(timeline->values + step, left < stretch ? left : stretch);
        when[row] = timeline->when[step];
        values[row] = row % 2 ? extent.least : extent.most;
        doubted[row] = timeline->doubted && timeline->doubted[step];
        beside[row] = timeline->beside ? timeline->beside[step] : NAN;
    }
    figure_data(figure, "points", rows, COLUMNS(when, values, doubted, beside));
    figure_number(figure, "dense", rows > 150);
}

void timeline_panel(Arena *arena, Figure *figure, const Timeline *timeline, const char *title,
                    const char *x_label, const char *y_label)
{
    if (!timeline_count(timeline))
        return;
    const Landmarks marks = timeline_landmarks(timeline);
    const bool has_line = timeline->line_when[0] != timeline->line_when[1];
    const Extent beside =
        timeline->beside ? statistics_extent(timeline->beside, timeline->length) : (Extent){NAN, NAN};
    figure_panel(figure, text_capitalised(arena, title), x_label, text_capitalised(arena, y_label));
    add_points(arena, figure, timeline, marks);
    figure_number(figure, "first", timeline->when[marks.first]);
    figure_number(figure, "last", timeline->when[marks.last]);
    figure_number(figure, "lowest", fmin(timeline->values[marks.lowest], beside.least));
    figure_number(figure, "highest", fmax(timeline->values[marks.highest], beside.most));
    figure_data(figure, "line", 2,
                COLUMNS(timeline->line_when, has_line ? timeline->line_values : arena_missing(arena, 2)));
}

const char *timeline_words(Arena *arena, const Timeline *timeline)
{
    const Landmarks marks = timeline_landmarks(timeline);
    const size_t steps[] = {marks.first, marks.last, marks.highest};
    const char *points[COUNT_OF(steps)];
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        points[i] = text_format(arena, "%s in %.0f", number_rounded(timeline->values[steps[i]], 3).text,
                                floor(timeline->when[steps[i]]));
    if (marks.first == marks.last)
        return points[0];
    if (marks.highest == marks.first || marks.highest == marks.last)
        return text_format(arena, "from %s to %s", points[0], points[1]);
    return text_format(arena, "from %s to %s, with a high of %s", points[0], points[1], points[2]);
}
