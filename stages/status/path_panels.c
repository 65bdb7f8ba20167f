#include "stages/status/path_panels.h"

#include <math.h>

enum {
    MOST_LINES = 11,
    LONGEST_NAME = 10
};

void band_data(Figure *figure, const Table *rows, const Table *second, const char *column, double guide)
{
    const bool is_data = !text_equal(column, "estimate");
    figure_data(figure, "band", table_rows(rows),
                COLUMNS(table_numbers(rows, "year"), table_numbers(rows, "estimate"),
                        table_numbers(rows, "low"), table_numbers(rows, "high")));
    figure_data(figure, "second", table_rows(second),
                COLUMNS(table_numbers(second, "year"), table_numbers(second, column)));
    figure_number(figure, "as_points", is_data);
    figure_number(figure, "guide", guide);
    figure_number(figure, "top",
                  fmax(fmax(fmin(table_extent(rows, "high").most, 2 * table_extent(rows, "estimate").most),
                            table_extent(second, column).most),
                       guide));
}

void catch_panel(Figure *figure, const Table *catches, const char *column, Estimate msy)
{
    const size_t years = table_rows(catches);
    const Extent span = table_extent(catches, "year");
    figure_panel(figure, "Catch and MSY", "Year", "Catch (t)");
    figure_data(figure, "band", 2,
                COLUMNS((const double[]){span.least, span.most}, (const double[]){msy.value, msy.value},
                        (const double[]){msy.low, msy.low}, (const double[]){msy.high, msy.high}));
    figure_data(figure, "second", years,
                COLUMNS(table_numbers(catches, "year"), table_numbers(catches, column)));
    figure_number(figure, "as_points", 1);
    figure_number(figure, "guide", NAN);
    figure_number(figure, "top", fmax(msy.high, table_extent(catches, column).most));
}

void refits_data(Arena *arena, Figure *figure, const Table *whole, const Table *refits, const char *column,
                 const char *subject, const char *prefix)
{
    const Names *const subjects = table_distinct(refits, subject);
    const size_t count = table_rows(whole) + table_rows(refits);
    double *const years = NEW(arena, double, count), *const values = NEW(arena, double, count),
                  *const lines = NEW(arena, double, count);
    for (size_t i = 0; i < count; i++) {
        const bool own = i < table_rows(whole);
        const size_t row = own ? i : i - table_rows(whole);
        years[i] = table_number(own ? whole : refits, row, "year");
        values[i] = own ? table_number(whole, row, "estimate") : table_number(refits, row, column);
        lines[i] = own ? 1 : 2 + (double)names_find(subjects, table_text(refits, row, subject));
    }
    const char *names[MOST_LINES] = {"all data"};
    size_t named = 1;
    for (; named <= subjects->count && named < MOST_LINES; named++)
        names[named] = text_format(arena, "%s%s", prefix,
                                   figure_shortened(arena, subjects->items[named - 1], LONGEST_NAME));
    figure_data(figure, "lines", count, COLUMNS(years, values, lines));
    figure_texts(figure, "names", names, named);
    figure_number(figure, "top", fmax(1, statistics_extent(values, count).most));
}

void kobe_data(Figure *figure, const Table *biomass, const Table *fishing, const Contours *lines,
               double x_scale)
{
    const size_t years = table_rows(biomass);
    figure_number(figure, "x_scale", x_scale);
    figure_number(figure, "right", fmax(2.2, 1.08 * table_extent(biomass, "estimate").most));
    figure_data(figure, "path", years,
                COLUMNS(table_numbers(biomass, "estimate"), table_numbers(fishing, "estimate"),
                        table_numbers(biomass, "year")));
    figure_data(figure, "contours", lines->count, COLUMNS(lines->x0, lines->y0, lines->x1, lines->y1));
    figure_number(figure, "last", (double)years - 1);
    figure_number(figure, "top",
                  fmax(2, fmax(table_extent(fishing, "estimate").most,
                               fmin(table_number(fishing, years - 1, "high"),
                                    2.5 * table_extent(fishing, "estimate").most))));
}
