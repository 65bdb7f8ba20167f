#include "pipeline/input/records/formula.h"

#include "pipeline/base/number.h"
#include "pipeline/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_DEPTH = 8
};

/* One pair of brackets, as far as it is read: sum + term, and the sign that waits for a value. */
typedef struct Level {
    double sum, term;
    char sign;
} Level;

static const Level fresh = {0, 1, '*'};

/* SIZE_MAX unless it is a cell of the row. */
static size_t read_column(const char **at, const RowValues *row)
{
    size_t column = 0;
    for (*at += **at == '$'; isupper((unsigned char)**at) && column <= row->count; ++*at)
        column = 26 * column + (size_t)(**at - 'A' + 1);
    *at += **at == '$';
    char *end = NULL;
    const bool is_own = isdigit((unsigned char)**at) && strtoul(*at, &end, 10) == row->row;
    *at = is_own ? end : *at;
    return is_own && column >= 1 && column <= row->count ? column - 1 : SIZE_MAX;
}

static double read_sum(const char **at, const RowValues *row)
{
    const size_t first = read_column(at, row);
    if (**at != ':')
        return NAN;
    ++*at;
    const size_t last = read_column(at, row);
    if (**at != ')' || last == SIZE_MAX)
        return NAN;
    ++*at;
    double sum = NAN;
    for (size_t i = first; i <= last; i++) {
        if (isinf(row->values[i]))
            return NAN;
        if (!isnan(row->values[i]))
            sum = isnan(sum) ? row->values[i] : sum + row->values[i];
    }
    return sum;
}

static double read_value(const char **at, const RowValues *row)
{
    char digits[NUMBER_SIZE] = {0};
    const size_t length = strspn(*at, "0123456789.");
    double number = NAN;
    if (length > 0 && length < sizeof digits) {
        memcpy(digits, *at, length);
        *at += length;
        return number_parse(digits, &number) ? number : NAN;
    }
    if (text_starts_with(*at, "SUM(")) {
        *at += strlen("SUM(");
        return read_sum(at, row);
    }
    const size_t column = read_column(at, row);
    return column == SIZE_MAX ? NAN : row->values[column];
}

double formula_value(const char *formula, const RowValues *row)
{
    Level levels[MOST_DEPTH] = {fresh}, *level = levels;
    for (const char *at = formula + (*formula == '=');; at++) {
        for (; *at == ' ' || *at == '-' || (*at == '(' && level + 1 < levels + MOST_DEPTH); at++) {
            if (*at == '(')
                *++level = fresh;
            level->term *= *at == '-' ? -1 : 1;
        }
        for (double value = read_value(&at, row);; at++, level--) {
            if (!isfinite(value))
                return NAN;
            level->term = level->sign == '*' ? level->term * value : level->term / value;
            value = level->sum + level->term;
            at += strspn(at, " ");
            if (!*at)
                return level == levels && isfinite(value) ? number_tidy(value) : NAN;
            if (*at != ')' || level == levels)
                break;
        }
        if (*at == '+' || *at == '-')
            *level = (Level){level->sum + level->term, *at == '-' ? -1 : 1, '*'};
        else if (*at == '*' || *at == '/')
            level->sign = *at;
        else
            return NAN;
    }
}
