/* A step that reads only inputs which serve every stock is computed once. The first stock to reach it leaves
 * its files in the region's plan/<step>.common, under the hash of its record, and the others take them from
 * there. */
#pragma once

#include "pipeline/plan/record.h"

bool common_step_is(const Project *project, const Step *step);

/* Keeps the other stocks waiting until `lock` is closed. */
MUST_USE bool common_step_lock(const Project *stock, int *lock, Error *error);

/* `record` is the step's as of now, without products. False if no files were made from such a one. */
bool common_step_read(const Project *stock, const Step *step, const Text *record, Products *products);
MUST_USE bool common_step_write(const Project *stock, const Step *step, const Text *record,
                                const Products *products, Error *error);

void common_steps_remove(const Project *region);
