/* A number as people write it: "1.234,5", "$ 1,248", "<0.02", "88 bu". Which mark is the decimal one is a
 * matter for the whole column, so a cell is read both ways. */
#pragma once

#include "pipeline/input/records/record.h"

#include <math.h>

typedef enum Decimal {
    DECIMAL_POINT,
    DECIMAL_COMMA,
} Decimal;

typedef struct Amount {
    double value[2];    /* by Decimal; NaN where the cell cannot be read that way */
    char relation;      /* '<', '>' or 0 */
    char mark;          /* the first point or comma, or 0 */
    const char *suffix; /* flags or a unit, within the cell; or "" */
    size_t digits;      /* of a bare whole number such as "2019", "007" or "12.0"; else 0 */
} Amount;

/* False if the cell is no number either way. */
bool amount_parse(const Cell *cell, Amount *amount);

/* The same for a text that is not from a spreadsheet's number cell. */
bool amount_parse_text(const char *text, Amount *amount);

/* Its value under this mark, or under the other if it can be read only so. */
static inline double amount_value(const Amount *amount, Decimal decimal)
{
    return amount->value[isnan(amount->value[decimal]) ? !decimal : decimal];
}
