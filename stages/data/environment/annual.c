#include "stages/data/environment/annual.h"

#include "pipeline/input/keys/key_index.h"
#include "stages/data/environment/adjust.h"

#include <math.h>

/* The cells of one area and variable, in order. */
typedef struct Group {
    const SampleCell **cells;
    size_t count;
    size_t area;
} Group;

/* Rows that sum up others serve only in years that have nothing else. */
static void drop_totals(const Samples *samples, Group *group)
{
    size_t kept = 0;
    for (size_t start = 0, end = 0; start < group->count; start = end) {
        bool has_plain = false;
        for (; end < group->count && group->cells[end]->year == group->cells[start]->year; end++)
            has_plain |= !samples->sites[group->cells[end]->site].total;
        for (size_t i = start; i < end; i++)
            if (!has_plain || !samples->sites[group->cells[i]->site].total)
                group->cells[kept++] = group->cells[i];
    }
    group->count = kept;
}

static void add_plain_rows(Arena *arena, const Group *group, Annual *annual)
{
    for (size_t i = 0; i < group->count;) {
        SampleCell year = *group->cells[i];
        size_t stations = 1;
        for (i++; i < group->count && group->cells[i]->year == year.year; i++) {
            stations += group->cells[i]->site != group->cells[i - 1]->site;
            sample_cell_merge(&year, group->cells[i]);
        }
        *APPEND(arena, AnnualRow, annual->rows, annual->count) = (AnnualRow){
            group->area, year.variable, year.year,
            year.mean,   NAN,           year.count > 1 ? sqrt(year.squares / (year.count - 1)) : NAN,
            year.count,  stations};
    }
}

static void adjust_rows(const Group *group, AnnualRow *rows)
{
    Arena scratch = {0};
    KeyIndex years = {&scratch};
    KeyIndex sites = {&scratch};
    KeyIndex months = {&scratch};
    DesignCell *const cells = NEW(&scratch, DesignCell, group->count);
    double size = 0;
    for (size_t i = 0; i < group->count; i++) {
        const SampleCell *const cell = group->cells[i];
        cells[i] = (DesignCell){(uint32_t)key_index_add(&years, cell->year),
                                (uint32_t)key_index_add(&sites, cell->site),
                                (uint32_t)key_index_add(&months, cell->month), cell->count, cell->mean};
        size = fmax(size, fabs(cell->mean));
    }
    double *const adjusted = NEW(&scratch, double, years.count);
    const size_t untied =
        adjust_means(&(Design){cells, group->count, years.count, sites.count, months.count}, adjusted);
    rows[untied].untied = untied > 0;
    /* With balanced samples the two means differ only by rounding, and should not seem to differ at all. */
    for (size_t i = 0; i < years.count; i++)
        rows[i].adjusted = fabs(adjusted[i] - rows[i].mean) <= 1e-12 * size ? rows[i].mean : adjusted[i];
    arena_free(&scratch);
}

static void add_area(Arena *arena, const Samples *samples, Group all, Annual *annual)
{
    for (size_t start = 0, end = 0; start < all.count; start = end) {
        while (end < all.count && all.cells[end]->variable == all.cells[start]->variable)
            end++;
        Group group = {all.cells + start, end - start, all.area};
        drop_totals(samples, &group);
        const size_t first = annual->count;
        add_plain_rows(arena, &group, annual);
        REQUIRE(annual->rows);
        adjust_rows(&group, &annual->rows[first]);
    }
}

Annual annual_summarise(Arena *arena, const Samples *samples)
{
    Arena scratch = {0};
    const size_t region = samples->areas.count;
    Group *const groups = NEW(&scratch, Group, region + 1);
    bool *const homeless = NEW(&scratch, bool, samples->variables.names.count);
    size_t areas = 0;
    for (size_t i = 0; i < samples->cell_count; i++) {
        const size_t area = samples->sites[samples->cells[i].site].area;
        if (area == NOT_FOUND) {
            homeless[samples->cells[i].variable] = true;
            continue;
        }
        areas += groups[area].count == 0;
        *APPEND(&scratch, const SampleCell *, groups[area].cells, groups[area].count) = &samples->cells[i];
        groups[area].area = area;
    }
    groups[region].area = NOT_FOUND;
    for (size_t i = 0; i < samples->cell_count; i++)
        if (areas > 1 || homeless[samples->cells[i].variable])
            *APPEND(&scratch, const SampleCell *, groups[region].cells, groups[region].count) =
                &samples->cells[i];

    Annual annual = {0};
    const size_t *const order = labels_order(&samples->areas, NULL);
    for (size_t i = 0; i <= region; i++)
        add_area(arena, samples, groups[i < region ? order[i] : region], &annual);
    arena_free(&scratch);
    return annual;
}
