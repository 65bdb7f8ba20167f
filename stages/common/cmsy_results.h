/* Which fit of the production model speaks for a stock. The job must read cmsy/kobe.csv. */
#pragma once

#include "pipeline/stage/job.h"
#include "pipeline/table/fit_tables.h"

typedef enum Method {
    METHOD_CMSY,
    METHOD_BSM,
    METHOD_COUNT
} Method;

/* In the tables, and for readers. */
extern const char *const method_names[METHOD_COUNT], *const method_titles[METHOD_COUNT];

/* The rows of kobe.csv of those fits, one for each stock. */
const Table *cmsy_main_fits(const Job *job);

/* That of the whole fishery; both names are "" if there is none. The job must also read
 * landings/landings.csv. */
FitName cmsy_main_fit(const Job *job);

FitName fit_in_row(const Table *table, size_t row);
Method method_named(const char *name);
