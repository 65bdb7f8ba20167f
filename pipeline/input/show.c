#include "pipeline/input/show.h"

#include "pipeline/input/meaning/binding.h"
#include "pipeline/table/writer.h"

#include <math.h>
#include <string.h>

typedef struct ShownColumn {
    Lane lane;
    Quantity *quantity; /* NULL unless it holds numbers */
    bool spare;         /* no role reads it, so its notes are still to be written */
    bool named;         /* its variable is named in each row */
} ShownColumn;

static void flush(Writer *writer, FILE *out)
{
    fwrite(writer->content.bytes, 1, writer->content.length, out);
    text_clear(&writer->content);
}

static void put_moment(Writer *writer, Moment moment)
{
    if (moment.date.year)
        put_text(writer, calendar_text(moment.date).text);
    else
        put_number(writer, moment.step);
}

/* Numbers that a section does not use cannot stop it, so they are then shown as they are written. */
static bool add_spare(Input *input, size_t column, ShownColumn *shown)
{
    static const Role any_number = {"", ROLE_NUMBER, .sign = SIGN_ANY};
    Survey *const survey = &input->survey;
    const Profile *const profile = &survey->profiles[column];
    if (survey->uses[column] != USE_NONE || !profile_is_numeric(profile) || profile->padded > 0 ||
        survey_match(survey, column, CODE_WORDS))
        return true;
    shown->lane = (Lane){column, NOT_FOUND};
    if (!lanes_settle_decimal(survey, survey_name(survey, column), &shown->lane, 1))
        return input->layout.value_count > 0;
    shown->spare = true;
    shown->quantity = NEW(&input->arena, Quantity, 1);
    *shown->quantity =
        (Quantity){survey_name(survey, column), "", .spread = profile->spreads[shown->lane.decimal]};
    quantity_judge_codes(survey, &any_number, shown->quantity);
    return true;
}

static bool plan_columns(Input *input, ShownColumn *columns)
{
    const Layout *const layout = &input->layout;
    for (size_t i = 0; i < layout->value_count + input->survey.plan->role_count; i++)
        if (input->quantities[i])
            columns[input->lanes[i].column] =
                (ShownColumn){input->lanes[i], input->quantities[i], false,
                              i < layout->value_count && layout_names_variables(layout)};
    for (size_t i = 0; i < input->survey.grid.width; i++)
        if (!add_spare(input, i, &columns[i]))
            return false;
    return true;
}

static bool put_cell(Writer *writer, Input *input, Timing *timing, size_t column, const ShownColumn *shown)
{
    Survey *const survey = &input->survey;
    Reading reading;
    Moment moment;
    size_t culprit = 0;
    const char *const text = survey->grid.cells[column].text;
    if (shown->quantity) {
        Quantity *const quantity = shown->named ? input_variable(input) : shown->quantity;
        if (!quantity || !lane_read(survey, &shown->lane, input->rule, quantity, &reading))
            return false;
        put_number(writer, reading.value);
    } else if (column == timing->columns[PART_MAIN] && !timing->undecided &&
               timing_read(survey, timing, &moment, &culprit) == TIME_READ) {
        moment.date = era_gregorian(timing->style.era, moment.date);
        put_moment(writer, moment);
    } else {
        put_text(writer, !names_has(&survey->missing, text) ? writer_unguard(text) : "");
    }
    return true;
}

static Writer begin_table(Input *input)
{
    const Grid *const grid = &input->survey.grid;
    const char **const names = NEW(&input->arena, const char *, grid->width);
    for (size_t i = 0; i < grid->width; i++) {
        const Header *const header = &grid->headers[i];
        const char *const name = writer_unguard(header->name);
        const bool unit_apart = *header->unit && !strchr("])", name[strlen(name) - 1]);
        names[i] = unit_apart ? text_format(&input->arena, "%s (%s)", name, header->unit) : name;
    }
    return writer_begin(&input->arena, NULL, names, grid->width);
}

bool show_table(Input *input, FILE *out)
{
    Survey *const survey = &input->survey;
    Grid *const grid = &survey->grid;
    /* A pass as a stage makes it gives the same errors and notes, before anything is printed. */
    ReadStep step = STEP_MORE;
    while (step == STEP_MORE)
        step = input_next(input);
    ShownColumn *const columns = NEW(&input->arena, ShownColumn, grid->width);
    if (step == STEP_FAILED || !plan_columns(input, columns) || !grid_rewind(grid, survey->error))
        return false;

    Timing timing = input->layout.timing;
    for (size_t part = PART_YEAR; part < TIME_PARTS; part++)
        timing.columns[part] = NOT_FOUND;
    Writer writer = begin_table(input);
    while ((step = grid_next(grid, survey->error)) == STEP_MORE) {
        if (!filter_keeps_row(&survey->filter, grid))
            continue;
        for (size_t i = 0; i < grid->width; i++)
            if (!put_cell(&writer, input, &timing, i, &columns[i]))
                return false;
        put_end(&writer);
        flush(&writer, out);
    }
    for (size_t i = 0; i < grid->width; i++)
        if (columns[i].spare)
            quantity_note(survey, input->rule, columns[i].quantity);
    return step == STEP_END;
}

static bool shows_role(const Input *input, size_t role)
{
    return role == input->layout.value_role || role == input->layout.class_role ||
           (input_header(input, role) && *input->survey.plan->roles[role].key);
}

static void put_row(Writer *writer, const Input *input)
{
    const InputPlan *const plan = input->survey.plan;
    const InputRow *const row = &input->row;
    bool withheld = false;
    bool below = false;
    put_count(writer, row->line);
    if (plan->time != TIME_NONE)
        put_moment(writer, row->time);
    if (input->layout.shape == SHAPE_COLUMNS)
        put_text(writer, row->quantity->name);
    for (size_t r = 0; r < plan->role_count; r++) {
        const Field *const field = &row->fields[r];
        withheld |= field->number.state == VALUE_WITHHELD;
        below |= field->number.below_limit;
        if (shows_role(input, r) && binding_is_numeric(&plan->roles[r]))
            put_number(writer, field->number.value);
        else if (shows_role(input, r))
            put_text(writer, field->text);
    }
    const bool total =
        row->total || (plan->sums && input->layout.shape == SHAPE_COLUMNS && row->quantity->total);
    put_text(writer, total ? "total" : below ? "below limit" : withheld ? "not known" : "");
    put_end(writer);
}

bool show_rows(Input *input, FILE *out)
{
    const InputPlan *const plan = input->survey.plan;
    const char **const names = NEW(&input->arena, const char *, plan->role_count + 4);
    size_t count = 0;
    names[count++] = "line";
    if (plan->time != TIME_NONE)
        names[count++] = "time";
    if (input->layout.shape == SHAPE_COLUMNS)
        names[count++] = "column";
    for (size_t r = 0; r < plan->role_count; r++)
        if (shows_role(input, r))
            names[count++] = plan->roles[r].key;
    names[count++] = "remark";

    Writer writer = writer_begin(&input->arena, NULL, names, count);
    ReadStep step = STEP_MORE;
    while ((step = input_next(input)) == STEP_MORE) {
        put_row(&writer, input);
        flush(&writer, out);
    }
    return step == STEP_END;
}
