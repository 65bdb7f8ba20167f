#pragma once

#include "pipeline/present/view.h"

extern const View per_recruit_view, harvest_view, abc_view, advice_view;

/* The parts of per_recruit's view. */
extern const FigureKind yield_figure, steps_figure, relative_figure;
bool per_recruit_draw(Job *job, Gallery *gallery, const char *area);

/* "Beverton-Holt", or for Thompson-Bell "Gislason's M, from 35 cm". */
const char *per_recruit_title(Arena *arena, const char *method);

/* "The stock", "Mixed fishery" or the species. */
const char *per_recruit_group(const Job *job, const char *group);
