#include "pipeline/input/keys/variables.h"

#include "pipeline/input/limits.h"

#include <stdio.h>
#include <string.h>

const char *const VARIABLE_WORDS[] = {"variable|variabel|parameter*|parametre|parametro|parametri|"
                                      "characteristic*|determinand*|analyte|messgrosse|"
                                      "messgroesse|kenngrosse|grootheid|suure",
                                      "=indicator|=measure|=substance|=element|=series|=param|=var", NULL};
const char *const UNIT_WORDS[] = {
    "unit|units|*einheit|unite|unidad|unidades|eenheid|enhet|enhed|yksikko|uom|*unitcode|unidade|unita|"
    "jednostka|birim|единица*|ед изм|*単位*|*单位*|واحد",
    NULL};
const char *const MEASURE_WORDS[] = {
    "result value|result measure value|result measure|result va",
    "value|*wert|valeur|valor|*waarde|*varde|verdi|vaerdi|arvo|*measurevalue",
    "result|resultat|resultado|ergebnis|tulos|measurement|concentration|reading", NULL};
const char SIGNED_WORDS[] =
    "*temp*|lampotila|anomal*|index|level|*pegel|*stand|nivel|niveau|redox|orp|balance|change";

enum {
    MOST_CONVERSIONS_NOTED = 20
};

static const size_t LEFT_OUT = NOT_FOUND - 1;

Variables variables_begin(const SectionReader *reader, size_t unit_role)
{
    Arena *const arena = job_arena(reader->job);
    const Setting *listed = options_given(&reader->request.options, reader->request.plan->list_key);
    if (listed && (listed->count == 0 || text_equal(listed->names[0], "*")))
        listed = NULL;
    return (Variables){labels_begin(arena), NULL,          listed,          unit_role,
                       {.arena = arena},    NO_CONVERSION, {.arena = arena}};
}

const char *variables_suggestion(Arena *arena, const char *const *names, size_t count, const char *wanted)
{
    const char *const nearest = header_nearest(names, count, wanted);
    if (nearest)
        return text_format(arena, "Did you mean \"%s\"?", nearest);
    return count > 0 ? text_format(arena, "There %s %s.", count == 1 ? "is" : "are",
                                   notes_list(arena, names, count))
                     : "There are no variables.";
}

/* NULL for a variable that the list leaves out. */
static const char *name_of(const Variables *variables, const Input *input, const Quantity *quantity)
{
    const Setting *const listed = variables->listed;
    if (!listed)
        return quantity->name;
    const Layout *const layout = &input->layout;
    if (layout->shape == SHAPE_TIMES && !layout_names_variables(layout) && listed->count == 1)
        return listed->names[0];
    for (size_t i = 0; i < listed->count; i++)
        if (text_equal(listed->names[i], quantity->name))
            return listed->names[i];
    for (size_t i = 0; i < listed->count; i++)
        if (header_find(&quantity->name, 1, listed->names[i]) == 0)
            return listed->names[i];
    return NULL;
}

/* Of two units of temperature in one file, results have °C. */
static const char *preferred_unit(const Variables *variables, const Input *input, const char *unit)
{
    const size_t column = input->layout.role_columns[variables->unit_role];
    if (column == NOT_FOUND || unit_dimension(unit) != DIMENSION_TEMPERATURE)
        return unit;
    const Names *const units = &input->survey.profiles[column].levels;
    Conversion conversion;
    for (size_t i = 0; i < units->count; i++)
        if (unit_conversion(units->items[i], "C", &conversion) && unit_convert(conversion, 1) == 1)
            return unit_conversion(unit, "C", &conversion) && unit_convert(conversion, 1) == 1
                       ? unit
                       : units->items[i];
    return unit;
}

static bool agree_on_unit(Variables *variables, SectionReader *reader, size_t variable, const char *unit)
{
    Arena *const arena = job_arena(reader->job);
    VariableUnit *const known = &variables->units[variable];
    variables->conversion = NO_CONVERSION;
    if (*unit && !*known->unit)
        *known =
            (VariableUnit){text_copy(arena, preferred_unit(variables, reader->input, unit)),
                           text_format(arena, "%s:%zu", section_file_name(reader), reader->input->row.line)};
    if (!*unit || text_equal(known->unit, unit))
        return true;
    if (text_equal(known->other, unit)) {
        variables->conversion = known->from_other;
        return true;
    }
    if (unit_conversion(unit, known->unit, &variables->conversion)) {
        snprintf(known->other, sizeof known->other, "%s", unit);
        known->from_other = variables->conversion;
        if (unit_convert(variables->conversion, 1) != 1 &&
            variables->converted.count < MOST_CONVERSIONS_NOTED) {
            char note[3 * MOST_NAME_BYTES];
            snprintf(note, sizeof note, "Values of \"%s\" in %s are converted to %s.",
                     variables->names.items[variable], unit, known->unit);
            names_add(&variables->converted, note);
        }
        return true;
    }
    section_fail(
        reader,
        "\"%s\" is in %s here, but in %s at %s. Convert the values to one unit, keep one unit with `where`, "
        "or list only the other variables in `variables`.",
        variables->names.items[variable], unit, known->unit, known->where);
    return false;
}

static size_t first_sight(Variables *variables, SectionReader *reader, Quantity *quantity)
{
    const char *const name = name_of(variables, reader->input, quantity);
    if (!name || !*name) {
        names_add(&variables->unlisted, quantity->name);
        quantity->unused = true;
        return LEFT_OUT;
    }
    size_t count = variables->names.count;
    const size_t variable = labels_add(&variables->names, name);
    if (variable == count)
        *APPEND(job_arena(reader->job), VariableUnit, variables->units, count) = (VariableUnit){"", ""};
    if (count > MOST_COLUMNS)
        section_fail(reader,
                     "there are more than %d variables, which is the limit. List those that are wanted in "
                     "`variables`.",
                     MOST_COLUMNS);
    return !reader->failed && agree_on_unit(variables, reader, variable, quantity->unit) ? variable
                                                                                         : LEFT_OUT;
}

size_t variables_read(Variables *variables, SectionReader *reader, const InputRow *row)
{
    Quantity *const quantity = row->quantity;
    if (quantity->tag == NOT_FOUND)
        quantity->tag = first_sight(variables, reader, quantity);
    if (quantity->tag == LEFT_OUT)
        return NOT_FOUND;
    const Layout *const layout = &reader->input->layout;
    const Reading *const reading = &row->fields[layout->value_role].number;
    const char *const cell = layout->shape != SHAPE_COLUMNS || layout->value_count == 1
                                 ? row->fields[variables->unit_role].text
                                 : "";
    /* A single letter behind a number is a flag. */
    const bool suffixed = reading->suffix[0] && reading->suffix[1] &&
                          (strchr(reading->suffix, '/') || strstr(reading->suffix, "°")) &&
                          unit_dimension(reading->suffix);
    const char *const unit = reading->unit ? reading->unit
                             : suffixed    ? reading->suffix
                             : *cell       ? cell
                                           : quantity->unit;
    return reading->state != VALUE_PRESENT || agree_on_unit(variables, reader, quantity->tag, unit)
               ? quantity->tag
               : NOT_FOUND;
}

double variables_value(const Variables *variables, double value)
{
    return unit_convert(variables->conversion, value);
}

size_t variables_divide(Variables *variables, size_t whole, const char *name)
{
    size_t count = variables->names.count;
    const size_t part = count < MOST_COLUMNS ? labels_add(&variables->names, name) : whole;
    if (part == count)
        APPEND(variables->unlisted.arena, VariableUnit, variables->units, count)->where = "";
    variables->units[part].unit = variables->units[whole].unit;
    variables->units[whole].divided = true;
    return part;
}

bool variables_finish(const Variables *variables, const SectionReader *reader)
{
    Job *const job = reader->job;
    const Setting *const listed = variables->listed;
    for (size_t i = 0; listed && i < listed->count; i++)
        if (labels_find(&variables->names, listed->names[i]) == NOT_FOUND)
            return FAIL(job_error(job), "%s: `%s` lists \"%s\", which is not in the data. %s", listed->origin,
                        listed->key->name, listed->names[i],
                        variables_suggestion(job_arena(job), variables->unlisted.items,
                                             variables->unlisted.count, listed->names[i]));
    if (names_has(&variables->unlisted, ""))
        job_note(job, NOTE_WARNING, "", "Rows that name no variable are left out.");
    for (size_t i = 0; i < variables->converted.count; i++)
        job_note(job, NOTE_INFO, "", "%s", variables->converted.items[i]);
    labels_note(&variables->names, job, "variable");
    return true;
}
