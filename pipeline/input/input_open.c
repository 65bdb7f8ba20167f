#include "pipeline/input/input.h"
#include "pipeline/input/limits.h"
#include "pipeline/input/meaning/species.h"
#include "pipeline/input/rows/examine.h"
#include "pipeline/table/writer.h"

#include <math.h>

static Quantity *new_quantity(Input *input, const char *name, const char *unit)
{
    Quantity *const quantity = NEW(&input->arena, Quantity, 1);
    *quantity = (Quantity){.name = writer_unguard(name),
                           .unit = unit,
                           .total = vocabulary_meaning(name).total,
                           .tag = NOT_FOUND};
    *APPEND(&input->arena, Quantity *, input->noted, input->noted_count) = quantity;
    return quantity;
}

/* Sets up lanes that hold one quantity. */
static bool add_quantity(Input *input, const Role *role, size_t first, size_t count, const char *name)
{
    Survey *const survey = &input->survey;
    Lane *const lanes = &input->lanes[first];
    if (!lanes_settle_decimal(survey, name, lanes, count))
        return false;
    Quantity *const quantity = new_quantity(input, name, survey->grid.headers[lanes[0].column].unit);
    for (size_t i = 0; i < count; i++) {
        spread_merge(&quantity->spread, &survey->profiles[lanes[i].column].spreads[lanes[i].decimal]);
        input->quantities[first + i] = quantity;
    }
    quantity_judge_codes(survey, role, quantity);
    return true;
}

static bool set_up_lanes(Input *input)
{
    Survey *const survey = &input->survey;
    const Layout *const layout = &input->layout;
    const Role *const roles = survey->plan->roles;
    const size_t values = layout->value_count;
    input->lanes = NEW(&input->arena, Lane, values + survey->plan->role_count);
    input->quantities = NEW(&input->arena, Quantity *, values + survey->plan->role_count);
    for (size_t i = 0; i < values; i++)
        input->lanes[i].column = layout->values[i].column;
    lanes_find_flags(survey, input->lanes, values);

    const bool one = layout->shape == SHAPE_TIMES || layout->shape == SHAPE_CLASSES;
    if (one &&
        !add_quantity(input, &roles[layout->value_role], 0, values, *layout->label ? layout->label : "value"))
        return false;
    for (size_t i = 0; !one && i < values; i++)
        if (!add_quantity(input, &roles[layout->value_role], i, 1,
                          survey_name(survey, input->lanes[i].column)))
            return false;
    for (size_t r = 0; r < survey->plan->role_count; r++) {
        const size_t column = layout->role_columns[r];
        input->lanes[values + r] = (Lane){column, NOT_FOUND, .classes = roles[r].classes};
        if (roles[r].type == ROLE_NUMBER && column != NOT_FOUND &&
            !add_quantity(input, &roles[r], values + r, 1, survey_name(survey, column)))
            return false;
    }
    return true;
}

Quantity *input_variable(Input *input)
{
    const Cell *const cell =
        &input->survey.grid.cells[input->layout.role_columns[input->layout.variable_role]];
    Names *const names = &input->variable_names;
    size_t count = names->count;
    const size_t known = names_find(names, cell->text);
    if (known != NOT_FOUND)
        return input->variables[known];
    if (count == MOST_COLUMNS || cell->length > MOST_NAME_BYTES) {
        error_describe(input->survey.error, input->survey.path, input->survey.grid.line,
                       "this is past the limit of 20,000 variables or of 500 bytes in a name. Does "
                       "`variable` name the right column?");
        return NULL;
    }
    names_add(names, cell->text);
    const char *unit = NULL;
    header_split(&input->arena, cell->text, &unit);
    Quantity *const quantity =
        new_quantity(input, names->items[count], *unit ? unit : input->quantities[0]->unit);
    *APPEND(&input->arena, Quantity *, input->variables, count) = quantity;
    return quantity;
}

/* In a long table, 999 may be far outside one variable and well within another. That takes a further pass,
 * but only if there is such a number at all. */
static bool judge_variables(Input *input)
{
    Survey *const survey = &input->survey;
    const Layout *const layout = &input->layout;
    if (!layout_names_variables(layout) || layout->value_count == 0 || !input->quantities[0]->spread.codes)
        return true;
    ReadStep step = grid_rewind(&survey->grid, survey->error) ? STEP_MORE : STEP_FAILED;
    while (step == STEP_MORE && (step = grid_next(&survey->grid, survey->error)) == STEP_MORE) {
        if (!filter_keeps_row(&survey->filter, &survey->grid))
            continue;
        Quantity *const quantity = input_variable(input);
        if (!quantity)
            return false;
        for (size_t i = 0; i < layout->value_count; i++) {
            Amount amount;
            const Lane *const lane = &input->lanes[i];
            if (amount_parse(&survey->grid.cells[lane->column], &amount) &&
                !isnan(amount.value[lane->decimal]))
                spread_add(&quantity->spread, amount.value[lane->decimal]);
        }
    }
    for (size_t i = 0; i < input->variable_names.count; i++)
        quantity_judge_codes(survey, &survey->plan->roles[layout->value_role], input->variables[i]);
    return step == STEP_END;
}

/* Columns of labels that no role uses may still say that a row is a total. */
static void find_total_columns(Input *input)
{
    const Survey *const survey = &input->survey;
    for (size_t i = 0; survey->plan->sums && i < survey->grid.width; i++) {
        bool totals = survey->profiles[i].totals > 0 &&
                      (survey->uses[i] == USE_TEXT ||
                       (survey->uses[i] == USE_NONE && !survey_match(survey, i, REMARK_WORDS)));
        for (size_t a = 0; a < input->sieve.aside_count; a++)
            totals |= input->sieve.asides[a].total && input->sieve.asides[a].column == i;
        if (totals)
            *APPEND(&input->arena, size_t, input->total_columns, input->total_count) = i;
    }
}

static bool examine_rows(Input *input)
{
    Survey *const survey = &input->survey;
    /* In a table with other variables, such a column may be about any of them. */
    const bool detects =
        survey->plan->many_variables && input->layout.value_count == 1 &&
        (input->layout.shape == SHAPE_LONG || !options_given(survey->options, survey->plan->list_key));
    sieve_begin(&input->sieve, survey);
    if (!flags_find(survey, detects, &input->flags) || !examine_measures(input) || !examine_repeats(input) ||
        !examine_sums(input))
        return false;
    find_total_columns(input);
    return true;
}

bool input_open(const InputRequest *request, Input **opened, Error *error)
{
    Arena first = {0};
    Input *const input = *opened = NEW(&first, Input, 1);
    Arena *const arena = &input->arena;
    *input = (Input){.arena = first,
                     .request = *request,
                     .variable_names = {.arena = arena},
                     .measure_column = NOT_FOUND,
                     .species = {.arena = arena},
                     .total_text = {.arena = arena}};
    input->survey = (Survey){.arena = arena,
                             .path = request->path,
                             .options = &input->request.options,
                             .plan = request->plan,
                             .one_of_several = request->one_of_several,
                             .trial = request->trial,
                             .species = request->species,
                             .notes = {.arena = arena},
                             .error = error};
    const Setting *const rule = options_given(&request->options, "below_limit");
    input->rule = rule ? (BelowLimit)rule->choice : BELOW_HALF;
    input->row.fields = NEW(arena, Field, request->plan->role_count);
    if (!survey_open(&input->survey) || !species_find(&input->survey) || !survey_run(&input->survey))
        return false;
    if (input->survey.kept_rows == 0)
        return true;
    if (!layout_find(&input->survey, request->if_undecided, &input->layout) || !set_up_lanes(input) ||
        !judge_variables(input) || !examine_rows(input))
        return false;
    input->next_value = input->layout.value_count;
    return grid_rewind(&input->survey.grid, error);
}

void input_close(Input *input)
{
    if (!input)
        return;
    grid_close(&input->survey.grid);
    Arena arena = input->arena;
    arena_free(&arena);
}

const Header *input_header(const Input *input, size_t role)
{
    const size_t column = input->layout.role_columns ? input->layout.role_columns[role] : NOT_FOUND;
    return column == NOT_FOUND ? NULL : &input->survey.grid.headers[column];
}

bool input_gives(const Input *input, size_t role)
{
    const Layout *const layout = &input->layout;
    return input_header(input, role) ||
           (layout->value_count > 0 && (role == layout->value_role || role == layout->class_role));
}

bool input_has_column(const Input *input, const char *words)
{
    for (size_t i = 0; i < input->survey.grid.width; i++)
        if (survey_match(&input->survey, i, words))
            return true;
    return false;
}

bool input_has_time(const Input *input)
{
    for (size_t i = 0; i < input->survey.grid.width; i++)
        if (input->survey.profiles[i].dates > 0)
            return true;
    return input_has_column(input, YEAR_WORDS);
}
