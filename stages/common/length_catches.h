/* The yearly lengths that the models fit, each with its life history and its selectivity.
 *
 * A length group with a life history of its own is a stock. Any other is a gear of the stock `all`, whose own
 * lengths are those of its gears together, less any gear with a dome of its own. */
#pragma once

#include "stages/common/frequencies.h"
#include "stages/common/gear_curves.h"
#include "stages/common/sexes.h"
#include "stages/common/size_grid.h"

/* For a stage's `reads`. */
#define CATCH_TABLES LENGTH_TABLES, LIFE_TABLES, CURVE_TABLES, SEXES_TABLES

enum {
    FEWEST_FISH = 30, /* in a fit */
    FEWEST_FILLED = 4 /* classes with fish, likewise */
};

typedef struct Catch {
    const char *group;
    bool whole; /* it stands for a stock, and not for one of its gears */
    Life life;
    Biology biology;
    GearCurve gear;
    SizeGrid grid;
    long first_year;
    size_t years;
    double *counts; /* by year and class */
    double *fish;   /* by year; may be 0 */
} Catch;

typedef struct Catches {
    Catch *items;
    size_t count;
} Catches;

/* Those that the model can fit. The reasons for the others are noted, unless `model` is NULL. With `doubts`,
 * so is what holds for every model. */
Catches catches_gather(Job *job, const char *model, bool doubts);

/* The classes that hold fish in a year, counted from the catch's first. */
size_t catches_filled(const Catch *item, size_t year);
