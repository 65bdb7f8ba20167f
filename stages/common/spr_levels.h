/* The levels of spawning potential, and words that the stages and views of this family share. */
#pragma once

#include "pipeline/base/arena.h"
#include "pipeline/base/number.h"

#define SPR_AT_RISK 0.3     /* below it, recruitment is at risk */
#define SPR_OVERFISHED 0.35 /* at or below it, the stock is overfished */
#define SPR_INTACT 0.5      /* below it, the stock's structure changes */

#define MOST_MISPLACED 0.15 /* of the fish, in a fit that is trusted */

/* A share of some hundred draws, which is never a certainty. */
NumberText draws_chance(double share);

/* To follow a noun: "" for all, else " for gillnet". */
const char *for_group(Arena *arena, const char *group);

/* For a heading: "Pooled" for all, else the name. */
const char *group_title(const char *group);

/* "2018" or "2016-2018". Lengths without a date have the year 0, which is "the undated sample". */
const char *year_span_words(Arena *arena, double first, double last);
