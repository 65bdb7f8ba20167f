/* A set of 64-bit keys that numbers them in the order in which they were added. Several small numbers, such
 * as a place, a year and a month, are packed into one key to find the running sum that a row belongs to. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdint.h>

/* Starts as {.arena = arena}. */
typedef struct KeyIndex {
    Arena *arena;
    uint64_t *keys;
    size_t count;
    uint32_t *slots; /* a key's number plus 1, or 0 */
    unsigned bits;   /* there are 2^bits slots */
    size_t next;     /* the number after the last one that was asked for */
} KeyIndex;

/* The key's number; for a new key that is the count so far. */
size_t key_index_add(KeyIndex *index, uint64_t key);

/* The numbers in the order of their keys. */
uint32_t *key_index_order(const KeyIndex *index);
