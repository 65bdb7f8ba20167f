#include "pipeline/input/layout/profile.h"

#include "pipeline/input/cells/range.h"
#include "pipeline/input/layout/period.h"

#include <math.h>
#include <xxhash.h>

enum {
    WIDEST_LEVELLED = 1000
};

static void add_notation(Notation *notation, const Grid *grid, const Cell *cell, const Amount *amount)
{
    const bool point = !isnan(amount->value[DECIMAL_POINT]);
    const bool comma = !isnan(amount->value[DECIMAL_COMMA]);
    if (point != comma) {
        tally_add(grid->arena, &notation->only[point ? DECIMAL_POINT : DECIMAL_COMMA], grid->line,
                  cell->text);
        return;
    }
    if (notation->undecided.count == 0)
        notation->undecided_mark = amount->mark;
    tally_add(grid->arena, &notation->undecided, grid->line, cell->text);
}

static void add_whole(Profile *profile, const Cell *cell, const Amount *amount)
{
    const double value = amount_value(amount, DECIMAL_POINT);
    if (profile->wholes == 0 || amount->digits < profile->fewest_digits)
        profile->fewest_digits = amount->digits;
    if (amount->digits > profile->most_digits)
        profile->most_digits = amount->digits;
    profile->padded += amount->digits > 1 && cell->text[0] == '0';
    profile->rises += profile->wholes > 0 && value > profile->last_whole;
    profile->counts_up += profile->wholes > 0 && value == profile->last_whole + 1;
    profile->last_whole = value;
    profile->wholes++;
    if (amount->digits <= 2)
        profile->dates_seen.short_years[(size_t)value] = true;
}

static void add_number(Profile *profile, const Cell *cell, const Amount *amount)
{
    profile->numbers++;
    const double point = amount_value(amount, DECIMAL_POINT), comma = amount_value(amount, DECIMAL_COMMA);
    profile->fractions += point != floor(point) && comma != floor(comma);
    profile->years += period_is_likely_year(point);
    spread_add(&profile->spreads[DECIMAL_POINT], point);
    spread_add(&profile->spreads[DECIMAL_COMMA], comma);
    if (amount->digits > 0)
        add_whole(profile, cell, amount);
}

static void add_other(Profile *profile, const Grid *grid, const Cell *cell)
{
    Range range;
    Stamp stamp;
    /* Dates are too many to be remembered, so those that start with a digit go past the memo. */
    const bool numeral = cell->text[0] >= '0' && cell->text[0] <= '9';
    const bool dated = numeral && stamp_parse(cell->text, &stamp);
    const Meaning meaning =
        dated ? (Meaning){.digits = true} : memo_meaning(grid->memo, cell->text, cell->length);
    profile->ranges += meaning.digits && (!dated || stamp.short_year) && range_parse(cell->text, &range);
    if (dated || (meaning.dated && stamp_parse(cell->text, &stamp))) {
        profile->dates++;
        stamp_witness(&profile->dates_seen, &stamp, grid->line);
        return;
    }
    profile->less_signs += cell->text[0] == '<' && cell->length <= 4;
    profile->totals += meaning.total;
    profile->parts += meaning.part;
    profile->controls += meaning.control;
    profile->secrets += meaning.mark == MARK_CONFIDENTIAL;
    profile->undetected += meaning.mark == MARK_UNDETECTED;
    profile->levels.arena = grid->arena;
    if (profile->levels.count < MOST_LEVELS_KEPT && grid->width <= WIDEST_LEVELLED &&
        cell->length < PHRASE_SIZE)
        names_add(&profile->levels, cell->text);
    profile->months += meaning.month > 0;
    profile->marks += meaning.mark != MARK_NONE;
    profile->words += meaning.mark == MARK_NONE && meaning.month == 0;
    if (meaning.mark == MARK_NONE && cell->length > profile->longest_word)
        profile->longest_word = cell->length;
}

void profile_add(Profile *profile, const Grid *grid, const Cell *cell, const Names *missing, bool kept)
{
    if (cell->length == 0)
        return;
    if (missing->count > 0 && names_has(missing, cell->text)) {
        profile->marks += kept;
        return;
    }
    Amount amount;
    const bool number = amount_parse(cell, &amount);
    if (number && amount.mark)
        add_notation(&profile->notation, grid, cell, &amount);
    Stamp stamp;
    if (!kept && !number && cell->text[0] >= '0' && cell->text[0] <= '9' && stamp_parse(cell->text, &stamp))
        stamp_witness(&profile->dates_seen, &stamp, grid->line);
    if (!kept)
        return;
    if (!profile->varies) {
        const uint64_t hash = XXH3_64bits(cell->text, cell->length);
        profile->varies = profile->first_hash && hash != profile->first_hash;
        profile->first_hash = hash;
    }
    if (number)
        add_number(profile, cell, &amount);
    else
        add_other(profile, grid, cell);
}

size_t profile_filled(const Profile *profile)
{
    return profile->numbers + profile->dates + profile->months + profile->marks + profile->words;
}

bool profile_has_few_levels(const Profile *profile)
{
    return profile->levels.count > 0 && profile->levels.count < MOST_LEVELS_KEPT &&
           profile->numbers + profile->dates == 0;
}

bool profile_is_numeric(const Profile *profile)
{
    return profile->numbers > 0 && profile->numbers >= profile->dates + profile->months + profile->words;
}

static void tally_merge(Tally *into, const Tally *other)
{
    const size_t count = into->count + other->count;
    if (into->count == 0 || (other->count > 0 && other->line < into->line))
        *into = *other;
    into->count = count;
}

void notation_merge(Notation *into, const Notation *other)
{
    if (other->undecided.count > 0 &&
        (into->undecided.count == 0 || other->undecided.line < into->undecided.line))
        into->undecided_mark = other->undecided_mark;
    tally_merge(&into->undecided, &other->undecided);
    tally_merge(&into->only[DECIMAL_POINT], &other->only[DECIMAL_POINT]);
    tally_merge(&into->only[DECIMAL_COMMA], &other->only[DECIMAL_COMMA]);
}

void spread_merge(Spread *into, const Spread *other)
{
    if (other->count > 0) {
        into->least = into->count > 0 ? fmin(into->least, other->least) : other->least;
        into->most = into->count > 0 ? fmax(into->most, other->most) : other->most;
    }
    into->count += other->count;
    into->codes |= other->codes;
    into->coded += other->coded;
}
