#include "pipeline/input/cells/amount.h"

#include "pipeline/base/number.h"
#include "pipeline/input/cells/calendar.h"
#include "pipeline/input/cells/vocabulary.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_NUMBER = 64,
    LONGEST_SUFFIX = 16,
    MOST_EXACT_DIGITS = 15,
};

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    while (is_digit(text[count]))
        count++;
    return count;
}

/* The digits of a number, with the marks among them, and its exponent. */
typedef struct Figures {
    const char *start;
    size_t length;
    size_t exponent_length;
} Figures;

static Figures find_figures(const char *text)
{
    size_t at = count_digits(text);
    for (;;) {
        const bool mark = text[at] == '.' || text[at] == ',';
        const bool gap = at > 0 && (text[at] == ' ' || text[at] == '\'');
        const size_t run = mark || gap ? count_digits(text + at + 1) : 0;
        if (run == 0 || (gap && run != 3))
            break;
        at += 1 + run;
    }
    Figures figures = {text, at, 0};
    if (at > 0 && (text[at] == 'e' || text[at] == 'E')) {
        const size_t lead = text[at + 1] == '+' || text[at + 1] == '-' ? 2 : 1;
        const size_t run = count_digits(text + at + lead);
        figures.exponent_length = run > 0 ? lead + run : 0;
    }
    return figures;
}

/* Any other mark must stand between groups of three digits, before the decimal one. */
static double read_figures(const Figures *figures, char decimal)
{
    char plain[LONGEST_NUMBER + 1];
    size_t length = 0;
    char grouping = 0;
    bool fraction = false;
    for (size_t at = 0; at < figures->length; at++) {
        const char byte = figures->start[at];
        if (is_digit(byte)) {
            plain[length++] = byte;
        } else if (byte == decimal && !fraction) {
            fraction = true;
            plain[length++] = '.';
        } else {
            const bool good_start = grouping ? byte == grouping : at >= 1 && at <= 3 && plain[0] != '0';
            if (fraction || !good_start || figures->exponent_length > 0 ||
                count_digits(figures->start + at + 1) != 3)
                return NAN;
            grouping = byte;
        }
    }
    memcpy(plain + length, figures->start + figures->length, figures->exponent_length);
    plain[length + figures->exponent_length] = '\0';
    double value = NAN;
    return number_parse(plain, &value) ? value : NAN;
}

static bool take(const char **text, const char *start)
{
    if (**text != *start || !text_starts_with(*text, start))
        return false;
    const size_t length = strlen(start);
    *text += length + ((*text)[length] == ' ');
    return true;
}

static bool take_currency(const char **text)
{
    static const char *const signs[] = {"$", "€", "£", "¥", "US$", "USD", "EUR", "kr.", "kr"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (**text == *signs[i] && take(text, signs[i]))
            return true;
    return false;
}

/* Such as a station's "S12". Only a currency puts a letter before a number. */
static bool is_word(const char *text)
{
    return ((*text >= 'A' && *text <= 'Z') || (*text >= 'a' && *text <= 'z')) && !take_currency(&text);
}

typedef struct Prefix {
    bool negative;
    bool bracket; /* accountants write (12) for -12 */
} Prefix;

static Prefix take_prefix(const char **text, Amount *amount)
{
    Prefix prefix = {.bracket = take(text, "(")};
    if (take(text, "<=") || take(text, "<") || take(text, "≤"))
        amount->relation = '<';
    else if (take(text, ">=") || take(text, ">") || take(text, "≥"))
        amount->relation = '>';
    const bool currency = take_currency(text);
    prefix.negative = take(text, "-") || take(text, "–");
    if (!prefix.negative)
        take(text, "+");
    if (!currency)
        take_currency(text);
    return prefix;
}

/* "1)", "(2)" or "[3]". */
static bool is_footnote_mark(const char *text)
{
    text += *text == '(' || *text == '[';
    const size_t run = count_digits(text);
    return run >= 1 && run <= 2 && (text_equal(text + run, ")") || text_equal(text + run, "]"));
}

/* Flags and units leave the number as it is. A factor, a month or a second number does not. */
static bool is_harmless(const char *suffix, bool spaced)
{
    if (strlen(suffix) > LONGEST_SUFFIX || strchr(".,-+/:)", suffix[0]) || text_equal(suffix, "M"))
        return false;
    if (strpbrk(suffix, "0123456789"))
        return is_footnote_mark(suffix) ||
               (spaced && !is_digit(suffix[0]) && (strchr(suffix, '/') || text_starts_with(suffix, "m")) &&
                !strchr(suffix, ' '));
    if (strlen(suffix) <= 2)
        return !text_equal_caseless(suffix, "k") && !text_equal(suffix, "bn") && !text_equal(suffix, "mn");
    const Phrase phrase = spelling_phrase(suffix);
    return !calendar_month_named(&phrase) &&
           !spelling_match(&phrase,
                           "mio|mill*|mil|mln|miljo*|mrd|billion*|thousand*|tsd|tausend|tusen|tusind");
}

static bool take_suffix(const char *rest, Prefix *prefix, Amount *amount)
{
    if (*rest == '-' && is_digit(rest[1]))
        return false; /* a date, in every row of most files */
    if (prefix->bracket && !take(&rest, ")"))
        return false;
    if (text_equal(rest, "-") && !prefix->negative) {
        prefix->negative = true;
        return true;
    }
    if (text_equal(rest, ".") || text_equal(rest, ",-"))
        return true;
    const bool spaced = *rest == ' ';
    amount->suffix = rest + spaced;
    return !*amount->suffix || is_harmless(amount->suffix, spaced);
}

/* Most cells are a few digits with one mark at most, and these are read in one pass. The digits and the power
 * of ten are exact, so their quotient is correctly rounded. */
static bool read_plain(const char *text, Amount *amount)
{
    const bool negative = *text == '-';
    const char *const start = text + negative, *at = start;
    uint64_t figures = 0, scale = 1;
    for (; is_digit(*at); at++)
        figures = 10 * figures + (uint64_t)(*at - '0');
    const size_t whole = (size_t)(at - start);
    const char mark = (char)(*at == '.' || *at == ',' ? *at++ : 0);
    for (; is_digit(*at); at++, scale *= 10)
        figures = 10 * figures + (uint64_t)(*at - '0');
    if (*at || whole == 0 || at - start > MOST_EXACT_DIGITS || (mark && scale == 1))
        return false;
    const double all = (negative ? -1.0 : 1.0) * (double)figures;
    *amount = (Amount){.value = {all, all}, .mark = mark, .suffix = ""};
    if (mark) {
        amount->value[mark == '.' ? DECIMAL_POINT : DECIMAL_COMMA] = all / (double)scale;
        if (scale != 1000 || whole > 3 || *start == '0')
            amount->value[mark == '.' ? DECIMAL_COMMA : DECIMAL_POINT] = NAN;
    }
    amount->digits = !negative && (!mark || (scale == 10 && at[-1] == '0')) ? whole : 0;
    return true;
}

bool amount_parse_text(const char *text, Amount *amount)
{
    if (read_plain(text, amount))
        return true;
    *amount = (Amount){.suffix = ""};
    const char *rest = text;
    Prefix prefix = {0};
    if (*rest == '-' && is_digit(rest[1])) {
        prefix.negative = true;
        rest++;
    } else if (!is_digit(*rest)) {
        if (is_word(rest) || !strpbrk(rest, "0123456789"))
            return false;
        prefix = take_prefix(&rest, amount);
    }
    const Figures figures = find_figures(rest);
    const size_t length = figures.length + figures.exponent_length;
    if (length == 0 || length > LONGEST_NUMBER ||
        ((rest[length] || prefix.bracket) && !take_suffix(rest + length, &prefix, amount)))
        return false;

    const size_t whole = count_digits(rest);
    size_t mark = whole;
    while (mark < figures.length && rest[mark] != '.' && rest[mark] != ',')
        mark++;
    amount->mark = (char)(mark < figures.length ? rest[mark] : 0);
    const double sign = prefix.negative || prefix.bracket ? -1 : 1;
    amount->value[DECIMAL_POINT] = sign * read_figures(&figures, '.');
    amount->value[DECIMAL_COMMA] =
        amount->mark ? sign * read_figures(&figures, ',') : amount->value[DECIMAL_POINT];

    const bool point_zero = length == whole + 2 && amount->mark && rest[whole + 1] == '0';
    if (rest == text && !rest[length] && (length == whole || point_zero))
        amount->digits = whole;
    return !isnan(amount->value[DECIMAL_POINT]) || !isnan(amount->value[DECIMAL_COMMA]);
}

bool amount_parse(const Cell *cell, Amount *amount)
{
    if (!cell->typed)
        return amount_parse_text(cell->text, amount);
    *amount = (Amount){.suffix = "", .digits = count_digits(cell->text) == cell->length ? cell->length : 0};
    if (!number_parse(cell->text, &amount->value[DECIMAL_POINT]))
        return false;
    amount->value[DECIMAL_COMMA] = amount->value[DECIMAL_POINT];
    return true;
}
