#include "stages/data/series/panel.h"

#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"

#include <math.h>

static bool allocate(Job *job, const Observations *observations, Panel *panels)
{
    const long stride = observations->steps.stride;
    for (size_t i = 0; i < observations->count; i++) {
        Panel *const panel = &panels[observations->items[i].area];
        const long place = observations->places[observations->items[i].time];
        const long last = panel->first + ((long)panel->length - 1) * stride;
        const long first = panel->length == 0 || place < panel->first ? place : panel->first;
        panel->length = (size_t)(((panel->length == 0 || place > last ? place : last) - first) / stride + 1);
        panel->first = first;
    }
    double cells = 0;
    for (size_t a = 0; a < observations->areas.count; a++)
        cells += (double)panels[a].length * (double)observations->variable_count;
    if (cells > MOST_CELLS)
        return FAIL(job_error(job),
                    "%s: with their gaps, the series would have %.0f cells, and the limit is %d. Look for a "
                    "mistyped time, or keep fewer areas or variables.",
                    job_setting(job, "series", "file")->origin, cells, MOST_CELLS);
    for (size_t a = 0; a < observations->areas.count; a++)
        panels[a].values = arena_missing(job_arena(job), panels[a].length * observations->variable_count);
    return true;
}

static bool refuse_second(Job *job, const Observations *observations, const Observation *second)
{
    const long place = observations->places[second->time];
    const Observation *first = observations->items;
    while (first->area != second->area || first->variable != second->variable ||
           observations->places[first->time] != place || isnan(first->value))
        first++;
    const char *const variable = observations->variables[second->variable];
    const char *const time = steps_print(job_arena(job), observations->steps.unit, place);
    if (!observations->files || !observations->lines)
        return FAIL(job_error(job),
                    "\"%s\" has two values for %s in \"%s\". Remove one from the table that was edited.",
                    variable, time, observations->areas.items[second->area]);
    return FAIL_AT(job_error(job), observations->files[second->time], observations->lines[second->time],
                   "\"%s\" is %s at the time %s, but %s:%zu gives %s. A series has one value for each step: "
                   "remove one, or tell the "
                   "rows apart with `area`, `time` or `where`. Samples that are to be averaged belong under "
                   "[environment].",
                   variable, number_exact(second->value).text, time, observations->files[first->time],
                   observations->lines[first->time], number_exact(first->value).text);
}

static void note_gaps(Job *job, const Observations *observations, const char *area, const Panel *panel)
{
    size_t empty = 0;
    long first = 0;
    for (size_t row = 0; row < panel->length; row++) {
        bool present = false;
        for (size_t v = 0; v < observations->variable_count; v++)
            present |= !isnan(panel->values[row * observations->variable_count + v]);
        if (!present && empty++ == 0)
            first = panel->first + (long)row * observations->steps.stride;
    }
    const bool mostly = 2 * empty > panel->length;
    if (empty > 0)
        job_note(job, mostly ? NOTE_WARNING : NOTE_INFO, area,
                 "Of %zu steps, %zu %s no value at all (first %s). Gaps are kept as gaps.%s", panel->length,
                 empty, empty == 1 ? "has" : "have",
                 steps_print(job_arena(job), observations->steps.unit, first),
                 mostly ? " Look for a mistyped time. Samples on irregular dates belong under [environment]."
                        : "");
}

static size_t cell_of(const Observations *observations, const Panel *panels, const Observation *item)
{
    const size_t row =
        (size_t)((observations->places[item->time] - panels[item->area].first) / observations->steps.stride);
    return row * observations->variable_count + item->variable;
}

/* The mean of the values that share each cell. */
static void fill_crowded(Job *job, const Observations *observations, const Panel *panels)
{
    Arena scratch = {0};
    uint32_t **const counts = NEW(&scratch, uint32_t *, observations->areas.count);
    for (size_t a = 0; a < observations->areas.count; a++)
        counts[a] = NEW(&scratch, uint32_t, panels[a].length * observations->variable_count);
    Tally strays = {0};
    for (const Observation *item = observations->items; item < observations->items + observations->count;
         item++) {
        const size_t at = cell_of(observations, panels, item);
        double *const cell = &panels[item->area].values[at];
        if (isnan(item->value))
            continue;
        const uint32_t count = ++counts[item->area][at];
        *cell = count == 1 ? item->value : *cell + (item->value - *cell) / count;
        if (count > 1)
            tally_add(job_arena(job), &strays, observations->lines[item->time],
                      observations->variables[item->variable]);
    }
    if (strays.count > 0)
        job_note(job, NOTE_WARNING, "", "Averaged with another of the same %s: %s.",
                 steps_word(observations->steps.unit), tally_words(job_arena(job), &strays, "value"));
    arena_free(&scratch);
}

bool panels_fill(Job *job, const Observations *observations, Panel **panels)
{
    *panels = NEW(job_arena(job), Panel, observations->areas.count);
    if (!allocate(job, observations, *panels))
        return false;
    Tally repeats = {0};
    if (observations->steps.crowded)
        fill_crowded(job, observations, *panels);
    for (size_t i = 0; i < observations->count && !observations->steps.crowded; i++) {
        const Observation *const item = &observations->items[i];
        double *const cell = &(*panels)[item->area].values[cell_of(observations, *panels, item)];
        if (isnan(*cell))
            *cell = item->value;
        else if (*cell == item->value)
            tally_add(job_arena(job), &repeats, observations->lines ? observations->lines[item->time] : 0,
                      observations->variables[item->variable]);
        else if (!isnan(item->value))
            return refuse_second(job, observations, item);
    }
    if (repeats.count > 0)
        job_note(job, NOTE_WARNING, "", "Given twice for one time, and used once: %s.",
                 tally_words(job_arena(job), &repeats, "value"));
    for (size_t a = 0; a < observations->areas.count; a++)
        note_gaps(job, observations, observations->areas.items[a], &(*panels)[a]);
    return true;
}
