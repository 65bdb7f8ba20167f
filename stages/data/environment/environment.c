/* The environment stage. */
#include "pipeline/base/number.h"
#include "stages/data/column_topics.h"
#include "stages/data/environment/annual.h"
#include "stages/data/environment/monthly_means.h"
#include "stages/data/environment/sampling.h"
#include "stages/data/environment/stations.h"
#include "stages/data/season_step.h"
#include "stages/data/units_table.h"
#include "stages/data/views.h"

#include <math.h>

enum {
    MOST_UNTIED_NOTES = 10
};

/* One number for each day in a row is what a gauge writes. */
static bool is_daily(Input *input)
{
    size_t rows = 0, following = 0;
    for (long last = 0; input->layout.value_count == 1 && rows < 100 && input_next(input) == STEP_MORE;
         rows++) {
        const long day = input->row.time.date.day ? calendar_days(input->row.time.date) : 0;
        following += day == last + 1;
        last = day;
    }
    return following > 0 && 2 * following >= rows;
}

static Fit fit_environment(Input *input)
{
    const Layout *const layout = &input->layout;
    for (size_t i = 0; i < layout->value_count; i++)
        if (name_is_environmental(input->quantities[i]->name))
            return FIT_NAMED;
    for (size_t rows = 0;
         input_header(input, layout->variable_role) && rows < 1000 && input_next(input) == STEP_MORE; rows++)
        if (name_is_environmental(input->row.quantity->name))
            return FIT_CERTAIN;
    if (has_fish_lengths(input))
        return FIT_NONE;
    const bool months_across = layout->shape == SHAPE_TIMES && !layout->values[0].date.year;
    return input_has_column(input, STATION_WORDS[0]) || input_has_column(input, "site no|gauge|gage|buoy") ||
                   input_header(input, layout->variable_role) || months_across || is_daily(input)
               ? FIT_HINTED
               : FIT_POSSIBLE;
}

static const Section environment_section = {
    "environment",
    "Samples of the water, the weather or anything else that may drive the stock.",
    (const Key[]){
        TIME_KEY,
        AREA_KEY,
        {"station", KEY_NAMES,
         .help = "The column of stations, or none. By default, one with a name such as station or site."},
        VARIABLE_KEYS,
        {"apart", KEY_NAMES,
         .help = "A column for each of whose values a variable is kept apart, such as the layer or the "
                 "fraction; or none. By default, found by its name, its words and the samples."},
        {"months", KEY_INTEGERS, .least = 1, .most = 12,
         .help = "The months whose samples are used, such as 3..5. By default, all."},
        {"annual", KEY_CHOICE, .words = WORDS("adjusted", "plain"),
         .help = "Which annual mean the analyses use: the one adjusted for uneven sampling of stations and "
                 "months, or the plain one."},
        {"below_limit", KEY_CHOICE, .words = WORDS("half", "limit", "drop"),
         .help = "What a value such as <0.02 counts as: half its limit, the limit, or nothing."},
        {0},
    },
    input_keys,
    .kind = &(const InputKind){&environment_plan, fit_environment, ENVIRONMENT_WORDS,
                               "# To use one season's samples only:\n# months = 3..5\n",
                               .is_foreign = name_is_commercial,
                               .any_table =
                                   &(const InputPlan){(const Role[]){STATION_ROLE, AREA_ROLE}, 2, TIME_ANY}},
};

static const Schema annual_schema = {
    "annual.csv",
    "The annual means of each variable in each area.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is every station"},
        {"year", COLUMN_INTEGER, "the year"},
        {"variable", COLUMN_TEXT, "what was measured, in the unit that units.csv gives"},
        {"mean", COLUMN_NUMBER, "the mean of the year's samples"},
        {"adjusted", COLUMN_NUMBER,
         "the mean that all the area's stations and months would have given, from a fit of year + station + "
         "month"},
        {"sd", COLUMN_NUMBER, "the standard deviation of the samples"},
        {"n", COLUMN_INTEGER, "the number of samples"},
        {"stations", COLUMN_INTEGER, "the number of stations sampled"},
        {0},
    },
};

static bool uses_adjusted(const Job *job)
{
    return text_equal(job_setting(job, "environment", "annual")->word, "adjusted");
}

static bool same_means(const Annual *a, const Annual *b, bool adjusted)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        const double first = adjusted ? a->rows[i].adjusted : a->rows[i].mean;
        const double second = adjusted ? b->rows[i].adjusted : b->rows[i].mean;
        same = a->rows[i].year == b->rows[i].year && fabs(first - second) <= 1e-9 * fabs(first);
    }
    return same;
}

/* Dates that read both ways do no harm if both ways give the same means. */
static bool check_other_order(Job *job, const Samples *samples, const Annual *annual)
{
    Samples other;
    if (samples_read_other_order(job, samples, &other)) {
        /* The sites do not depend on the dates, and these have their areas already. */
        other.sites = samples->sites;
        other.areas = samples->areas;
        const Annual other_annual = annual_summarise(job_arena(job), &other);
        if (same_means(annual, &other_annual, uses_adjusted(job)))
            return true;
    }
    return FAIL_AT(job_error(job), samples->undecided, 0,
                   "every date can be read day first or month first, and the annual means "
                   "depend on which it is. Set `date_order` to dmy or mdy.");
}

static void write_rows(Job *job, const Samples *samples, const Annual *annual)
{
    Writer *const writer = job_writer(job, &annual_schema);
    size_t untied = 0;
    for (size_t i = 0; i < annual->count; i++) {
        const AnnualRow *const row = &annual->rows[i];
        const char *const area = row->area == NOT_FOUND ? AREA_ALL : samples->areas.items[row->area];
        const char *const variable = samples->variables.names.items[row->variable];
        put_text(writer, area);
        put_integer(writer, row->year);
        put_text(writer, variable);
        put_number(writer, number_tidy(row->mean));
        put_number(writer, number_tidy(row->adjusted));
        put_number(writer, number_tidy(row->sd));
        put_count(writer, row->count);
        put_count(writer, row->stations);
        put_end(writer);
        if (row->untied && uses_adjusted(job) && untied++ < MOST_UNTIED_NOTES)
            job_note(job, NOTE_WARNING, area,
                     "\"%s\" was sampled at other stations or in other months in %d than in %d, and no "
                     "samples link "
                     "the two. A change between them may come from the sampling.",
                     variable, row->year, annual->rows[i - 1].year);
    }
    if (untied > MOST_UNTIED_NOTES)
        job_note(job, NOTE_WARNING, "", "In all, %zu series have years that no samples link.", untied);
}

static void write_units(Job *job, const Samples *samples)
{
    const Variables *const variables = &samples->variables;
    bool *const measured = NEW(job_arena(job), bool, variables->names.count);
    for (size_t i = 0; i < samples->cell_count; i++)
        measured[samples->cells[i].variable] = true;
    const char **empty = NULL;
    size_t count = 0;
    for (size_t v = 0; v < variables->names.count; v++) {
        if (measured[v])
            units_put(job, variables->names.items[v], variables->units[v].unit);
        else if (!variables->units[v].divided)
            *APPEND(job_arena(job), const char *, empty, count) = variables->names.items[v];
    }
    if (count > 0)
        job_note(job, NOTE_NOT_ASSESSED, "", "There is no usable value of %s.",
                 notes_list(job_arena(job), empty, count));
}

static bool run(Job *job)
{
    Samples samples;
    if (!samples_read(job, &samples) || !stations_assign(job, &samples))
        return false;
    const Annual annual = annual_summarise(job_arena(job), &samples);
    if (samples.undecided && !check_other_order(job, &samples, &annual))
        return false;
    write_rows(job, &samples, &annual);
    write_units(job, &samples);
    sampling_write(job, &samples);
    return monthly_means_write(job, &samples);
}

const Stage environment_stage = {
    .name = "environment",
    .summary = "Reads samples of the environment, and makes annual means that allow for uneven sampling.",
    .needs = WORDS("[environment]"),
    .sections = SECTIONS(&stations_section, &environment_section),
    .borrows = WORDS(SEASON_STEP_KEY),
    .writes = SCHEMAS(&annual_schema, &units_schema, &sampling_schema, &monthly_means_schema),
    .run = run,
    .watches =
        WATCHES({"environment/annual.csv", CHANGE_REVISED_DATA, WORDS("area", "variable", "year"), "mean"}),
    .view = &environment_view,
};
