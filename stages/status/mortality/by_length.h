/* The part of the mortality stage that works on length frequencies, and its part of the view. */
#pragma once

#include "pipeline/present/view.h"
#include "stages/status/mortality/length_errors.h"

extern const Schema mortality_lengths_schema, mortality_yearly_schema, mortality_draws_schema;
extern const FigureKind length_curve_figure, length_methods_figure;
extern const char *const length_method_names[LENGTH_METHODS], *const length_method_titles[LENGTH_METHODS];

/* All four do nothing in a study without lengths. */
void by_length_run(Job *job);
void by_length_draw(Job *job, Gallery *gallery);
void by_length_describe(Job *job, Page *page);
void by_length_conclude(Job *job, Findings *findings);

/* The catch curve's Z under each of the life_draws. */
void by_length_put_draws(Job *job, const char *group, double estimate, const double *z, size_t count);

/* Fills lengths.csv for one group. */
void by_length_put_points(Job *job, const char *group, const LengthCounts *catch, LengthSpan span,
                          const LengthResults *results);
