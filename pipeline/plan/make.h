/* Runs GNU make in a result folder. */
#pragma once

#include "pipeline/stage/project.h"

/* Keeps other runs out of the folder until this process and its children end; waits for one that is there. */
MUST_USE bool make_lock_folder(const Project *project, Error *error);

/* The plan must have been applied. `jobs` 0 uses every core. A stage that fails prints its own error and
 * leaves this one empty. */
MUST_USE bool make_run(const Project *project, const char *const *goals, size_t count, size_t jobs,
                       Error *error);

/* The same for a stock, within the job slots of any make that called us. It prints no lines for its steps,
 * and goes on past a stage that fails, whose error it gives in `failure`. False only if it was stopped or
 * could not start. */
MUST_USE bool make_run_stock(const Project *project, const char *const *goals, size_t count,
                             const char **failure, Error *error);
