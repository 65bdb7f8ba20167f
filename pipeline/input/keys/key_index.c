#include "pipeline/input/keys/key_index.h"

#include "pipeline/base/error.h"

#include <stdlib.h>
#include <string.h>

static uint32_t *find_slot(const KeyIndex *index, uint64_t key)
{
    const size_t mask = ((size_t)1 << index->bits) - 1;
    size_t at = ((key ^ key >> 29) * 0x9E3779B97F4A7C15) >> (64 - index->bits);
    while (index->slots[at] && index->keys[index->slots[at] - 1] != key)
        at = (at + 1) & mask;
    return &index->slots[at];
}

static void grow(KeyIndex *index)
{
    index->bits = index->bits ? index->bits + 1 : 8;
    REQUIRE(index->bits < 32);
    const size_t slots = (size_t)1 << index->bits;
    index->slots = arena_resize(index->arena, index->slots, slots, sizeof(uint32_t));
    memset(index->slots, 0, slots * sizeof(uint32_t));
    for (size_t i = 0; i < index->count; i++)
        *find_slot(index, index->keys[i]) = (uint32_t)i + 1;
}

/* Keys often come again in the order in which they were added, as those of one row's columns do. Trying the
 * next one first spares a large index two misses of the cache. */
size_t key_index_add(KeyIndex *index, uint64_t key)
{
    if (index->next < index->count && index->keys[index->next] == key)
        return index->next++;
    if (!index->slots || 2 * index->count >= (size_t)1 << index->bits)
        grow(index);
    uint32_t *const slot = find_slot(index, key);
    if (!*slot) {
        *APPEND(index->arena, uint64_t, index->keys, index->count) = key;
        *slot = (uint32_t)index->count;
    }
    index->next = *slot;
    return *slot - 1;
}

static int compare_by_key(const void *left, const void *right, void *keys)
{
    const uint64_t a = ((const uint64_t *)keys)[*(const uint32_t *)left];
    const uint64_t b = ((const uint64_t *)keys)[*(const uint32_t *)right];
    return (a > b) - (a < b);
}

uint32_t *key_index_order(const KeyIndex *index)
{
    uint32_t *const order = NEW(index->arena, uint32_t, index->count);
    for (size_t i = 0; i < index->count; i++)
        order[i] = (uint32_t)i;
    qsort_r(order, index->count, sizeof(uint32_t), compare_by_key, index->keys);
    return order;
}
