#include "stages/dynamics/edm/skill_figures.h"

#include <math.h>

size_t assessed_row(const Table *rows, const char *column)
{
    const size_t best = best_row(rows);
    return best != NOT_FOUND && isfinite(table_number(rows, best, "rho") + table_number(rows, best, column))
               ? best
               : NOT_FOUND;
}

Stretch stretch_of(Arena *arena, const AreaSeries *area, const Table *rows)
{
    const Names *times = table_distinct(rows, "time");
    size_t first = 0, end = area->length;
    while (first < end && !names_has(times, area->times[first]))
        first++;
    while (first < end && !names_has(times, area->times[end - 1]))
        end--;
    Stretch stretch = {.times.arena = arena, .cut = end - first > MOST_STEPS_SHOWN};
    first = stretch.cut ? end - MOST_STEPS_SHOWN : first;
    stretch.length = end - first;
    stretch.when = area->when + first;
    for (size_t t = first; t < end; t++)
        names_add(&stretch.times, area->times[t]);
    return stretch;
}

const double *stretch_values(Arena *arena, const Stretch *stretch, const Table *rows, const char *column)
{
    double *values = arena_missing(arena, stretch->length);
    bool any = false;
    for (size_t row = 0; row < table_rows(rows); row++) {
        const size_t t = names_find(&stretch->times, table_text(rows, row, "time"));
        if (t != NOT_FOUND) {
            values[t] = table_number(rows, row, column);
            any |= !isnan(values[t]);
        }
    }
    return any ? values : NULL;
}

void skill_panel(Figure *figure, const Table *rows, const char *column, const char *title,
                 const char *x_label)
{
    const size_t best = best_row(rows);
    figure_panel(figure, title, x_label, "Forecast skill (rho)");
    figure_number(figure, "skill", 1);
    figure_number(figure, "best_x", table_number(rows, best, column));
    figure_data(figure, "skill", table_rows(rows),
                COLUMNS(table_numbers(rows, column), table_numbers(rows, "rho")));
}
