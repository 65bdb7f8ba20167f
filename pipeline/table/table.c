#include "pipeline/table/table.h"

#include "pipeline/base/file.h"
#include "pipeline/base/number.h"
#include "pipeline/table/cells.h"
#include "pipeline/table/writer.h"

#include <math.h>

/* What has been worked out about one column of one table, on demand. */
typedef struct ColumnIndex {
    double *numbers;
    Names distinct;
    Table *groups; /* one for each distinct text, then an empty one */
} ColumnIndex;

/* What a table shares with the selections made from it. */
typedef struct Source {
    Arena *arena;
    const char *path;
    Cells cells;
    Names columns;
} Source;

struct Table {
    const Source *source;
    size_t *rows; /* in the source's cells */
    size_t row_count;
    ColumnIndex *indexes;
};

static const char *cell(const Table *table, size_t row, size_t column)
{
    return writer_unguard(cells_at(&table->source->cells, table->rows[row], column));
}

static size_t column_number(const Table *table, const char *name)
{
    const size_t column = names_find(&table->source->columns, name);
    REQUIRE(column != NOT_FOUND);
    return column;
}

static bool fits(double value, ColumnType type)
{
    if (type == COLUMN_FLAG)
        return value == 0 || value == 1;
    return type != COLUMN_INTEGER || (value == trunc(value) && fabs(value) < 1e15);
}

/* R writes NA for a missing value, and tables come back from there. */
static bool parse_cell(const char *text, double *value)
{
    *value = NAN;
    return number_parse(text, value) || !*text || text_equal(text, "NA");
}

/* Row by row, which is how the text lies in memory. */
static bool parse_columns(const Table *table, const ColumnType *types, Error *error)
{
    const Source *const source = table->source;
    for (size_t column = 0; column < source->columns.count; column++)
        if (types[column] != COLUMN_TEXT)
            table->indexes[column].numbers = NEW(source->arena, double, table->row_count);
    for (size_t row = 0; row < table->row_count; row++)
        for (size_t column = 0; column < source->columns.count; column++) {
            const ColumnType type = types[column];
            if (type == COLUMN_TEXT)
                continue;
            double *const number = &table->indexes[column].numbers[row];
            const char *const text = cell(table, row, column);
            if (!parse_cell(text, number) || (!isnan(*number) && !fits(*number, type)))
                return FAIL_AT(error, source->path, table_line(table, row),
                               "\"%s\" in column %s is not %s. Correct it or leave the cell empty.", text,
                               source->columns.items[column],
                               type == COLUMN_FLAG      ? "1 or 0"
                               : type == COLUMN_INTEGER ? "a whole number"
                                                        : "a number with a decimal point");
        }
    return true;
}

static bool check_schema(const Table *table, const Schema *schema, Error *error)
{
    const Source *const source = table->source;
    ColumnType *const types = NEW(source->arena, ColumnType, source->columns.count);
    for (size_t i = 0; i < source->columns.count; i++)
        types[i] = schema->more ? COLUMN_NUMBER : COLUMN_TEXT;
    for (const Column *column = schema->columns; column->name; column++) {
        const size_t at = names_find(&source->columns, column->name);
        if (at == NOT_FOUND)
            return FAIL_AT(error, source->path, 1,
                           "the column \"%s\" is missing. Restore it, and keep commas between the cells.",
                           column->name);
        types[at] = column->type;
    }
    return parse_columns(table, types, error);
}

static bool table_parse(Arena *arena, const char *path, const Text *content, const Table **parsed,
                        Error *error)
{
    Source *const source = NEW(arena, Source, 1);
    *source = (Source){.arena = arena, .path = text_copy(arena, path), .columns.arena = arena};
    if (!cells_parse(arena, path, content, &source->cells, error))
        return false;
    for (size_t i = 0; i < source->cells.columns; i++) {
        const char *const name = writer_unguard(cells_at(&source->cells, 0, i));
        if (names_add(&source->columns, name) != i)
            return FAIL_AT(error, path, 1, "two columns are called \"%s\". Remove or rename one.", name);
    }
    Table *const table = NEW(arena, Table, 1);
    const size_t count = source->cells.rows - 1;
    *table =
        (Table){source, NEW(arena, size_t, count), count, NEW(arena, ColumnIndex, source->columns.count)};
    for (size_t row = 0; row < count; row++)
        table->rows[row] = row + 1;
    *parsed = table;
    return true;
}

bool table_read(Arena *arena, const char *path, const Text *content, const Schema *schema,
                const Table **table, Error *error)
{
    return table_parse(arena, path, content, table, error) &&
           (!schema || check_schema(*table, schema, error));
}

bool table_load(Arena *arena, const char *path, const Schema *schema, const Table **table, Error *error)
{
    Arena scratch = {0};
    Text content = {.arena = &scratch};
    const bool loaded =
        file_read(path, &content, error) && table_read(arena, path, &content, schema, table, error);
    arena_free(&scratch);
    return loaded;
}

const Table *table_empty(Arena *arena, const Schema *schema)
{
    const Writer header = writer_begin(arena, schema, NULL, 0);
    const Table *table = NULL;
    Error error;
    REQUIRE(table_read(arena, schema->file, &header.content, schema, &table, &error));
    return table;
}

const char *table_path(const Table *table)
{
    return table->source->path;
}

const Names *table_columns(const Table *table)
{
    return &table->source->columns;
}

size_t table_rows(const Table *table)
{
    return table->row_count;
}

size_t table_line(const Table *table, size_t row)
{
    REQUIRE(row < table->row_count);
    return table->source->cells.lines[table->rows[row]];
}

const char *table_text(const Table *table, size_t row, const char *column)
{
    REQUIRE(row < table->row_count);
    return cell(table, row, column_number(table, column));
}

const double *table_numbers(const Table *table, const char *column)
{
    const size_t at = column_number(table, column);
    ColumnIndex *const index = &table->indexes[at];
    if (!index->numbers) {
        index->numbers = NEW(table->source->arena, double, table->row_count);
        for (size_t row = 0; row < table->row_count; row++)
            parse_cell(cell(table, row, at), &index->numbers[row]);
    }
    return index->numbers;
}

double table_number(const Table *table, size_t row, const char *column)
{
    REQUIRE(row < table->row_count);
    return table_numbers(table, column)[row];
}

bool table_flag(const Table *table, size_t row, const char *column)
{
    return table_number(table, row, column) == 1;
}

const char *table_first_text(const Table *table, const char *column)
{
    return table_rows(table) ? table_text(table, 0, column) : "";
}

double table_first_number(const Table *table, const char *column)
{
    return table_rows(table) ? table_number(table, 0, column) : NAN;
}

static const ColumnIndex *grouped(const Table *table, const char *column)
{
    const size_t at = column_number(table, column), width = table->source->columns.count;
    ColumnIndex *const index = &table->indexes[at];
    if (index->groups)
        return index;

    Arena *const arena = table->source->arena;
    index->distinct.arena = arena;
    size_t *const group_of = NEW(arena, size_t, table->row_count);
    for (size_t row = 0; row < table->row_count; row++)
        group_of[row] = names_add(&index->distinct, cell(table, row, at));
    index->groups = NEW(arena, Table, index->distinct.count + 1);
    for (size_t group = 0; group <= index->distinct.count; group++)
        index->groups[group] = (Table){.source = table->source, .indexes = NEW(arena, ColumnIndex, width)};
    for (size_t row = 0; row < table->row_count; row++) {
        Table *const group = &index->groups[group_of[row]];
        *APPEND(arena, size_t, group->rows, group->row_count) = table->rows[row];
    }
    return index;
}

Extent table_extent(const Table *table, const char *column)
{
    return statistics_extent(table_numbers(table, column), table->row_count);
}

const Names *table_distinct(const Table *table, const char *column)
{
    return &grouped(table, column)->distinct;
}

const Table *table_where(const Table *table, const char *column, const char *text)
{
    const ColumnIndex *const index = grouped(table, column);
    const size_t group = names_find(&index->distinct, text);
    return &index->groups[group == NOT_FOUND ? index->distinct.count : group];
}
