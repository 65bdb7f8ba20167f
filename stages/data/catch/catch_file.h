/* Reads [landings], [effort] and [index], which are laid out alike. */
#pragma once

#include "pipeline/input/keys/variables.h"
#include "stages/data/catch/yearly.h"

typedef enum CatchRole {
    CATCH_AREA,
    CATCH_OTHER_AREA, /* a second column of areas that is summed over, and so is checked for nested codes */
    CATCH_UNIT,
    CATCH_VALUE,
    CATCH_ROLES,
} CatchRole;

/* An InputPlan, given the words for the value, those to avoid, and any further fields of its Role. */
#define CATCH_PLAN(value_words, ...)                                                                         \
    {                                                                                                        \
        .roles = (const Role[]){AREA_ROLE,                                                                   \
                                {"", ROLE_TEXT, AREA_WORDS, .avoid = AREA_AVOID},                            \
                                UNIT_ROLE,                                                                   \
                                {"value", ROLE_VALUE, value_words, .required = true,                         \
                                 .sign = SIGN_NEVER_NEGATIVE, .avoid = __VA_ARGS__}},                        \
        .role_count = CATCH_ROLES, .time = TIME_YEAR, .list_key = "areas", .list_words = AREA_LIST_WORDS,    \
        .sums = true,                                                                                        \
    }

#define CATCH_KEYS                                                                                           \
    TIME_KEY, AREA_KEY,                                                                                      \
        {"value", KEY_NAMES,                                                                                 \
         .help = "The column of values. By default, found by its name, or the only column of numbers."},     \
        {"areas", KEY_NAMES,                                                                                 \
         .help = "Where each area has a column, those columns; * is all that hold numbers. By default, "     \
                 "the areas are in one column."},                                                            \
        UNIT_COLUMN_KEY,                                                                                     \
        {"totals", KEY_CHOICE, .words = WORDS("figures", "words"),                                           \
         .help = "How totals are known: also by being the sum of other rows, or by their words alone."},     \
    {                                                                                                        \
        "overlap", KEY_CHOICE, .words = WORDS("refuse", "add", "last"),                                      \
                               .help = "What to do if two files give different values for one area and "     \
                                       "year: stop, add them as separate sources, "                          \
                                       "or use the file that comes last."                                    \
    }

extern const InputPlan landings_plan, effort_plan, index_plan;

typedef enum Combine {
    COMBINE_SUM,
    COMBINE_MEAN,
    COMBINE_MAX,
} Combine;

typedef struct Monthly Monthly;

typedef struct CatchSection {
    const char *name;
    const InputPlan *plan;
    Combine combine; /* for the rows of one area and year */
    bool is_mass;
    Monthly *monthly; /* also gets the rows; or NULL */
} CatchSection;

/* The areas are not yet pooled. The unit is the file's, or else its column's name. */
MUST_USE bool catch_file_read(Job *job, const CatchSection *section, Yearly *yearly);
