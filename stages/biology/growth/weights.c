#include "stages/biology/growth/growth.h"

#include <math.h>

FishSet growth_fish(Job *job, const char *group)
{
    FishSet fish = fish_of(job, group, AGED_LENGTHS);
    const Table *const classes = table_where(job_table(job, "age_key/classes.csv"), "group", group);
    /* A fish was picked by its last length, which its earlier rows do not show. */
    if (fish_repeat(&fish) || !(table_extent(classes, "weight").most > 0))
        return fish;
    const double *const starts = table_numbers(classes, "length"), *const by_class =
                                                                       table_numbers(classes, "weight");
    double *const weights = NEW(job_arena(job), double, fish.rows), sum = 0, squares = 0;
    for (size_t row = 0; row < fish.rows; row++) {
        size_t class = 0;
        while (class + 1 < table_rows(classes) && starts[class + 1] <= fish.of[FISH_LENGTH][row] + 1e-6)
            class ++;
        weights[row] = by_class[class] > 0 ? by_class[class] : 1;
        sum += fish.counts[row] * weights[row];
        squares += fish.counts[row] * weights[row] * weights[row];
    }
    /* They then add up to Kish's effective number, so that unequal weights widen the intervals. */
    for (size_t row = 0; row < fish.rows; row++)
        weights[row] *= sum / squares;
    fish.weights = weights;
    return fish;
}
