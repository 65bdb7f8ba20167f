#include "pipeline/input/layout/period.h"
#include "pipeline/input/meaning/timing.h"

#include <math.h>
#include <string.h>

static bool mostly(size_t count, const Profile *profile)
{
    return count > 0 && 2 * count >= profile_filled(profile) - profile->marks - profile->totals;
}

static bool within(const Profile *profile, double least, double most)
{
    const Spread *const spread = &profile->spreads[DECIMAL_POINT];
    return mostly(profile->wholes, profile) && spread->count > 0 && spread->least >= least &&
           spread->most <= most;
}

/* A year may be written 1.398. */
static const Spread *spread_of_years(const Profile *profile)
{
    return &profile->spreads[period_is_era_year(profile->spreads[DECIMAL_COMMA].least) ? DECIMAL_COMMA
                                                                                       : DECIMAL_POINT];
}

static bool is_packed(const Profile *profile)
{
    const double scale = pow(10, (double)profile->most_digits - 4);
    return profile->most_digits >= 6 && profile->most_digits <= 14 && profile->most_digits % 2 == 0 &&
           profile->fewest_digits == profile->most_digits &&
           within(profile, (profile->most_digits == 8 ? 1330 : 1700) * scale,
                  (profile->most_digits == 8 ? 2620 : 2150) * scale);
}

static bool is_serial(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const Spread *const spread = &profile->spreads[DECIMAL_POINT];
    return survey_match(survey, column, DATE_WORDS) && profile->numbers > 0 && spread->least >= 3000 &&
           spread->most < 80000;
}

/* Above 0 for a column that can be the part; the higher the better. */
static int rank_dates(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const Match date = survey_match(survey, column, DATE_WORDS);
    const Match time = survey_match(survey, column, TIME_WORDS);
    const bool named = date || time || survey_match(survey, column, MONTH_WORDS) ||
                       survey_match(survey, column, DAY_WORDS) || survey_match(survey, column, WEEK_WORDS);
    if (!mostly(profile->dates, profile) && !(named && is_packed(profile)) && !is_serial(survey, column))
        return 0;
    return 5 + 4 * (int)(date > time ? date : time) +
           (survey_match(survey, column, MAIN_DATE_WORDS) ? 2 : 0) + (named ? 0 : -2) -
           (survey_match(survey, column, SIDE_DATE_WORDS) ? (date || time ? 7 : 2) : 0);
}

static int rank_years(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const Spread *const spread = spread_of_years(profile);
    const bool likely = mostly(profile->years + profile->dates, profile) ||
                        (profile->fractions == 0 && period_is_era_year(spread->least) &&
                         spread->most - spread->least < 100) ||
                        (within(profile, 1, 200) && !strpbrk(survey_name(survey, column), "0123456789") &&
                         !strstr(survey_name(survey, column), "元") &&
                         era_named(survey_name(survey, column), (int)spread->least, (int)spread->most));
    const bool some = profile->numbers + profile->dates > 0;
    const Match year = survey_match(survey, column, YEAR_WORDS);
    const Match other = survey_match(survey, column, TIME_WORDS) | survey_match(survey, column, DATE_WORDS);
    const int side = survey_match(survey, column, SIDE_DATE_WORDS) ? 2 : 0;
    if (year == MATCH_WHOLE && some)
        return 6;
    if (likely && (year || survey_match(survey, column, "hijri|shamsi|jalali|*平成*|*令和*|*民國*")))
        return 5 - side;
    return other && mostly(profile->years, profile) ? 4 - side : 0;
}

static int rank_steps(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    if (!profile_is_numeric(profile))
        return 0;
    if (survey_match(survey, column, "=time|=period|=step|=time step|=timestep|=zeit|=tid|=tijd|=tiempo"))
        return 2;
    return survey_match(survey, column, STEP_WORDS) && profile->wholes == profile->numbers &&
           5 * (profile->rises + 1) >= 4 * profile->wholes;
}

static int rank_bare_years(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const Spread *const spread = &profile->spreads[DECIMAL_POINT];
    const bool dense = spread->most - spread->least <= 3 * (double)profile->numbers;
    const bool first = column == 0 || (survey->plan->time != TIME_STEPS && survey->plan->time != TIME_ANY);
    return first && dense && mostly(profile->wholes, profile) && 10 * profile->years >= 9 * spread->count &&
           profile->years > 0;
}

static int rank_months(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const Match match = survey_match(survey, column, MONTH_WORDS);
    if (mostly(profile->months, profile))
        return 1 + (int)match;
    return (match == MATCH_WHOLE && profile->wholes > 0) || (match && within(profile, 1, 12)) ? (int)match
                                                                                              : 0;
}

static int rank_days(const Survey *survey, size_t column)
{
    return within(&survey->profiles[column], 1, 31) ? (int)survey_match(survey, column, DAY_WORDS) : 0;
}

static int rank_quarters(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    const bool lettered = mostly(profile->words, profile) && profile->longest_word <= 9;
    return within(profile, 1, 4) || lettered ? (int)survey_match(survey, column, QUARTER_WORDS) : 0;
}

static int rank_weeks(const Survey *survey, size_t column)
{
    const Profile *const profile = &survey->profiles[column];
    return within(profile, 0, 53) || (mostly(profile->words, profile) && profile->longest_word <= 3)
               ? (int)survey_match(survey, column, WEEK_WORDS)
               : 0;
}

static size_t best_column(const Survey *survey, int (*rank)(const Survey *, size_t))
{
    size_t best = NOT_FOUND;
    int highest = 0;
    for (size_t i = 0; i < survey->grid.width; i++) {
        const int value = survey->uses[i] == USE_NONE ? rank(survey, i) : 0;
        if (value > highest) {
            highest = value;
            best = i;
        }
    }
    return best;
}

bool timing_is_time_like(const Survey *survey, size_t column)
{
    return rank_dates(survey, column) || rank_years(survey, column) || rank_months(survey, column) ||
           rank_days(survey, column) || rank_quarters(survey, column) || rank_weeks(survey, column) ||
           survey_match(survey, column, "=time|=zeit|=uhrzeit|=tid|=hour|=minute|=hh|=heure|=hora");
}

static void guess_main(const Survey *survey, Timing *timing)
{
    const size_t dates = best_column(survey, rank_dates);
    const size_t years = best_column(survey, rank_years);
    const bool good_dates = dates != NOT_FOUND && rank_dates(survey, dates) >= 5;
    const bool years_first =
        years != NOT_FOUND &&
        (!good_dates || (survey->plan->time == TIME_YEAR && rank_years(survey, years) >= 5));
    size_t main = years_first ? years : dates;
    if (!years_first && years != dates)
        timing->columns[PART_YEAR] = years;
    if (main == NOT_FOUND && survey->plan->time == TIME_STEPS)
        main = best_column(survey, rank_steps);
    timing->by_header = main != NOT_FOUND && (years_first || main != dates || good_dates);
    timing->columns[PART_MAIN] = main == NOT_FOUND ? best_column(survey, rank_bare_years) : main;
}

static void guess_parts(const Survey *survey, Timing *timing)
{
    size_t *const columns = timing->columns;
    const size_t main = columns[PART_MAIN];
    if (main != NOT_FOUND &&
        (rank_dates(survey, main) || !(rank_years(survey, main) || rank_bare_years(survey, main))))
        return;
    columns[PART_MONTH] = best_column(survey, rank_months);
    columns[PART_DAY] = best_column(survey, rank_days);
    if (columns[PART_MONTH] == NOT_FOUND)
        columns[PART_WEEK] = best_column(survey, rank_weeks);
    if (columns[PART_MONTH] == NOT_FOUND && columns[PART_WEEK] == NOT_FOUND)
        columns[PART_QUARTER] = best_column(survey, rank_quarters);
    for (size_t part = PART_MONTH; part < TIME_PARTS; part++)
        columns[part] = columns[part] == main ? NOT_FOUND : columns[part];
}

bool timing_find(Survey *survey, Timing *timing)
{
    *timing = (Timing){0};
    for (size_t part = 0; part < TIME_PARTS; part++)
        timing->columns[part] = NOT_FOUND;
    if (survey->plan->time == TIME_NONE)
        return true;

    const Setting *const setting = options_given(survey->options, "time");
    const char *const whole = options_name(survey->arena, survey->options, "time");
    if (setting && setting->count > 1 && setting->count <= 3 &&
        grid_find(&survey->grid, whole) == NOT_FOUND) {
        const size_t second = grid_find(&survey->grid, setting->names[1]);
        const bool pair =
            setting->count == 2 && second != NOT_FOUND && !survey_match(survey, second, MONTH_WORDS);
        const bool weeks =
            pair && (survey_match(survey, second, WEEK_WORDS) ||
                     (within(&survey->profiles[second], 1, 53) && !within(&survey->profiles[second], 1, 13)));
        const TimePart parts[] = {PART_MAIN,
                                  weeks                                                 ? PART_WEEK
                                  : pair && survey_match(survey, second, QUARTER_WORDS) ? PART_QUARTER
                                                                                        : PART_MONTH,
                                  PART_DAY};
        timing->by_header = true;
        for (size_t i = 0; i < setting->count; i++)
            if ((timing->columns[parts[i]] = grid_find(&survey->grid, setting->names[i])) == NOT_FOUND)
                return grid_lacks(&survey->grid, setting->names[i], "time", survey->error);
        return true;
    }
    if (!survey_named_column(survey, "time", &timing->columns[PART_MAIN], &timing->by_header))
        return false;
    if (!timing->by_header)
        guess_main(survey, timing);
    else if (timing->columns[PART_MAIN] == NOT_FOUND)
        return true;
    guess_parts(survey, timing);
    return true;
}

static void note_short_years(Survey *survey, const DateStyle *style, const char *what)
{
    notes_add(&survey->notes, "Years of two digits in %s are read as %d to %d.", what,
              1900 + style->century_cut, 1999 + style->century_cut);
}

bool timing_style(Survey *survey, const DateEvidence *evidence, const char *what, DateOrder if_undecided,
                  Timing *timing)
{
    static const char *const names[] = {"day first", "day first", "month first", "year first"};
    const DateOrder given = options_date_order(survey->options);
    DateStyle *const style = &timing->style;
    *style = stamp_style(evidence, given);
    style->midweek = survey->plan->time != TIME_STEPS;
    if (!timing_find_era(survey, evidence, what, timing))
        return false;
    if (style->seasons)
        notes_add(&survey->notes, "The times in %s are seasons. Each counts as its first year.", what);
    if (evidence->triples == 0 || given)
        return true;
    const size_t *const against = evidence->against;
    if (!style->order && against[ORDER_DAY_FIRST])
        return FAIL_AT(
            survey->error, survey->path, against[ORDER_DAY_FIRST],
            "this date in %s cannot be read day first, and that on line %zu cannot be read month first. "
            "Correct the wrong one; `date_order` helps to find them all.",
            what, against[ORDER_MONTH_FIRST]);
    timing->undecided = !style->order;
    if (timing->undecided && survey->plan->month_matters && !if_undecided)
        return SURVEY_FAIL(
            survey,
            "every date in %s can be read day first or month first, and the month matters here. "
            "Set `date_order` to dmy or mdy.",
            what);
    style->order = timing->undecided ? if_undecided : style->order;
    if (timing->undecided)
        notes_add(&survey->notes,
                  "Every date in %s can be read day first or month first. The year is the same either "
                  "way; `date_order` settles the month.",
                  what);
    else
        notes_add(&survey->notes, "The dates in %s are read %s.", what, names[style->order]);
    return true;
}

static NumberForm find_form(const Survey *survey, const Timing *timing)
{
    const size_t main = timing->columns[PART_MAIN];
    const Profile *const profile = &survey->profiles[main];
    const bool parts = timing->columns[PART_MONTH] != NOT_FOUND ||
                       timing->columns[PART_QUARTER] != NOT_FOUND || timing->columns[PART_WEEK] != NOT_FOUND;
    if (is_packed(profile))
        return profile->most_digits == 6 && survey_match(survey, main, WEEK_WORDS) ? FORM_WEEKS : FORM_PACKED;
    if (is_serial(survey, main))
        return FORM_SERIAL;
    if (survey->plan->time == TIME_STEPS && !parts && profile->dates == 0)
        return FORM_STEP;

    /* A spreadsheet drops the zero of 05, so 98, 99, 0, 1 are years too; 1, 2, 3 alone are years as they are.
     */
    const bool *const used = profile->dates_seen.short_years;
    const bool two_digits = profile->fewest_digits == 2 || (used[99] && used[0] && !used[50]);
    return profile->most_digits == 2 && two_digits ? FORM_SHORT_YEAR : FORM_YEAR;
}

bool timing_settle(Survey *survey, Timing *timing, DateOrder if_undecided)
{
    for (size_t part = 0; part < TIME_PARTS; part++)
        if (timing->columns[part] != NOT_FOUND)
            survey->uses[timing->columns[part]] = USE_TIME;
    const size_t main = timing->columns[PART_MAIN];
    if (main == NOT_FOUND)
        return true;
    const Profile *const profile = &survey->profiles[main];
    const char *const what = text_format(survey->arena, "the column \"%s\"", survey_name(survey, main));
    timing->form = find_form(survey, timing);
    DateEvidence evidence = profile->dates_seen;
    const Spread *const spread = spread_of_years(profile);
    const double scale = timing->form == FORM_PACKED || timing->form == FORM_WEEKS
                             ? pow(10, (double)profile->most_digits - 4)
                             : 1;
    if (spread->count > 0 && spread->least >= 1 && spread->most < 1e4 * scale &&
        (timing->form != FORM_STEP || survey_match(survey, main, YEAR_WORDS))) {
        stamp_witness_year(&evidence, (int)(spread->least / scale));
        stamp_witness_year(&evidence, (int)(spread->most / scale));
    }
    if (!timing_style(survey, &evidence, what, if_undecided, timing))
        return false;
    if (timing->style.era > ERA_GREGORIAN && (timing->form == FORM_SHORT_YEAR || timing->form == FORM_STEP))
        timing->form = FORM_YEAR;
    timing->years = survey_match(survey, main, YEAR_WORDS) || mostly(profile->years, profile);
    bool short_years = false;
    for (size_t i = 0; i < COUNT_OF(profile->dates_seen.short_years); i++)
        short_years |= profile->dates_seen.short_years[i];
    if (timing->form == FORM_SHORT_YEAR || (short_years && profile->wholes == 0))
        note_short_years(survey, &timing->style, what);
    if (timing->form == FORM_SERIAL)
        notes_warn(&survey->notes,
                   "The numbers in %s are read as a spreadsheet's days since 1900. In a workbook of the "
                   "1904 system they are four years later; format them as dates to be sure.",
                   what);
    return true;
}
