#include "pipeline/input/meaning/binding.h"

#include "pipeline/input/meaning/choice.h"
#include "pipeline/input/meaning/columns.h"
#include "pipeline/input/meaning/timing.h"

#include <string.h>

bool binding_is_numeric(const Role *role)
{
    return role->type == ROLE_NUMBER || role->type == ROLE_VALUE;
}

static bool has_numbers(const Profile *profile, const Role *role)
{
    return profile->numbers > 0 || (role->classes && profile->ranges > 0);
}

static void claim(Survey *survey, const Role *role, size_t column)
{
    survey->uses[column] = binding_is_numeric(role) ? USE_NUMBER : USE_TEXT;
}

bool binding_take_given(Survey *survey, const Role *role, size_t *column, bool *settled)
{
    if (!survey_named_column(survey, role->key, column, settled))
        return false;
    if (*column == NOT_FOUND)
        return !*settled || !role->required ||
               SURVEY_FAIL(survey, "`%s` cannot be none. Set it to one of %s.", role->key,
                           grid_names(&survey->grid));
    const Profile *const profile = &survey->profiles[*column];
    if (binding_is_numeric(role) && !has_numbers(profile, role) && profile->words + profile->dates > 0)
        return SURVEY_FAIL(survey, "`%s` names the column \"%s\", which holds no numbers.", role->key,
                           survey_name(survey, *column));
    claim(survey, role, *column);
    return true;
}

/* "ICES area" and "Area code" name areas even if they hold numbers; "Lake level" and "Station (C)" do not. */
static bool labels_numbers(const Survey *survey, size_t column, const char *words)
{
    const Header *const header = &survey->grid.headers[column];
    if (survey_match(survey, column, CODE_WORDS))
        return true;
    const char *const last_space = strrchr(header->phrase.text, ' ');
    const Phrase last = spelling_phrase(last_space ? last_space + 1 : header->phrase.text);
    return !strchr(header->name, '(') && !survey_match(survey, column, "per|at|in|of|by|pro|par|por") &&
           spelling_match(&last, words) &&
           (last_space || !strchr(words, '*') || survey->profiles[column].wholes > 0);
}

static int rank_words(const Survey *survey, const Role *role, size_t column, const char *words)
{
    const Header *const header = &survey->grid.headers[column];
    Match match = spelling_match(&header->phrase, words);
    if (match == MATCH_NONE)
        return 0;
    if (binding_is_numeric(role)) {
        const char *unit = NULL;
        const Phrase bare = spelling_phrase(header_split(survey->arena, header->name, &unit));
        return 2 * (int)match + (spelling_match(&bare, words) == MATCH_WHOLE);
    }
    if (match == MATCH_PART && profile_is_numeric(&survey->profiles[column]) &&
        !labels_numbers(survey, column, words))
        return 0;
    return 2 * (int)match +
           (survey_match(survey, column, "*name|*namn|*navn|nom|nombre|*naam|nimi") != MATCH_NONE);
}

static bool has_unit(const Survey *survey, size_t column, Dimension dimension)
{
    const Header *const header = &survey->grid.headers[column];
    return unit_size(header->name, dimension) > 0 || unit_size(header->unit, dimension) > 0;
}

bool binding_avoids(const Survey *survey, const Role *role, size_t column)
{
    return survey_match(survey, column, role->avoid) ||
           (role->others &&
            (has_unit(survey, column, DIMENSION_MONEY) || has_unit(survey, column, DIMENSION_SHARE))) ||
           (role->dimension == DIMENSION_MASS && has_unit(survey, column, DIMENSION_LENGTH) &&
            !has_unit(survey, column, DIMENSION_MASS));
}

enum {
    RANK_BY_UNIT = 981 /* with the weakest words that still name the quantity */
};

/* Above 0 for a column that fits; the higher the better. */
static int rank(const Survey *survey, const Role *role, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const bool fits = binding_is_numeric(role)
                          ? has_numbers(profile, role) || profile->words + profile->dates == 0
                          : profile_filled(profile) > 0 && 2 * profile->dates <= profile_filled(profile);
    if (survey->uses[column] != USE_NONE || !fits || binding_avoids(survey, role, column))
        return 0;
    if (binding_is_numeric(role) && (survey_match(survey, column, CLERICAL_WORDS) ||
                                     (profile->numbers == 0 && survey_match(survey, column, FLAG_WORDS))))
        return 0;
    const bool measured =
        role->dimension && profile->numbers > 0 && has_unit(survey, column, role->dimension);
    int tier = 100;
    for (const char *const *words = role->words; words && *words; words++, tier--) {
        const int value = rank_words(survey, role, column, *words);
        /* A catch in numbers comes after any weight. */
        if (value > 0 && role->dimension && !measured && has_unit(survey, column, DIMENSION_COUNT))
            return 1;
        if (value > 0)
            return measured && 10 * tier + value < RANK_BY_UNIT ? RANK_BY_UNIT : 10 * tier + value;
    }
    if (measured && !survey_match(survey, column, "mean|average|avg|gross|gt|grt|tonnage|capacity"))
        return RANK_BY_UNIT;
    return profile->varies ? rank_words(survey, role, column, role->weak_words) : 0;
}

bool binding_finds(const Survey *survey, const Role *role)
{
    for (size_t i = 0; i < survey->grid.width; i++)
        if (rank(survey, role, i) > 0)
            return true;
    return false;
}

/* A trial goes on with the first of several columns, unless they may be areas: those need another trial. */
static bool can_tie(const Survey *survey, const Role *role, size_t column, bool named)
{
    bool labelled = false;
    for (size_t i = 0; i < survey->grid.width; i++)
        labelled |= survey->uses[i] == USE_TEXT && survey->profiles[i].varies;
    /* Headers that share no more than a unit, as "North (t)" and "South (t)" do, name no quantity. */
    return survey->trial &&
           ((labelled && role->type == ROLE_VALUE && survey->plan->list_words) ||
            (named && (!role->dimension || choice_match(survey, role, column) > MATCH_NONE)));
}

static bool fail_between(Survey *survey, const Role *role, const size_t *columns, size_t count)
{
    const char *const list = role->type == ROLE_VALUE ? survey->plan->list_key : NULL;
    return SURVEY_FAIL(
        survey, "any of the columns %s could be the %s. Name one with `%s`, as in `%s = %s`%s.",
        survey_names(survey, columns, count), role->key, role->key, role->key,
        survey_name(survey, columns[0]),
        list ? text_format(survey->arena, ", or list those that are %s in `%s`", list, list) : "");
}

static void note_namesake(Survey *survey, const Role *role, size_t column)
{
    const Header *const headers = survey->grid.headers;
    for (size_t i = column + 1; i < survey->grid.width; i++)
        if (survey->profiles[i].numbers > 0 && text_equal(headers[i].written, headers[column].name)) {
            notes_warn(
                &survey->notes,
                "Several columns are called \"%s\", and the first is used. For the next, set `%s = %s`.",
                headers[column].name, role->key, headers[i].name);
            return;
        }
}

/* "length_from" and "length_to". */
static bool take_bounds(Survey *survey, const size_t *columns)
{
    if (!survey_match(survey, columns[0], "from|low|lower|min|start|von|desde|inf") ||
        !survey_match(survey, columns[1], "to|high|upper|max|end|bis|hasta|sup") ||
        !(columns_excess(survey, columns[1], columns[0]) > 1))
        return false;
    survey->uses[survey->upper_bounds = columns[1]] = USE_NUMBER;
    return true;
}

bool binding_guess(Survey *survey, const Role *role, size_t *column)
{
    size_t *const best = NEW(survey->arena, size_t, survey->grid.width);
    size_t count = 0;
    int highest = 1;
    for (size_t i = 0; i < survey->grid.width; i++) {
        const int value = rank(survey, role, i);
        count = value > highest ? 0 : count;
        highest = value > highest ? value : highest;
        if (value == highest)
            best[count++] = i;
    }
    if (role->type == ROLE_VALUE && survey->plan->sums && count > 0) {
        size_t *all = NULL;
        const size_t candidates = binding_candidates(survey, role, &all);
        count = choice_narrow(survey, role, (Candidates){all, candidates}, best, count);
    }
    count -= role->classes && count == 2 && take_bounds(survey, best);
    *column = count > 0 ? best[0] : NOT_FOUND;
    for (size_t i = 0; role->classes && *column == NOT_FOUND && i < survey->grid.width; i++)
        if (survey->uses[i] == USE_NONE &&
            2 * survey->profiles[i].ranges > profile_filled(&survey->profiles[i]) &&
            !survey_match(survey, i, DATE_WORDS) && !survey_match(survey, i, role->avoid))
            *column = i;
    if (count > 1 && binding_is_numeric(role) && !can_tie(survey, role, best[0], true))
        return fail_between(survey, role, best, count);
    if (count > 1 && binding_is_numeric(role))
        *APPEND(survey->arena, Tie, survey->ties, survey->tie_count) = (Tie){role, best, count};
    else if (count > 1 && *role->key)
        notes_add(&survey->notes, "Of the columns %s, the first is taken for `%s`.",
                  survey_names(survey, best, count), role->key);
    if (count == 1 && binding_is_numeric(role))
        note_namesake(survey, role, *column);
    if (*column != NOT_FOUND)
        claim(survey, role, *column);
    return true;
}

/* Row numbers, as R and pandas write them. */
static bool is_counter(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const bool unnamed =
        !*survey->grid.headers[column].phrase.text || survey_match(survey, column, "=x|=index|=n|=obs");
    return unnamed && column == 0 && survey->grid.width > 1 && profile->wholes == profile->numbers &&
           profile->rises + 1 == profile->wholes &&
           (survey->kept_rows < survey->rows || profile->rises == profile->counts_up);
}

size_t binding_candidates(const Survey *survey, const Role *role, size_t **columns)
{
    size_t count = 0;
    *columns = NULL;
    for (size_t i = 0; i < survey->grid.width; i++) {
        const Profile *const profile = &survey->profiles[i];
        const bool numbers =
            profile_is_numeric(profile) &&
            !(i == survey->species_column && profile->fractions == 0 && !survey->plan->many_variables) &&
            !(survey->plan->skip_words && survey_match(survey, i, LIMIT_WORDS)) &&
            survey_match(survey, i, SECRECY_WORDS) != MATCH_WHOLE &&
            !survey_match(survey, i, CLERICAL_WORDS) && !survey_match(survey, i, survey->plan->skip_words) &&
            !timing_is_time_like(survey, i);
        const bool fits =
            binding_is_numeric(role) ? numbers : profile->words > 0 && !survey_match(survey, i, REMARK_WORDS);
        if (survey->uses[i] == USE_NONE && fits && !is_counter(survey, i) &&
            (survey->plan->many_variables || !binding_avoids(survey, role, i)))
            *APPEND(survey->arena, size_t, *columns, count) = i;
    }
    return count;
}

bool binding_take_last(Survey *survey, const Role *role, size_t *column)
{
    size_t *candidates = NULL;
    const size_t count = binding_candidates(survey, role, &candidates);
    const size_t total =
        role->type == ROLE_VALUE && survey->plan->sums
            ? choice_note_total(survey, role, columns_find_total(survey, candidates, count, NOT_FOUND))
            : NOT_FOUND;
    if (count == 1 || total != NOT_FOUND) {
        claim(survey, role, *column = count == 1 ? candidates[0] : total);
        return true;
    }
    if (count == 0)
        return SURVEY_FAIL(
            survey,
            "no column %s was found for `%s`. Set that key to one of %s, or check `delimiter` and "
            "`header_row`.",
            binding_is_numeric(role) ? "of numbers" : "of names", role->key, grid_names(&survey->grid));
    if (!can_tie(survey, role, candidates[0], false))
        return fail_between(survey, role, candidates, count);
    *APPEND(survey->arena, Tie, survey->ties, survey->tie_count) = (Tie){role, candidates, count};
    claim(survey, role, *column = candidates[0]);
    return true;
}
