#include "pipeline/input/cells/stamp.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    USUAL_CENTURY_CUT = 40,
    LONGEST_DATE = 48,
    NO_PLACE = 3,
};

/* Up to three numbers, of which one may have been a month's name. */
typedef struct Pieces {
    int values[3];
    size_t digits[3];
    size_t count;
    size_t name_at;
    char separator;
    char period; /* 'q', 'm' or 'w', as in 1998Q1 */
} Pieces;

static bool is_letter(char byte)
{
    return isalpha((unsigned char)byte) || (unsigned char)byte >= 0xC3;
}

static bool is_clock(const char *text)
{
    const size_t hours = strspn(text, "0123456789");
    return hours >= 1 && hours <= 2 && text[hours] == ':' && isdigit((unsigned char)text[hours + 1]);
}

static bool take_number(const char **text, Pieces *pieces)
{
    int value = 0;
    size_t digits = 0;
    for (; isdigit((unsigned char)**text) && digits <= 8; ++*text, digits++)
        value = 10 * value + (*(*text) - '0');
    if (digits == 8 && pieces->count == 0 && (**text == 'T' || **text == ' ')) {
        *pieces = (Pieces){{value / 10000, value / 100 % 100, value % 100}, {4, 2, 2}, 3, NO_PLACE};
        return true;
    }
    pieces->values[pieces->count] = value;
    pieces->digits[pieces->count++] = digits;
    return digits <= 2 || digits == 4;
}

static bool take_word(const char **text, Pieces *pieces)
{
    char word[LONGEST_DATE + 1] = {0};
    for (size_t length = 0; is_letter(**text) || (length > 0 && (unsigned char)**text >= 0x80); ++*text)
        word[length++] = **text;
    const Phrase phrase = spelling_phrase(word);
    if (!phrase.text[1] && strchr("qmwk", phrase.text[0]) && isdigit((unsigned char)**text)) {
        pieces->period = (char)(phrase.text[0] == 'k' ? 'q' : phrase.text[0]);
        return true;
    }
    if (pieces->count > 0 && spelling_match(&phrase, "st|nd|rd|th|de|del|of|er"))
        return true;
    const int month = calendar_month_named(&phrase);
    if (!month || pieces->name_at != NO_PLACE)
        return false;
    pieces->name_at = pieces->count;
    pieces->values[pieces->count++] = month;
    return true;
}

/* The signs for year, month and day, and what else may stand between them. */
static size_t sign_length(const char *text)
{
    static const char *const signs[] = {"–", "年度", "年", "月", "日", "년", "월", "일"};
    for (size_t i = 0; (unsigned char)*text >= 0xE2 && i < COUNT_OF(signs); i++)
        if (text_starts_with(text, signs[i]))
            return strlen(signs[i]);
    return 0;
}

static bool take_apart(const char *text, Pieces *pieces)
{
    *pieces = (Pieces){.name_at = NO_PLACE};
    while (*text && pieces->count < 3) {
        if (isdigit((unsigned char)*text)) {
            if (!take_number(&text, pieces))
                return false;
        } else if (pieces->count > 0 && sign_length(text) > 0) {
            text += sign_length(text);
        } else if (is_letter(*text)) {
            if (!take_word(&text, pieces))
                return false;
        } else if (pieces->count > 0 && strchr("-/., _'", *text)) {
            if (!pieces->separator)
                pieces->separator = *text;
            text++;
        } else {
            return pieces->count == 2 && text_equal(text, "*");
        }
    }
    text += sign_length(text);
    if (!*text || text_equal(text, ".") || text_equal(text, "Z"))
        return true;
    if (*text == 'T')
        return isdigit((unsigned char)text[1]);
    text += *text == ',';
    return (*text == ' ' || *text == ':') && (is_clock(text + 1) || isdigit((unsigned char)text[1]));
}

static bool known(Stamp *stamp, const Pieces *pieces, size_t year, int month, int day)
{
    *stamp = (Stamp){STAMP_KNOWN, {pieces->values[year], month, day}, pieces->digits[year] == 2};
    return pieces->digits[year] >= 2 && month >= 1 && month <= 12;
}

static bool from_two(const Pieces *pieces, Stamp *stamp)
{
    const size_t year = pieces->name_at == NO_PLACE ? pieces->digits[0] != 4 : 1 - pieces->name_at;
    const int other = pieces->values[1 - year];
    if (pieces->name_at != NO_PLACE) /* "3-Jan" has no year */
        return (year == 1 || pieces->digits[0] == 4) && known(stamp, pieces, year, other, 0);
    if (pieces->period == 'w' && pieces->digits[year] == 4 && other >= 1 && other <= 53) {
        const Date monday = calendar_week(pieces->values[year], other);
        *stamp = (Stamp){STAMP_KNOWN,
                         {monday.year, monday.month, monday.day},
                         .week = other,
                         .week_year = pieces->values[year]};
        return true;
    }
    if (pieces->period)
        return pieces->digits[year] == 4 &&
               known(stamp, pieces, year, pieces->period == 'q' ? 3 * other - 2 : other, 0);
    const int first = pieces->values[0];
    const bool follows = pieces->values[1] == (pieces->digits[1] == 4 ? first + 1 : (first + 1) % 100);
    if (follows && pieces->digits[0] == pieces->digits[1] &&
        (pieces->digits[0] == 4 || pieces->separator == '/')) {
        *stamp = (Stamp){STAMP_KNOWN, {first}, pieces->digits[0] == 2};
        return true;
    }
    if (year == 1)
        return pieces->digits[1] == 4 && pieces->digits[0] <= 2 && known(stamp, pieces, 1, other, 0);
    *stamp = (Stamp){STAMP_PAIR, {first, other}, false, pieces->separator};
    return follows || (other >= 1 && other <= 12) || (other == (first + 1) % 10 && pieces->separator == '/');
}

bool stamp_parse(const char *text, Stamp *stamp)
{
    Pieces pieces;
    Era era = ERA_UNKNOWN;
    char plain[LONGEST_DATE + 2];
    const int year = (unsigned char)*text >= 0xE3 ? era_take_year(&text, false, &era) : 0;
    if (year && !text[sign_length(text)]) {
        *stamp = (Stamp){STAMP_KNOWN, {year}};
        return true;
    }
    if (year && snprintf(plain, sizeof plain, "%d%s", year, text) > 0)
        text = plain;
    if (strlen(text) > LONGEST_DATE || !take_apart(text, &pieces) || pieces.count < 2)
        return false;
    const int *const values = pieces.values;
    if (pieces.count == 2)
        return from_two(&pieces, stamp);
    if (pieces.digits[0] == 4)
        return pieces.name_at != 2 && pieces.digits[2] <= 2 && values[2] > 0 &&
               known(stamp, &pieces, 0, values[1], values[2]);
    if (pieces.name_at == 0)
        return values[1] > 0 && known(stamp, &pieces, 2, values[0], values[1]);
    if (pieces.name_at == 1)
        return values[0] > 0 && known(stamp, &pieces, 2, values[1], values[0]);
    *stamp =
        (Stamp){STAMP_TRIPLE, {values[0], values[1], values[2]}, pieces.digits[2] == 2, pieces.separator};
    return pieces.digits[1] <= 2 && pieces.digits[2] >= 2;
}

static void witness_triple(DateEvidence *evidence, const Stamp *stamp, size_t line)
{
    const int *const parts = stamp->parts;
    const bool ruled_out[] = {[ORDER_DAY_FIRST] = parts[0] < 1 || parts[0] > 31 || parts[1] > 12,
                              [ORDER_MONTH_FIRST] = parts[0] < 1 || parts[0] > 12 || parts[1] > 31,
                              [ORDER_YEAR_FIRST] = !stamp->short_year || parts[1] > 12 || parts[2] > 31};
    for (size_t order = 0; order < COUNT_OF(ruled_out); order++)
        if (ruled_out[order] && !evidence->against[order])
            evidence->against[order] = line;
    if (evidence->triples++ == 0)
        evidence->first_third = parts[2];
    evidence->thirds_vary |= parts[2] != evidence->first_third;
    evidence->dotted += stamp->separator == '.';
    evidence->firsts |= 1UL << (parts[0] % 32);
    evidence->seconds |= 1UL << (parts[1] % 32);
    if (stamp->short_year) {
        evidence->short_years[parts[2]] = true;
        evidence->short_firsts[parts[0]] = true;
    }
}

void stamp_witness_year(DateEvidence *evidence, int year)
{
    evidence->first_year = evidence->first_year && evidence->first_year < year ? evidence->first_year : year;
    evidence->last_year = evidence->last_year > year ? evidence->last_year : year;
}

void stamp_witness(DateEvidence *evidence, const Stamp *stamp, size_t line)
{
    const int *const parts = stamp->parts;
    if (!stamp->short_year)
        stamp_witness_year(evidence, parts[stamp->form == STAMP_TRIPLE ? 2 : 0]);
    if (stamp->form == STAMP_TRIPLE) {
        witness_triple(evidence, stamp, line);
    } else if (stamp->form == STAMP_PAIR) {
        if (evidence->pairs++ == 0)
            evidence->first_pair = parts[0];
        evidence->pairs_vary |= parts[0] != evidence->first_pair;
        evidence->seasons += parts[1] == (parts[0] + 1) % 100 || parts[1] == (parts[0] + 1) % 10;
        evidence->slashed += stamp->separator == '/';
    } else if (stamp->short_year) {
        evidence->short_years[parts[0]] = true;
    }
}

/* Monthly values are dated on one day of each month; nobody samples the first days of one month alone, year
 * after year. */
static bool is_monthly(unsigned long days, unsigned long months, bool years_vary)
{
    return __builtin_popcountl(days) == 1 && __builtin_popcountl(months) >= (years_vary ? 3 : 12);
}

static DateOrder find_order(const DateEvidence *evidence)
{
    const bool day = !evidence->against[ORDER_DAY_FIRST];
    const bool month = !evidence->against[ORDER_MONTH_FIRST];
    if (day != month)
        return day ? ORDER_DAY_FIRST : ORDER_MONTH_FIRST;
    if (!day)
        return evidence->against[ORDER_YEAR_FIRST] ? ORDER_UNKNOWN : ORDER_YEAR_FIRST;
    const bool same_either_way =
        evidence->firsts == evidence->seconds && __builtin_popcountl(evidence->firsts) == 1;
    if (evidence->dotted == evidence->triples || same_either_way ||
        is_monthly(evidence->firsts, evidence->seconds, evidence->thirds_vary))
        return ORDER_DAY_FIRST;
    return is_monthly(evidence->seconds, evidence->firsts, evidence->thirds_vary) ? ORDER_MONTH_FIRST
                                                                                  : ORDER_UNKNOWN;
}

DateStyle stamp_style(const DateEvidence *evidence, DateOrder given)
{
    DateStyle style = {.order = given ? given : find_order(evidence), .century_cut = USUAL_CENTURY_CUT};
    style.seasons = evidence->pairs > 0 && evidence->seasons == evidence->pairs &&
                    (evidence->pairs_vary || evidence->slashed > 0 || evidence->first_pair % 100 >= 12);

    /* A run of years that reaches down through the usual cut belongs to one century. */
    const bool *const used = style.order == ORDER_YEAR_FIRST ? evidence->short_firsts : evidence->short_years;
    while (style.century_cut > 0 && used[style.century_cut] && used[style.century_cut - 1])
        style.century_cut--;
    return style;
}

int stamp_full_year(int two_digits, const DateStyle *style)
{
    return two_digits + (two_digits >= style->century_cut ? 1900 : 2000);
}

bool stamp_resolve(const Stamp *stamp, const DateStyle *style, Date *date)
{
    const int *const parts = stamp->parts;
    *date = (Date){parts[0], parts[1], parts[2]};
    if (stamp->week && style->midweek)
        *date = calendar_midweek(stamp->week_year, stamp->week);
    if (stamp->form == STAMP_PAIR && (style->seasons || parts[1] < 1 || parts[1] > 12))
        date->month = 0;
    if (stamp->form == STAMP_TRIPLE && style->order != ORDER_YEAR_FIRST)
        *date = style->order == ORDER_MONTH_FIRST ? (Date){parts[2], parts[0], parts[1]}
                                                  : (Date){parts[2], parts[1], parts[0]};
    if (stamp->short_year)
        date->year = stamp_full_year(date->year, style);
    if (stamp->form == STAMP_TRIPLE && (date->month < 1 || date->month > 12 || date->day < 1))
        return false;
    return date->day == 0 || date->day <= era_month_length(style->era, date->year, date->month);
}
