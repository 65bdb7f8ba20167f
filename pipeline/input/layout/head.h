/* The first records of a file, kept in memory, and where among them the header stands. */
#pragma once

#include "pipeline/base/names.h"
#include "pipeline/input/cells/vocabulary.h"
#include "pipeline/input/plan.h"
#include "pipeline/input/records/source.h"

/* What kinds of cell a record has. */
typedef struct Sketch {
    size_t filled;
    size_t figures; /* numbers and dates */
    size_t marks;
    bool comment;
} Sketch;

/* Holds no blank records. */
typedef struct Head {
    Record *rows;
    Sketch *sketches;
    size_t count;
    const char
        *preface; /* the comments that were not kept, or the words between the last figure and `from_line` */
} Head;

MUST_USE bool head_read(Arena *arena, Source *source, Memo *memo, size_t from_line, Head *head, Error *error);

/* Whether a cell is a number or a date. "1000 t" is a unit. */
bool head_is_figure(const Cell *cell);
bool head_has_figure(const Record *record);

/* Adds a record as a line of words, unless the text has `most` bytes. */
void head_add_words(Text *text, const Record *record, size_t most);

/* The header's place in the head; NOT_FOUND if the data have none. */
size_t head_find_header(const Head *head, const InputPlan *plan);

/* The first row from `from` on that is well filled and has figures; else `from`. */
size_t head_first_data(const Head *head, size_t from);

/* Whether this row gives each column's width and type, as "5s 20d 14n" does in the RDB format. */
bool head_is_formats(const Head *head, size_t row);

/* Whether this row holds words above columns of figures, as a row of units does. */
bool head_is_units(const Head *head, size_t row, Memo *memo);
