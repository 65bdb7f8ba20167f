#include "stages/data/lengths/measured.h"

#include "pipeline/base/number.h"
#include "pipeline/input/gauge.h"
#include "pipeline/input/keys/labels.h"
#include "stages/common/frequencies.h"
#include "stages/data/column_topics.h"

#include <math.h>

enum {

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
     .avoid = GEAR_LENGTH_WORDS "|at length|sample size", .required = true, .sign = SIGN_NEVER_NEGATIVE,
     .classes = true, .kinds = LENGTH_KINDS, .across = LENGTH_ACROSS_WORDS},
    {"count", ROLE_VALUE,
     WORDS("count|counts|=n|freq*|anzahl|antal|aantal|effectif*|frecuencia|number of fish|at length",
           "=number|=numbers|=catch|=individuals"),
     .sign = SIGN_NEVER_NEGATIVE, .counts = true},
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

/* For the rows of a file that give no unit of their own. */
static double cm_in_file(const SectionReader *reader, Gauge *gauge, Measurements *set)
{
    const Setting *const unit = job_setting(reader->job, "lengths", "length_unit");
    if (unit->choice)
        return gauge->unit.size = unit_size(unit->word, DIMENSION_LENGTH);
    set->unitless |= gauge->unit.size == 0 && gauge->column == NOT_FOUND;
    if (gauge->unit.size > 0 && gauge->unit.size != 1 && !text_equal(gauge->source, "header"))
        job_note(reader->job, NOTE_WARNING, "",
                 "%s: By the %s, one unit of length is %s cm. `length_unit` overrides this.",
                 section_file_name(reader), gauge->source, number_exact(gauge->unit.size).text);
    return gauge->unit.size > 0 ? gauge->unit.size : 1;
}

static void add_row(SectionReader *reader, const InputRow *row, double cm, Measurements *set,
                    Labels *spellings, Tally *lost)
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
    const size_t spelling = labels_add(spellings, group->text);
    fish.group = *group->text ? names_add(&set->groups, spellings->items[spelling]) : 0;
    if (fish.group)
        *APPEND(arena, Measured, set->items, set->count) = fish;
    if (set->groups.count > MOST_GROUPS)
        section_fail(reader,
                     "there are more than %d groups. Set `group` to a column of a few kinds, such as gear.",
                     MOST_GROUPS);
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
    Labels spellings = labels_begin(arena);
    labels_add(&spellings, GROUP_ALL);
    Tally lost = {0};
    double cm = 1;
    Gauge gauge = {0};
    bool spare = false;
    for (const InputRow *row; (row = section_next(&reader));) {
        const Reading *const length = &row->fields[LENGTHS_LENGTH].number;
        if (reader.new_file) {
            gauge = gauge_of_role(reader.input, LENGTHS_LENGTH, DIMENSION_LENGTH);
            cm = cm_in_file(&reader, &gauge, set);
        }
        const double own = gauge_row(&gauge, &reader, length);
        spare |= reader.new_file && !reader.input->layout.value_count && has_spare_numbers(reader.input);
        add_row(&reader, row, own > 0 ? own : cm, set, &spellings, &lost);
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
