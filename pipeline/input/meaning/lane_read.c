#include "pipeline/input/meaning/lane.h"

#include <math.h>

static void count(const Survey *survey, Tally *tally, const Cell *cell)
{
    tally_add(survey->arena, tally, survey->grid.line, cell->text);
}

static ValueState read_word(Survey *survey, const Cell *cell, Quantity *quantity)
{
    const Mark mark = memo_meaning(survey->grid.memo, cell->text, cell->length).mark;
    const bool unclear =
        survey->plan->skip_words && cell->length <= 5 && spelling_has(cell->text, "=nd|=n d");
    count(survey,
          mark == MARK_UNDETECTED || cell->text[0] == '<' ? &quantity->undetected
          : unclear                                       ? &quantity->unclear
          : mark == MARK_NONE                             ? &quantity->words
                                                          : &quantity->marks,
          cell);
    return mark == MARK_NIL ? VALUE_BLANK : VALUE_WITHHELD;
}

static bool is_listed(const Survey *survey, double value)
{
    for (size_t i = 0; i < survey->missing_number_count; i++)
        if (value == survey->missing_numbers[i])
            return true;
    return false;
}

/* Some agencies write 0 with a flag where they have no figure. A single letter is not enough to tell, except
 * for the "c" of confidential. */
static bool flags_absence(Survey *survey, const Cell *flag)
{
    if (flag->length == 0)
        return false;
    const Mark mark = memo_meaning(survey->grid.memo, flag->text, flag->length).mark;
    if (mark == MARK_MISSING)
        return flag->text[0] == '.' || flag->text[0] == ':' || text_equal(flag->text, "…");
    return mark == MARK_CONFIDENTIAL && (flag->length > 3 || text_equal_caseless(flag->text, "c"));
}

void reading_below(const Survey *survey, const char *text, BelowLimit rule, Quantity *quantity,
                   Reading *reading)
{
    tally_add(survey->arena, &quantity->below, survey->grid.line, text);
    reading->below_limit = true;
    if (rule == BELOW_DROP)
        *reading = (Reading){VALUE_WITHHELD, NAN, true, ""};
    else if (rule == BELOW_HALF && reading->value > 0)
        reading->value /= 2;
}

static void apply_relation(Survey *survey, const Cell *cell, char relation, BelowLimit rule,
                           Quantity *quantity, Reading *reading)
{
    if (relation == '>')
        count(survey, &quantity->above, cell);
    if (relation == '<')
        reading_below(survey, cell->text, rule, quantity, reading);
}

/* Among labels such as 10-15, "-10" and "20-" have one bound. An empty upper bound is none. */
static bool read_class(const Survey *survey, const Lane *lane, Range *bounds)
{
    const Cell *const cell = &survey->grid.cells[lane->column];
    if (range_parse(cell->text, bounds) || (!cell->typed && range_parse_open(cell->text, bounds)))
        return true;
    const bool paired = survey->upper_bounds != NOT_FOUND;
    Amount own, upper;
    if ((!paired && survey->profiles[lane->column].ranges == 0) || !amount_parse(cell, &own))
        return false;
    const double value = own.value[lane->decimal];
    if (paired)
        *bounds = (Range){value, amount_parse(&survey->grid.cells[survey->upper_bounds], &upper)
                                     ? upper.value[lane->decimal]
                                     : INFINITY};
    else
        *bounds = cell->text[0] == '-' ? (Range){0, -value} : (Range){-value, INFINITY};
    return paired ? value >= 0 && bounds->high > value : value < 0 && !code_of(value);
}

bool lane_read(Survey *survey, const Lane *lane, BelowLimit rule, Quantity *quantity, Reading *reading)
{
    const Cell *const cell = &survey->grid.cells[lane->column];
    const Cell *const flag =
        lane->flag_column == NOT_FOUND ? &EMPTY_CELL : &survey->grid.cells[lane->flag_column];
    *reading = (Reading){VALUE_WITHHELD, NAN, false, ""};
    Amount amount;
    if (cell->length == 0) {
        reading->state = flags_absence(survey, flag) ? VALUE_WITHHELD : VALUE_BLANK;
        return true;
    }
    const bool listed = survey->missing.count > 0 && names_has(&survey->missing, cell->text);
    Range bounds;
    if (!listed && lane->classes && read_class(survey, lane, &bounds)) {
        *reading = (Reading){VALUE_PRESENT, isinf(bounds.high) ? bounds.low : (bounds.low + bounds.high) / 2,
                             false, "", bounds};
        return true;
    }
    if (!listed && !amount_parse(cell, &amount)) {
        reading->state = read_word(survey, cell, quantity);
        return true;
    }
    if (!listed && lane->strict && isnan(amount.value[lane->decimal]))
        return FAIL_AT(survey->error, survey->path, survey->grid.line,
                       "%s in \"%s\" is no number with the decimal mark that `decimal` gives. Correct the "
                       "cell or the key.",
                       cell->text, survey_name(survey, lane->column));
    const double value = listed ? NAN : amount_value(&amount, lane->decimal);
    const CodeSet code = quantity->codes.missing | quantity->codes.doubtful ? code_of(value) : 0;
    if (listed || is_listed(survey, value)) {
        count(survey, &quantity->marks, cell);
    } else if (code & quantity->codes.missing) {
        count(survey, &quantity->coded, cell);
    } else if (value == 0 && (flags_absence(survey, flag) || text_equal_caseless(amount.suffix, "c"))) {
        count(survey, &quantity->hollow, flag->length > 0 ? flag : cell);
    } else {
        *reading = (Reading){VALUE_PRESENT, value, false, amount.suffix};
        if (code & quantity->codes.doubtful)
            count(survey, &quantity->doubtful, cell);
        if (*amount.suffix)
            count(survey, &quantity->flagged, cell);
        apply_relation(survey, cell, (char)(amount.relation ? amount.relation : flag->text[0]), rule,
                       quantity, reading);
    }
    return true;
}

void quantity_judge_codes(const Survey *survey, const Role *role, Quantity *quantity)
{
    const Phrase name = spelling_phrase(quantity->name);
    const bool can_be_negative = role->sign == SIGN_UNKNOWN && spelling_match(&name, role->signed_words);
    quantity->codes = codes_judge(&quantity->spread, can_be_negative ? SIGN_ANY : role->sign);
    if (!survey->guess_codes)
        quantity->codes =
            (CodeVerdict){0, !names_has(&survey->missing, "none") ? quantity->codes.missing : 0};
}

void quantity_note(Survey *survey, BelowLimit rule, const Quantity *quantity)
{
    static const char *const rules[] = {"Each counts as half its limit.", "Each counts as its limit.",
                                        "They are left out."};
    const struct {
        const Tally *tally;
        bool warning;
        const char *what, *outcome;
    } kinds[] = {
        {&quantity->marks, false, "marked as missing or withheld", ""},
        {&quantity->hollow, false, "zero with a flag that says the figure is not known",
         "They count as missing."},
        {&quantity->words, true, "not readable as a number",
         "They count as missing. Correct them, or list the marks in `missing`."},
        {&quantity->coded, true, "taken as a code for a missing value",
         "If they are real, set `missing = none`."},
        {&quantity->doubtful, true, "kept although far from the rest and like a code for a missing value",
         "If it is one, list it in `missing`."},
        {&quantity->below, false, "below a limit", rules[rule]},
        {&quantity->undetected, true, "below a limit that is not given",
         "They are left out, which makes means too high."},
        {&quantity->unclear, true, "given in a way that can mean no data or not detected",
         "They are left out; if they were not detected, that makes means too high. Write them as <limit, or "
         "list the mark in `missing`."},
        {&quantity->above, false, "above a limit", "Each counts as its limit."},
        {&quantity->flagged, false, "followed by a flag or unit", "The number is used."},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].tally->count > 0)
            (kinds[i].warning ? notes_warn
                              : notes_add)(&survey->notes, "In \"%s\", %s %s %s.%s%s", quantity->name,
                                           tally_words(survey->arena, kinds[i].tally, "value"),
                                           kinds[i].tally->count == 1 ? "is" : "are", kinds[i].what,
                                           *kinds[i].outcome ? " " : "", kinds[i].outcome);
}
