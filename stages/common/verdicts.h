/* The answers in status/verdicts.csv to a question: overfished, depleted or overfishing. */
#pragma once

#include "pipeline/table/table.h"

/* NaN if it was not assessed. */
static inline double verdict_chance(const Table *verdicts, const char *question)
{
    return table_first_number(table_where(verdicts, "question", question), "probability");
}

/* By the verdict, which stays unclear where the data are too thin to lean on the chance. */
static inline bool verdict_is_likely(const Table *verdicts, const char *question)
{
    const char *const verdict = table_first_text(table_where(verdicts, "question", question), "verdict");
    return text_equal(verdict, "likely") || text_equal(verdict, "very_likely");
}
