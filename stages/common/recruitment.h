/* Beverton and Holt's recruitment. `h`, the steepness, is the share of the unfished stock's recruits that a
 * fifth of its eggs give. */
#pragma once

/* From this share of the unfished stock's eggs, where all of them would give `unfished` recruits. */
static inline double recruits_from_eggs(double unfished, double h, double share)
{
    return unfished * 4 * h * share / (1 - h + (5 * h - 1) * share);
}

/* The lasting share of the unfished stock's recruits at a spawning potential ratio; negative if the stock
 * dies out. */
static inline double recruits_at_spr(double h, double spr)
{
    return (4 * h * spr - 1 + h) / ((5 * h - 1) * spr);
}
