#include "stages/common/fish.h"
#include "stages/common/frequencies.h"
#include "stages/status/mortality/by_age.h"
#include "stages/status/mortality/by_length.h"
#include "stages/status/mortality/keyed_ages.h"
#include "stages/status/mortality/rates.h"
#include "stages/status/views.h"

static const Section section = {
    "mortality",
    "Total and fishing mortality, from how fast numbers fall among older fish.",
    (const Key[]){
        {"ages", KEY_RANGE, NULL,
         "The ages to fit. By default from each group's most abundant age to its oldest, without stragglers "
         "beyond a gap.",
         .most = 1000},
        {"lengths", KEY_RANGE, NULL,
         "The midpoints in cm of the first and last class to fit. By default from the class after the catch "
         "curve's highest point to the last with five fish that lies below 90% of linf.",
         .most = 10000},
        {0},
    },
};

static bool run(Job *job)
{
    by_age_run(job);
    by_length_run(job);
    return true;
}

const Stage mortality_stage = {
    .name = "mortality",
    .summary = "Estimate total and fishing mortality.",
    .needs = WORDS("fish|lengths"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(FISH_TABLES, LENGTH_TABLES, LIFE_TABLES, KEYED_TABLES),
    .writes = SCHEMAS(&mortality_estimates_schema, &mortality_ages_schema, &mortality_lengths_schema,
                      &mortality_yearly_schema, &mortality_draws_schema),
    .threads = true,
    .run = run,
    .view = &mortality_view,
};
