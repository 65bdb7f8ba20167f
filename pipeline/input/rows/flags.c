#include "pipeline/input/rows/flags.h"

#include "pipeline/input/units/units.h"

#include <math.h>

static const char NO_WORDS[] =
    "=0|=0 0|=n|=f|=no|=false|=na|=a|=p|=u|=none|non|not|nonconf*|public*|publish*|free|open|"
    "normal|=ok|=nein|nicht|offen*|=frei|=nej|=nei|=nee|=nao|=nie|=ei|=ne|=falso|=faux|=falsch|нет";

static bool is_spare(const Survey *survey, size_t column)
{
    return survey->uses[column] == USE_NONE || survey->uses[column] == USE_FLAG;
}

static bool find_secrecy(Survey *survey, Flags *flags)
{
    bool given = false;
    if (!survey_named_column(survey, "withheld", &flags->withheld, &given))
        return false;
    for (size_t i = 0; !given && i < survey->grid.width; i++) {
        const Profile *const profile = &survey->profiles[i];
        const bool two_ways = profile->fractions == 0 && profile->spreads[DECIMAL_POINT].most <= 1;
        if (is_spare(survey, i) && flags->withheld == NOT_FOUND && two_ways &&
            survey_match(survey, i, SECRECY_WORDS) &&
            !survey_match(survey, i, survey->plan->sums ? "level|interval|limit|low*|up*" : "conf"))
            flags->withheld = i;
        else if (survey->plan->sums && is_spare(survey, i) && profile->secrets > 0)
            *APPEND(survey->arena, size_t, flags->secrecy, flags->secrecy_count) = i;
    }
    return true;
}

static bool find_limit(Survey *survey, Flags *flags)
{
    for (size_t i = 0; i < survey->grid.width; i++) {
        const Profile *const profile = &survey->profiles[i];
        const bool of_limit = survey_match(survey, i, LIMIT_WORDS) != MATCH_NONE;
        if (!is_spare(survey, i))
            continue;
        if (of_limit && profile_is_numeric(profile) && flags->limit.column == NOT_FOUND)
            flags->limit.column = i;
        else if (of_limit && profile->levels.count > 0 && unit_dimension(profile->levels.items[0]))
            flags->limit_unit = i;
        else if (!survey_match(survey, i, "type|name") &&
                 (profile->undetected > 0 || profile->less_signs > 0 ||
                  (survey_match(survey, i, "qualif*|detect*|censor*|*flag*|remark*") &&
                   profile->numbers == 0)))
            *APPEND(survey->arena, size_t, flags->conditions, flags->condition_count) = i;
    }
    return flags->limit.column == NOT_FOUND ||
           lanes_settle_decimal(survey, survey_name(survey, flags->limit.column), &flags->limit, 1);
}

bool flags_find(Survey *survey, bool detects, Flags *flags)
{
    *flags = (Flags){.limit = {NOT_FOUND, NOT_FOUND}, .limit_unit = NOT_FOUND};
    return find_secrecy(survey, flags) && (!detects || find_limit(survey, flags));
}

static const char *secret_flag(const Survey *survey, const Flags *flags)
{
    const Cell *const cells = survey->grid.cells;
    if (flags->withheld != NOT_FOUND && cells[flags->withheld].length > 0 &&
        survey_meaning(survey, flags->withheld).mark != MARK_NIL &&
        !spelling_has(cells[flags->withheld].text, NO_WORDS))
        return cells[flags->withheld].text;
    /* A single letter may be any code. */
    for (size_t i = 0; flags->withheld == NOT_FOUND && i < flags->secrecy_count; i++)
        if (cells[flags->secrecy[i]].length > 3 &&
            survey_meaning(survey, flags->secrecy[i]).mark == MARK_CONFIDENTIAL)
            return cells[flags->secrecy[i]].text;
    return NULL;
}

void flags_withhold(const Survey *survey, const Flags *flags, Quantity *quantity, Reading *reading)
{
    const bool blank = reading->state == VALUE_BLANK;
    const char *const flag = blank || reading->value == 0 ? secret_flag(survey, flags) : NULL;
    if (!flag)
        return;
    tally_add(survey->arena, blank ? &quantity->marks : &quantity->hollow, survey->grid.line, flag);
    *reading = (Reading){VALUE_WITHHELD, NAN, false, ""};
}

static bool says_undetected(const Survey *survey, size_t column, const char *codes)
{
    const Cell *const cell = &survey->grid.cells[column];
    return cell->length > 0 && (survey_meaning(survey, column).mark == MARK_UNDETECTED ||
                                (cell->length <= 4 && spelling_has(cell->text, codes)));
}

bool flags_undetected(const Survey *survey, const Flags *flags)
{
    for (size_t i = 0; i < flags->condition_count; i++)
        if (says_undetected(survey, flags->conditions[i], "=nd|=n d|=u") ||
            survey->grid.cells[flags->conditions[i]].text[0] == '<' ||
            (survey_match(survey, flags->conditions[i], "=detected|=detect|detect flag") &&
             spelling_has(survey->grid.cells[flags->conditions[i]].text, "=no|=n|=false")))
            return true;
    return false;
}

double flags_limit(const Survey *survey, const Flags *flags, size_t column, const char **unit)
{
    const Cell *const cells = survey->grid.cells;
    Amount amount;
    if (flags->limit.column == NOT_FOUND)
        return NAN;
    const bool number = amount_parse(&cells[column], &amount);
    if ((number && fmax(amount.value[DECIMAL_POINT], amount.value[DECIMAL_COMMA]) > 0) ||
        !(flags_undetected(survey, flags) ||
          (!number && (says_undetected(survey, column, "=nd|=n d") || cells[column].text[0] == '<'))) ||
        !amount_parse(&cells[flags->limit.column], &amount))
        return NAN;
    *unit = *amount.suffix                   ? amount.suffix
            : flags->limit_unit != NOT_FOUND ? cells[flags->limit_unit].text
                                             : survey->grid.headers[flags->limit.column].unit;
    return amount_value(&amount, flags->limit.decimal);
}
