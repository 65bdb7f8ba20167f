/* The members of an archive, one after another, unpacked as they are read. */
#pragma once

#include "pipeline/base/error.h"
#include "pipeline/input/records/record.h"

#include <stdio.h>
#include <sys/types.h>

#define TOO_LARGE_UNPACKED "unpacks to more than the limit of 1 GB"

typedef enum Packing {
    PACKING_NONE,
    PACKING_ZIP,
    PACKING_TAR,
    PACKING_COMPRESSED, /* one file, with gzip, bzip2 or xz */
} Packing;

typedef struct Packed Packed;

/* By a file's first bytes. */
Packing packing_of(const char *start, size_t length);

/* Reads from the start of the stream. An archive that cannot be opened fails at its first member. */
Packed *packed_open(FILE *stream, Packing packing);

/* Goes to the next plain file, whose name is valid until the one after. Its size is what the archive claims,
 * or 0. */
MUST_USE ReadStep packed_next(Packed *packed, const char **name, size_t *size);

/* The same for the member of this name, in any case. */
MUST_USE ReadStep packed_find(Packed *packed, const char *name, size_t *size);

/* 0 at the member's end; negative if it is damaged or locked. */
ssize_t packed_read(Packed *packed, void *buffer, size_t size);

/* Why it failed, and the cure, to follow "this archive". */
const char *packed_trouble(const Packed *packed);

/* Takes NULL. */
void packed_close(Packed *packed);

/* A file without a name, in TMPDIR or else in memory; NULL if there can be none. */
FILE *scratch_open(void);

/* Words the error for one that cannot be made or written. Always false. */
bool scratch_fail(const char *path, Error *error);
