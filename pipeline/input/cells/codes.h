/* Numbers such as -999 and 99.99 that may stand for a missing value, and when they do. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Some of the known codes. */
typedef uint64_t CodeSet;

/* The set of this value alone; empty if it is no known code. */
CodeSet code_of(double value);

/* A variable's values, with those that look like codes kept apart. Starts zeroed. */
typedef struct Spread {
    size_t count;
    double least, most;
    CodeSet codes;
    size_t coded; /* the values that are among those */
} Spread;

void spread_add(Spread *spread, double value);

typedef enum Sign {
    SIGN_UNKNOWN, /* taken never to be negative if nothing but codes is */
    SIGN_NEVER_NEGATIVE,
    SIGN_ANY,
} Sign;

typedef struct CodeVerdict {
    CodeSet missing;
    CodeSet doubtful; /* outside the data, but not so far as to be sure */
} CodeVerdict;

CodeVerdict codes_judge(const Spread *spread, Sign sign);
