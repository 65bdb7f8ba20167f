/* The series stage: every variable of every area on regular steps, and which are responses and drivers. */
#include "pipeline/input/keys/variables.h"
#include "stages/data/season_step.h"
#include "stages/data/series/hidden_season.h"
#include "stages/data/series/observations.h"
#include "stages/data/series/panel.h"

#include <math.h>

static const Section series_section = {
    "series",
    "Which series are explained, and by which. With `file`, ready-made series take the place of the other "
    "inputs.",
    (const Key[]){
        {"file", KEY_FILES,
         .help = "Ready-made series, with a column for each variable. By default, the series are made "
                 "from the landings, the effort and the environment."},
        {"time", KEY_NAMES,
         .help = "The column of years, dates or steps, or none to take each row as a step. By default, "
                 "found by name and content."},
        AREA_KEY,
        VARIABLE_KEYS,
        {"step", KEY_CHOICE, .words = SEASON_STEPS,
         .help = "The step of the series that are made from landings, effort and environment, and so of "
                 "their lags. The assessment stays yearly."},
        {"period", KEY_INTEGER, .least = 1, .most = 366,
         .help = "The steps in a year, where the times are bare numbers; 1 for no season. By default, 4, 12 "
                 "or 52 if the series show it."},
        {"response", KEY_NAMES, .help = "The variables to explain; * is every one. By default, cpue."},
        {"drivers", KEY_NAMES,
         .help = "The variables that may explain them; * is every one. By default, all the rest "
                 "but landings, effort, cpue and yield_per_ha."},
        {0},
    },
    input_keys,
    .kind = &series_kind,
};

static const Schema series_schema = {
    "series.csv",
    "Every variable of every area at every step. A gap is an empty cell.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"time", COLUMN_TEXT, "the year, month, day or number of the step"},
        {0},
    },
    "one for each variable, with the unit that variables.csv gives",
};

static const Schema variables_schema = {
    "variables.csv",
    "The variables of series.csv and their steps.",
    (const Column[]){
        {"variable", COLUMN_TEXT, "its column in series.csv"},
        {"unit", COLUMN_TEXT, "its unit, if that is known"},
        {"response", COLUMN_FLAG, "whether it is to be explained"},
        {"driver", COLUMN_FLAG, "whether it is tested as a driver"},
        {"step", COLUMN_TEXT, "what the times count: year, month, day or step"},
        {"stride", COLUMN_INTEGER, "how many of those lie between two rows"},
        {"pooled", COLUMN_FLAG, "whether the area all is made of the other areas"},
        {"period", COLUMN_INTEGER, "the steps in a year, where the times are bare numbers and have a season"},
        {"period_given", COLUMN_FLAG, "whether the study says so; else it was noticed in the values"},
        {0},
    },
};

static bool mark_named(Job *job, const Observations *observations, const Setting *setting, bool *marks)
{
    for (size_t i = 0; i < setting->count; i++) {
        const char *const name = setting->names[i];
        const size_t found = header_find(observations->variables, observations->variable_count, name);
        if (found == NOT_FOUND && !text_equal(name, "*") && !text_equal(name, "none"))
            return FAIL(job_error(job), "%s: `%s` names \"%s\", which is not among the series. %s",
                        setting->origin, setting->key->name, name,
                        variables_suggestion(job_arena(job), observations->variables,
                                             observations->variable_count, name));
        for (size_t v = 0; v < observations->variable_count; v++)
            marks[v] |= text_equal(name, "*") || v == found;
    }
    return true;
}

/* CPUE is made of these, so they would "drive" it in any fishery. */
static bool is_of_the_catch(Arena *arena, const char *name)
{
    const char *unit = NULL;
    const Phrase bare = spelling_phrase(header_split(arena, name, &unit));
    return spelling_match(&bare, "=landings|=effort|=cpue|=yield per ha");
}

typedef struct Period {
    long steps; /* 0 for none */
    bool given;
} Period;

static long notice_period(Job *job, const Observations *observations, const Panel *panels)
{
    enum {
        MOST_WITNESSES = 200
    };
    const size_t count = observations->variable_count;
    SeasonEvidence evidence = {0};
    for (size_t i = 0; i < observations->areas.count * count && i < MOST_WITNESSES; i++)
        season_witness(&evidence, panels[i / count].values + i % count, panels[i / count].length, count);
    const long period = season_noticed(&evidence);
    if (period)
        job_note(job, NOTE_ASSUMED, "",
                 "The series repeat every %ld steps. That is taken for a season, and is no evidence of a "
                 "driver. Set [series] period to the steps in a year, or to 1 if there is no season.",
                 period);
    return period;
}

static Period find_period(Job *job, const Observations *observations, const Panel *panels)
{
    const Setting *const period = job_setting(job, "series", "period"), *const step = job_setting(
                                                                            job, "series", "step");
    const Steps *const steps = &observations->steps;
    const long months = season_step_months(job);
    if (steps->unit == UNIT_STEP)
        return period->given ? (Period){period->integers[0], true}
               : step->given ? (Period){12 / months, true}
                             : (Period){notice_period(job, observations, panels)};
    if (period->given)
        job_note(job, NOTE_WARNING, "", "[series] period is not used, since the times are years or dates.");
    if (step->given && steps->stride * (steps->unit == UNIT_YEAR ? 12 : steps->unit == UNIT_MONTH) != months)
        job_note(job, NOTE_WARNING, "",
                 "[series] step is not used: ready-made series keep the steps of their file. Samples that "
                 "are to be averaged belong under [environment].");
    return (Period){0};
}

static bool write_variables(Job *job, const Observations *observations, bool ready_made, Period period)
{
    Arena *const arena = job_arena(job);
    const size_t count = observations->variable_count;
    bool *const responses = NEW(arena, bool, count);
    bool *const drivers = NEW(arena, bool, count);
    const Setting *const response = job_setting(job, "series", "response");
    const Setting *const driver = job_setting(job, "series", "drivers");
    if (!mark_named(job, observations, response, responses) ||
        !mark_named(job, observations, driver, drivers))
        return false;
    const size_t cpue = header_find(observations->variables, count, "cpue");
    if (!response->given && cpue != NOT_FOUND)
        responses[cpue] = true;
    else if (!response->given)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "There is no CPUE, so no drivers were looked for. %s name the variable to explain "
                 "with `response` under [series].",
                 ready_made
                     ? "To look for them,"
                     : "Add what is missing of [landings] and [effort], or [trips], or an [index], or");

    Writer *const writer = job_writer(job, &variables_schema);
    for (size_t v = 0; v < count; v++) {
        put_text(writer, observations->variables[v]);
        put_text(writer, observations->units[v]);
        put_flag(writer, responses[v]);
        put_flag(writer, driver->given
                             ? drivers[v]
                             : !responses[v] && !is_of_the_catch(arena, observations->variables[v]));
        put_text(writer, steps_word(observations->steps.unit));
        put_integer(writer, observations->steps.stride);
        put_flag(writer, observations->pooled);
        put_number(writer, period.steps > 1 ? (double)period.steps : NAN);
        put_flag(writer, period.given);
        put_end(writer);
    }
    return true;
}

static void write_panel(Writer *writer, const Observations *observations, const char *area,
                        const Panel *panel)
{
    for (size_t row = 0; row < panel->length; row++) {
        put_text(writer, area);
        put_text(writer, steps_print(writer->content.arena, observations->steps.unit,
                                     panel->first + (long)row * observations->steps.stride));
        for (size_t v = 0; v < observations->variable_count; v++)
            put_number(writer, panel->values[row * observations->variable_count + v]);
        put_end(writer);
    }
}

static bool run(Job *job)
{
    Observations observations = {.areas = labels_begin(job_arena(job))};
    const bool ready_made = job_setting(job, "series", "file")->given;
    if (!(ready_made ? observations_read : observations_join)(job, &observations))
        return false;
    if (ready_made && (job_has(job, "cpue") || job_has(job, "environment")))
        job_note(job, NOTE_WARNING, "",
                 "The file under [series] takes the place of the study's other inputs, so those are not "
                 "searched for drivers.");
    Panel *panels = NULL;
    if (!panels_fill(job, &observations, &panels) ||
        !write_variables(job, &observations, ready_made, find_period(job, &observations, panels)))
        return false;
    Writer *const writer =
        job_writer_with(job, &series_schema, observations.variables, observations.variable_count);
    const size_t *const order = labels_order(&observations.areas, AREA_ALL);
    for (size_t i = 0; i < observations.areas.count; i++)
        write_panel(writer, &observations, observations.areas.items[order[i]], &panels[order[i]]);
    return true;
}

const Stage series_stage = {
    .name = "series",
    .summary = "Puts CPUE and the environment side by side on regular steps, or reads ready-made series.",
    .needs = WORDS("landings|effort|cpue|environment|[series]"),
    .sections = SECTIONS(&series_section),
    .borrows = WORDS("environment.annual"),
    .reads = WORDS("cpue/cpue.csv", "cpue/units.csv", "effort/effort.csv", "effort/units.csv",
                   "environment/annual.csv", "landings/monthly.csv", "effort/monthly.csv",
                   "environment/monthly.csv", "environment/units.csv"),
    .writes = SCHEMAS(&series_schema, &variables_schema),
    .run = run,
    .watches =
        WATCHES({"series/series.csv", CHANGE_REVISED_DATA, WORDS("area", "time"), NULL, "[series] file"}),
};
