/* The results of the stage `smap`, and its tables. */
#pragma once

#include "stages/dynamics/edm/embedding_setup.h"
#include "stages/dynamics/edm/holdout.h"
#include "stages/dynamics/edm/nonlinearity.h"
#include "stages/dynamics/edm/skill.h"

/* The S-maps of one response in one area. */
typedef struct MappedSeries {
    const AreaSeries *area;
    const Variable *variable;
    const char *const *predictors; /* the names of the model's columns */
    SmapModel model;
    NonlinearityTest test;
    Holdout holdout;

    Arena arena;          /* holds what follows */
    Skill *skills;        /* [theta] */
    size_t learnt;        /* rows */
    size_t best;          /* or SIZE_MAX */
    double *coefficients; /* at the best theta: [row][intercept, then each axis] */
    Nonlinearity nonlinearity;
} MappedSeries;

extern const Schema smap_skill_schema, smap_coefficients_schema, smap_nonlinearity_schema;

void smap_tables_write(Job *job, const MappedSeries *mapped);
