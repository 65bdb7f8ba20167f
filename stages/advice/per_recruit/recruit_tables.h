/* The tables of the per_recruit stage. */
#pragma once

#include "pipeline/table/fit_tables.h"
#include "stages/advice/per_recruit/fishery.h"
#include "stages/advice/per_recruit/species.h"

#define BEVERTON_HOLT "beverton_holt"
#define THOMPSON_BELL "thompson_bell"

extern const Schema recruit_estimates_schema, recruit_curves_schema, recruit_surface_schema,
    recruit_draws_schema;

/* One model of one stock, or of the mixed fishery: its estimate, then its draws. */
typedef struct RecruitRun {
    FitName name;
    const char *subject;
    FishedStocks fisheries[DRAWN_SIZE];
    Drawn f, m;
    const Setting *percentages;
    Drawn f01, f40, fmax; /* recruit_put_points fills these */
} RecruitRun;

void recruit_put(Job *job, FitName name, const char *parameter, const Drawn *drawn);
void recruit_put_points(Job *job, RecruitRun *run);

/* From no fishing to `highest`. */
void recruit_put_curve(Job *job, const RecruitRun *run, double highest);

/* `weakest` is NULL for a single stock. */
void recruit_put_draws(Job *job, const RecruitRun *run, const Drawn *weakest);

/* The reference points, the curve and the surface of the relative model. */
void recruit_put_relative(Job *job, const Species *species, const RecruitRun *run);
