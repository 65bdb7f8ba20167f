/* The files in which the parts of a stage leave their results: plan/<stage>.<part>.part. */
#pragma once

#include "pipeline/plan/record.h"

/* As seen from the result folder. `part` is a number from 1, or make's "%". */
const char *part_file_name(Arena *arena, const Step *step, const char *part);

/* How many parts the step has in this run; 0 if it is not divided. */
size_t part_count(const Project *project, const Step *step);

/* `record` is the step's as of now, without products. Parts count from 1. */
bool part_file_read(const Project *project, const Step *step, const Text *record, size_t part, Text *results);
MUST_USE bool part_file_write(const Project *project, const Step *step, const Text *record, size_t part,
                              const Text *results, Error *error);

/* Removes those of any number of parts. */
void part_files_remove(const Project *project, const Step *step);
