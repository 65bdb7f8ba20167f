/* Which species a file has rows for, from one pass that gives the other cells no meaning. */
#pragma once

#include "pipeline/base/file.h"
#include "pipeline/input/input.h"

typedef struct CensusEntry {
    const char *name; /* as it is first written; "" for rows that name none */
    Digest rows;      /* of its rows, and of the lines around the table that may give them a unit */
} CensusEntry;

typedef struct Census {
    const char *column; /* of the species; NULL if the file has none */
    Names keys;         /* the entries' filter_key */
    CensusEntry *entries;
    size_t count;
} Census;

/* Rows that `where` leaves out do not count. */
MUST_USE bool census_take(Arena *arena, const InputRequest *request, Census *census, Error *error);

/* NULL if no row has that species. */
const CensusEntry *census_find(const Census *census, const char *name);

typedef enum SpeciesKind {
    SPECIES_NAMED,
    SPECIES_BLANK,
    SPECIES_CONFIDENTIAL,
    SPECIES_UNSPECIFIED,
    SPECIES_TOTAL,
} SpeciesKind;

/* What a cell in the column of species stands for. */
SpeciesKind census_kind(const char *name);
