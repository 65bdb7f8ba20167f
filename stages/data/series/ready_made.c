/* Series that the user has made: the files of [series]. */
#include "pipeline/base/number.h"
#include "pipeline/input/keys/variables.h"
#include "pipeline/input/limits.h"
#include "stages/data/column_topics.h"
#include "stages/data/environment/stations.h"
#include "stages/data/series/observations.h"

#include <math.h>
#include <string.h>

enum {
    AREA,
    VARIABLE,
    UNIT,
    VALUE,
};

static const Role roles[] = {
    [AREA] = AREA_ROLE,
    [VARIABLE] = VARIABLE_ROLE,
    [UNIT] = UNIT_ROLE,
    [VALUE] = {"value", ROLE_VALUE, MEASURE_WORDS, .avoid = MEASURE_AVOID, .required = true,
               .sign = SIGN_UNKNOWN, .signed_words = SIGNED_WORDS},
};

static const InputPlan series_plan = {
    .roles = roles,
    .role_count = COUNT_OF(roles),
    .time = TIME_STEPS,
    .month_matters = true,
    .many_variables = true,
    .list_key = "variables",
    .keep_keys = WORDS("response", "drivers"),
};

typedef struct Gathering {
    Observations *observations;
    SectionReader reader;
    Variables variables;
    Moment *moments;
    bool years;
    size_t area; /* of the current line */
} Gathering;

static void add_time(Gathering *gathering, const InputRow *row)
{
    Arena *const arena = job_arena(gathering->reader.job);
    Observations *const observations = gathering->observations;
    size_t counts[] = {observations->time_count, observations->time_count};
    *APPEND(arena, const char *, observations->files, counts[0]) = gathering->reader.request.path;
    *APPEND(arena, size_t, observations->lines, counts[1]) = row->line;
    *APPEND(arena, Moment, gathering->moments, observations->time_count) = row->time;
}

static void add_row(Gathering *gathering, const InputRow *row)
{
    SectionReader *const reader = &gathering->reader;
    Observations *const observations = gathering->observations;
    const Layout *const layout = &reader->input->layout;
    if (reader->new_file) {
        gathering->years &= layout->timing.years;
        if (layout->timing.columns[PART_MAIN] == NOT_FOUND && layout->shape != SHAPE_TIMES)
            job_note(reader->job, NOTE_INFO, "", "%s: No column gives the time, so each row is one step.",
                     section_file_name(reader));
    }
    if (row->fresh || reader->new_file) {
        const Field *const field = &row->fields[AREA];
        const char *const name = *field->text ? field->text : AREA_UNASSIGNED;
        gathering->area = labels_read(&observations->areas, reader, "area",
                                      field->total || !input_header(reader->input, AREA) ? AREA_ALL : name);
    }
    if (row->fresh || reader->new_file || layout->shape == SHAPE_TIMES)
        add_time(gathering, row);
    const size_t variable = variables_read(&gathering->variables, reader, row);
    if (observations->count == MOST_CELLS)
        section_fail(reader,
                     "the series have more than %d values, which is the limit. List those that are wanted in "
                     "`variables`.",
                     MOST_CELLS);
    if (variable != NOT_FOUND && !reader->failed)
        *APPEND(job_arena(reader->job), Observation, observations->items, observations->count) =
            (Observation){(uint32_t)gathering->area, (uint32_t)variable, observations->time_count - 1,
                          variables_value(&gathering->variables, row->fields[VALUE].number.value)};
}

static bool find_steps(Job *job, const Gathering *gathering)
{
    static const char *const faults[] = {
        [STEPS_MIXED] =
            "is not of the same kind as the first one. Give all as years, all as months or all as dates",
        [STEPS_IRREGULAR] =
            "does not lie on regular steps with the others. Correct it, or number the steps 1, 2, 3",
        [STEPS_FAR] = "lies more than 1,000 steps from the others. Correct it",
    };
    Observations *const observations = gathering->observations;
    Steps *const steps = &observations->steps;
    observations->places = NEW(job_arena(job), long, observations->time_count);
    size_t at = 0;
    const StepsFault fault = cadence_find(gathering->moments, observations->time_count, gathering->years,
                                          steps, observations->places, &at);
    if (fault != STEPS_GOOD) {
        const Moment *const moment = &gathering->moments[at];
        return FAIL_AT(job_error(job), observations->files[at], observations->lines[at], "the time %s %s.",
                       isnan(moment->step) ? calendar_text(moment->date).text
                                           : number_exact(moment->step).text,
                       faults[fault]);
    }
    if (steps->spacing > 0)
        job_note(job, NOTE_INFO, "", "The times are %s apart, and are numbered from 1.",
                 number_rounded(steps->spacing, 4).text);
    else if (steps->stride > 1 || steps->unit == UNIT_MONTH || steps->unit == UNIT_DAY)
        job_note(job, NOTE_INFO, "", "The rows are %ld %s%s apart, and that is what a lag counts.",
                 steps->stride, steps_word(steps->unit), text_plural((size_t)steps->stride));
    return true;
}

bool observations_read(Job *job, Observations *observations)
{
    Gathering gathering = {observations, section_reader(job, "series", &series_plan), .years = true};
    gathering.variables = variables_begin(&gathering.reader, UNIT);
    for (const InputRow *row; (row = section_next(&gathering.reader));)
        add_row(&gathering, row);
    if (gathering.reader.failed || !variables_finish(&gathering.variables, &gathering.reader))
        return false;
    if (observations->count == 0)
        return section_lacks_values(&gathering.reader);

    observations->variables = gathering.variables.names.items;
    observations->variable_count = gathering.variables.names.count;
    observations->units = NEW(job_arena(job), const char *, observations->variable_count);
    for (size_t i = 0; i < observations->variable_count; i++) {
        const char **const name = &observations->variables[i];
        if (text_equal(*name, "area") || text_equal(*name, "time"))
            *name = text_format(job_arena(job), "%s_value", *name);
        observations->units[i] = gathering.variables.units[i].unit;
    }
    labels_note(&observations->areas, job, "area");
    observations->pooled =
        observations->areas.count > 2 && labels_find(&observations->areas, AREA_ALL) != NOT_FOUND;
    return find_steps(job, &gathering);
}

/* Samples come several to a step, or on any day of the month. */
static bool has_regular_rows(Input *input)
{
    Names seen = {.arena = &input->arena};
    int day = -1;
    while (seen.count < MOST_NAMES && input_next(input) == STEP_MORE) {
        const Moment time = input->row.time;
        const size_t count = seen.count;
        day = day < 0 ? time.date.day : day;
        if (input->row.fresh &&
            (time.date.day != day ||
             names_add(&seen, text_format(&input->arena, "%s %g %s", calendar_text(time.date).text, time.step,
                                          input->row.fields[0].text)) < count))
            return false;
    }
    return true;
}

static Fit fit_series(Input *input)
{
    const Layout *const layout = &input->layout;
    size_t unknown = 0;
    size_t commercial = 0;
    for (size_t i = 0; i < layout->value_count; i++) {
        unknown += !name_is_environmental(input->quantities[i]->name);
        commercial += name_is_commercial(input->quantities[i]->name);
    }
    const bool dated = layout->timing.years || input_has_time(input);
    if (!input->request.alone || layout->shape != SHAPE_COLUMNS ||
        input_has_column(input, STATION_WORDS[0]) || has_fish_lengths(input) ||
        (dated && (commercial > 0 || unknown == 0)) || !has_regular_rows(input))
        return FIT_NONE;
    /* Landings by port, without a year, are no steps in time. */
    if (layout->timing.columns[PART_MAIN] == NOT_FOUND)
        return commercial > 0 && input_header(input, AREA) ? FIT_NONE : FIT_POSSIBLE;
    return !dated || (unknown < layout->value_count && 2 * unknown >= layout->value_count) ? FIT_CERTAIN
                                                                                           : FIT_HINTED;
}

static void propose_response(Text *study, const Names *served, const Names *variables)
{
    Names living = {.arena = study->arena};
    for (size_t i = 0; i < variables->count; i++)
        if (!name_is_environmental(variables->items[i]))
            names_add(&living, variables->items[i]);
    if (variables->count)
        text_add_format(
            study, "# What is to be explained, and by what; * is every column.\nresponse = %s\ndrivers = *\n",
            living.count % variables->count ? setting_list(study->arena, living.items, living.count) : "*");
    else if (names_has(served, "landings") && names_has(served, "environment") &&
             !names_has(served, "effort") && !names_has(served, "index"))
        text_add(study, "\n# Without effort there is no CPUE. To look for drivers of the landings "
                        "themselves:\n# [series]\n# response = landings\n");
}

const InputKind series_kind = {&series_plan, fit_series, "series", .complete = propose_response};
