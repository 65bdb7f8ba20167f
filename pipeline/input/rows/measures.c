#include "pipeline/input/rows/examine.h"

#include <string.h>

static const char MEASURE_HEADERS[] =
    "measure|measures|variable|variables|indicator*|=element|statistic|statistics|parameter|metric|=contents|"
    "=item|data "
    "type|merkmal|kennzahl|messgrosse|mesure|indicateur|medida|indicador|variavel|misura|indicatore|"
    "=onderwerp|*variabel|tabellinnehall|=tiedot|wskaznik|miara|показатель|=項目|=指标|شاخص";
static const char GENERIC_HEADERS[] =
    "=value|=values|obs value|=amount|=figure|=data|=wert|=valeur|=valor|=valore|"
    "=waarde|=varde|=verdi|=arvo|=wartosc|=значение|=値|=مقدار|column";

typedef enum Topic {
    TOPIC_UNKNOWN,
    TOPIC_OWN,
    TOPIC_TOTAL, /* of the own */
    TOPIC_OTHER,
    TOPICS,
} Topic;

static Topic topic_of(Arena *arena, const Role *role, const char *label)
{
    const char *unit = NULL;
    header_split(arena, label, &unit);
    if (unit_size(label, DIMENSION_MONEY) > 0 || unit_size(label, DIMENSION_SHARE) > 0 ||
        spelling_has(label, role->others))
        return TOPIC_OTHER;
    bool own = role->dimension && unit_size(*unit ? unit : label, role->dimension) > 0;
    if (role->dimension && !own && unit_size(label, DIMENSION_COUNT) > 0)
        return TOPIC_OTHER;
    for (const char *const *words = role->words; words && words[0] && words[1]; words++)
        own |= spelling_has(label, *words);
    return !own ? TOPIC_UNKNOWN : vocabulary_meaning(label).total ? TOPIC_TOTAL : TOPIC_OWN;
}

static bool fail_mixed(Survey *survey, size_t column, const Names *labels, const char *fault)
{
    const char *const name = survey_name(survey, column);
    return SURVEY_FAIL(survey,
                       "by the column \"%s\", the rows hold %s, %s. Keep one kind, as in `where = %s=%s`, or "
                       "list there all that belong together.",
                       name, notes_list(survey->arena, labels->items, labels->count), fault, name,
                       labels->items[0]);
}

static void drop_labels(Input *input, size_t column, const Names *labels)
{
    Survey *const survey = &input->survey;
    for (size_t i = 0; i < labels->count; i++)
        sieve_add(&input->sieve, survey, (Aside){column, labels->items[i]});
    if (labels->count > 0)
        notes_add(&survey->notes, "Left out as another measure: the rows with %s in \"%s\".",
                  notes_list(survey->arena, labels->items, labels->count), survey_name(survey, column));
}

/* Whether the header of the values leaves it to the rows to say what they are. */
static bool values_are_unnamed(const Input *input, const Role *role)
{
    const char *const name = input->quantities[0]->name;
    return input->layout.shape == SHAPE_COLUMNS || spelling_has(name, GENERIC_HEADERS) ||
           topic_of(input->survey.arena, role, name) == TOPIC_UNKNOWN;
}

static bool examine_column(Input *input, const Role *role, size_t column)
{
    Survey *const survey = &input->survey;
    const Names *const labels = &survey->profiles[column].levels;
    const bool headed = survey_match(survey, column, MEASURE_HEADERS);
    Names of[TOPICS], kept = {.arena = survey->arena};
    for (size_t topic = 0; topic < TOPICS; topic++)
        of[topic] = kept;
    for (size_t i = 0; i < labels->count; i++)
        names_add(&of[topic_of(survey->arena, role, labels->items[i])], labels->items[i]);
    const size_t own = of[TOPIC_OWN].count + of[TOPIC_TOTAL].count, others = of[TOPIC_OTHER].count;
    for (size_t i = 0; i < labels->count; i++)
        if (!names_has(&of[TOPIC_OTHER], labels->items[i]))
            names_add(&kept, labels->items[i]);
    const bool unnamed = values_are_unnamed(input, role);
    if (!headed && !(unnamed && own > 0 && others > 0 && 2 * (own + others) > labels->count))
        return true;
    if (input->measure_column == NOT_FOUND && (own > 0 || others > 0))
        input->measure_column = column;
    if (labels->count == 1 || filter_selects(&survey->filter, column) || survey->trial)
        return true;
    if (kept.count != 1 && unnamed && of[TOPIC_TOTAL].count != 1)
        return fail_mixed(survey, column, kept.count > 0 ? &kept : labels, "which may not add up");
    if (kept.count > 0)
        drop_labels(input, column, &of[TOPIC_OTHER]);
    return true;
}

/* A column of units may have money between the weights. */
static void examine_units(Input *input, size_t column)
{
    const Names *const labels = &input->survey.profiles[column].levels;
    Names money = {.arena = &input->arena};
    for (size_t i = 0; i < labels->count; i++)
        if (unit_size(labels->items[i], DIMENSION_MONEY) > 0 ||
            unit_size(labels->items[i], DIMENSION_SHARE) > 0)
            names_add(&money, labels->items[i]);
    if (money.count < labels->count && !filter_selects(&input->survey.filter, column))
        drop_labels(input, column, &money);
}

static bool examine_kinds(Survey *survey, const Role *role, size_t column)
{
    const Names *const labels = &survey->profiles[column].levels;
    Names kinds = {.arena = survey->arena};
    for (size_t k = 0; role->kinds[k]; k++)
        for (size_t i = 0, known = kinds.count; i < labels->count && kinds.count == known; i++)
            if (spelling_has(labels->items[i], role->kinds[k]))
                names_add(&kinds, labels->items[i]);
    /* Two letters may as well be a lake's, so only the first two kinds are known without a header. */
    bool telling = survey_match(survey, column, "type|kind|*typ|*art|tipo|method*|measure*|mess*") ||
                   survey_match(survey, column, role->words[0]);
    for (size_t i = 0; i < kinds.count && kinds.count == labels->count; i++)
        telling |=
            spelling_has(kinds.items[i], role->kinds[0]) || spelling_has(kinds.items[i], role->kinds[1]);
    return kinds.count < 2 || 2 * kinds.count < labels->count || !telling || survey->trial ||
           filter_selects(&survey->filter, column) ||
           fail_mixed(survey, column, &kinds,
                      text_format(survey->arena, "which are different kinds of %s", role->key));
}

bool examine_measures(Input *input)
{
    Survey *const survey = &input->survey;
    const InputPlan *const plan = survey->plan;
    const Role none = {0};
    const Role *const value = input->layout.value_count > 0 ? &plan->roles[input->layout.value_role] : &none;
    for (size_t i = 0; i < survey->grid.width; i++) {
        if (!profile_has_few_levels(&survey->profiles[i]) || i == survey->species_column)
            continue;
        const bool is_free = survey->uses[i] == USE_NONE && !survey_match(survey, i, REMARK_WORDS);
        if (value->others && is_free && !examine_column(input, value, i))
            return false;
        for (size_t r = 0; r < plan->role_count; r++) {
            if (value->dimension && input->layout.role_columns[r] == i &&
                text_equal(plan->roles[r].key, "unit_column"))
                examine_units(input, i);
            if (is_free && plan->roles[r].kinds && !examine_kinds(survey, &plan->roles[r], i))
                return false;
        }
    }
    return true;
}
