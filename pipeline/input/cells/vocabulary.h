/* The words that the reader knows, most fully in English, German, French, Spanish, Dutch and the Nordic
 * languages. Lists are in the form of spelling_match; to teach it a word, add it in vocabulary.c. */
#pragma once

#include "pipeline/input/cells/spelling.h"

#include <stdint.h>

/* Of headers. */
extern const char YEAR_WORDS[], MONTH_WORDS[], DAY_WORDS[], QUARTER_WORDS[], WEEK_WORDS[], DATE_WORDS[],
    TIME_WORDS[], STEP_WORDS[];
extern const char MAIN_DATE_WORDS[], SIDE_DATE_WORDS[]; /* sampled on, as against entered on */
extern const char FLAG_WORDS[], REMARK_WORDS[], SECRECY_WORDS[];
extern const char CODE_WORDS[];     /* turn "area" into "area code" */
extern const char CLERICAL_WORDS[]; /* numbers that are not measurements */
extern const char LIMIT_WORDS[];    /* of detection */

typedef enum Mark {
    MARK_NONE,
    MARK_NIL,          /* a dash: nothing to report */
    MARK_MISSING,      /* there is a value, but it is not known */
    MARK_CONFIDENTIAL, /* or not told */
    MARK_UNDETECTED,   /* below a limit that is not given */
} Mark;

/* What a cell that is not a number may mean. */
typedef struct Meaning {
    Mark mark;
    bool total;   /* "Total", "Sum of all areas" */
    bool summary; /* a total, or "Mean" and the like */
    bool part;    /* "of which sold live" */
    bool control; /* "Field blank": no sample of the water */
    bool digits;
    bool dated; /* stamp_parse takes it */
    int month;
} Meaning;

Meaning vocabulary_meaning(const char *cell);

enum {
    MEMO_SIZE = 4096
};

/* Remembers the meanings of recent cells, since a column repeats few words. Starts zeroed. */
typedef struct Memo {
    uint64_t hashes[MEMO_SIZE];
    Meaning meanings[MEMO_SIZE];
} Memo;

Meaning memo_meaning(Memo *memo, const char *cell, size_t length);
