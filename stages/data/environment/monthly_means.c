#include "stages/data/environment/monthly_means.h"

#include "pipeline/base/number.h"
#include "pipeline/input/limits.h"
#include "stages/data/environment/annual.h"
#include "stages/data/season_step.h"

#include <stdlib.h>

const Schema monthly_means_schema = {
    "monthly.csv",
    "The means by month or quarter, if [series] step asks for them.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; all is every station"},
        {"year", COLUMN_INTEGER, "the year"},
        {"month", COLUMN_INTEGER, "the month, or the quarter's first"},
        {"variable", COLUMN_TEXT, "what was measured, in the unit that units.csv gives"},
        {"mean", COLUMN_NUMBER, "the mean of the step's samples"},
        {"adjusted", COLUMN_NUMBER, "the mean that all the area's stations would have given"},
        {"n", COLUMN_INTEGER, "the number of samples"},
        {0},
    },
};

_Static_assert(12 * (LAST_YEAR + 1) <= UINT16_MAX, "a count of months must fit where a year does");

static int compare_cells(const void *left, const void *right)
{
    const SampleCell *const a = left, *const b = right;
    const long keys[] = {a->variable - b->variable, a->year - b->year, (long)a->site - (long)b->site,
                         a->month - b->month, a->file - b->file};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i])
            return keys[i] > 0 ? 1 : -1;
    return 0;
}

/* Each step takes the place of a year, so that the annual means' fit allows for the stations. */
static Samples by_step(Job *job, const Samples *samples, int months)
{
    Samples steps = *samples;
    Names undated = {.arena = job_arena(job)};
    steps.cells = NEW(job_arena(job), SampleCell, samples->cell_count);
    steps.cell_count = 0;
    for (size_t i = 0; i < samples->cell_count; i++) {
        SampleCell cell = samples->cells[i];
        if (!cell.month) {
            names_add(&undated, samples->variables.names.items[cell.variable]);
            continue;
        }
        cell.year = (uint16_t)(12 * cell.year + season_step_start(cell.month, months) - 1);
        steps.cells[steps.cell_count++] = cell;
    }
    qsort(steps.cells, steps.cell_count, sizeof *steps.cells, compare_cells);
    for (size_t i = 0; i < steps.cell_count; i++)
        steps.cells[i].month = 0;
    if (undated.count)
        job_note(job, NOTE_WARNING, "", "Values of %s name no month, and are left out of the series.",
                 notes_list(job_arena(job), undated.items, undated.count));
    return steps;
}

bool monthly_means_write(Job *job, const Samples *samples)
{
    const int months = season_step_months(job);
    if (months == 12)
        return true;
    if (samples->undecided)
        return season_step_refuse(job, samples->undecided);
    const Samples steps = by_step(job, samples, months);
    const Annual means = annual_summarise(job_arena(job), &steps);
    Writer *const out = job_writer(job, &monthly_means_schema);
    for (size_t i = 0; i < means.count; i++) {
        const AnnualRow *const row = &means.rows[i];
        put_text(out, row->area == NOT_FOUND ? AREA_ALL : samples->areas.items[row->area]);
        put_integer(out, row->year / 12);
        put_integer(out, row->year % 12 + 1);
        put_text(out, samples->variables.names.items[row->variable]);
        put_number(out, number_tidy(row->mean));
        put_number(out, number_tidy(row->adjusted));
        put_count(out, row->count);
        put_end(out);
    }
    return true;
}
