/* The part of the mortality stage that works on aged fish, and its part of the view. */
#pragma once

#include "pipeline/present/view.h"

extern const Schema mortality_ages_schema;
extern const FigureKind age_curve_figure;

/* All four do nothing in a study without aged fish. */
void by_age_run(Job *job);
void by_age_draw(Job *job, Gallery *gallery);
void by_age_describe(Job *job, Page *page);
void by_age_conclude(Job *job, Findings *findings);
