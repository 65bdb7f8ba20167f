/* The changes within one table. */
#include "pipeline/changes/changes.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"

#include <math.h>

const char *const change_kinds[CHANGE_KINDS] = {"verdict",      "estimate",     "new_data",
                                                "revised_data", "removed_data", "setup"};
const char *const change_headings[CHANGE_KINDS] = {"Verdicts that changed",
                                                   "Estimates that moved beyond their intervals",
                                                   "New data",
                                                   "Revised data",
                                                   "Data that are gone",
                                                   "Files, settings and stages"};

/* A table's rows by their keys. Of several with the same, the first counts. */
typedef struct Side {
    const Table *table;
    Names names;
    size_t *rows;
} Side;

void changes_add(Changes *changes, Change change)
{
    *APPEND(changes->arena, Change, changes->items, changes->count) = change;
}

/* An edited or older table may lack a column. */
static const char *cell(const Table *table, size_t row, const char *column)
{
    return names_has(table_columns(table), column) ? table_text(table, row, column) : "";
}

static double number_in(const char *text)
{
    double value;
    return number_parse(text, &value) ? value : NAN;
}

static Side side_of(Arena *arena, const Watch *watch, const Table *table)
{
    Side side = {table, {.arena = arena}, NEW(arena, size_t, table_rows(table))};
    Text name = {.arena = arena};
    for (size_t row = 0; row < table_rows(table); row++) {
        text_clear(&name);
        for (const char *const *key = watch->keys; *key; key++)
            if (*cell(table, row, *key))
                text_add_format(&name, "%s%s", name.length ? ", " : "", cell(table, row, *key));
        if (!names_has(&side.names, text_string(&name)))
            side.rows[names_add(&side.names, text_string(&name))] = row;
    }
    return side;
}

static bool is_key(const Watch *watch, const char *column)
{
    for (const char *const *key = watch->keys; *key; key++)
        if (text_equal(*key, column))
            return true;
    return false;
}

static Names value_columns(Arena *arena, const Watch *watch, const Table *const tables[2])
{
    Names columns = {.arena = arena};
    if (watch->value)
        names_add(&columns, watch->value);
    for (size_t side = 0; side < 2 && !watch->value; side++)
        for (size_t i = 0; i < table_columns(tables[side])->count; i++)
            if (!is_key(watch, table_columns(tables[side])->items[i]))
                names_add(&columns, table_columns(tables[side])->items[i]);
    return columns;
}

static Estimate estimate_at(const Table *table, size_t row)
{
    return (Estimate){number_in(cell(table, row, "estimate")), NAN, number_in(cell(table, row, "low")),
                      number_in(cell(table, row, "high"))};
}

static void compare_estimates(Changes *changes, const Watch *watch, const char *name, Estimate was,
                              Estimate is)
{
    const double rounding = 1e-9 * fabs(was.value);
    if (is.value < was.low - rounding || is.value > was.high + rounding)
        changes_add(changes,
                    (Change){CHANGE_ESTIMATE, watch->path, name, estimate_words(changes->arena, was, 3),
                             estimate_words(changes->arena, is, 3)});
}

static const char *shortened(Arena *arena, const char *value)
{
    return isnan(number_in(value)) ? value
                                   : text_copy(arena, number_exact(number_coarse(number_in(value), 7)).text);
}

static void compare_values(Changes *changes, const Watch *watch, const char *name, const char *was,
                           const char *is)
{
    if (text_equal(was, is) || fabs(number_in(is) - number_in(was)) <= 1e-6 * fabs(number_in(was)))
        return;
    const ChangeKind kind = watch->kind == CHANGE_VERDICT ? CHANGE_VERDICT
                            : !*was                       ? CHANGE_NEW_DATA
                            : !*is                        ? CHANGE_REMOVED_DATA
                                                          : CHANGE_REVISED_DATA;
    changes_add(changes, (Change){kind, watch->path, name, shortened(changes->arena, was),
                                  shortened(changes->arena, is)});
}

static void compare_row(Changes *changes, const Watch *watch, const Side sides[2], const Names *columns,
                        const char *name)
{
    const size_t old = names_find(&sides[0].names, name), new = names_find(&sides[1].names, name);
    if (watch->kind == CHANGE_ESTIMATE) {
        if (old != NOT_FOUND && new != NOT_FOUND)
            compare_estimates(changes, watch, name, estimate_at(sides[0].table, sides[0].rows[old]),
                              estimate_at(sides[1].table, sides[1].rows[new]));
        return;
    }
    for (size_t i = 0; i < columns->count; i++)
        compare_values(changes, watch,
                       watch->value ? name : text_format(changes->arena, "%s, %s", columns->items[i], name),
                       old == NOT_FOUND ? "" : cell(sides[0].table, sides[0].rows[old], columns->items[i]),
                       new == NOT_FOUND ? "" : cell(sides[1].table, sides[1].rows[new], columns->items[i]));
}

void changes_in_table(Changes *changes, const Watch *watch, const Table *old, const Table *new)
{
    Arena *const arena = changes->arena;
    const Side sides[2] = {side_of(arena, watch, old), side_of(arena, watch, new)};
    const Names columns = value_columns(arena, watch, (const Table *const[]){old, new});
    for (size_t i = 0; i < sides[1].names.count; i++)
        compare_row(changes, watch, sides, &columns, sides[1].names.items[i]);
    for (size_t i = 0; i < sides[0].names.count; i++)
        if (!names_has(&sides[1].names, sides[0].names.items[i]))
            compare_row(changes, watch, sides, &columns, sides[0].names.items[i]);
}
