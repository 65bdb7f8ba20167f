#include "stages/data/catch/yearly.h"

#include "pipeline/base/number.h"

static size_t year_count(const Yearly *yearly)
{
    return (size_t)(yearly->last_year - yearly->first_year) + 1;
}

YearCell *yearly_at(const Yearly *yearly, size_t area, int year)
{
    REQUIRE(area <= yearly->areas.count && year >= yearly->first_year && year <= yearly->last_year);
    return &yearly->cells[area * year_count(yearly) + (size_t)(year - yearly->first_year)];
}

YearCell yearly_get(const Yearly *yearly, size_t area, int year)
{
    const bool covered =
        yearly->cells && area != NOT_FOUND && year >= yearly->first_year && year <= yearly->last_year;
    return covered ? *yearly_at(yearly, area, year) : EMPTY_YEAR;
}

void yearly_cover(Arena *arena, Yearly *yearly, int first_year, int last_year)
{
    const Yearly old = *yearly;
    yearly->first_year = old.cells && old.first_year < first_year ? old.first_year : first_year;
    yearly->last_year = old.cells && old.last_year > last_year ? old.last_year : last_year;
    yearly->cells = NEW(arena, YearCell, (yearly->areas.count + 1) * year_count(yearly));
    for (size_t area = 0; area <= yearly->areas.count; area++)
        for (int year = yearly->first_year; year <= yearly->last_year; year++)
            *yearly_at(yearly, area, year) = yearly_get(&old, area, year);
}

const char *yearly_name(const Yearly *yearly, size_t area)
{
    return area == yearly_region(yearly) ? AREA_ALL : yearly->areas.items[area];
}

void yearly_write(Job *job, const Yearly *yearly, const Schema *schema)
{
    Writer *const writer = job_writer(job, schema);
    const size_t *const order = labels_order(&yearly->areas, NULL);
    for (size_t i = 0; i < yearly->areas.count + yearly->has_region; i++) {
        const size_t area = i < yearly->areas.count ? order[i] : yearly_region(yearly);
        for (int year = yearly->first_year; year <= yearly->last_year; year++) {
            const YearCell cell = yearly_get(yearly, area, year);
            if (isnan(cell.value) && !cell.incomplete)
                continue;
            put_text(writer, yearly_name(yearly, area));
            put_integer(writer, year);
            put_number(writer, number_tidy(cell.value));
            for (const Column *flag = &schema->columns[3]; flag->name; flag++)
                put_flag(writer, text_equal(flag->name, "assumed") ? cell.assumed : cell.incomplete);
            put_end(writer);
        }
    }
}

static bool optional_flag(const Table *table, size_t row, const char *column)
{
    return names_has(table_columns(table), column) && table_flag(table, row, column);
}

bool yearly_load(Job *job, const char *path, const char *column, Yearly *yearly)
{
    const Table *const table = job_table(job, path);
    *yearly = (Yearly){.areas = labels_begin(job_arena(job)), .first_year = LAST_YEAR, .unit = ""};
    for (size_t row = 0; row < table_rows(table); row++) {
        const double year = table_number(table, row, "year");
        const char *const area = table_text(table, row, "area");
        if (!(year >= 1 && year <= LAST_YEAR))
            return FAIL_AT(job_error(job), table_path(table), table_line(table, row),
                           "the year must lie between 1 and %d. Correct it.", LAST_YEAR);
        yearly->first_year = year < yearly->first_year ? (int)year : yearly->first_year;
        yearly->last_year = year > yearly->last_year ? (int)year : yearly->last_year;
        if (text_equal(area, AREA_ALL))
            yearly->has_region = true;
        else
            labels_add(&yearly->areas, area);
    }
    if (table_rows(table) > 0)
        yearly_cover(job_arena(job), yearly, yearly->first_year, yearly->last_year);
    for (size_t row = 0; row < table_rows(table); row++) {
        const char *const name = table_text(table, row, "area");
        const size_t area =
            text_equal(name, AREA_ALL) ? yearly_region(yearly) : labels_add(&yearly->areas, name);
        YearCell *const cell = yearly_at(yearly, area, (int)table_number(table, row, "year"));
        if (!isnan(cell->value))
            return FAIL_AT(job_error(job), table_path(table), table_line(table, row),
                           "this area and year have a row already. Remove one.");
        *cell = (YearCell){table_number(table, row, column), optional_flag(table, row, "incomplete"),
                           optional_flag(table, row, "assumed")};
    }
    return true;
}
