/* The stocks of a region. Each is a study of its own, with its results in stocks/<folder>. */
#pragma once

#include "pipeline/study/study.h"

#define STOCKS_FOLDER "stocks"

typedef struct Member {
    StockScope scope;
    const char *folder; /* small letters, digits and hyphens, from its name alone */
    const char *id;     /* a hash of its name: all that make and a launcher see of it */
} Member;

/* Starts as {.keys.arena = arena}. */
typedef struct Roster {
    Names keys;
    Member *members;
    size_t count;
} Roster;

/* Names that select the same rows are one stock. The address holds until the next is added. */
Member *roster_add(Roster *roster, const char *name);

/* NULL if it is no stock. */
Member *roster_find(const Roster *roster, const char *name);

/* Gives the stock a value for "section.key", as a study would write it. */
void roster_preset(Member *member, const char *key, const char *value);
