#include "pipeline/input/meaning/choice.h"

#include "pipeline/input/meaning/columns.h"

#include <string.h>

Match choice_match(const Survey *survey, const Role *role, size_t column)
{
    const char *unit = NULL;
    Phrase bare = spelling_phrase(header_split(survey->arena, survey_name(survey, column), &unit));
    char *const last = strrchr(bare.text, ' ');
    if (last && role->dimension && unit_dimension(last + 1) == role->dimension)
        *last = '\0';
    Match best = MATCH_NONE;
    for (const char *const *words = role->words; words && *words; words++)
        best = spelling_match(&bare, *words) > best ? spelling_match(&bare, *words) : best;
    return best;
}

size_t choice_note_total(Survey *survey, const Role *role, size_t total)
{
    if (total != NOT_FOUND)
        notes_add(&survey->notes, "\"%s\" is the sum of other columns, and so is taken as the %s.",
                  survey_name(survey, total), role->key);
    return total;
}

/* "Total harvest" beside "Resident harvest", where the other parts have no column. */
static size_t find_stated_total(const Survey *survey, const size_t *columns, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Header *const own = &survey->grid.headers[columns[i]];
        const char *unit = NULL;
        bool holds = count > 1 && vocabulary_meaning(header_split(survey->arena, own->name, &unit)).total;
        for (size_t j = 0; holds && j < count; j++)
            holds = j == i || (columns_excess(survey, columns[i], columns[j]) > 1 &&
                               text_equal(own->unit, survey->grid.headers[columns[j]].unit) &&
                               !survey_match(survey, columns[j], "total*|gesamt*"));
        if (holds)
            return columns[i];
    }
    return NOT_FOUND;
}

/* A header such as "Foreign landings" fits only in part. Beside a far larger "Catch" or a larger "Total" it
 * may be a share of the whole, so these join it in `best`. */
static size_t add_rivals(const Survey *survey, const Role *role, Candidates all, size_t *best)
{
    size_t count = 1;
    const char *const own = survey->grid.headers[best[0]].unit;
    const size_t candidates = choice_match(survey, role, best[0]) == MATCH_PART ? all.count : 0;
    for (size_t i = 0; i < candidates; i++) {
        const char *const unit = survey->grid.headers[all.columns[i]].unit;
        const bool total =
            survey_match(survey, all.columns[i], "total*|totaal|gesamt*|insgesamt|summe") == MATCH_WHOLE;
        const bool named = role->words[1] && role->words[2] &&
                           survey_match(survey, all.columns[i], role->words[1]) &&
                           choice_match(survey, role, all.columns[i]) == MATCH_WHOLE && role->dimension;
        if (all.columns[i] != best[0] && (total || named) && (text_equal(unit, own) || (total && !*unit)) &&
            columns_excess(survey, all.columns[i], best[0]) > (total ? 1.01 : 2))
            best[count++] = all.columns[i];
    }
    return count;
}

/* Lets the figures choose among the columns whose headers fit a value best. NOT_FOUND if they do not. */
static size_t choose_by_figures(Survey *survey, const Role *role, Candidates all, const size_t *best,
                                size_t count)
{
    if (count == 1 && choice_match(survey, role, best[0]) == MATCH_WHOLE)
        return NOT_FOUND;
    const size_t finest =
        count > 1 && role->dimension ? columns_find_finest(survey, best, count, role->dimension) : NOT_FOUND;
    if (finest != NOT_FOUND)
        return finest;
    size_t total = columns_find_total(survey, best, count, NOT_FOUND);
    if (total != NOT_FOUND)
        return choice_note_total(survey, role, total);
    total = columns_find_total(survey, all.columns, all.count, best[0]);
    const bool named = total != NOT_FOUND && (vocabulary_meaning(survey_name(survey, total)).total ||
                                              choice_match(survey, role, total) > MATCH_NONE);
    return named && (count > 1 || total != best[0]) ? choice_note_total(survey, role, total)
                                                    : find_stated_total(survey, best, count);
}

size_t choice_narrow(Survey *survey, const Role *role, Candidates all, size_t *best, size_t count)
{
    const size_t chosen = choose_by_figures(survey, role, all, best, count);
    if (chosen == NOT_FOUND)
        return count == 1 && role->others ? add_rivals(survey, role, all, best) : count;
    best[0] = chosen;
    return 1;
}
