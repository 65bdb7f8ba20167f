#include "stages/common/year_lines.h"

#include <math.h>

enum {
    MOST_NAMED = 10,
    LONGEST_NAME = 16
};

const char *year_lines_panel(Arena *arena, Figure *figure, const YearLines *lines)
{
    const Names *const names = table_distinct(lines->rows, lines->name);
    const size_t room = table_rows(lines->rows) + names->count;
    const size_t named = names->count < MOST_NAMED ? names->count : MOST_NAMED;
    double *const years = arena_missing(arena, room), *const values = arena_missing(arena, room),
                  *const places = arena_missing(arena, room);
    const char *labels[MOST_NAMED];
    for (size_t i = 0, at = 0; i < names->count; i++, at++) {
        const Table *const own = table_where(lines->rows, lines->name, names->items[i]);
        for (size_t row = 0; row < table_rows(own); row++, at++) {
            years[at] = table_number(own, row, "year");
            values[at] = table_number(own, row, lines->value);
            places[at] = i < named ? (double)i + 1 : 0;
        }
        if (i < named)
            labels[i] = figure_shortened(arena, names->items[i], LONGEST_NAME);
    }
    const double joint_top = table_extent(lines->joint, lines->value).most;
    figure_panel(figure, lines->title, "Year", "Relative to the mean");
    figure_row_height(figure, named > 5 ? 360 : 280);
    figure_texts(figure, "names", labels, named);
    figure_text(figure, "joint_name", lines->joint_name);
    figure_number(figure, "top",
                  fmin(fmax(table_extent(lines->rows, lines->value).most, joint_top), 3 * joint_top));
    figure_data(figure, "lines", room, COLUMNS(years, values, places));
    figure_data(figure, "joint", table_rows(lines->joint),
                COLUMNS(table_numbers(lines->joint, "year"), table_numbers(lines->joint, lines->value)));
    return named < names->count ? text_format(arena, " The last %zu are pale grey.", names->count - named)
                                : "";
}
