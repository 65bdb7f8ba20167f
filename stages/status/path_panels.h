/* Panels that show a stock's path through the years, for the scripts "band", "kobe" and "lines". */
#pragma once

#include "pipeline/numerics/contours.h"
#include "pipeline/numerics/estimate.h"
#include "pipeline/present/figure.h"
#include "pipeline/table/table.h"

/* `rows` has year, estimate, low and high. `second` is drawn as a dashed line if its `column` is the
 * estimate, and else as points. `guide` is a level to mark, or NaN. */
void band_data(Figure *figure, const Table *rows, const Table *second, const char *column, double guide);

/* A whole panel of the yearly catches in `column`, before the band of MSY. */
void catch_panel(Figure *figure, const Table *catches, const char *column, Estimate msy);

/* The `estimate` of `whole` by year, and the `column` of `refits` as a line for each text in `subject`. Those
 * follow `prefix` in the legend. */
void refits_data(Arena *arena, Figure *figure, const Table *whole, const Table *refits, const char *column,
                 const char *subject, const char *prefix);

/* Both tables have the same years. The lines are in units of `x_scale` times Bmsy, and of Fmsy. */
void kobe_data(Figure *figure, const Table *biomass, const Table *fishing, const Contours *lines,
               double x_scale);
