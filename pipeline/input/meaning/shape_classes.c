/* Tables of counts with a column for each class: lengths across, or the ages of an age-length key. */
#include "pipeline/input/layout/period.h"
#include "pipeline/input/meaning/columns.h"
#include "pipeline/input/meaning/shape.h"

#include <math.h>
#include <string.h>

typedef struct Classed {
    ValueColumn *columns;
    size_t count;
    Phrase label; /* the words beside each class: "age", "cm" */
} Classed;

/* "22", "20-25 cm", "Age 3", "L40+", "IV". */
static bool parse_class(Arena *arena, const char *header, ValueColumn *column, Phrase *label)
{
    static const char *const roman[] = {"I",   "II",   "III", "IV", "V",  "VI",
                                        "VII", "VIII", "IX",  "X",  "XI", "XII"};
    *label = (Phrase){""};
    for (size_t i = 0; i < COUNT_OF(roman); i++)
        if (text_equal(header, roman[i])) {
            column->level = (double)i + 1;
            return true;
        }
    const size_t lead = strcspn(header, "0123456789");
    const char *end = header + strlen(header);
    while (end > header + lead && !strchr("0123456789+", end[-1]))
        end--;
    const char *const figures = text_copy_bytes(arena, header + lead, (size_t)(end - header) - lead);
    *label = spelling_phrase(text_format(arena, "%.*s %s", (int)lead, header, end));
    Amount amount;
    if (range_parse(figures, &column->bounds)) {
        column->level = (column->bounds.low + column->bounds.high) / 2;
    } else if (range_parse_open(header, &column->bounds)) {
        column->level = isinf(column->bounds.high) ? column->bounds.low : column->bounds.high;
    } else if (text_equal(figures, "0+")) {
        column->level = 0;
    } else if (amount_parse_text(figures, &amount) && !*amount.suffix) {
        column->level = fmin(amount.value[DECIMAL_POINT], amount.value[DECIMAL_COMMA]);
    } else {
        return false;
    }
    return !period_is_likely_year(column->level) && !period_is_era_year(column->level);
}

/* The longest run of columns whose classes rise under one label. */
static Classed find_run(const Survey *survey)
{
    Classed best = {0}, run = {0};
    for (size_t i = 0; i < survey->grid.width; i++) {
        ValueColumn column = {i};
        Phrase label;
        const Profile *const profile = &survey->profiles[i];
        if (survey->uses[i] != USE_NONE || profile->words + profile->dates > profile->numbers ||
            !*survey->grid.headers[i].written ||
            !parse_class(survey->arena, survey_name(survey, i), &column, &label)) {
            run = (Classed){0};
            continue;
        }
        const bool open = column.bounds.high > 0 && (column.bounds.low == 0 || isinf(column.bounds.high));
        if (run.count > 0 && (column.level < run.columns[run.count - 1].level ||
                              (!open && run.count > 1 && !text_equal(label.text, run.label.text))))
            run = (Classed){0};
        run.label = open && run.count > 1 ? run.label : label;
        *APPEND(survey->arena, ValueColumn, run.columns, run.count) = column;
        best = run.count > best.count ? run : best;
    }
    return best;
}

static bool has_own_column(const Survey *survey, const Layout *layout, size_t role, const Classed *run)
{
    for (size_t i = 0; layout->role_columns[role] == NOT_FOUND && i < survey->grid.width; i++)
        for (const char *const *words = survey->plan->roles[role].words; *words; words++)
            if ((i < run->columns[0].column || i > run->columns[run->count - 1].column) &&
                survey->profiles[i].numbers + survey->profiles[i].ranges > 0 &&
                survey_match(survey, i, *words) && !survey_match(survey, i, "mean|average|total|n|number"))
                return true;
    return layout->role_columns[role] != NOT_FOUND;
}

/* Ages across are those of a key only beside lengths, and only if they are not several readings of one fish,
 * its lengths at earlier ages, or the months of a year. */
static bool suits(const Survey *survey, const Layout *layout, size_t role, const Classed *run)
{
    const Role *const own = &survey->plan->roles[role];
    if (!own->across || has_own_column(survey, layout, role, run) ||
        (*run->label.text && !spelling_match(&run->label, own->across)))
        return false;
    bool beside = false;
    for (size_t r = 0; r < survey->plan->role_count; r++)
        beside |= r != role && survey->plan->roles[r].across && has_own_column(survey, layout, r, run);
    const bool months = run->count == 12 && run->columns[0].level == 1 && run->columns[11].level == 12;
    if (own->classes)
        return !months || *run->label.text;
    return beside &&
           (columns_form_band(survey, run->columns[0].column, run->columns[run->count - 1].column) ||
            (!months && !*run->label.text && run->columns[0].level <= 5));
}

void layout_find_classes(Survey *survey, Layout *layout, bool *settled)
{
    const InputPlan *const plan = survey->plan;
    size_t counts = 0;
    while (counts < plan->role_count && !plan->roles[counts].counts)
        counts++;
    if (counts == plan->role_count || settled[counts])
        return;
    const Classed run = find_run(survey);
    size_t role = 0;
    while (run.count >= 3 && role < plan->role_count && (settled[role] || !suits(survey, layout, role, &run)))
        role++;
    if (run.count < 3 || role == plan->role_count)
        return;
    layout->shape = SHAPE_CLASSES;
    layout->value_role = counts;
    layout->class_role = role;
    layout->values = run.columns;
    layout->value_count = run.count;
    layout->label = text_copy(survey->arena, run.label.text);
    settled[counts] = settled[role] = true;
    for (size_t i = 0; i < run.count; i++)
        survey->uses[run.columns[i].column] = USE_NUMBER;
    notes_add(&survey->notes, "The columns from \"%s\" to \"%s\" hold counts by %s.",
              survey_name(survey, run.columns[0].column),
              survey_name(survey, run.columns[run.count - 1].column), plan->roles[role].key);
}
