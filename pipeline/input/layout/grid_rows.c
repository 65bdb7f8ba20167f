/* From records to the rows of a table. */
#include "pipeline/input/cells/amount.h"
#include "pipeline/input/layout/grid.h"
#include "pipeline/input/layout/rewrite.h"
#include "pipeline/input/layout/sequel.h"
#include "pipeline/input/records/delimiter.h"

#include <string.h>

bool grid_rewind(Grid *grid, Error *error)
{
    grid->tallies = (GridTallies){0};
    grid->pending = (Tally){0};
    grid->line = grid->first_line - 1;
    grid->position = 0;
    grid->sequel = (Sequel){0};
    grid->era = ERA_UNKNOWN;
    text_clear(&grid->footer);
    for (size_t i = 0; i < grid->width; i++) {
        grid->above[i].arena = grid->arena;
        text_clear(&grid->above[i]);
    }
    return source_rewind(&grid->source, error);
}

static void split_keys(Grid *grid, const Cell *joined)
{
    text_clear(&grid->joined_text);
    text_add(&grid->joined_text, joined->text);
    char *key = grid->joined_text.bytes;
    for (size_t i = 0; i < grid->joined; i++) {
        const size_t length = i + 1 < grid->joined ? strcspn(key, ",") : strlen(key);
        char *const next = key + length + (key[length] != '\0');
        grid->cells[i] = (Cell){key, (uint32_t)spelling_clean(key, length)};
        key = next;
    }
}

typedef enum RowKind {
    ROW_BLANK,
    ROW_WORDS, /* a footnote, a comment or a heading */
    ROW_HEADER,
    ROW_OTHER_HEADER,
    ROW_DATA,
} RowKind;

/* Every row comes by here, and nearly all differ in the first byte. */
static bool is_header_cell(const Grid *grid, const Record *record, size_t column)
{
    const char *const text = record->cells[column].text, *const header = grid->headers[column].written;
    return *text == *header && text_equal(text, header);
}

static RowKind compare_with_header(const Grid *grid, const Record *record, size_t first)
{
    if (grid->joined || first >= grid->width)
        return ROW_DATA;
    if (!is_header_cell(grid, record, first)) {
        size_t same = 1;
        while (same < grid->width && same < record->count && record->cells[same].length > 0 &&
               is_header_cell(grid, record, same))
            same++;
        return same == grid->width && same > 2 && record->line > grid->sequel.last_row + 1 ? ROW_OTHER_HEADER
                                                                                           : ROW_DATA;
    }
    for (size_t i = 0; i < grid->width; i++)
        if (!text_equal(i < record->count ? record->cells[i].text : "", grid->headers[i].written))
            return head_is_figure(&record->cells[first]) ? ROW_DATA : ROW_OTHER_HEADER;
    return ROW_HEADER;
}

/* In aligned text every word of a footnote is a cell. */
static bool is_prose(const Grid *grid, const Record *record)
{
    if (grid->source.delimiter != ' ' || record->count == grid->width)
        return record->count > grid->width && record->cells[record->count - 1].length > 0 &&
               !head_has_figure(record);
    size_t figures = 0;
    for (size_t i = 0; i < record->count; i++)
        figures += head_is_figure(&record->cells[i]);
    return 2 * figures < record->count || record->count == 1;
}

static bool is_rule(const char *text)
{
    return (*text == '-' || *text == ':' || *text == '=') &&
           (text_starts_with(text, "---") || text_starts_with(text, ":--") || text_starts_with(text, "==="));
}

static RowKind classify(Grid *grid, const Record *record, size_t *first)
{
    size_t filled = 0;
    for (size_t i = 0; i < record->count && filled < 2; i++)
        if (record->cells[i].length > 0 && filled++ == 0)
            *first = i;
    if (filled == 0)
        return ROW_BLANK;
    const Cell *const cell = &record->cells[*first];
    if ((cell->text[0] == '#' && (cell->length == 1 || cell->text[1] == ' ' || cell->text[1] == '#')) ||
        is_rule(cell->text) || is_prose(grid, record) ||
        (cell->length > 2 && cell->text[cell->length - 1] == ':' && !head_has_figure(record)))
        return ROW_WORDS;
    const RowKind kind = compare_with_header(grid, record, *first);
    if (kind == ROW_HEADER || filled > 1 || grid->width == 1)
        return kind;
    const bool is_mark = cell->length <= 12 && memo_meaning(grid->memo, cell->text, cell->length).mark;
    Amount amount;
    const bool numbered_note = amount_parse(cell, &amount) && strlen(amount.suffix) > 4;
    return *first > 0 || is_mark || (head_is_figure(cell) && !numbered_note) ? ROW_DATA : ROW_WORDS;
}

static void fill_down(Grid *grid)
{
    bool leading = true;
    for (size_t i = 0; i < grid->width; i++) {
        Cell *const cell = &grid->cells[i];
        Text *const above = &grid->above[i];
        leading &= cell->length == 0;
        if (!grid->headers[i].fills_down) {
            if (!leading)
                return;
        } else if (leading && above->length > 0) {
            *cell = (Cell){text_string(above), (uint32_t)above->length};
            tally_add(grid->arena, &grid->tallies.filled_down, grid->line, cell->text);
        } else {
            text_clear(above);
            text_add(above, cell->text);
        }
    }
}

/* In aligned text, words such as "Provisional" may follow the last number. */
static bool has_remark(const Grid *grid, const Record *record, size_t cells)
{
    if (grid->source.delimiter != ' ' || record->count <= cells)
        return false;
    const Cell *const last = &record->cells[cells - 1];
    return (head_is_figure(last) || memo_meaning(grid->memo, last->text, last->length).mark) &&
           !head_has_figure(&(Record){record->line, record->count - cells, record->cells + cells});
}

static bool take_row(Grid *grid, const Record *record, Error *error)
{
    const char *const path = grid->source.path;
    if (!sequel_take_row(grid, record, error))
        return false;
    const size_t extra = grid->joined > 0 ? grid->joined - 1 : 0;
    const size_t cells = grid->width - extra;
    const bool remark = has_remark(grid, record, cells);
    if (remark)
        tally_add(grid->arena, &grid->tallies.remarks, record->line, record->cells[cells].text);
    for (size_t i = cells; i < record->count && !grid->source.workbook && !remark; i++)
        if (record->cells[i].length > 0)
            return FAIL_AT(
                error, path, record->line,
                "this row has %zu cells, but the header has %zu. Put a cell that holds the delimiter (%s) in "
                "quotation marks, or set `delimiter` or `header_row`.",
                record->count, cells, delimiter_name(grid->source.delimiter));
    if (record->count < cells && !grid->source.workbook && *grid->headers[record->count + extra].written)
        tally_add(grid->arena, &grid->tallies.short_rows, record->line, "");
    for (size_t i = 0; i < cells; i++)
        grid->cells[i + extra] = i < record->count ? record->cells[i] : EMPTY_CELL;
    if (grid->joined)
        split_keys(grid, &record->cells[0]);
    fill_down(grid);
    return true;
}

static void add_pending(Grid *grid, const char *text)
{
    if (grid->pending.count++ > 0)
        return;
    grid->pending.line = grid->line;
    text_clear(&grid->pending_text);
    text_add(&grid->pending_text, text);
}

static void settle_pending(Grid *grid, Tally *into)
{
    if (grid->pending.count == 0)
        return;
    tally_add(grid->arena, into, grid->pending.line, text_string(&grid->pending_text));
    into->count += grid->pending.count - 1;
    grid->pending.count = 0;
}

ReadStep grid_next(Grid *grid, Error *error)
{
    Record record;
    ReadStep step = STEP_MORE;
    while ((step = source_next(&grid->source, &record, error)) == STEP_MORE) {
        if (record.line < grid->first_line)
            continue;
        if (grid->last_line && record.line > grid->last_line) {
            step = STEP_END;
            break;
        }
        alignment_apply(&grid->alignment, &record);
        size_t first = 0;
        const RowKind kind = classify(grid, &record, &first);
        const bool gap = kind == ROW_BLANK && (record.count > 1 || grid->width == 1);
        grid->position += grid->source.workbook ? record.line - grid->line : gap || kind == ROW_DATA;
        grid->line = record.line;
        if (kind == ROW_DATA) {
            settle_pending(grid, &grid->tallies.headings);
            if (!take_row(grid, &record, error))
                return STEP_FAILED;
            rewrite_cells(grid);
            return STEP_MORE;
        }
        const char *const text = kind == ROW_BLANK ? "" : record.cells[first].text;
        if (kind == ROW_HEADER)
            tally_add(grid->arena, &grid->tallies.repeats, record.line, "");
        else if (kind != ROW_BLANK && strchr("#-=:", text[0]))
            tally_add(grid->arena, &grid->tallies.footnotes, record.line, text);
        else if (kind != ROW_BLANK)
            add_pending(grid, text);
        if (kind == ROW_OTHER_HEADER && !grid->sequel.header)
            grid->sequel.header = record.line;
        else if (kind != ROW_BLANK)
            sequel_take_words(grid, &record, kind == ROW_HEADER);
    }
    settle_pending(grid, &grid->tallies.footnotes);
    return step;
}

void grid_note_tallies(const Grid *grid, Notes *notes)
{
    Arena *const arena = grid->arena;
    const GridTallies *const tallies = &grid->tallies;
    if (tallies->footnotes.count > 0)
        notes_add(notes, "Skipped as footnotes or comments: %s.",
                  tally_words(arena, &tallies->footnotes, "line"));
    if (tallies->headings.count > 0)
        notes_warn(
            notes,
            "Words stand alone between the rows in %s, and were skipped. If they head groups of rows or "
            "further tables, all were read as one: give the groups a column.",
            tally_words(arena, &tallies->headings, "line"));
    if (tallies->remarks.count > 0)
        notes_add(notes, "Words after the last column are skipped in %s.",
                  tally_words(arena, &tallies->remarks, "row"));
    if (tallies->repeats.count > 0)
        notes_add(notes, "The header is repeated in %s.", tally_words(arena, &tallies->repeats, "line"));
    if (tallies->short_rows.count > 0)
        notes_warn(notes, "There are fewer cells than columns in %s. The last ones are taken as empty.",
                   tally_words(arena, &tallies->short_rows, "row"));
    if (tallies->filled_down.count > 0)
        notes_add(notes, "Labels are written only where they change, so the one above was used for %s.",
                  tally_words(arena, &tallies->filled_down, "empty cell"));
}
