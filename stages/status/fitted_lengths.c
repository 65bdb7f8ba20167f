#include "stages/status/fitted_lengths.h"

const Schema fitted_lengths_schema = {
    "fitted.csv",
    "The lengths and the model's fit to them.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"year", COLUMN_INTEGER, "the year"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"observed", COLUMN_NUMBER, "the fish measured"},
        {"fitted", COLUMN_NUMBER, "the fish that the model expects"},
        {0},
    },
};

void fitted_lengths_put(Job *job, const Catch *item, size_t year, const double *shares)
{
    Writer *const out = job_writer(job, &fitted_lengths_schema);
    const double *const counts = item->counts + year * item->grid.count;
    for (size_t i = 0; i < item->grid.count; i++) {
        if (counts[i] == 0 && !(shares[i] > 1e-5))
            continue;
        put_text(out, item->group);
        put_integer(out, item->first_year + (long)year);
        put_number(out, round(1e8 * grid_middle(item->grid, i)) / 1e8);
        put_number(out, counts[i]);
        put_number(out, round(1e4 * shares[i] * item->fish[year]) / 1e4);
        put_end(out);
    }
}
