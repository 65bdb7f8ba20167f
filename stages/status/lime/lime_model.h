/* LIME's marginal likelihood (Rudd and Thorson 2018).
 *
 * The package's random effects are deviations from the stock-recruit curve; here they are the logarithms of
 * the recruits themselves. One follows from the other with a Jacobian of 1, so the Laplace approximation is
 * the same, and every prediction becomes a plain sum over year classes. The first class is the whole first
 * year's stock. */
#pragma once

#include "stages/status/lime/laplace.h"
#include "stages/status/lime/lime_ages.h"

typedef struct LimeData {
    size_t years;
    SizeGrid grid;
    const double *counts;          /* by year and class */
    const double *index, *catches; /* by year, NaN where there is none; either may be NULL */
    double index_sd, catch_sd;
    bool dirichlet;
    const Selection *fixed; /* NULL: a logistic curve is estimated */
    Biology biology;
} LimeData;

/* The fixed effects, all as logarithms. Each year's F follows, as ln (F + offset). */
typedef enum LimeEffect {
    LIME_SIGMA_R,
    LIME_HALF, /* SL50 */
    LIME_RISE, /* SL95 - SL50 */
    LIME_THETA,
    LIME_CATCHABILITY,
    LIME_RECRUITS,
    LIME_FISHING
} LimeEffect;

typedef struct LimeClass {
    size_t place; /* in the grid */
    double count, log_share;
    ClassTerm *term;
} LimeClass;

/* A cell is one sex of an age of the first year's stock, or of a later year class. */
typedef struct LimeYear {
    double fish;
    size_t class_count;
    LimeClass *classes;                    /* those with fish */
    ClassSum *selected, *eggs;             /* `selected` is NULL without fish */
    ClassTerm *recruits, *index, *catches; /* the last two may be NULL */
    double fishing, *survival, *harvested; /* by state; the weight caught for each fish */
    double *alive;                         /* by cell, at a strength of 1 */
    double *by_rate;                       /* by state: the marginal's slope by fishing mortality */
} LimeYear;

typedef struct LimeModel {
    const LimeData *data;
    LimeAges ages;
    double offset; /* lets F reach 0, unless catches rule that out */
    LimeYear *years;
    Laplace laplace;
    double *effects;                      /* the current ones */
    double *selected, *by_half, *by_rise; /* by state */
    double *by_selected, *carried;        /* by state, and by cell */
    size_t *states;                       /* of the cells, in the year at hand */
    double *exposed;                      /* their fish, times their selectivity */
} LimeModel;

/* Serves one thread. */
LimeModel *lime_model(Arena *arena, const LimeData *data, LimeAges ages);

/* For an Objective, with the model as its context. Constants that only the data decide are left out. */
double lime_marginal(const void *context, const double *effects, double *gradient);

/* The sums' parts from the current effects, and the way back from their slopes to the gradient. */
void lime_project(const LimeModel *model);
void lime_project_slopes(const LimeModel *model, double *gradient);

/* The year's catch as shares by class, after lime_marginal. */
void lime_predicted(const LimeModel *model, size_t year, double *shares);
