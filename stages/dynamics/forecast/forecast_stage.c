/* The stage `forecast`: the next values of each response, and of the landings. */
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/forecast/forecast_tables.h"
#include "stages/dynamics/views.h"

#include <math.h>

static const Section section = {
    "forecast",
    "Forecasts of each response and of the landings.",
    (const Key[]){{"horizon", KEY_INTEGER, "3", "How many steps ahead.", .least = 1, .most = 60}, {0}},
};

static void add_lead(const SeriesSet *set, const Table *verdicts, size_t row, Foresight *foresight)
{
    const size_t driver = names_find(&set->variable_names, table_text(verdicts, row, "driver"));
    const double first = table_number(verdicts, row, "first_lag"),
                 last = table_number(verdicts, row, "last_lag");
    Prospect *const prospect = &foresight->prospect;
    if (driver == NOT_FOUND || prospect->lead_count == MOST_LEADS ||
        !(first >= 0 && last >= fmax(1, first) && last < (double)prospect->length))
        return;
    const double *const values = foresight->area->values[driver];
    for (size_t i = 0; i < prospect->lead_count; i++)
        if (prospect->leads[i].values == values)
            return;
    if (statistics_count(values, prospect->length) < FORECAST_LEAST_VALUES)
        return;
    const char *const statistic = table_text(verdicts, row, "statistic");
    const double turn = table_number(verdicts, row, "turning_point");
    const bool stepped = text_equal(statistic, "threshold");
    foresight->drivers[prospect->lead_count] = &set->variables[driver];
    prospect->leads[prospect->lead_count++] =
        (Lead){values, (size_t)first, (size_t)last,
               !stepped && (!isnan(turn) || text_equal(statistic, "curved")), stepped ? turn : NAN};
}

/* The drivers that lead the series and are supported in its area, then those that the region supports. */
static void add_leads(const Job *job, const SeriesSet *set, Foresight *foresight)
{
    const Table *const supported =
        table_where(table_where(job_table(job, "drivers/verdicts.csv"), "verdict", "supported"), "response",
                    foresight->variable->name);
    const Table *const own = table_where(supported, "area", foresight->area->name);
    for (size_t row = 0; row < table_rows(own); row++)
        add_lead(set, own, row, foresight);
    for (size_t row = 0; row < table_rows(supported); row++)
        if (!series_set_area(set, table_text(supported, row, "area")) &&
            !text_equal(table_text(supported, row, "statistic"), "separate"))
            add_lead(set, supported, row, foresight);
}

static bool plan_series(Job *job, const SeriesSet *set, const AreaSeries *area, size_t variable,
                        Foresight *foresight)
{
    const double *const values = area->values[variable];
    size_t length = area->length;
    while (length > 0 && isnan(values[length - 1]))
        length--;
    const size_t count = statistics_count(values, length);
    *foresight = (Foresight){area,
                             &set->variables[variable],
                             {values, length, set->period == floor(set->period) ? (size_t)set->period : 0,
                              (size_t)job_integer(job, "forecast", "horizon"), .lead_length = area->length}};
    if (count < FORECAST_LEAST_VALUES) {
        if (count)
            job_note(job, NOTE_NOT_ASSESSED, area->name,
                     "A forecast of %s needs %d values, and there are %zu.", foresight->variable->words,
                     FORECAST_LEAST_VALUES, count);
        return false;
    }
    add_leads(job, set, foresight);
    return true;
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set))
        return false;
    Foresight *all = NULL, next;
    size_t count = 0;
    for (size_t a = 0; a < set.area_count; a++)
        for (size_t v = 0; v < set.variable_count; v++)
            if ((set.variables[v].response || text_equal(set.variables[v].name, "landings")) &&
                plan_series(job, &set, &set.areas[a], v, &next))
                *APPEND(job_arena(job), Foresight, all, count) = next;
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t i = 0; i < count; i++) {
        all[i].hindcast = hindcast_run(&all[i].arena, &all[i].prospect);
        combination_fill(&all[i].hindcast, all[i].prospect.lead_count > 0);
    }
    for (size_t i = 0; i < count; i++) {
        forecast_tables_write(job, &set, &all[i]);
        arena_free(&all[i].arena);
    }
    return true;
}

const Stage forecast_stage = {
    .name = "forecast",
    .summary = "Forecasts each response and the landings, and shows how such forecasts have done.",
    .needs = WORDS("series"),
    .sections = SECTIONS(&section),
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES, "drivers/verdicts.csv"),
    .writes = SCHEMAS(&forecasts_schema, &forecast_skill_schema, &hindcasts_schema, &forecast_drivers_schema),
    .threads = true,
    .run = run,
    .view = &forecast_view,
};
