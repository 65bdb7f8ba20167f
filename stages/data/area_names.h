/* Areas as all data stages know them: how their column is found, and how names from two inputs are paired. */
#pragma once

#include "pipeline/input/keys/labels.h"
#include "stages/common/series_set.h"

/* For rows whose cell in the column of areas is empty. */
#define AREA_UNASSIGNED "unassigned"

extern const char *const AREA_WORDS[];
extern const char AREA_WEAK_WORDS[], AREA_AVOID[], AREA_LIST_WORDS[];
#define AREA_ROLE                                                                                            \
    {                                                                                                        \
        "area", ROLE_TEXT, AREA_WORDS, AREA_WEAK_WORDS, AREA_AVOID                                           \
    }

#define AREA_KEY                                                                                             \
    {                                                                                                        \
        "area", KEY_NAMES,                                                                                   \
            .help = "The column of areas, or none. By default, one with a name such as area, district, "     \
                    "county or lake."                                                                        \
    }
#define TIME_KEY                                                                                             \
    {                                                                                                        \
        "time", KEY_NAMES,                                                                                   \
            .help = "The column of years or dates, or the columns of year, month and day. By default, "      \
                    "found by name and content."                                                             \
    }

/* Names that one input has, and what a sentence calls that input: "the effort". */
typedef struct NameSource {
    const char *const *names;
    size_t count;
    const char *words;
} NameSource;

/* For each of the `other` names, the `known` name that it means, or else itself. Names that differ only in
 * case, accents, signs or leading zeros are paired, with a warning. If both sides have names besides
 * AREA_ALL, those of `other` that find no partner are reported. `noun` is "area" or "station". */
const char **areas_pair(Job *job, const char *noun, NameSource known, NameSource other);
