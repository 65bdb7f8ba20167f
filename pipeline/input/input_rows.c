#include "pipeline/input/input.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/meaning/binding.h"
#include "pipeline/input/meaning/species.h"
#include "pipeline/table/writer.h"

#include <math.h>
#include <string.h>

enum {
    MOST_SPECIES_NOTED = 2000
};

static bool has_number(const Input *input)
{
    const Survey *const survey = &input->survey;
    Amount amount;
    for (size_t i = 0; i < survey->grid.width; i++)
        if (survey->uses[i] == USE_NUMBER && amount_parse(&survey->grid.cells[i], &amount))
            return true;
    return false;
}

/* STEP_END for a row that is set aside. */
static ReadStep read_time(Input *input, bool *of_total)
{
    Survey *const survey = &input->survey;
    Timing *const timing = &input->layout.timing;
    size_t column = NOT_FOUND;
    const TimeOutcome outcome = timing_read(survey, timing, &input->line_time, &column);
    *of_total = outcome == TIME_OF_TOTAL && survey->plan->sums;
    if (outcome == TIME_READ || *of_total)
        return STEP_MORE;
    if (!has_number(input))
        return STEP_END;
    const char *const text = outcome == TIME_OF_TOTAL ? "" : survey->grid.cells[column].text;
    bool total = outcome == TIME_SUMMARY || outcome == TIME_OF_TOTAL;
    for (size_t i = 0; outcome == TIME_ABSENT && i < survey->grid.width; i++)
        total |= survey->uses[i] != USE_NUMBER && survey_meaning(survey, i).summary;
    if (outcome == TIME_ABSENT && !total && survey->plan->keeps_timeless) {
        input->line_time = (Moment){.step = NAN};
        return STEP_MORE;
    }
    if (outcome != TIME_INVALID) {
        tally_add(survey->arena, total ? &timing->summaries : &timing->timeless, survey->grid.line, text);
        return STEP_END;
    }
    error_describe(survey->error, survey->path, survey->grid.line,
                   "\"%s\" in the column \"%s\" is no time of the calendar up to the year %d. Correct it%s, "
                   "or list it in "
                   "`missing` to leave the row out.",
                   spelling_excerpt(survey->arena, text), survey_name(survey, column), LAST_YEAR,
                   survey->profiles[column].dates_seen.triples > 0 ? ", check `date_order`" : "");
    return STEP_FAILED;
}

static void find_total(Input *input, bool of_months)
{
    const Survey *const survey = &input->survey;
    Text *const words = &input->total_text;
    words->length = 0;
    if (of_months)
        text_add(words, "all months");
    for (size_t i = 0; i < input->total_count; i++) {
        const Cell *const cell = &survey->grid.cells[input->total_columns[i]];
        if (sieve_is_total(&input->sieve, survey, input->total_columns[i]))
            text_add_format(words, "%s%s: %s", words->length > 0 ? ", " : "",
                            survey_name(survey, input->total_columns[i]), cell->text);
    }
    input->row.total = words->length > 0 ? words->bytes : NULL;
}

static bool read_fields(Input *input)
{
    Survey *const survey = &input->survey;
    const Layout *const layout = &input->layout;
    for (size_t r = 0; r < survey->plan->role_count; r++) {
        Field *const field = &input->row.fields[r];
        const size_t column = layout->role_columns[r];
        const size_t lane = layout->value_count + r;
        *field = (Field){"", false, {VALUE_BLANK, NAN, false, ""}};
        if (column == NOT_FOUND || r == layout->value_role)
            continue;
        if (survey->plan->roles[r].classes && survey->profiles[column].totals > 0 &&
            survey_meaning(survey, column).total) {
            field->total = true;
            continue;
        }
        if (binding_is_numeric(&survey->plan->roles[r])) {
            if (!lane_read(survey, &input->lanes[lane], input->rule, input->quantities[lane], &field->number))
                return false;
            flags_withhold(survey, &input->flags, input->quantities[lane], &field->number);
            continue;
        }
        const Cell *const cell = &survey->grid.cells[column];
        if (cell->length > MOST_NAME_BYTES)
            return FAIL_AT(survey->error, survey->path, survey->grid.line,
                           "the name in \"%s\" is longer than the limit of "
                           "500 bytes. Does `%s` name the right column?",
                           survey_name(survey, column), survey->plan->roles[r].key);
        field->text = !names_has(&survey->missing, cell->text) ? writer_unguard(cell->text) : "";
        field->total = sieve_is_total(&input->sieve, survey, column);
    }
    return true;
}

/* A role that has the column keeps the species apart. */
static void find_species(Input *input)
{
    const Survey *const survey = &input->survey;
    const char *const name = input->row.species = species_of_row(survey);
    if (*name && (survey->plan->sums || survey->plan->one_species) &&
        survey->uses[survey->species_column] == USE_NONE && input->species.count < MOST_SPECIES_NOTED &&
        !names_has(&input->species, name) && strlen(name) <= MOST_NAME_BYTES &&
        !sieve_is_total(&input->sieve, survey, survey->species_column) &&
        !survey_meaning(survey, survey->species_column).mark)
        names_add(&input->species, name);
}

static ReadStep next_line(Input *input)
{
    Survey *const survey = &input->survey;
    for (;;) {
        ReadStep step = grid_next(&survey->grid, survey->error);
        if (step != STEP_MORE)
            return step;
        bool of_months = false;
        if (!filter_keeps_row(&survey->filter, &survey->grid) || sieve_drops_row(&input->sieve, survey) ||
            (step = read_time(input, &of_months)) == STEP_END)
            continue;
        if (step == STEP_FAILED || !read_fields(input))
            return STEP_FAILED;
        find_total(input, of_months);
        find_species(input);
        input->row.line = survey->grid.line;
        input->next_value = 0;
        return STEP_MORE;
    }
}

/* A limit in a column of its own stands in for a value that was not detected. */
static bool read_measurement(Input *input, const Lane *lane, Quantity *quantity, Reading *reading)
{
    Survey *const survey = &input->survey;
    const char *unit = "";
    const double limit = flags_limit(survey, &input->flags, lane->column, &unit);
    if (limit > 0) {
        *reading = (Reading){VALUE_PRESENT, limit, false, "", .unit = *unit ? unit : NULL};
        reading_below(survey, survey->grid.cells[input->flags.limit.column].text, input->rule, quantity,
                      reading);
        return true;
    }
    if (!lane_read(survey, lane, input->rule, quantity, reading))
        return false;
    const size_t limits = input->flags.limit.column;
    if (reading->state == VALUE_BLANK && limits != NOT_FOUND && survey->grid.cells[limits].length > 0)
        tally_add(survey->arena, &quantity->unclear, survey->grid.line, "");
    if (reading->below_limit || reading->state == VALUE_WITHHELD || !flags_undetected(survey, &input->flags))
        return true;
    if (reading->value > 0) {
        reading_below(survey, survey->grid.cells[lane->column].text, input->rule, quantity, reading);
    } else if (reading->state == VALUE_BLANK) {
        tally_add(survey->arena, &quantity->undetected, survey->grid.line, "");
    }
    return true;
}

static bool read_value(Input *input, size_t index)
{
    const Layout *const layout = &input->layout;
    InputRow *const row = &input->row;
    row->quantity = layout_names_variables(layout) ? input_variable(input) : input->quantities[index];
    Reading *const reading = &row->fields[layout->value_role].number;
    if (!row->quantity || !read_measurement(input, &input->lanes[index], row->quantity, reading))
        return false;
    flags_withhold(&input->survey, &input->flags, row->quantity, reading);
    if (layout->shape == SHAPE_CLASSES)
        row->fields[layout->class_role].number =
            (Reading){VALUE_PRESENT, layout->values[index].level, false, "", layout->values[index].bounds};
    return true;
}

static Moment with_header(Moment time, Date header, Era era)
{
    if (header.year || header.month) {
        time.date =
            (Date){header.year ? header.year : time.date.year, header.month ? header.month : time.date.month,
                   header.day ? header.day : time.date.day};
        if (!header.year && !isnan(time.step))
            time.date.year = fabs(time.step) <= LAST_YEAR ? (int)time.step : 0;
        time.step = NAN;
    }
    if (era > ERA_GREGORIAN)
        time.date = era_gregorian(era, time.date);
    if (!time.date.month || time.date.day > calendar_month_length(time.date.year, time.date.month))
        time.date.day = 0;
    return time;
}

static void finish(Input *input)
{
    Survey *const survey = &input->survey;
    const Timing *const timing = &input->layout.timing;
    if (timing->summaries.count > 0)
        notes_add(&survey->notes, "Skipped as totals or means over time: %s.",
                  tally_words(survey->arena, &timing->summaries, "row"));
    if (timing->timeless.count > 0)
        notes_warn(&survey->notes, "Left out for lack of a time: %s.",
                   tally_words(survey->arena, &timing->timeless, "row"));
    sieve_note(&input->sieve, survey);
    species_note(survey, &input->species);
    for (size_t i = 0; i < input->noted_count; i++)
        if (!input->noted[i]->unused)
            quantity_note(survey, input->rule, input->noted[i]);
}

ReadStep input_next(Input *input)
{
    const Layout *const layout = &input->layout;
    InputRow *const row = &input->row;
    if (input->survey.kept_rows == 0 || (layout->shape != SHAPE_LONG && layout->value_count == 0))
        return STEP_END;
    for (row->fresh = false;;) {
        if (input->next_value >= layout->value_count) {
            const ReadStep step = next_line(input);
            if (step == STEP_END)
                finish(input);
            if (step != STEP_MORE)
                return step;
            row->fresh = true;
        }
        const size_t index = input->next_value++;
        row->time =
            with_header(input->line_time, layout->value_count > 0 ? layout->values[index].date : (Date){0},
                        layout->timing.style.era);
        const double year =
            isnan(row->time.step) ? row->time.date.year : fmax(-1e9, fmin(row->time.step, 1e9));
        if ((input->survey.filter.count == 0 || filter_keeps_year(&input->survey.filter, (int)year)) &&
            !sieve_drops_value(&input->sieve, &input->survey,
                               layout->value_count > 0 ? layout->values[index].column : NOT_FOUND, (int)year))
            return layout->value_count == 0 || read_value(input, index) ? STEP_MORE : STEP_FAILED;
    }
}
