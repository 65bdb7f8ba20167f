#include "stages/data/catch/monthly.h"

#include "pipeline/base/number.h"
#include "stages/data/season_step.h"

void monthly_add(Monthly *monthly, const CatchSum *yearly, int month, double value)
{
    if (monthly->months == 12)
        return;
    monthly->undated += !month && !yearly->total;
    if (!month)
        return;
    /* In order of time, area, total and file. */
    const uint64_t step = (uint64_t)(12 * yearly->year + season_step_start(month, monthly->months) - 1);
    size_t count = monthly->index.count;
    const size_t number = key_index_add(
        &monthly->index, step << 46 | (uint64_t)yearly->area << 26 |
                             (uint64_t)(yearly->total < 0x3FF ? yearly->total : 0x3FF) << 16 | yearly->file);
    if (number == count)
        *APPEND(monthly->index.arena, CatchSum, monthly->sums, count) = (CatchSum){
            .area = yearly->area, .year = yearly->year, .total = yearly->total, .file = yearly->file};
    catch_sum_add(&monthly->sums[number], month, value);
}

typedef struct Walk {
    const Monthly *monthly;
    const CatchSection *section;
    const Yearly *yearly;
    bool adds; /* files that overlap are separate sources */
    const uint32_t *order;
    size_t at;
    Writer *out;
} Walk;

static int month_of(const Walk *walk, const CatchSum *sum)
{
    return season_step_start(__builtin_ctz(sum->months), walk->monthly->months);
}

/* The next sum, if it is of the same step as `first`. */
static const CatchSum *peek(const Walk *walk, const CatchSum *first)
{
    const CatchSum *const next =
        walk->at < walk->monthly->index.count ? &walk->monthly->sums[walk->order[walk->at]] : NULL;
    return next && next->year == first->year && month_of(walk, next) == month_of(walk, first) ? next : NULL;
}

/* Takes the sums of all files for one step, area and kind of total. */
static YearCell take_files(Walk *walk)
{
    CatchSum sum = walk->monthly->sums[walk->order[walk->at++]];
    for (const CatchSum *next;
         (next = peek(walk, &sum)) && next->area == sum.area && next->total == sum.total; walk->at++)
        if (walk->adds || !(sum.months & next->months))
            catch_sum_join(&sum, next);
        else if (next->count > 0)
            sum = *next;
    return catch_sum_value(&sum, walk->section->combine);
}

/* The plain rows of one step and area, or their total where that is to be preferred. */
static YearCell take_area(Walk *walk, const CatchSum *first)
{
    YearCell cell = take_files(walk);
    for (const CatchSum *next; (next = peek(walk, first)) && next->area == first->area;) {
        const YearCell total = take_files(walk);
        if (walk->section->combine == COMBINE_SUM ? yearly_prefers_total(cell, total) : isnan(cell.value))
            cell = total;
    }
    return cell;
}

static void put_cell(const Walk *walk, const char *area, const CatchSum *step, YearCell cell)
{
    put_text(walk->out, area);
    put_integer(walk->out, step->year);
    put_integer(walk->out, month_of(walk, step));
    put_number(walk->out, number_tidy(cell.value));
    put_flag(walk->out, cell.incomplete);
    put_end(walk->out);
}

static void write_step(Walk *walk, const CatchSum *first)
{
    YearCell region = EMPTY_YEAR, total = EMPTY_YEAR;
    for (const CatchSum *next; (next = peek(walk, first));) {
        const YearCell cell = take_area(walk, next);
        /* Pooling empties an area that it finds to be the others' total. */
        if (next->area == REGION ||
            (!isnan(cell.value) && isnan(yearly_get(walk->yearly, next->area, next->year).value))) {
            total = cell;
            continue;
        }
        put_cell(walk, yearly_name(walk->yearly, next->area), first, cell);
        region.incomplete |= cell.incomplete;
        region.value = isnan(region.value) ? cell.value : region.value + fmax(0, cell.value);
    }
    if (walk->yearly->has_region)
        put_cell(walk, AREA_ALL, first, yearly_prefers_total(region, total) ? total : region);
}

/* A last quarter that lacks its last month, in a record by month, would pose as a collapse. */
static bool is_running(const Walk *walk, const CatchSum *last)
{
    unsigned own = 0, others = 0;
    for (size_t i = 0; i < walk->monthly->index.count; i++) {
        const CatchSum *const sum = &walk->monthly->sums[i];
        *(sum->year == last->year ? &own : &others) |= sum->months;
    }
    return walk->monthly->months == 3 && walk->section->combine == COMBINE_SUM &&
           (others & ~own) >> (month_of(walk, last) + 2) & 1;
}

void monthly_write(Job *job, const Monthly *monthly, const CatchSection *section, const Yearly *yearly,
                   const Schema *schema)
{
    if (monthly->undated)
        job_note(job, NOTE_WARNING, "", "%zu value%s of the %s name%s no month, and count%s only by year.",
                 monthly->undated, text_plural(monthly->undated), section->name,
                 monthly->undated == 1 ? "s" : "", monthly->undated == 1 ? "s" : "");
    if (!monthly->index.count)
        return;
    Walk walk = {monthly,
                 section,
                 yearly,
                 text_equal(job_setting(job, section->name, "overlap")->word, "add"),
                 key_index_order(&monthly->index),
                 .out = job_writer(job, schema)};
    const CatchSum *const last = &monthly->sums[walk.order[monthly->index.count - 1]];
    const bool running = is_running(&walk, last);
    while (walk.at < monthly->index.count && !(running && peek(&walk, last)))
        write_step(&walk, &monthly->sums[walk.order[walk.at]]);
    if (running)
        job_note(job, NOTE_INFO, "",
                 "The last quarter of the %s is not complete, and is left out of the series.", section->name);
}
