#include "pipeline/input/rows/sieve.h"

#include "pipeline/input/limits.h"

enum {
    LONGEST_TOTAL = 48 /* a longer text that starts with "total" is a remark */
};

void sieve_begin(Sieve *sieve, const Survey *survey)
{
    for (size_t i = 0; i < survey->grid.width; i++) {
        const Profile *const profile = &survey->profiles[i];
        if (survey->uses[i] == USE_NUMBER || survey_match(survey, i, REMARK_WORDS) ||
            filter_selects(&survey->filter, i))
            continue;
        /* Below a lone total, its parts are all the detail that there is. */
        const bool parts =
            survey->plan->sums && profile->parts > 0 && profile->parts + profile->totals < survey->kept_rows;
        if (parts || (survey->plan->many_variables && profile->controls > 0))
            *APPEND(survey->arena, size_t, sieve->worded, sieve->worded_count) = i;
    }
}

void sieve_add(Sieve *sieve, const Survey *survey, Aside aside)
{
    *APPEND(survey->arena, Aside, sieve->asides, sieve->aside_count) = aside;
}

static bool holds(const Aside *aside, const Survey *survey)
{
    return aside->label && text_equal(survey->grid.cells[aside->column].text, aside->label);
}

bool sieve_drops_row(Sieve *sieve, const Survey *survey)
{
    const size_t line = survey->grid.line;
    for (size_t i = 0; i < sieve->worded_count; i++) {
        const Meaning meaning = survey_meaning(survey, sieve->worded[i]);
        if (survey->plan->sums ? meaning.part : meaning.control) {
            tally_add(survey->arena, survey->plan->sums ? &sieve->parts : &sieve->controls, line,
                      survey->grid.cells[sieve->worded[i]].text);
            return true;
        }
    }
    for (const Aside *aside = sieve->asides; sieve->asides && aside < sieve->asides + sieve->aside_count;
         aside++)
        if (!aside->total && !aside->years && holds(aside, survey))
            return true;
    while (sieve->next_repeat < sieve->repeat_count && sieve->repeats[sieve->next_repeat] < line)
        sieve->next_repeat++;
    return sieve->next_repeat < sieve->repeat_count && sieve->repeats[sieve->next_repeat] == line;
}

bool sieve_drops_value(const Sieve *sieve, const Survey *survey, size_t column, int year)
{
    for (size_t i = 0; i < sieve->aside_count && year >= 0 && year <= LAST_YEAR; i++) {
        const Aside *const aside = &sieve->asides[i];
        if (aside->years && aside->years[year] &&
            (aside->label ? holds(aside, survey) : aside->column == column))
            return true;
    }
    return false;
}

bool sieve_is_total(const Sieve *sieve, const Survey *survey, size_t column)
{
    if (survey->species && column == survey->species_column)
        return false;
    for (size_t i = 0; i < sieve->aside_count; i++)
        if (sieve->asides[i].total && sieve->asides[i].column == column && holds(&sieve->asides[i], survey))
            return true;
    return survey->profiles[column].totals > 0 && survey->grid.cells[column].length <= LONGEST_TOTAL &&
           survey_meaning(survey, column).total;
}

void sieve_note(const Sieve *sieve, Survey *survey)
{
    if (sieve->parts.count > 0)
        notes_add(&survey->notes, "Left out as parts of other rows: %s.",
                  tally_words(survey->arena, &sieve->parts, "row"));
    if (sieve->controls.count > 0)
        notes_add(&survey->notes, "Left out as blanks or other controls: %s.",
                  tally_words(survey->arena, &sieve->controls, "row"));
}
