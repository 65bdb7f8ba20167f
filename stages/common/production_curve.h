/* Pella and Tomlinson's curve of surplus production. P, the depletion, is the biomass over k. */
#pragma once

#include <math.h>

static const double schaefer_power = 2;

/* A year's production as a share of the biomass. */
static inline double curve_growth(double depletion, double r, double power)
{
    return r * (1 - pow(depletion, power - 1)) / (power - 1);
}

/* Bmsy / k. */
static inline double curve_peak(double power)
{
    return pow(power, -1 / (power - 1));
}

/* MSY / (r k). */
static inline double curve_height(double power)
{
    return curve_peak(power) / power;
}

/* The power that puts the peak there. */
double curve_power(double peak);

/* Next year's P before its catch. A loss divides where a gain multiplies, which keeps P positive. */
double curve_grown(double depletion, double r, double power);

/* The greatest lasting catch over k, where the environment multiplies each year's biomass by exp(`lift`). */
double curve_msy(double r, double power, double lift);
