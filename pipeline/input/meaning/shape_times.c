/* Tables with years, dates or months as columns. */
#include "pipeline/input/layout/period.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/meaning/shape.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool holds_values(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    return survey->uses[column] == USE_NONE &&
           (profile->numbers > 0 || profile->words == 0 || profile->longest_word > 3);
}

static void add_value(Survey *survey, Layout *layout, size_t column, Date date)
{
    *APPEND(survey->arena, ValueColumn, layout->values, layout->value_count) = (ValueColumn){column, date};
}

/* "1", "01" or "M01". */
static int numbered_month(const char *name)
{
    name += name[0] == 'M' || name[0] == 'm';
    const size_t digits = strspn(name, "0123456789");
    const long number =
        digits >= 1 && digits <= 2 &&
                (!name[digits] || text_equal(name + digits, "月") || text_equal(name + digits, "월"))
            ? strtol(name, NULL, 10)
            : 0;
    return number <= 12 ? (int)number : 0;
}

static void find_months(Survey *survey, Layout *layout)
{
    const Grid *const grid = &survey->grid;
    const size_t year = layout->timing.columns[PART_MAIN];
    const bool headless = grid->header_line == 0 && year == 0 && grid->width >= 13 && grid->width <= 14;
    for (size_t numbered = 0; numbered < 2; numbered++) {
        for (size_t i = 0; i < grid->width; i++) {
            const int named = headless && i <= 12 ? (int)i : calendar_month_named(&grid->headers[i].phrase);
            const int month = numbered ? numbered_month(grid->headers[i].name) : named;
            if (month > 0 && i != year && holds_values(survey, i))
                add_value(survey, layout, i, (Date){0, month, 0});
        }
        if (numbered ? layout->value_count == 12 : layout->value_count >= 2)
            return;
        layout->values = NULL;
        layout->value_count = 0;
    }
}

static int rank_label(const Survey *survey, const Layout *layout, const Phrase *label)
{
    if (layout->value_role == NOT_FOUND)
        return 1;
    const Role *const role = &survey->plan->roles[layout->value_role];
    const char *const given = options_name(survey->arena, survey->options, role->key);
    if (given)
        return text_equal(spelling_phrase(given).text, label->text) ? 1000 : 1;
    int rank = 100;
    for (const char *const *words = role->words; !spelling_match(label, role->avoid) && words && *words;
         words++, rank--)
        if (spelling_match(label, *words))
            return rank;
    return *label->text ? 1 : 2;
}

/* The month among a header's words, or 0. `label` gets the other words. */
static int month_among(const Phrase *header, Phrase *label)
{
    int month = 0;
    *label = (Phrase){""};
    for (const char *at = header->text; *at; at += *at == ' ') {
        Phrase word = {""};
        const size_t length = strcspn(at, " "), kept = strlen(label->text);
        memcpy(word.text, at, length);
        if (!month && calendar_month_named(&word))
            month = calendar_month_named(&word);
        else
            snprintf(label->text + kept, PHRASE_SIZE - kept, "%s%.*s", kept > 0 ? " " : "", (int)length, at);
        at += length;
    }
    return month;
}

/* "Jan catch (kg)", "Feb catch (kg)", perhaps with "Jan price" between. */
static void find_labelled_months(Survey *survey, Layout *layout)
{
    Phrase best = {""}, label;
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < survey->grid.width; i++) {
            const int month =
                holds_values(survey, i) ? month_among(&survey->grid.headers[i].phrase, &label) : 0;
            if (month && pass == 0 &&
                (!*best.text || rank_label(survey, layout, &label) > rank_label(survey, layout, &best)))
                best = label;
            if (month && pass == 1 && text_equal(label.text, best.text))
                add_value(survey, layout, i, (Date){0, month, 0});
        }
    /* Beside a total, some months are no whole year. */
    bool total = false;
    for (size_t i = 0; i < survey->grid.width; i++)
        total |= survey->profiles[i].numbers > 0 && vocabulary_meaning(survey_name(survey, i)).total;
    if (layout->value_count >= (total ? 12 : 3)) {
        layout->label = text_copy(survey->arena, best.text);
        return;
    }
    layout->values = NULL;
    layout->value_count = 0;
}

static bool same_time(const Stamp *a, const Stamp *b)
{
    return a->form == b->form && memcmp(a->parts, b->parts, sizeof a->parts) == 0;
}

typedef struct Found {
    size_t column;
    Period period;
} Found;

/* With two columns for each year, as in "catch 2019" and "price 2019", the words must choose. */
static bool keep_best_label(Survey *survey, const Layout *layout, Found *found, size_t *count)
{
    size_t best = 0;
    bool repeats = false;
    for (size_t i = 1; i < *count; i++) {
        repeats |= same_time(&found[i].period.stamp, &found[0].period.stamp) ||
                   same_time(&found[i].period.stamp, &found[i - 1].period.stamp);
        if (rank_label(survey, layout, &found[i].period.label) >
            rank_label(survey, layout, &found[best].period.label))
            best = i;
    }
    const Found chosen = found[best];
    const int rank = rank_label(survey, layout, &chosen.period.label);
    size_t kept = 0;
    for (size_t i = 0; repeats && i < *count; i++) {
        const Found *const other = &found[i];
        const bool same_label = text_equal(other->period.label.text, chosen.period.label.text);
        const bool twin =
            same_label && kept > 0 && same_time(&found[kept - 1].period.stamp, &other->period.stamp);
        if (twin || (!same_label && rank_label(survey, layout, &other->period.label) == rank))
            return SURVEY_FAIL(
                survey,
                "the times are columns, but \"%s\" and \"%s\" are not of one kind or not of "
                "different times. Set `value` to the words that mark the right ones, or remove the others.",
                survey_name(survey, twin ? found[kept - 1].column : chosen.column),
                survey_name(survey, other->column));
        if (same_label)
            found[kept++] = *other;
    }
    *count = repeats ? kept : *count;
    return true;
}

static size_t find_periods(Survey *survey, Found **found)
{
    size_t count = 0;
    for (size_t i = 0; i < survey->grid.width; i++) {
        const Header *const header = &survey->grid.headers[i];
        const char *const cut = strstr(header->name, " in column ");
        Period period;
        if (!holds_values(survey, i) ||
            !period_parse(cut ? text_copy_bytes(survey->arena, header->name, (size_t)(cut - header->name))
                              : header->name,
                          &period))
            continue;
        const bool empty = survey->profiles[i].numbers == 0;
        const bool second = count > 0 && same_time(&(*found)[count - 1].period.stamp, &period.stamp);
        if (!*period.label.text && *header->unit && second)
            period.label = spelling_phrase(header->unit);
        if (!(empty && (second || spelling_match(&period.label, FLAG_WORDS))))
            *APPEND(survey->arena, Found, *found, count) = (Found){i, period};
    }
    return count;
}

static bool take_periods(Survey *survey, DateOrder if_undecided, Layout *layout, Found *found, size_t count)
{
    if (!keep_best_label(survey, layout, found, &count))
        return false;
    DateEvidence evidence = {0};
    for (size_t i = 0; i < count; i++)
        stamp_witness(&evidence, &found[i].period.stamp, survey->grid.header_line);
    layout->timing.columns[PART_MAIN] = layout->timing.columns[PART_YEAR] = NOT_FOUND;
    layout->timing.years = true;
    if (!timing_style(survey, &evidence, "the header", if_undecided, &layout->timing))
        return false;
    bool one_label = true;
    for (size_t i = 0; i < count; i++) {
        Date date;
        if (!stamp_resolve(&found[i].period.stamp, &layout->timing.style, &date) || date.year < 1 ||
            date.year > LAST_YEAR)
            return SURVEY_FAIL(survey, "the header \"%s\" is no date of the calendar. Correct it.",
                               survey_name(survey, found[i].column));
        add_value(survey, layout, found[i].column, date);
        one_label &= text_equal(found[i].period.label.text, found[0].period.label.text);
    }
    layout->label = one_label ? text_copy(survey->arena, found[0].period.label.text) : "";
    return true;
}

/* A header such as 20019 between two years must not lose its column unseen. */
static bool check_between(Survey *survey, const Layout *layout)
{
    const size_t first = layout->values[0].column;
    const size_t last = layout->values[layout->value_count - 1].column;
    for (size_t i = first > 0 ? first - 1 : 0; i <= last + 1 && i < survey->grid.width; i++) {
        const char *const name = survey->grid.headers[i].written;
        const size_t digits = strspn(name, "0123456789");
        Period period;
        if (survey->uses[i] == USE_NONE && survey->profiles[i].numbers > 0 && digits >= 2 &&
            strlen(name) <= 5 && !period_parse(name, &period))
            return SURVEY_FAIL(survey, "the header \"%s\" stands among years but is none. Correct it.", name);
    }
    return true;
}

bool layout_find_times(Survey *survey, DateOrder if_undecided, Layout *layout)
{
    const Timing *const timing = &layout->timing;
    Found *found = NULL;
    const size_t count = timing->by_header ? 0 : find_periods(survey, &found);
    const bool periods = count >= 2 || (count == 1 && timing->columns[PART_MAIN] == NOT_FOUND &&
                                        survey->plan->time != TIME_STEPS);
    if (periods && !take_periods(survey, if_undecided, layout, found, count))
        return false;
    const bool yearly =
        !periods && timing->columns[PART_MAIN] != NOT_FOUND && timing->columns[PART_MONTH] == NOT_FOUND;
    if (yearly)
        find_months(survey, layout);
    if (yearly && layout->value_count == 0 && !survey->plan->many_variables &&
        !options_given(survey->options, survey->plan->list_key))
        find_labelled_months(survey, layout);
    if (layout->value_count == 0)
        return true;
    layout->shape = SHAPE_TIMES;
    for (size_t i = 0; i < layout->value_count; i++)
        survey->uses[layout->values[i].column] = USE_NUMBER;
    notes_add(&survey->notes, "The %s are columns, from \"%s\" to \"%s\".", periods ? "times" : "months",
              survey_name(survey, layout->values[0].column),
              survey_name(survey, layout->values[layout->value_count - 1].column));
    return !periods || check_between(survey, layout);
}
