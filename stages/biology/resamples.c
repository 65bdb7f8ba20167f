#include "stages/biology/resamples.h"

#include "stages/biology/life_history/profile.h"

#include <math.h>

const Schema resamples_schema = {
    "resamples.csv",
    "The first bootstrap resamples of each fit, by which life_history carries its uncertainty on.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"method", COLUMN_TEXT, "the method"},
        {"parameter", COLUMN_TEXT, "what is estimated"},
        {"draw", COLUMN_INTEGER, "the resample, from 1"},
        {"value", COLUMN_NUMBER, "its estimate"},
        {0},
    },
};

void resamples_put(Job *job, FitName fit, const char *const *parameters, double *const *draws,
                   size_t resamples)
{
    Writer *const out = job_writer(job, &resamples_schema);
    for (size_t draw = 0, kept = 0; draw < resamples && kept < LIFE_DRAWS; draw++) {
        double sum = 0;
        for (size_t i = 0; parameters[i]; i++)
            sum += draws[i][draw];
        if (!isfinite(sum))
            continue;
        kept++;
        for (size_t i = 0; parameters[i]; i++) {
            put_text(out, fit.group);
            put_text(out, fit.method);
            put_text(out, parameters[i]);
            put_count(out, draw + 1);
            put_number(out, draws[i][draw]);
            put_end(out);
        }
    }
}
