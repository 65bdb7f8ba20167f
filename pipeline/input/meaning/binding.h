/* Which column serves which role. */
#pragma once

#include "pipeline/input/meaning/survey.h"

/* Claims the column that the role's key names. `settled` says that the role is not to be guessed. */
MUST_USE bool binding_take_given(Survey *survey, const Role *role, size_t *column, bool *settled);

/* Claims the free column whose header fits the role best, if there is one. Fails if two fit a number equally.
 */
MUST_USE bool binding_guess(Survey *survey, const Role *role, size_t *column);

/* The free columns that could hold the role, whatever their headers, apart from those that it avoids. */
size_t binding_candidates(const Survey *survey, const Role *role, size_t **columns);

/* For a required role that no header names: claims the only candidate, or says which key to set. */
MUST_USE bool binding_take_last(Survey *survey, const Role *role, size_t *column);

bool binding_is_numeric(const Role *role);

/* Whether a header rules its column out for a role. */
bool binding_avoids(const Survey *survey, const Role *role, size_t column);

/* Whether any free column's header fits the role. */
bool binding_finds(const Survey *survey, const Role *role);
