/* [series] step, for the stages that then write a table by month or quarter beside their yearly one. */
#pragma once

#include "pipeline/stage/job.h"

/* For their `borrows`. */
#define SEASON_STEP_KEY "series.step"

/* The words of that key. */
#define SEASON_STEPS WORDS("year", "quarter", "month")

/* 12, 3 or 1. */
static inline int season_step_months(const Job *job)
{
    const size_t choice = job_setting(job, "series", "step")->choice;
    return choice == 0 ? 12 : choice == 1 ? 3 : 1;
}

/* The first month of the step that a month lies in. */
static inline int season_step_start(int month, int months)
{
    return month - (month - 1) % months;
}

/* For a file whose dates read both ways. Always false. */
static inline bool season_step_refuse(Job *job, const char *path)
{
    return FAIL_AT(job_error(job), path, 0,
                   "every date can be read day first or month first, and [series] step needs the month. Set "
                   "`date_order` to dmy or mdy.");
}
