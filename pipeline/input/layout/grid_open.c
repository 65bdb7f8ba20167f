/* From the head of a file to its columns. */
#include "pipeline/input/layout/grid.h"
#include "pipeline/input/layout/rewrite.h"
#include "pipeline/input/limits.h"

#include <string.h>

static void drop_comment_sign(Record *row)
{
    Cell *const first = &row->cells[0];
    if (first->text[0] != '#' || (first->length == 1 && first->end == 0))
        return;
    if (first->length == 1 && row->count > 1) {
        *row = (Record){row->line, row->count - 1, row->cells + 1};
        return;
    }
    const uint32_t sign = (uint32_t)strspn(first->text, "# ");
    first->text += sign;
    first->length -= sign;
}

static const char *cell_text(const Record *row, size_t column)
{
    return row && column < row->count ? row->cells[column].text : "";
}

static size_t count_commas(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += *text == ',';
    return count;
}

/* Eurostat joins its keys with commas in the first cell, and ends their header with "\time". */
static size_t count_joined(const Head *head, size_t header, size_t first)
{
    const char *const name = cell_text(&head->rows[header], 0);
    const size_t commas = count_commas(name);
    return strchr(name, '\\') && first < head->count && commas < 100 &&
                   count_commas(cell_text(&head->rows[first], 0)) == commas
               ? commas + 1
               : 0;
}

/* The rows that name the columns; any may be NULL. */
typedef struct Naming {
    const Record *above, *header, *units;
} Naming;

static bool is_repeated(const Record *header, size_t column)
{
    for (size_t i = 0; header && header->count <= 500 && i < header->count; i++)
        if (i != column && text_equal(header->cells[i].text, cell_text(header, column)))
            return true;
    return false;
}

/* A group's name is written once, above the first of its columns. */
static const char *group_of(const Record *above, size_t column)
{
    while (column > 0 && !*cell_text(above, column))
        column--;
    return cell_text(above, column);
}

static Header read_header(Arena *arena, const Naming *naming, size_t column)
{
    const char *const written = cell_text(naming->header, column);
    const char *name = *written ? written : cell_text(naming->above, column);
    const char *below = cell_text(naming->units, column);
    if (!*name) {
        name = below;
        below = "";
    } else if (*written && naming->above && is_repeated(naming->header, column)) {
        name = text_format(arena, "%s %s", group_of(naming->above, column), written);
    }
    Header header = {.name = text_trimmed(arena, name, strnlen(name, MOST_NAME_BYTES)),
                     .written = text_copy(arena, written)};
    header.name = text_printable(arena, header.name);
    header_split(arena, header.name, &header.unit);
    if (*below && !text_equal(below, "-") && strlen(below) < MOST_NAME_BYTES) {
        const bool bracketed = (below[0] == '(' && text_ends_with(below, ")")) ||
                               (below[0] == '[' && text_ends_with(below, "]"));
        header.unit =
            bracketed ? text_copy_bytes(arena, below + 1, strlen(below) - 2) : text_copy(arena, below);
    }
    return header;
}

static void name_columns(Grid *grid, const Naming *naming, size_t cells)
{
    Arena *const arena = grid->arena;
    const size_t extra = grid->joined > 0 ? grid->joined - 1 : 0;
    grid->width = cells + extra;
    grid->headers = NEW(arena, Header, grid->width);
    for (size_t i = 0; i < cells; i++)
        grid->headers[i + extra] = read_header(arena, naming, i);
    const char *key = cell_text(naming->header, 0);
    for (size_t i = 0; i < grid->joined; i++) {
        const char *const name = text_trimmed(arena, key, strcspn(key, ",\\"));
        grid->headers[i] = (Header){name, name, ""};
        key += strcspn(key, ",") + (i + 1 < grid->joined);
    }
    Names used = {.arena = arena};
    for (size_t i = 0; i < grid->width; i++) {
        Header *const header = &grid->headers[i];
        header->phrase = spelling_phrase(header->name);
        const char *const name = header->name;
        if (!*name || names_has(&used, name))
            header->name = text_format(arena, "%s%scolumn %zu", name, *name ? " in " : "", i + 1);
        while (names_has(&used, header->name))
            header->name = text_format(arena, "%s'", header->name);
        names_add(&used, header->name);
    }
    grid->names = used.items;
}

/* Whether a column of labels or years is written only at the top of each block of rows. */
static bool fills_down(const Head *head, size_t first, size_t column, const Header *header)
{
    const bool time =
        spelling_match(&header->phrase, YEAR_WORDS) || spelling_match(&header->phrase, DATE_WORDS);
    const char *last = "";
    size_t blocks = 0;
    size_t long_blocks = 0;
    bool just_filled = false;
    for (size_t i = first; i < head->count; i++) {
        const Record *const row = &head->rows[i];
        const char *const text = cell_text(row, column);
        if (head->sketches[i].figures == 0)
            continue;
        if (*text ? text_equal(text, last) || (!time && head_is_figure(&row->cells[column])) : blocks == 0)
            return false;
        long_blocks += !*text && just_filled;
        just_filled = *text;
        blocks += just_filled;
        last = *text ? text : last;
    }
    return blocks >= 2 && 2 * long_blocks > blocks;
}

static void find_filled_down(Grid *grid, const Head *head, size_t first)
{
    size_t column = 0;
    while (column + 1 < grid->width && !*grid->headers[column].written &&
           !*cell_text(&head->rows[first], column))
        column++;
    for (; column + 1 < grid->width && !grid->joined; column++) {
        grid->headers[column].fills_down = fills_down(head, first, column, &grid->headers[column]);
        if (!grid->headers[column].fills_down)
            break;
    }
}

static void keep_title(Grid *grid, const Head *head, size_t count, Notes *notes)
{
    Text title = {.arena = grid->arena};
    text_add(&title, head->preface);
    for (size_t i = 0; i < count && title.length < 4096; i++) {
        for (size_t c = 0; c < head->rows[i].count; c++)
            text_add_format(&title, "%s ", head->rows[i].cells[c].text);
        text_add_char(&title, '\n');
    }
    grid->title = text_string(&title);
    if (count > 0 && grid->header_line > 0)
        notes_add(
            notes,
            "Line %zu is taken as the header, and what stands above it is skipped. If that is wrong, set "
            "`header_row`.",
            grid->header_line);
}

/* Regroups the words of aligned text in the head as it will be done for every row. */
static void align_head(Arena *scratch, Grid *grid, Head *head, size_t top)
{
    grid->alignment = alignment_find(grid->arena, head, top);
    for (size_t i = top; i < head->count; i++) {
        Record row = head->rows[i];
        alignment_apply(&grid->alignment, &row);
        Cell *const cells = NEW(scratch, Cell, row.count);
        for (size_t c = 0; c < row.count; c++)
            cells[c] = (Cell){text_copy(scratch, row.cells[c].text), row.cells[c].length};
        head->rows[i] = (Record){row.line, row.count, cells};
        if (grid->alignment.spans && row.count > 0 && head->sketches[i].filled > row.count)
            head->sketches[i].filled = row.count;
    }
}

/* R writes no name above its row names. */
static void shift_header(Arena *scratch, Head *head, size_t header)
{
    Record *const row = &head->rows[header];
    for (size_t i = header + 1; i < head->count; i++)
        if (head->rows[i].count != row->count + 1 ||
            (i == header + 1 && !text_equal(head->rows[i].cells[0].text, "1")))
            return;
    Cell *const cells = NEW(scratch, Cell, row->count + 1);
    cells[0] = EMPTY_CELL;
    memcpy(cells + 1, row->cells, row->count * sizeof(Cell));
    *row = (Record){row->line, row->count + (header + 1 < head->count), cells + (header + 1 == head->count)};
}

static void lay_out(Arena *scratch, Grid *grid, Head *head, size_t header, Notes *notes)
{
    const bool headed = header != NOT_FOUND;
    const size_t top = headed ? header : head_first_data(head, 0);
    const bool aligned = grid->source.delimiter == ' ';
    if (headed)
        drop_comment_sign(&head->rows[header]);
    if (aligned)
        align_head(scratch, grid, head, top);
    if (headed && grid->source.delimiter != ',')
        shift_header(scratch, head, header);

    Naming naming = {.header = headed ? &head->rows[header] : NULL};
    size_t first = top + headed;
    grid->first_line = head->rows[top].line + headed;
    if (headed && header > 0 && !aligned && head->sketches[header - 1].filled > 1 &&
        !head->sketches[header - 1].comment && head->rows[header - 1].line + 1 == naming.header->line)
        naming.above = &head->rows[header - 1];
    if (headed && head_is_formats(head, first))
        grid->first_line = head->rows[first++].line + 1;
    for (size_t taken = 0; headed && taken < 3 && head_is_units(head, first, grid->memo); taken++, first++) {
        drop_comment_sign(&head->rows[first]);
        naming.units = naming.units ? naming.units : &head->rows[first];
        grid->first_line = head->rows[first].line + 1;
        notes_add(notes, "Line %zu is taken as units or labels, not as data.", head->rows[first].line);
    }

    /* A sheet's row ends at its last filled cell, so cells without a header do not show a fault there. */
    size_t cells = head->rows[top].count;
    for (size_t i = top; (grid->source.workbook || (!headed && !aligned)) && i < head->count; i++)
        cells = head->rows[i].count > cells ? head->rows[i].count : cells;
    grid->header_line = headed ? naming.header->line : 0;
    grid->joined = headed ? count_joined(head, header, first) : 0;
    name_columns(grid, &naming, cells);
    keep_title(grid, head, top, notes);
    if (first < head->count)
        find_filled_down(grid, head, first);
    if (!headed)
        notes_add(notes,
                  "No line names the columns, so they are called \"column 1\" and so on. If one does, set "
                  "`header_row`.");
}

bool grid_open(Arena *arena, const char *path, const Options *options, const InputPlan *plan, Notes *notes,
               Grid *grid, Error *error)
{
    *grid = (Grid){.arena = arena,
                   .memo = NEW(arena, Memo, 1),
                   .footer = {.arena = arena},
                   .joined_text = {.arena = arena},
                   .pending_text = {.arena = arena}};
    const SourceOptions given = {options_text(options, "encoding"), options_delimiter(options),
                                 options_text(options, "sheet")};
    const Setting *const row = options_given(options, "header_row");
    const size_t line = row ? (size_t)row->integers[0] : 0;
    const Setting *const last = options_given(options, "last_row");
    grid->last_line = last ? (size_t)last->integers[0] : 0;
    Arena scratch = {0};
    Head head;
    bool good = source_open(arena, path, &given, notes, &grid->source, error) &&
                head_read(&scratch, &grid->source, grid->memo, line, &head, error);
    if (good && line > 0 && (head.count == 0 || head.rows[0].line != line))
        good = FAIL_AT(error, path, line, "`header_row` names this line, but it is empty.");
    else if (good && head.count == 0)
        good = FAIL_AT(error, path, 0, "this file is empty.");
    if (good) {
        lay_out(&scratch, grid, &head,
                !row       ? head_find_header(&head, plan)
                : line > 0 ? 0
                           : NOT_FOUND,
                notes);
        grid->cells = NEW(arena, Cell, grid->width);
        grid->above = NEW(arena, Text, grid->width);
        rewrite_plan(grid, &head, options, plan);
    }
    arena_free(&scratch);
    return good;
}

void grid_close(Grid *grid)
{
    source_close(&grid->source);
}
