/* The tables of the elefan stage. */
#pragma once

#include "stages/biology/elefan/elefan.h"

extern const Schema elefan_estimates_schema, elefan_scores_schema, elefan_surface_schema;

void elefan_put_scores(Job *job, const Frequencies *set, const Scored *scored);

/* With the extent of the ridge, which it gives for linf and k. */
void elefan_put_surface(Job *job, const char *group, const ScoreSurface *surface, const CohortCurve *best,
                        Extent ridge[2]);

/* Also draws for life_history, which come from the ridge if `resampled` has too few. */
void elefan_put_curve(Job *job, const char *group, const CohortCurve *best, const Bootstrap *resampled,
                      const ScoreSurface *surface);
