#include "pipeline/input/meaning/survey.h"

#include <math.h>

enum {
    TRIAL_ROWS = 20000,
    EXCERPT_ROWS = 200,
    WIDEST_EXCERPT = 400,
};

static void take_missing(Survey *survey)
{
    const Setting *const setting = options_given(survey->options, "missing");
    survey->missing = (Names){.arena = survey->arena};
    survey->guess_codes = true;
    for (size_t i = 0; setting && i < setting->count; i++) {
        Amount amount;
        const bool number =
            amount_parse_text(setting->names[i], &amount) && !*amount.suffix && !amount.relation;
        if (number)
            *APPEND(survey->arena, double, survey->missing_numbers, survey->missing_number_count) =
                amount_value(&amount, DECIMAL_POINT);
        survey->guess_codes &= !number && !text_equal(setting->names[i], "none");
        names_add(&survey->missing, setting->names[i]);
    }
}

Decimal survey_decimal(const Survey *survey, size_t column)
{
    const Tally *const own = survey->profiles[column].notation.only;
    size_t counts[2] = {own[DECIMAL_POINT].count, own[DECIMAL_COMMA].count};
    for (size_t i = 0; own[DECIMAL_POINT].count + own[DECIMAL_COMMA].count == 0 && i < survey->grid.width;
         i++)
        for (size_t mark = 0; mark < 2; mark++)
            counts[mark] += survey->profiles[i].notation.only[mark].count;
    Decimal decimal = DECIMAL_POINT;
    return options_decimal(survey->options, &decimal)      ? decimal
           : counts[DECIMAL_COMMA] > counts[DECIMAL_POINT] ? DECIMAL_COMMA
                                                           : DECIMAL_POINT;
}

static bool judge_filter(Survey *survey)
{
    for (size_t i = 0; i < survey->filter.count; i++) {
        const Condition *const condition = &survey->filter.conditions[i];
        if (condition->undecided.count > 0 &&
            survey_decimal(survey, condition->column) != survey->filter.decimal)
            return FAIL_AT(survey->error, survey->path, condition->undecided.line,
                           "whether `where` keeps %s in \"%s\" depends on the decimal mark. Set `decimal = "
                           "comma`, or point.",
                           condition->undecided.example, condition->name);
    }
    const char *const unseen = filter_unseen(survey->arena, &survey->filter);
    if (survey->rows == 0 && !survey->one_of_several)
        return FAIL_AT(survey->error, survey->path, 0,
                       "there are no rows of data. If the table has some, set `header_row`.");
    if (survey->kept_rows == 0 && !survey->one_of_several && !survey->species)
        return FAIL_AT(survey->error, survey->path, 0, "`where` keeps none of the %zu rows.%s", survey->rows,
                       unseen);
    if (survey->kept_rows == 0)
        (survey->species ? notes_add : notes_warn)(&survey->notes, "The file gives no rows.%s", unseen);
    else if (survey->species && survey->species_column != NOT_FOUND)
        notes_add(&survey->notes, "The stock has %zu row%s.%s", survey->kept_rows,
                  text_plural(survey->kept_rows), unseen);
    else if (survey->filter.count > 0 && (survey->kept_rows < survey->rows || *unseen))
        (*unseen ? notes_warn : notes_add)(&survey->notes, "`where` keeps %zu of %zu rows.%s",
                                           survey->kept_rows, survey->rows, unseen);
    return true;
}

static void add_to_excerpt(Survey *survey)
{
    const Grid *const grid = &survey->grid;
    double(*const row)[2] = &survey->excerpt[survey->excerpt_rows++ * grid->width];
    for (size_t i = 0; i < grid->width; i++) {
        Amount amount;
        const bool number = amount_parse(&grid->cells[i], &amount);
        for (size_t mark = 0; mark < 2; mark++)
            row[i][mark] = number && amount.value[mark] >= 0 ? amount.value[mark] : NAN;
    }
}

bool survey_open(Survey *survey)
{
    Grid *const grid = &survey->grid;
    Error *const error = survey->error;
    survey->upper_bounds = NOT_FOUND;
    take_missing(survey);
    if (!grid_open(survey->arena, survey->path, survey->options, survey->plan, &survey->notes, grid, error) ||
        !filter_parse(survey->arena, options_text(survey->options, "where"), &survey->filter, error))
        return false;
    options_decimal(survey->options, &survey->filter.decimal);
    return filter_bind(&survey->filter, grid, error);
}

bool survey_run(Survey *survey)
{
    Grid *const grid = &survey->grid;
    Error *const error = survey->error;
    if (!grid_rewind(grid, error))
        return false;
    const size_t excerpt = grid->width <= WIDEST_EXCERPT ? EXCERPT_ROWS : 0;
    survey->excerpt = arena_allocate(survey->arena, excerpt * grid->width, sizeof *survey->excerpt);
    survey->profiles = NEW(survey->arena, Profile, grid->width);
    survey->uses = NEW(survey->arena, Use, grid->width);
    ReadStep step = STEP_MORE;
    while (!(survey->trial && survey->kept_rows == TRIAL_ROWS) &&
           (step = grid_next(grid, error)) == STEP_MORE) {
        const bool kept = filter_keeps_row(&survey->filter, grid);
        survey->rows++;
        survey->kept_rows += kept;
        if (kept && survey->excerpt_rows < excerpt)
            add_to_excerpt(survey);
        for (size_t i = 0; i < grid->width; i++)
            profile_add(&survey->profiles[i], grid, &grid->cells[i], &survey->missing, kept);
    }
    survey->footer = text_copy(survey->arena, text_string(&grid->footer));
    grid_note_tallies(grid, &survey->notes);
    return step != STEP_FAILED && judge_filter(survey);
}

bool survey_named_column(Survey *survey, const char *key, size_t *column, bool *given)
{
    const char *const name = options_name(survey->arena, survey->options, key);
    *column = name ? grid_find(&survey->grid, name) : NOT_FOUND;
    *given = name != NULL;
    if (!name || *column != NOT_FOUND || text_equal(name, "none"))
        return true;
    if (!survey->one_of_several)
        return grid_lacks(&survey->grid, name, key, survey->error);
    notes_warn(&survey->notes,
               "`%s` names the column \"%s\", which this file lacks, so the usual names were tried.", key,
               name);
    *given = false;
    return true;
}

const char *survey_names(const Survey *survey, const size_t *columns, size_t count)
{
    const char **const names = NEW(survey->arena, const char *, count);
    for (size_t i = 0; i < count; i++)
        names[i] = survey_name(survey, columns[i]);
    return notes_list(survey->arena, names, count);
}
