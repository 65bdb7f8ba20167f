/* The container of an .xls workbook: a small file system, which Microsoft calls a compound file. */
#pragma once

#include "pipeline/base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Bytes {
    const uint8_t *at;
    size_t count;
} Bytes;

/* A little-endian number of up to 8 bytes. Those past the end count as 0. */
uint64_t bytes_number(Bytes bytes, size_t offset, size_t size);

/* The content of the top folder's stream of this name. False if there is none, or the file is damaged. */
bool compound_stream(Arena *arena, Bytes file, const char *name, Bytes *content);
