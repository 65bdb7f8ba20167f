/* The tables of the age_key stage. */
#pragma once

#include "stages/biology/age_key/samples.h"

extern const Schema key_ages_schema, key_schema, key_classes_schema;

/* What later stages are to make of a group's key. */
typedef struct KeyUse {
    bool applied; /* its ages stand for the catch in place of the aged fish */
    bool picked;  /* the aged fish were picked by length */
} KeyUse;

void key_tables_write(Job *job, const KeyGrid *grid, const KeyGroup *group, KeyUse use);
