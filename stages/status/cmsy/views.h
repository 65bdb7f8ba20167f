#pragma once

#include "pipeline/present/view.h"
#include "pipeline/table/fit_tables.h"

extern const View cmsy_view, cmsy_checks_view;

/* The leading fit that belongs in an area's part of the report, or for "" in that on the whole study. Its
 * names are "" if there is none. */
FitName fit_shown_for(const Job *job, const char *area);

/* The figures of one stock. */
extern const FigureKind course_figure, kobe_figure, equilibrium_figure, projection_figure, cloud_figure,
    priors_figure, production_chains_figure;
void draw_status(Job *job, Gallery *gallery, FitName fit, const char *area);
void draw_posterior(Job *job, Gallery *gallery, FitName fit, const char *area);

bool cmsy_conclude(Job *job, Findings *findings);

/* "Growth rate, r", "B/k in 1990", from a row of priors.csv. */
const char *prior_title(Arena *arena, const Table *priors, size_t row);
