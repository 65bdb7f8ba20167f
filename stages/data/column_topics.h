/* What a column's name says it is about, for telling one section's files from another's. */
#pragma once

#include "pipeline/input/kind.h"

#define LENGTH_WORDS "length|lange|laenge|longueur|talla|lengte|langd|=tl|=fl"
extern const char ENVIRONMENT_WORDS[], *const LANDINGS_WORDS[], *const EFFORT_WORDS[];

/* Of something measured in water or air. */
bool name_is_environmental(const char *name);

/* Of catch, effort or money, which a table of landings has beside what drives them. */
bool name_is_commercial(const char *name);

/* For the kinds of [landings], [effort] and [index]. */
Fit fit_catch(Input *input);
