/* A file as a table: named columns, and rows that all have a cell for each, without what stands around them.
 */
#pragma once

#include "pipeline/base/number.h"
#include "pipeline/input/layout/aligned.h"
#include "pipeline/input/options.h"

typedef struct Header {
    const char *name;    /* never empty, and never the same as another's */
    const char *written; /* as the file has it */
    const char *unit;    /* from brackets or a row of units; or "" */
    Phrase phrase;
    bool drops_plus; /* by InputPlan.plus_words */
    bool durations;  /* so 6:30 is 6.5 */
    bool day_parts;  /* and a spreadsheet's 0.25 is 6:00 */
    bool years;      /* so H28 is 2016 */
    bool fills_down; /* written only where it changes, as merged cells are */
} Header;

/* What one pass through the rows left out. */
typedef struct GridTallies {
    Tally footnotes, headings, repeats, short_rows, filled_down, remarks;
} GridTallies;

/* The signs that a further table starts below the first. */
typedef struct Sequel {
    uint64_t first_labels; /* a hash of what names the first row */
    size_t filled;         /* its cells */
    bool wordy;            /* rows without a figure are usual in this table */
    size_t last_row;       /* the line of the last row with a figure */
    size_t header, doubt;  /* the lines of another header, and of what may start the same table again; or 0 */
    size_t words;          /* the line of a row of words after a gap; or 0 */
} Sequel;

typedef struct Grid {
    Arena *arena;
    Source source;
    Memo *memo;
    Header *headers;
    const char **names; /* the headers' */
    size_t width;
    const char *title; /* the lines above the header */
    Text footer;       /* the lines without a figure since the last row that had one */
    size_t header_line, first_line;
    size_t last_line; /* by the key `last_row`; else 0 */
    size_t joined;    /* keys that share the first cell, as in Eurostat's files; else 0 */
    Alignment alignment;

    Cell *cells;
    bool dropped_plus;     /* from a cell of this row */
    NumberText *rewritten; /* by column, a cell in plain form; NULL if no column needs one */
    Era era;               /* of the last year that named one */
    size_t line;
    size_t position; /* counts rows, and those blank lines that can only be gaps */
    GridTallies tallies;
    Tally pending; /* lines of words since the last row; footnotes unless another row follows */
    Text pending_text;
    Sequel sequel;
    Text joined_text;
    Text *above; /* by column, what an empty cell repeats */
} Grid;

/* Close it even if this fails. */
MUST_USE bool grid_open(Arena *arena, const char *path, const Options *options, const InputPlan *plan,
                        Notes *notes, Grid *grid, Error *error);

/* Comes before the first grid_next. */
MUST_USE bool grid_rewind(Grid *grid, Error *error);

/* Sets `cells`, `line` and `position`. */
MUST_USE ReadStep grid_next(Grid *grid, Error *error);

/* After a whole pass. */
void grid_note_tallies(const Grid *grid, Notes *notes);
void grid_close(Grid *grid);

/* The column that a user means by this name, or NOT_FOUND. */
size_t grid_find(const Grid *grid, const char *name);

/* Words the error for a name that grid_find did not find. Always false. */
bool grid_lacks(const Grid *grid, const char *name, const char *key, Error *error);

/* The columns' names, for a sentence. */
const char *grid_names(const Grid *grid);

/* A header without the unit in brackets at its end, which `unit` then gets; else "". */
const char *header_split(Arena *arena, const char *header, const char **unit);

/* The reverse, unless the header's words already hold the unit. */
const char *header_join(Arena *arena, const char *header, const char *unit);

/* The place of the one name that a user means: the same, or else the same but for case, accents and signs,
 * or for a unit at its end. NOT_FOUND if there is none, or several. */
size_t header_find(const char *const *names, size_t count, const char *wanted);

/* The name that `wanted` may be a slip for, or NULL. */
const char *header_nearest(const char *const *names, size_t count, const char *wanted);
