#include "stages/data/environment/sampling.h"

#include <stdlib.h>

const Schema sampling_schema = {
    "sampling.csv",
    "How much each station was sampled in each year.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; empty if it has none"},
        {"station", COLUMN_TEXT, "the station; empty for samples that name none"},
        {"year", COLUMN_INTEGER, "the year"},
        {"values", COLUMN_INTEGER, "the values of all variables"},
        {"months", COLUMN_INTEGER, "the months that have one; 0 if the samples name no month"},
        {0},
    },
};

typedef struct Visit {
    uint32_t site, count;
    uint16_t year;
    uint8_t month;
} Visit;

static int compare_visits(const void *a, const void *b)
{
    const Visit *const first = a, *const second = b;
    return first->site != second->site ? (first->site > second->site) - (first->site < second->site)
                                       : first->year - second->year;
}

void sampling_write(Job *job, const Samples *samples)
{
    Arena scratch = {0};
    Visit *const visits = NEW(&scratch, Visit, samples->cell_count);
    for (size_t i = 0; i < samples->cell_count; i++) {
        const SampleCell *const cell = &samples->cells[i];
        visits[i] = (Visit){cell->site, cell->count, cell->year, cell->month};
    }
    qsort(visits, samples->cell_count, sizeof *visits, compare_visits);
    Writer *const out = job_writer(job, &sampling_schema);
    for (size_t first = 0, end = 0; first < samples->cell_count; first = end) {
        size_t values = 0;
        unsigned months = 0;
        for (; end < samples->cell_count && compare_visits(&visits[first], &visits[end]) == 0; end++) {
            values += visits[end].count;
            months |= 1U << visits[end].month;
        }
        const Site site = samples->sites[visits[first].site];
        put_text(out, site.area == NOT_FOUND ? "" : samples->areas.items[site.area]);
        put_text(out, site.station == NOT_FOUND ? "" : samples->stations.items[site.station]);
        put_integer(out, visits[first].year);
        put_count(out, values);
        put_integer(out, __builtin_popcount(months >> 1));
        put_end(out);
    }
    arena_free(&scratch);
}
