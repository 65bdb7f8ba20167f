#include "stages/data/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/series_set.h"
#include "stages/common/variable_words.h"
#include "stages/data/units_table.h"

static const char *const quantities[] = {"landings", "effort", "cpue", "yield_per_ha"};

/* Leaves out the years in which effort, and so CPUE, is only assumed. */
static double measured_mean(Arena *arena, const Table *rows, const char *column)
{
    double *const values = arena_missing(arena, table_rows(rows));
    const bool may_be_assumed = text_equal(column, "effort") || text_equal(column, "cpue");
    for (size_t row = 0; row < table_rows(rows); row++)
        if (!may_be_assumed || !table_flag(rows, row, "assumed"))
            values[row] = table_number(rows, row, column);
    return statistics_mean(values, table_rows(rows));
}

static bool describe(Job *job, Page *page, const char *area)
{
    Arena *const arena = job_arena(job);
    const Table *const table = job_table(job, "cpue/cpue.csv");
    const Names *const areas = table_distinct(table, "area");
    if (*area || areas->count < 2)
        return true;

    const char *headings[2 + COUNT_OF(quantities) + 1] = {"Area", "Years"}, *shown[COUNT_OF(quantities)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(quantities); i++)
        if (statistics_count(table_numbers(table, quantities[i]), table_rows(table))) {
            const char *const unit = units_get(job_table(job, "cpue/units.csv"), quantities[i]);
            headings[2 + count] = text_capitalised(arena, variable_label(arena, quantities[i], unit));
            shown[count++] = quantities[i];
        }
    page_paragraph(page,
                   "Means over each area's years. Effort and CPUE are from years with counted effort only.");
    page_table_begin(page, headings);
    for (size_t i = 0; i < areas->count; i++) {
        const Table *const rows = table_where(table, "area", areas->items[i]);
        const Extent years = table_extent(rows, "year");
        page_cell(page, "%s", text_equal(areas->items[i], AREA_ALL) ? "All areas" : areas->items[i]);
        page_cell(page, "%.0f\u2013%.0f", years.least, years.most);
        for (size_t j = 0; j < count; j++)
            page_cell(page, "%s", number_rounded(measured_mean(arena, rows, shown[j]), 3).text);
    }
    page_table_end(page);
    return true;
}

const View cpue_view = {
    .title = "The areas compared",
    .method =
        "Catch per unit of effort (CPUE) is landings over effort; for the region, over the areas that have "
        "both. An abundance index, if the study has one, stands in its place, and of several their joint "
        "year effect. "
        "Trips correct the whole stock's CPUE in their years. CPUE follows the stock only as "
        "long as a unit of effort catches the same share of it.",
    .describe = describe,
};
