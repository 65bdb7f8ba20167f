/* A set of strings that numbers them in the order in which they were added. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>
#include <stdint.h>

#define NOT_FOUND SIZE_MAX

/* Starts as {.arena = arena}. */
typedef struct Names {
    Arena *arena;
    const char **items;
    size_t count;
    size_t *slots;
    size_t slot_count;
} Names;

/* The name's number. A new name is copied. */
size_t names_add(Names *names, const char *name);

/* The name's number, or NOT_FOUND. */
size_t names_find(const Names *names, const char *name);

static inline bool names_has(const Names *names, const char *name)
{
    return names_find(names, name) != NOT_FOUND;
}
