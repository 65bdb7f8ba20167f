#include "tests/measure/simulators/aged_subsample.h"

#include <math.h>

enum {
    CLASSES = 40
};

void subsample_write(Text *text, size_t fish, size_t quota, Random *random)
{
    size_t taken[CLASSES] = {0};
    text_add(text, "year,length,age,sex\n");
    for (size_t i = 0; i < fish; i++) {
        const double age = SUBSAMPLE_FIRST_AGE + floor(-log1p(-random_uniform(random)) / SUBSAMPLE_Z);
        const double length =
            round(10 * (-SUBSAMPLE_LINF * expm1(-SUBSAMPLE_K * age) + 3 * random_normal(random))) / 10;
        if (taken[(size_t)(length / SUBSAMPLE_CLASS_WIDTH)]++ < quota)
            text_add_format(text, "2020,%.1f,%.0f,%s\n", length, age, random_below(random, 2) ? "F" : "M");
        else
            text_add_format(text, "2020,%.1f,,\n", length);
    }
}
