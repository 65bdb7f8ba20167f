#include "pipeline/input/meaning/shape.h"

#include "pipeline/input/layout/period.h"
#include "pipeline/input/meaning/binding.h"
#include "pipeline/input/meaning/columns.h"

#include <stdlib.h>

static void add_column(Survey *survey, Layout *layout, size_t column)
{
    if (survey->uses[column] == USE_NUMBER)
        return;
    survey->uses[column] = USE_NUMBER;
    *APPEND(survey->arena, ValueColumn, layout->values, layout->value_count) =
        (ValueColumn){.column = column};
    layout->shape = SHAPE_COLUMNS;
}

static bool is_total_column(const Survey *survey, const Layout *layout, size_t column)
{
    return !binding_avoids(survey, &survey->plan->roles[layout->value_role], column) &&
           survey->uses[column] == USE_NONE && profile_is_numeric(&survey->profiles[column]) &&
           vocabulary_meaning(survey_name(survey, column)).total;
}

static bool lists_all(const Setting *list)
{
    return list && list->count == 1 && text_equal(list->names[0], "*");
}

static bool is_quota(Survey *survey, const Layout *layout, const size_t *others, size_t count, size_t column)
{
    if (!survey->plan->roles[layout->value_role].dimension || !columns_cap(survey, others, count, column))
        return false;
    notes_warn(
        &survey->notes,
        "\"%s\" has round figures above the sum of the other columns, as a quota has, and is left out. If "
        "it is one of the %s or their total, list it in `%s`.",
        survey_name(survey, column), survey->plan->list_key, survey->plan->list_key);
    return true;
}

static void add_totals(Survey *survey, Layout *layout)
{
    const size_t count = layout->value_count;
    size_t *const listed = NEW(survey->arena, size_t, count);
    for (size_t i = 0; i < count; i++)
        listed[i] = layout->values[i].column;
    for (size_t i = 0; i < survey->grid.width; i++)
        if (is_total_column(survey, layout, i) && !is_quota(survey, layout, listed, count, i))
            add_column(survey, layout, i);
}

static void add_candidates(Survey *survey, Layout *layout)
{
    size_t *candidates = NULL;
    const size_t count = binding_candidates(survey, &survey->plan->roles[layout->value_role], &candidates);
    for (size_t i = 0; i < count; i++)
        if ((*survey->grid.headers[candidates[i]].phrase.text || survey->grid.header_line == 0) &&
            !is_quota(survey, layout, candidates, count, candidates[i]))
            add_column(survey, layout, candidates[i]);
}

static bool add_listed(Survey *survey, Layout *layout, const Setting *list)
{
    const char *const key = survey->plan->list_key;
    for (size_t i = 0; i < list->count; i++) {
        const size_t column = grid_find(&survey->grid, list->names[i]);
        if (column == NOT_FOUND && !survey->one_of_several)
            return grid_lacks(&survey->grid, list->names[i], key, survey->error);
        if (column == NOT_FOUND)
            continue;
        const Profile *const profile = &survey->profiles[column];
        if (survey->uses[column] == USE_TEXT || survey->uses[column] == USE_TIME ||
            (profile->numbers == 0 && profile->words > 0))
            return SURVEY_FAIL(survey,
                               "`%s` lists the column \"%s\", which holds names or times, not values.", key,
                               survey_name(survey, column));
        add_column(survey, layout, column);
    }
    return true;
}

static void add_kept(Survey *survey, Layout *layout)
{
    for (const char *const *key = survey->plan->keep_keys; key && *key; key++) {
        const Setting *const setting = options_given(survey->options, *key);
        for (size_t i = 0; setting && i < setting->count; i++) {
            const size_t column = grid_find(&survey->grid, setting->names[i]);
            if (column != NOT_FOUND && survey->uses[column] == USE_NONE &&
                survey->profiles[column].numbers > 0)
                add_column(survey, layout, column);
        }
    }
}

/* Several columns of one value show it by a column of their total, or by headers such as "Area 1", "Area 2".
 */
static bool is_evident_list(const Survey *survey, const Layout *layout)
{
    if (!survey->plan->list_words)
        return false;
    const Role *const role = &survey->plan->roles[layout->value_role];
    size_t *candidates = NULL;
    const size_t count = binding_candidates(survey, role, &candidates);
    const size_t sum = columns_find_total(survey, candidates, count, NOT_FOUND);
    size_t totals = 0;
    size_t worded = 0;
    size_t of_role = 0;
    bool named = false;
    for (size_t i = 0; i < count; i++) {
        const bool total = is_total_column(survey, layout, candidates[i]) || candidates[i] == sum;
        totals += total;
        worded += !total && survey_match(survey, candidates[i], survey->plan->list_words) == MATCH_PART;
        for (const char *const *words = role->words; words && *words; words++) {
            of_role += survey_match(survey, candidates[i], *words) == MATCH_WHOLE;
            named |= total && words[1] && survey_match(survey, candidates[i], *words);
        }
    }
    /* Beside a column of areas, the parts of a total are something else, such as gears. */
    const bool has_areas =
        layout->role_columns[0] != NOT_FOUND || binding_finds(survey, &survey->plan->roles[0]);
    return count - totals >= 2 && of_role == 0 &&
           ((totals == 1 && !(has_areas && (named || sum != NOT_FOUND))) || worded == count - totals);
}

static bool guess_role(Survey *survey, Layout *layout, size_t role, const bool *settled)
{
    return settled[role] || layout->role_columns[role] != NOT_FOUND ||
           binding_guess(survey, &survey->plan->roles[role], &layout->role_columns[role]);
}

static bool find_one_value(Survey *survey, Layout *layout, const bool *settled)
{
    const Setting *const list = options_given(survey->options, survey->plan->list_key);
    if (list && !lists_all(list) && !add_listed(survey, layout, list))
        return false;
    if (lists_all(list))
        add_candidates(survey, layout);
    else if (layout->shape == SHAPE_COLUMNS)
        add_totals(survey, layout);
    if (layout->shape == SHAPE_LONG && !settled[layout->value_role] && is_evident_list(survey, layout)) {
        add_candidates(survey, layout);
        notes_warn(&survey->notes,
                   "Each column of numbers is taken as one of the %s. If that is wrong, set `%s` or `%s`.",
                   survey->plan->list_key, survey->plan->list_key,
                   survey->plan->roles[layout->value_role].key);
    }
    return true;
}

static int compare_columns(const void *left, const void *right)
{
    const ValueColumn *const a = left;
    const ValueColumn *const b = right;
    return (a->column > b->column) - (a->column < b->column);
}

static bool find_variables(Survey *survey, Layout *layout, const bool *settled)
{
    REQUIRE(layout->role_columns);
    size_t *const value = &layout->role_columns[layout->value_role];
    size_t *const variable =
        layout->variable_role == NOT_FOUND ? NULL : &layout->role_columns[layout->variable_role];
    if (variable && *variable != NOT_FOUND) {
        if (!guess_role(survey, layout, layout->value_role, settled))
            return false;
        size_t *candidates = NULL;
        const Role *const role = &survey->plan->roles[layout->value_role];
        if (*value == NOT_FOUND &&
            (settled[layout->variable_role] || binding_candidates(survey, role, &candidates) == 1))
            return binding_take_last(survey, role, value);
        if (*value == NOT_FOUND) {
            survey->uses[*variable] = USE_NONE;
            *variable = NOT_FOUND;
        }
    }
    if (*value != NOT_FOUND)
        return true;
    const Setting *const list = options_given(survey->options, survey->plan->list_key);
    if (list && !lists_all(list)) {
        layout->shape = SHAPE_COLUMNS;
        return add_listed(survey, layout, list);
    }
    add_kept(survey, layout);
    add_candidates(survey, layout);
    if (layout->value_count > 1)
        qsort(layout->values, layout->value_count, sizeof(ValueColumn), compare_columns);
    return layout->value_count > 0 ||
           SURVEY_FAIL(
               survey,
               "no column of measured numbers was found among %s. Check `delimiter` and `header_row`.",
               grid_names(&survey->grid));
}

/* Keeps the columns that a list names from being guessed for a role. */
static void reserve_listed(Survey *survey, Use from, Use to)
{
    const char *const *keep = survey->plan->keep_keys;
    for (const char *key = survey->plan->list_key ? survey->plan->list_key : ""; key;
         key = keep ? *keep++ : NULL) {
        const Setting *const list = options_given(survey->options, key);
        for (size_t i = 0; list && i < list->count; i++) {
            const size_t column = grid_find(&survey->grid, list->names[i]);
            if (column != NOT_FOUND && survey->uses[column] == from && survey->profiles[column].numbers > 0)
                survey->uses[column] = to;
        }
    }
}

static bool find_time(Survey *survey, DateOrder if_undecided, Layout *layout, bool *settled)
{
    const size_t value = layout->value_role;
    if (!timing_find(survey, &layout->timing))
        return false;
    const bool one_column =
        value == NOT_FOUND || layout->shape == SHAPE_CLASSES || layout->role_columns[value] != NOT_FOUND;
    if (survey->plan->time != TIME_NONE && !one_column && !layout_find_times(survey, if_undecided, layout))
        return false;
    if (layout->shape == SHAPE_TIMES)
        settled[value] = true;
    else if (layout->timing.columns[PART_MONTH] == NOT_FOUND)
        layout->timing.columns[PART_DAY] = NOT_FOUND;
    const bool found = layout->timing.columns[PART_MAIN] != NOT_FOUND || layout->shape == SHAPE_TIMES;
    if (!found && (survey->plan->time == TIME_YEAR || survey->plan->time == TIME_DATE))
        return SURVEY_FAIL(
            survey,
            "no column of years or dates was found. Set `time` to one of %s, or check `delimiter` "
            "and `header_row`.",
            grid_names(&survey->grid));
    for (size_t part = 0; !found && part < TIME_PARTS; part++)
        layout->timing.columns[part] = NOT_FOUND;
    return timing_settle(survey, &layout->timing, if_undecided);
}

/* In a table of times as columns, `value` may name the words beside the times instead of a column. */
static bool names_a_label(const Survey *survey, const Role *role)
{
    const char *const name = options_name(survey->arena, survey->options, role->key);
    if (!name || grid_find(&survey->grid, name) != NOT_FOUND)
        return false;
    const Phrase wanted = spelling_phrase(name);
    for (size_t i = 0; i < survey->grid.width; i++) {
        Period period;
        if (period_parse(survey_name(survey, i), &period) && text_equal(period.label.text, wanted.text))
            return true;
    }
    return false;
}

static bool take_given(Survey *survey, Layout *layout, bool *settled)
{
    for (size_t r = 0; r < survey->plan->role_count; r++) {
        const Role *const role = &survey->plan->roles[r];
        layout->value_role = role->type == ROLE_VALUE ? r : layout->value_role;
        layout->variable_role = role->type == ROLE_VARIABLE ? r : layout->variable_role;
        layout->role_columns[r] = NOT_FOUND;
        if (!(role->type == ROLE_VALUE && names_a_label(survey, role)) &&
            !binding_take_given(survey, role, &layout->role_columns[r], &settled[r]))
            return false;
    }
    layout_find_classes(survey, layout, settled);
    /* A class such as 10-12 could pass for a date. */
    for (size_t r = 0; r < survey->plan->role_count; r++)
        if (survey->plan->roles[r].classes && !guess_role(survey, layout, r, settled))
            return false;
    return true;
}

static void note_roles(Survey *survey, const Layout *layout, const bool *settled)
{
    const char **parts = NULL;
    size_t count = 0;
    const size_t time = layout->timing.columns[PART_MAIN];
    if (time != NOT_FOUND && !options_given(survey->options, "time") &&
        !survey_match(survey, time, "=time|=year|=date"))
        *APPEND(survey->arena, const char *, parts, count) =
            text_format(survey->arena, "\"%s\" as `time`", survey_name(survey, time));
    for (size_t r = 0; r < survey->plan->role_count; r++) {
        const size_t column = layout->role_columns[r];
        const char *const key = survey->plan->roles[r].key;
        if (column != NOT_FOUND && *key && !settled[r] &&
            !text_equal_caseless(survey_name(survey, column), key))
            *APPEND(survey->arena, const char *, parts, count) =
                text_format(survey->arena, "\"%s\" as `%s`", survey_name(survey, column), key);
    }
    if (count > 0)
        notes_add(&survey->notes, "Columns taken: %s.", text_join(survey->arena, parts, count, count));

    size_t *unused = NULL;
    count = 0;
    for (size_t i = 0; layout->shape != SHAPE_LONG && i < survey->grid.width; i++)
        if (survey->uses[i] == USE_NONE && survey->profiles[i].numbers > 0)
            *APPEND(survey->arena, size_t, unused, count) = i;
    if (count > 0 && !options_given(survey->options, survey->plan->list_key))
        notes_add(&survey->notes, "Columns with numbers that are not used: %s.",
                  survey_names(survey, unused, count));
}

static bool find_roles(Survey *survey, Layout *layout, bool *settled)
{
    const InputPlan *const plan = survey->plan;
    const size_t value = layout->value_role;
    const bool open = value != NOT_FOUND && layout->shape == SHAPE_LONG;
    if (open && !plan->many_variables && layout->role_columns[value] == NOT_FOUND &&
        !find_one_value(survey, layout, settled))
        return false;
    reserve_listed(survey, USE_NONE, USE_FLAG);
    for (size_t r = 0; r < plan->role_count; r++)
        if (!(r == value && (plan->many_variables || layout->shape != SHAPE_LONG)) &&
            !guess_role(survey, layout, r, settled))
            return false;
    reserve_listed(survey, USE_FLAG, USE_NONE);
    if (open && plan->many_variables && !find_variables(survey, layout, settled))
        return false;
    for (size_t r = 0; r < plan->role_count; r++)
        if (plan->roles[r].required && layout->role_columns[r] == NOT_FOUND &&
            (r != value || layout->shape == SHAPE_LONG) && r != layout->class_role &&
            !binding_take_last(survey, &plan->roles[r], &layout->role_columns[r]))
            return false;
    return true;
}

bool layout_find(Survey *survey, DateOrder if_undecided, Layout *layout)
{
    const size_t roles = survey->plan->role_count;
    *layout = (Layout){.role_columns = NEW(survey->arena, size_t, roles),
                       .value_role = NOT_FOUND,
                       .variable_role = NOT_FOUND,
                       .class_role = NOT_FOUND,
                       .label = ""};
    bool *const settled = NEW(survey->arena, bool, roles);
    if (!take_given(survey, layout, settled) || !find_time(survey, if_undecided, layout, settled) ||
        !find_roles(survey, layout, settled))
        return false;
    if (layout->shape == SHAPE_LONG && layout->value_role != NOT_FOUND &&
        layout->role_columns[layout->value_role] != NOT_FOUND)
        *APPEND(survey->arena, ValueColumn, layout->values, layout->value_count) =
            (ValueColumn){.column = layout->role_columns[layout->value_role]};
    note_roles(survey, layout, settled);
    return true;
}
