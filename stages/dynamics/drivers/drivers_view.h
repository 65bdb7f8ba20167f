/* The verdicts in the report: sentences, tables and the grid. */
#pragma once

#include "pipeline/present/view.h"

extern const View drivers_view;

/* Its parts, each in a file of its own. */
extern const FigureKind verdict_grid;
bool verdict_grid_draw(Job *job, Gallery *gallery, const char *area);
bool verdicts_conclude(Job *job, Findings *findings);
