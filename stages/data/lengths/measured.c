#include "stages/data/lengths/measured.h"

#include "pipeline/base/number.h"
#include "stages/common/frequencies.h"
#include "stages/common/length_unit.h"
#include "stages/data/lengths/classes.h"

#include <math.h>

enum {
    LENGTHS_GROUP,
    LENGTHS_LENGTH,
    LENGTHS_COUNT,
    MOST_GROUPS = 200,
    LONGEST = 10000,
};

static const Role roles[] = {
    {"group", ROLE_TEXT,
     WORDS("=group|gear*|fleet|fanggerat|gerat|engin|arte|redskap", "species|=art|espece|especie|stock")},
    {"length", ROLE_NUMBER,
     WORDS("midlength*|mid length|midpoint*|=ml|total length|tl|totallange|gesamtlange", "fork length|fl",
           "length*|len|lngt*|*lange|*laenge|longueur|taille|talla|lengte|langd|lengde|pituus|sl",
           "size|class|bin"),
     .avoid = "otolith|scale|head|gonad|net|mesh|at length|sample size", .required = true,
     .sign = SIGN_NEVER_NEGATIVE, .classes = true},
    {"count", ROLE_VALUE,
     WORDS("count|counts|=n|freq*|anzahl|antal|aantal|effectif*|frecuencia|number of fish|at length",
           "=number|=numbers|=catch|=individuals"),
     .sign = SIGN_NEVER_NEGATIVE},
};

const InputPlan lengths_plan = {.roles = roles,
                                .role_count = COUNT_OF(roles),
                                .time = TIME_ANY,
                                .month_matters = true,
                                .keeps_timeless = true,
                                .sums = true};

static Measurements begin(Arena *arena)
{
    Measurements set = {.groups.arena = arena};
    names_add(&set.groups, GROUP_ALL);
    return set;
}

static double cm_in_unit(const SectionReader *reader, const Reading *length)
{
    const Setting *const unit = job_setting(reader->job, "lengths", "length_unit");
    const Header *const header = input_header(reader->input, LENGTHS_LENGTH);
    const char *const texts[] = {length->suffix, unit->choice ? unit->word : "", header ? header->unit : "",
                                 header ? header->name : ""};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (*texts[i] && length_unit_cm(texts[i]) > 0)
            return length_unit_cm(texts[i]);
    return 1;
}

/* Spellings that differ only in case are one group. */
static size_t group_of(Names *groups, const char *name)
{
    const size_t known = names_find(groups, name);
    for (size_t i = 0; known == NOT_FOUND && i < groups->count; i++)
        if (text_equal_caseless(groups->items[i], name))
            return i;
    return known == NOT_FOUND ? names_add(groups, name) : known;
}

static void add_row(SectionReader *reader, const InputRow *row, double cm, Measurements *set, Tally *lost)
{
    Arena *const arena = job_arena(reader->job);
    const Reading *const length = &row->fields[LENGTHS_LENGTH].number;
    const Field *const group = &row->fields[LENGTHS_GROUP];
    const bool counted = reader->input->layout.value_count > 0;
    const double count = counted ? row->fields[LENGTHS_COUNT].number.value : 1;
    if (row->total || group->total || row->fields[LENGTHS_LENGTH].total)
        return;
    if (count < 0 || count > 1e15) {
        section_fail(reader, "%s is no count of fish. Correct it, or list it in `missing`.",
                     number_exact(count).text);
        return;
    }
    if (!(length->value > 0 && length->value * cm < LONGEST)) {
        if (count > 0)
            tally_add(arena, lost, row->line, number_exact(length->value).text);
        return;
    }
    set->counted |= counted || length->bounds.high > 0;
    Measured fish = {0, row->time.date, length->value * cm, isnan(count) ? 0 : count,
                     (Range){length->bounds.low * cm, length->bounds.high * cm}};
    *APPEND(arena, Measured, set->items, set->count) = fish;
    fish.group = *group->text ? group_of(&set->groups, group->text) : 0;
    if (fish.group)
        *APPEND(arena, Measured, set->items, set->count) = fish;
    if (set->groups.count > MOST_GROUPS)
        section_fail(reader,
                     "there are more than %d groups. Set `group` to a column of a few kinds, such as gear.",
                     MOST_GROUPS);
}

static void settle_labels(Arena *arena, Measurements *set)
{
    double *const highs = arena_missing(arena, set->count);
    for (size_t i = 0; i < set->count; i++)
        if (set->items[i].label.high > 0)
            highs[i] = set->items[i].label.high;
    const double spacing = frequencies_spacing(arena, highs, set->count);
    for (Measured *fish = set->items; fish < set->items + set->count; fish++)
        if (fish->label.high > 0)
            fish->length = classes_label_middle(fish->label.low, fish->label.high, spacing);
}

static bool has_spare_numbers(const Input *input)
{
    for (size_t i = 0; i < input->survey.grid.width; i++)
        if (input->survey.uses[i] == USE_NONE && input->survey.profiles[i].numbers > 0)
            return true;
    return false;
}

/* Single fish do not come in equal steps of length; rows of classes do. */
static bool rises_in_steps(const Measurements *set)
{
    double before = NAN, step = NAN;
    size_t rows = 0, even = 0;
    for (const Measured *fish = set->items; fish < set->items + set->count; fish++) {
        if (fish->group)
            continue;
        rows++;
        even += step > 0 && fabs(fish->length - before - step) < 1e-6;
        step = fish->length - before;
        before = fish->length;
    }
    return rows > 2 && 2 * even > rows - 2;
}

bool measured_read(Job *job, Measurements *set)
{
    Arena *const arena = job_arena(job);
    *set = begin(arena);
    SectionReader reader = section_reader(job, "lengths", &lengths_plan);
    Tally lost = {0};
    double cm = 1;
    bool suffixed = false, spare = false;
    for (const InputRow *row; (row = section_next(&reader));) {
        const Reading *const length = &row->fields[LENGTHS_LENGTH].number;
        if (reader.new_file || suffixed || *length->suffix)
            cm = cm_in_unit(&reader, length);
        suffixed = *length->suffix;
        spare |= reader.new_file && !reader.input->layout.value_count && has_spare_numbers(reader.input);
        add_row(&reader, row, cm, set, &lost);
    }
    if (reader.failed)
        return false;
    if (lost.count)
        job_note(job, NOTE_WARNING, "", "Left out for lack of a possible length: %s.",
                 tally_words(arena, &lost, "row"));
    if (!set->count)
        return section_lacks_values(&reader);
    if (spare && rises_in_steps(set))
        job_note(job, NOTE_WARNING, "",
                 "Each row is taken as one fish, but the lengths rise in equal steps like classes. If "
                 "another column holds counts, set `count` in [lengths] to it; if the columns are samples, "
                 "write their headers as dates.");
    settle_labels(arena, set);
    return true;
}

void measured_from_fish(Job *job, Measurements *set)
{
    Arena *const arena = job_arena(job);
    *set = begin(arena);
    const Table *const fish = job_table(job, "fish/fish.csv"), *const members =
                                                                   job_table(job, "fish/groups.csv");
    const double *const lengths = table_numbers(fish, "length"), *const counts = table_numbers(fish, "count");
    for (size_t row = 0; row < table_rows(fish); row++) {
        if (!(lengths[row] > 0 && counts[row] > 0) || table_flag(fish, row, "earlier"))
            continue;
        set->counted |= counts[row] != 1;
        Measured one = {0, frequencies_date(table_text(fish, row, "date")), lengths[row], counts[row]};
        *APPEND(arena, Measured, set->items, set->count) = one;
        const Names *const groups =
            table_distinct(table_where(members, "stratum", table_text(fish, row, "stratum")), "group");
        for (size_t i = 0; i < groups->count; i++) {
            one.group = names_add(&set->groups, groups->items[i]);
            *APPEND(arena, Measured, set->items, set->count) = one;
        }
    }
}
