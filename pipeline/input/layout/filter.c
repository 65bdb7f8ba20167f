#include "pipeline/input/layout/filter.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
    MOST_OTHERS = 500
};

/* The first of these characters outside quotation marks, or the end. */
static const char *find_outside(const char *text, const char *characters)
{
    for (bool quoted = false; *text && (quoted || !strchr(characters, *text)); text++)
        quoted ^= *text == '"';
    return text;
}

static const char *unquoted(Arena *arena, const char *start, const char *end)
{
    char *text = text_trimmed(arena, start, (size_t)(end - start));
    size_t length = strlen(text);
    if (length >= 2 && text[0] == '"' && text[length - 1] == '"') {
        text++;
        length -= 2;
    }
    spelling_clean(text, length);
    return text;
}

static double number_in(const char *value)
{
    Amount amount;
    return amount_parse_text(value, &amount) ? amount_value(&amount, DECIMAL_POINT) : NAN;
}

/* An '&' belongs to a value unless a further condition follows it. */
static const char *condition_end(const char *text)
{
    const char *end = find_outside(text, "&");
    while (*end && *find_outside(end + 1, "&=<>") == '&' && end[1] != '&')
        end = find_outside(end + 1, "&");
    return *end && !*find_outside(end + 1, "=<>") ? end + strlen(end) : end;
}

static bool parse_condition(Arena *arena, const char *text, Condition *condition, Error *error)
{
    static const struct {
        const char *sign;
        Relation relation;
    } signs[] = {{"!=", IS_NOT}, {"<>", IS_NOT}, {"<=", AT_MOST}, {">=", AT_LEAST},
                 {"==", IS},     {"=", IS},      {"<", BELOW},    {">", ABOVE}};
    const char *sign = find_outside(text, "=<>");
    sign -= sign > text && sign[-1] == '!';
    size_t which = 0;
    while (which < COUNT_OF(signs) && !text_starts_with(sign, signs[which].sign))
        which++;
    *condition = (Condition){.name = unquoted(arena, text, sign), .others = {.arena = arena}};
    if (which == COUNT_OF(signs) || !*condition->name)
        return FAIL(error, "\"%s\" is no condition. Write them as in Species=COD & Country!=BE.", text);
    condition->relation = signs[which].relation;
    for (const char *at = sign + strlen(signs[which].sign);; at++) {
        const char *const end = find_outside(at, "|");
        *APPEND(arena, const char *, condition->values, condition->value_count) = unquoted(arena, at, end);
        if (!*(at = end))
            break;
    }
    condition->seen = NEW(arena, bool, condition->value_count);
    condition->bound = number_in(condition->values[0]);
    if (condition->relation > IS_NOT && (isnan(condition->bound) || condition->value_count > 1))
        return FAIL(error, "in \"%s\", %s needs one number after it.", text, signs[which].sign);
    return true;
}

bool filter_parse(Arena *arena, const char *text, Filter *filter, Error *error)
{
    *filter = (Filter){0};
    while (text && *text) {
        const char *const end = condition_end(text);
        if (!parse_condition(arena, text_trimmed(arena, text, (size_t)(end - text)),
                             APPEND(arena, Condition, filter->conditions, filter->count), error))
            return false;
        text = end + strspn(end, "& ");
    }
    return true;
}

bool filter_bind(Filter *filter, const Grid *grid, Error *error)
{
    for (size_t i = 0; i < filter->count; i++) {
        Condition *const condition = &filter->conditions[i];
        condition->column = grid_find(grid, condition->name);
        if (condition->column == NOT_FOUND && !text_equal_caseless(condition->name, "year"))
            return grid_lacks(grid, condition->name, "where", error);
    }
    return true;
}

static bool is_whole_end(const char *rest)
{
    return !*rest || text_equal(rest, ".0");
}

/* Codes are text, so 27.4 is not 27.40, nor 007 the same as 7. But 12.0 is what a spreadsheet made of 12. */
static bool is_same(const char *cell, const char *value)
{
    if (text_equal_caseless(cell, value))
        return true;
    const size_t length = strlen(value), digits = strspn(value, "0123456789");
    if (digits > 0 && strncmp(cell, value, digits) == 0 && is_whole_end(value + digits))
        return is_whole_end(cell + digits);
    bool accents = false;
    for (const char *at = value; *at; at++)
        accents |= (unsigned char)*at >= 0x80;
    if (!accents || strlen(cell) != length)
        return false;
    Arena scratch = {0};
    const bool same = text_equal(spelling_key(&scratch, cell), spelling_key(&scratch, value));
    arena_free(&scratch);
    return same;
}

const char *filter_key(Arena *arena, const char *value)
{
    char *const key = text_copy(arena, value);
    for (char *at = key; *at; at++) {
        if ((unsigned char)*at >= 0x80)
            return text_format(arena, "%zu\t%s", strlen(value), spelling_key(arena, value));
        *at = (char)tolower((unsigned char)*at);
    }
    const size_t digits = strspn(key, "0123456789");
    if (digits > 0 && text_equal(key + digits, ".0"))
        key[digits] = '\0';
    return key;
}

static bool within_bound(const Condition *condition, double number)
{
    const double bound = condition->bound;
    const bool holds[] = {[BELOW] = (number < bound),
                          [AT_MOST] = (number <= bound),
                          [ABOVE] = (number > bound),
                          [AT_LEAST] = (number >= bound)};
    return holds[condition->relation];
}

static bool cell_within_bound(Condition *condition, const Grid *grid, Decimal decimal)
{
    const Cell *const cell = &grid->cells[condition->column];
    Amount amount;
    if (!amount_parse(cell, &amount))
        return false;
    const bool within = within_bound(condition, amount_value(&amount, decimal));
    if (within != within_bound(condition, amount_value(&amount, !decimal)))
        tally_add(grid->arena, &condition->undecided, grid->line, cell->text);
    return within;
}

static bool holds(Condition *condition, const Grid *grid, Decimal decimal)
{
    if (condition->relation > IS_NOT)
        return cell_within_bound(condition, grid, decimal);
    const Cell *const cell = &grid->cells[condition->column];
    for (size_t i = 0; i < condition->value_count; i++)
        if (is_same(cell->text, condition->values[i])) {
            condition->seen[i] = true;
            return condition->relation == IS;
        }
    if (condition->others.count < MOST_OTHERS && cell->length > 0 && cell->length < 100)
        names_add(&condition->others, cell->text);
    return condition->relation == IS_NOT;
}

static bool is_total(const Grid *grid, const Cell *cell)
{
    return cell->length > 0 && !cell->typed && memo_meaning(grid->memo, cell->text, cell->length).total;
}

/* A total over a column includes the rows that the condition leaves out, so it must go with them. */
static bool sums_over(const Grid *grid, size_t column)
{
    if (grid->cells[column].length > 0)
        return is_total(grid, &grid->cells[column]);
    for (size_t i = 0; i < grid->width; i++)
        if (is_total(grid, &grid->cells[i]))
            return true;
    return false;
}

void filter_require(Filter *filter, const Grid *grid, size_t column, const char *value)
{
    Arena *const arena = grid->arena;
    const char **const values = NEW(arena, const char *, 1);
    values[0] = value;
    *APPEND(arena, Condition, filter->conditions, filter->count) =
        (Condition){grid->names[column], IS, values, 1, NAN, column, NEW(arena, bool, 1), {.arena = arena}};
}

bool filter_selects(const Filter *filter, size_t column)
{
    for (size_t i = 0; i < filter->count; i++)
        if (filter->conditions[i].column == column && filter->conditions[i].relation == IS)
            return true;
    return false;
}

bool filter_keeps_row(Filter *filter, const Grid *grid)
{
    return filter_keeps_row_but(filter, grid, NOT_FOUND);
}

bool filter_keeps_row_but(Filter *filter, const Grid *grid, size_t column)
{
    bool kept = true;
    for (size_t i = 0; i < filter->count; i++) {
        Condition *const condition = &filter->conditions[i];
        if (condition->column != NOT_FOUND && condition->column != column)
            kept &= holds(condition, grid, filter->decimal) &&
                    (condition->relation != IS_NOT || !sums_over(grid, condition->column));
    }
    return kept;
}

bool filter_keeps_year(const Filter *filter, int year)
{
    for (size_t i = 0; i < filter->count; i++) {
        const Condition *const condition = &filter->conditions[i];
        if (condition->column != NOT_FOUND)
            continue;
        bool listed = false;
        for (size_t v = 0; v < condition->value_count; v++)
            listed |= number_in(condition->values[v]) == year;
        if (condition->relation > IS_NOT ? !within_bound(condition, year)
                                         : listed != (condition->relation == IS))
            return false;
    }
    return true;
}

const char *filter_unseen(Arena *arena, const Filter *filter)
{
    Text words = {.arena = arena};
    for (size_t i = 0; i < filter->count; i++) {
        const Condition *const condition = &filter->conditions[i];
        const Names *const others = &condition->others;
        for (size_t v = 0; condition->relation <= IS_NOT && others->count > 0 && v < condition->value_count;
             v++) {
            if (condition->seen[v])
                continue;
            const char *const nearest = text_nearest(condition->values[v], others->items, others->count);
            text_add_format(&words, " No row has \"%s\" in the column \"%s\"; ", condition->values[v],
                            condition->name);
            if (nearest)
                text_add_format(&words, "did you mean \"%s\"?", nearest);
            else
                text_add_format(&words, "it holds %s.", notes_list(arena, others->items, others->count));
        }
    }
    return text_string(&words);
}
