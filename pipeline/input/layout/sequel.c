#include "pipeline/input/layout/sequel.h"

#include "pipeline/input/units/units.h"

#include <ctype.h>
#include <xxhash.h>

enum {
    LONGEST_FOOTER = 4096
};

static bool follows_gap(const Grid *grid, const Record *record)
{
    return grid->sequel.last_row > 0 && record->line > grid->sequel.last_row + 1;
}

void sequel_take_words(Grid *grid, const Record *record, bool header)
{
    if (!header)
        head_add_words(&grid->footer, record, LONGEST_FOOTER);
    else if (follows_gap(grid, record))
        grid->sequel.doubt = record->line;
}

/* Of the cells that say what a row is about: its words and its time. */
static uint64_t hash_labels(const Grid *grid, const Record *record)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < record->count && i < grid->width; i++) {
        const Cell *const cell = &record->cells[i];
        const bool label =
            i == 0 || grid->headers[i].years || spelling_match(&grid->headers[i].phrase, MONTH_WORDS) ||
            (!head_is_figure(cell) && !memo_meaning(grid->memo, cell->text, cell->length).mark);
        if (label && cell->length > 0)
            hash = XXH3_64bits_withSeed(cell->text, cell->length, hash);
    }
    return hash;
}

/* Whether the words since the last row speak of another measure than the title and headers do. */
static bool changes_measure(const Grid *grid)
{
    static const Dimension dimensions[] = {DIMENSION_MASS, DIMENSION_MONEY, DIMENSION_COUNT, DIMENSION_SHARE};
    for (size_t i = 0; i < COUNT_OF(dimensions); i++) {
        const double size = unit_in(text_string(&grid->footer), dimensions[i], PLACE_TITLE).size;
        bool known = size == unit_in(grid->title, dimensions[i], PLACE_TITLE).size;
        for (size_t c = 0; size > 0 && !known && c < grid->width; c++)
            known = size == unit_size(grid->headers[c].name, dimensions[i]);
        if (size > 0 && !known)
            return true;
    }
    return false;
}

/* Every row comes by here, so the usual one is known without parsing a cell. */
static bool has_figure(const Record *record)
{
    for (size_t i = 0; i < record->count; i++) {
        const Cell *const cell = &record->cells[i];
        if (cell->length > 0 && isdigit((unsigned char)cell->text[0]) &&
            isdigit((unsigned char)cell->text[cell->length - 1]))
            return true;
    }
    return head_has_figure(record);
}

static bool is_all_words(const Grid *grid, const Record *record)
{
    size_t words = 0;
    for (size_t i = 0; i < record->count; i++) {
        const Cell *const cell = &record->cells[i];
        if (cell->length > 0 && memo_meaning(grid->memo, cell->text, cell->length).mark)
            return false;
        words += cell->length > 0;
    }
    return words >= 2 && words >= grid->sequel.filled;
}

/* The line at which a second table starts, if this row is of one; else 0. */
static size_t second_table(const Grid *grid, const Record *record)
{
    const Sequel *const sequel = &grid->sequel;
    if (sequel->header || (sequel->words && sequel->words + 1 == record->line))
        return sequel->header ? sequel->header : sequel->words;
    if (grid->last_line || !follows_gap(grid, record) || (!sequel->doubt && grid->footer.length == 0))
        return 0;
    const bool again = hash_labels(grid, record) == sequel->first_labels;
    if (sequel->doubt)
        return again || changes_measure(grid) ? sequel->doubt : 0;
    return again && changes_measure(grid) ? record->line - 1 : 0;
}

bool sequel_take_row(Grid *grid, const Record *record, Error *error)
{
    Sequel *const sequel = &grid->sequel;
    if (!has_figure(record)) {
        sequel->words =
            follows_gap(grid, record) && is_all_words(grid, record) && !sequel->wordy ? record->line : 0;
        sequel->wordy |= !follows_gap(grid, record);
        head_add_words(&grid->footer, record, LONGEST_FOOTER);
        return true;
    }
    const size_t start = second_table(grid, record);
    if (start)
        return FAIL_AT(error, grid->source.path, start,
                       "a second table seems to start here. Set `last_row = %zu` to read the first alone, or "
                       "`header_row = %zu` for the second.%s",
                       sequel->last_row, start,
                       sequel->header || sequel->words
                           ? ""
                           : " If all belong together, set `last_row` to the file's last line.");
    if (sequel->last_row == 0) {
        sequel->first_labels = hash_labels(grid, record);
        for (size_t i = 0; i < record->count; i++)
            sequel->filled += record->cells[i].length > 0;
    }
    sequel->last_row = record->line;
    sequel->doubt = sequel->words = 0;
    /* A total may follow the footnotes. */
    if (grid->footer.length > 0 &&
        !memo_meaning(grid->memo, record->cells[0].text, record->cells[0].length).summary)
        text_clear(&grid->footer);
    return true;
}
