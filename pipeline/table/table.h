/* A result table in memory. It is checked against its schema when it is loaded, so that reading a cell
 * cannot fail. Asking for a column that the table lacks is a bug. A table serves one thread at a time. */
#pragma once

#include "pipeline/base/names.h"
#include "pipeline/base/text.h"
#include "pipeline/numerics/statistics.h"
#include "pipeline/table/schema.h"

typedef struct Table Table;

/* `schema` may be NULL, which takes the columns as they come. */
MUST_USE bool table_load(Arena *arena, const char *path, const Schema *schema, const Table **table,
                         Error *error);

/* The same for a file's content. `path` is for errors. */
MUST_USE bool table_read(Arena *arena, const char *path, const Text *content, const Schema *schema,
                         const Table **table, Error *error);

/* The schema's columns and no rows. */
const Table *table_empty(Arena *arena, const Schema *schema);

const char *table_path(const Table *table);
const Names *table_columns(const Table *table);
size_t table_rows(const Table *table);

/* The row's line in the file, for messages. */
size_t table_line(const Table *table, size_t row);

const char *table_text(const Table *table, size_t row, const char *column);
double table_number(const Table *table, size_t row, const char *column); /* NaN where empty */
bool table_flag(const Table *table, size_t row, const char *column);

/* The first row's cell; "" or NaN if there is no row. */
const char *table_first_text(const Table *table, const char *column);
double table_first_number(const Table *table, const char *column);

/* A whole column, NaN where empty. */
const double *table_numbers(const Table *table, const char *column);

/* The least and the largest number of a column; NaN if it has none. */
Extent table_extent(const Table *table, const char *column);

/* The column's different texts, in order of appearance. */
const Names *table_distinct(const Table *table, const char *column);

/* The rows whose cell holds this text; perhaps none. The first call for a column indexes it, and later
 * ones take constant time. */
const Table *table_where(const Table *table, const char *column, const char *text);
