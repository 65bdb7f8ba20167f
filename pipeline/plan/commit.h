/* Putting a step's files on the disk, and taking them off it. A file that a user edited is never lost. */
#pragma once

#include "pipeline/plan/record.h"

/* All files are written before any is replaced, and the record comes last. */
MUST_USE bool commit_step(const Project *project, const Step *step, const Products *products,
                          const Text *record, Error *error);

/* Whether a run of the step was killed while it replaced its files. */
bool commit_was_cut_short(const Project *project, const char *step_id);

/* Removes the step's plan and the files that it wrote, which would pass for current ones. Edited ones stay.
 */
void commit_remove_step(const Project *project, const Stage *stage, StepKind kind);
