#include "pipeline/input/keys/variables.h"

#include "pipeline/input/limits.h"

#include <string.h>

const char *const VARIABLE_WORDS[] = {"variable|variabel|parameter*|parametre|parametro|parametri|"
                                      "characteristic*|determinand*|analyte|messgrosse|"
                                      "messgroesse|kenngrosse|grootheid|suure",
                                      "=indicator|=measure|=substance|=element|=series|=param|=var", NULL};
const char *const UNIT_WORDS[] = {
    "unit|units|*einheit|unite|unidad|unidades|eenheid|enhet|enhed|yksikko|uom|*unitcode", NULL};
const char *const MEASURE_WORDS[] = {
    "value|*wert|valeur|valor|*waarde|*varde|verdi|vaerdi|arvo|*measurevalue",
    "result|resultat|resultado|ergebnis|tulos|measurement|concentration|reading", NULL};
const char SIGNED_WORDS[] =
    "*temp*|lampotila|anomal*|index|level|*pegel|*stand|nivel|niveau|redox|orp|balance|change";

static const size_t LEFT_OUT = NOT_FOUND - 1;

Variables variables_begin(const SectionReader *reader, size_t unit_role)
{
    Arena *const arena = job_arena(reader->job);
    const Setting *listed = options_given(&reader->request.options, reader->request.plan->list_key);
    if (listed && (listed->count == 0 || text_equal(listed->names[0], "*")))
        listed = NULL;
    return (Variables){labels_begin(arena), NULL, listed, unit_role, {.arena = arena}};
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
    const bool named =
        layout->variable_role != NOT_FOUND && layout->role_columns[layout->variable_role] != NOT_FOUND;
    if (layout->shape == SHAPE_TIMES && !named && listed->count == 1)
        return listed->names[0];
    for (size_t i = 0; i < listed->count; i++)
        if (text_equal(listed->names[i], quantity->name))
            return listed->names[i];
    for (size_t i = 0; i < listed->count; i++)
        if (header_find(&quantity->name, 1, listed->names[i]) == 0)
            return listed->names[i];
    return NULL;
}

/* "µg/L", "ug/l" and "μg / l" are one unit. */
static bool same_unit(const char *a, const char *b)
{
    if (text_equal(a, b))
        return true;
    const char *const units[] = {a, b};
    Arena scratch = {0};
    Text forms[] = {{.arena = &scratch}, {.arena = &scratch}};
    for (size_t i = 0; i < 2; i++) {
        for (const char *at = units[i]; *at; at++) {
            const bool micro = text_starts_with(at, "µ") || text_starts_with(at, "μ");
            const bool degree = text_starts_with(at, "°") || text_starts_with(at, "º");
            if (micro)
                text_add_char(&forms[i], 'u');
            else if (strncasecmp(at, "deg", 3) == 0)
                at += strspn(at + 3, "res_") + 2;
            else if (!degree && *at != ' ')
                text_add_char(&forms[i], *at);
            at += micro || degree;
        }
    }
    const bool same = text_equal_caseless(text_string(&forms[0]), text_string(&forms[1]));
    arena_free(&scratch);
    return same;
}

static bool agree_on_unit(Variables *variables, SectionReader *reader, size_t variable, const char *unit)
{
    Arena *const arena = job_arena(reader->job);
    VariableUnit *const known = &variables->units[variable];
    if (!*unit || same_unit(known->unit, unit))
        return true;
    if (!*known->unit) {
        *known =
            (VariableUnit){text_copy(arena, unit),
                           text_format(arena, "%s:%zu", section_file_name(reader), reader->input->row.line)};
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
    const char *const unit = row->fields[variables->unit_role].text;
    const Layout *const layout = &reader->input->layout;
    const bool applies = *unit && (layout->shape != SHAPE_COLUMNS || layout->value_count == 1) &&
                         row->fields[layout->value_role].number.state == VALUE_PRESENT;
    return !applies || agree_on_unit(variables, reader, quantity->tag, unit) ? quantity->tag : NOT_FOUND;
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
    labels_note(&variables->names, job, "variable");
    return true;
}
