/* A region's stocks in its result folder. plan/stocks.csv lists them. Each has a result folder of its own,
 * with its own plan and Makefile, and is one rule of the region's Makefile. */
#pragma once

#include "pipeline/plan/record.h"

/* Fills a region's roster from the study and its data. Does nothing for another project. */
MUST_USE bool stocks_enrol(Project *project, Error *error);

/* The roster of the folder's last plan, with names, folders and ids alone. Empty if it is no region's. */
Roster stocks_load(Arena *arena, const char *folder);

/* Those with which the stock's own project opens. */
RunOptions stocks_options(Arena *arena, const Project *region, const Member *member);

/* Writes the list and each stock's options, marks those with a reason as due, and removes the results of any
 * that are no longer stocks, but for edited files. */
MUST_USE bool stocks_apply(const Project *region, const char *const *reasons, Error *error);

typedef struct StockOutcome {
    const char *results; /* its stocks_results_digest; NULL if the stock has not finished */
    const char *failure; /* the error that stopped it, or NULL */
} StockOutcome;

StockOutcome stocks_outcome(Arena *arena, const Project *region, const Member *member);
MUST_USE bool stocks_save_outcome(const Project *region, const Member *member, StockOutcome outcome,
                                  Error *error);

/* A hash of the records of all of a stock's steps. */
Digest stocks_results_digest(const Project *stock);

/* How many stocks are finished, and the seconds that the others will take at this run's pace. */
size_t stocks_finished(const Project *region, double *seconds_left);

/* A stock's table such as "landings/landings.csv". It has no rows if it is not there. */
MUST_USE bool stocks_table(Arena *arena, const Project *region, const Member *member, const char *path,
                           const Table **table, Error *error);
