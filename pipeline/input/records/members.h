/* The one table in an archive. */
#pragma once

#include "pipeline/input/notes.h"
#include "pipeline/input/records/packed.h"

typedef struct Unpacking {
    const char *path; /* for messages */
    const char
        *wanted; /* `sheet`, or NULL. A member's name at its start is taken off, with the "/" after it */
    Notes *notes;
    Error *error;
} Unpacking;

/* Unpacks it into a scratch file, which the caller closes even if this fails. */
MUST_USE bool member_unpack(Unpacking *unpacking, FILE *archive, Packing packing, FILE **member);
