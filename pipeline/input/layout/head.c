#include "pipeline/input/layout/head.h"

#include "pipeline/input/cells/amount.h"
#include "pipeline/input/layout/period.h"
#include "pipeline/input/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_ROWS = 600,
    HEAD_CELLS = 200000,
    MOST_COMMENTS = 4, /* of a run of comments only the last few are kept, since a header may be among them */
    ROWS_TO_SEARCH = 300,
    LONGEST_PREFACE = 3000,
};

bool head_is_figure(const Cell *cell)
{
    Amount amount;
    Stamp stamp;
    if (amount_parse(cell, &amount))
        return !*amount.suffix ||
               (amount.value[DECIMAL_POINT] != 1000 && amount.value[DECIMAL_COMMA] != 1000 &&
                !text_starts_with(cell->text, "000"));
    return (strpbrk(cell->text, "0123456789") || strstr(cell->text, "元年")) &&
           stamp_parse(cell->text, &stamp);
}

bool head_has_figure(const Record *record)
{
    for (size_t i = 0; i < record->count; i++)
        if (record->cells[i].length > 0 && head_is_figure(&record->cells[i]))
            return true;
    return false;
}

static Sketch sketch_of(const Record *record, Memo *memo)
{
    Sketch sketch = {0};
    for (size_t i = 0; i < record->count; i++) {
        const Cell *const cell = &record->cells[i];
        if (cell->length == 0)
            continue;
        sketch.filled++;
        if (head_is_figure(cell))
            sketch.figures++;
        else
            sketch.marks +=
                cell->length > 1 && memo_meaning(memo, cell->text, cell->length).mark != MARK_NONE;
    }
    const char *const first = record->count > 0 ? record->cells[0].text : "";
    sketch.comment = first[0] == '#' && (first[1] == ' ' || first[1] == '#' || sketch.figures == 0);
    return sketch;
}

/* Markdown and plain-text tables draw lines. */
static bool is_rule(const Record *record)
{
    bool long_cell = false;
    for (size_t i = 0; i < record->count; i++) {
        if (record->cells[i].text[strspn(record->cells[i].text, "-=:+_ ")])
            return false;
        long_cell |= record->cells[i].length >= 3;
    }
    return long_cell;
}

static Record copy_record(Arena *arena, const Record *record, size_t *bytes)
{
    Record copy = {record->line, record->count, NEW(arena, Cell, record->count)};
    for (size_t i = 0; i < record->count; i++) {
        copy.cells[i] = record->cells[i];
        copy.cells[i].text = copy.cells[i].length > 0 ? text_copy(arena, record->cells[i].text) : "";
        *bytes += copy.cells[i].length;
    }
    return copy;
}

void head_add_words(Text *text, const Record *record, size_t most)
{
    for (size_t i = 0; i < record->count && text->length < most; i++)
        text_add_format(text, "%.500s%c", record->cells[i].text, i + 1 < record->count ? ' ' : '\n');
}

bool head_read(Arena *arena, Source *source, Memo *memo, size_t from_line, Head *head, Error *error)
{
    *head = (Head){NEW(arena, Record, MOST_ROWS), NEW(arena, Sketch, MOST_ROWS), 0};
    if (!source_rewind(source, error))
        return false;
    size_t cells = 0;
    size_t bytes = 0;
    size_t comments = 0;
    Text preface = {.arena = arena};
    Record record;
    ReadStep step = STEP_MORE;
    while (head->count < MOST_ROWS && cells < HEAD_CELLS && bytes < 8 * MOST_LINE_BYTES &&
           (step = source_next(source, &record, error)) == STEP_MORE) {
        if (record.line < from_line && head_has_figure(&record))
            text_clear(&preface);
        else if (record.line < from_line)
            head_add_words(&preface, &record, LONGEST_PREFACE);
        const Sketch sketch = record.line >= from_line ? sketch_of(&record, memo) : (Sketch){0};
        if (sketch.filled == 0 || is_rule(&record))
            continue;
        comments = sketch.comment ? comments + 1 : 0;
        if (comments > MOST_COMMENTS && from_line == 0) {
            const size_t oldest = head->count-- - MOST_COMMENTS;
            head_add_words(&preface, &head->rows[oldest], LONGEST_PREFACE);
            memmove(head->rows + oldest, head->rows + oldest + 1, (MOST_COMMENTS - 1) * sizeof(Record));
            memmove(head->sketches + oldest, head->sketches + oldest + 1,
                    (MOST_COMMENTS - 1) * sizeof(Sketch));
        }
        head->sketches[head->count] = sketch;
        head->rows[head->count++] = copy_record(arena, &record, &bytes);
        cells += record.count;
    }
    head->preface = text_string(&preface);
    return step != STEP_FAILED;
}

static int compare_sizes(const void *a, const void *b)
{
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

/* The median number of filled cells in the rows that are mostly figures, or failing those in all rows. */
static size_t typical_fill(const Head *head)
{
    size_t fills[MOST_ROWS];
    size_t count = 0;
    for (size_t share = 0; share < 3 && count == 0; share++)
        for (size_t i = 0; i < head->count; i++) {
            const Sketch *const sketch = &head->sketches[i];
            const bool fits[] = {sketch->figures > 1 && 3 * sketch->figures >= sketch->filled,
                                 sketch->figures > 0, true};
            if (!sketch->comment && fits[share])
                fills[count++] = sketch->filled;
        }
    qsort(fills, count, sizeof(size_t), compare_sizes);
    return count > 0 ? fills[count / 2] : 0;
}

static bool is_well_filled(const Sketch *sketch, size_t typical)
{
    return sketch->filled >= (typical > 1 ? 2 : 1) && 5 * sketch->filled >= 3 * typical;
}

size_t head_first_data(const Head *head, size_t from)
{
    const size_t typical = typical_fill(head);
    for (size_t i = from; i < head->count; i++)
        if (!head->sketches[i].comment && head->sketches[i].figures > 0 &&
            is_well_filled(&head->sketches[i], typical))
            return i;
    return from;
}

static Match match_time(const Phrase *phrase)
{
    const char *const lists[] = {YEAR_WORDS, DATE_WORDS, TIME_WORDS, MONTH_WORDS};
    Match best = MATCH_NONE;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const Match match = spelling_match(phrase, lists[i]);
        best = match > best ? match : best;
    }
    return best;
}

static Match match_roles(const Phrase *phrase, const InputPlan *plan)
{
    Match best = MATCH_NONE;
    for (size_t r = 0; r < plan->role_count; r++)
        for (const char *const *words = plan->roles[r].words; words && *words; words++) {
            const Match match = spelling_match(phrase, *words);
            best = match > best ? match : best;
        }
    return best;
}

/* Whether all of a row's figures are times in order, with a label or an empty cell before them. */
static bool is_row_of_times(const Record *row, const Sketch *sketch)
{
    size_t figures = 0;
    size_t rises = 0;
    size_t falls = 0;
    int last = 0;
    for (size_t i = 0; i < row->count; i++) {
        Period period;
        if (!period_parse(row->cells[i].text, &period))
            continue;
        const int year = period.stamp.parts[period.stamp.form == STAMP_TRIPLE ? 2 : 0];
        if (last && abs(year - last) > 10)
            return false;
        rises += last && year > last;
        falls += last && year < last;
        last = year;
        figures += head_is_figure(&row->cells[i]);
    }
    return figures == sketch->figures && figures >= 2 && (!rises || !falls) &&
           (!head_is_figure(&row->cells[0]) || (figures == sketch->filled && figures > 2));
}

/* Whether all of a row's figures are classes in rising order, as ages above a key are. */
static bool is_row_of_classes(const Record *row)
{
    double last = -1;
    double step = 0;
    size_t even = 0;
    for (size_t i = 1; i < row->count; i++) {
        Amount amount;
        if (!amount_parse(&row->cells[i], &amount))
            continue;
        const double value = fmin(amount.value[DECIMAL_POINT], amount.value[DECIMAL_COMMA]);
        if (value <= last)
            return false;
        even += last >= 0 && value - last == step;
        step = value - last;
        last = value;
    }
    return even > 0 && !head_is_figure(&row->cells[0]);
}

/* How much a row's words look like column names; -1 if it is data. */
static long score_words(const Record *row, const Sketch *sketch, const InputPlan *plan)
{
    long score = 0;
    bool names_time = false;
    size_t months = 0;
    for (size_t i = 0; i < row->count && i < 200; i++) {
        const Phrase phrase = spelling_phrase(row->cells[i].text);
        if (!*phrase.text)
            continue;
        const Match time = match_time(&phrase);
        const Match role = match_roles(&phrase, plan);
        score += time > role ? time : role;
        names_time |= time == MATCH_WHOLE ||
                      (i == 0 && (role == MATCH_WHOLE || ((role || time) && is_row_of_classes(row))));
        months += calendar_month_named(&phrase) > 0;
    }
    if (months >= 3 || is_row_of_times(row, sketch))
        return score + 4;
    const bool few_figures = sketch->filled >= 8 && 8 * sketch->figures <= sketch->filled && score >= 4;
    if (sketch->figures > 0 && !names_time && !few_figures)
        return -1;
    return 2 * sketch->marks >= sketch->filled && score == 0 ? -1 : score;
}

/* A comment can be the header only if it fits the row below it exactly. */
static bool can_head(const Head *head, size_t row, size_t typical)
{
    if (!head->sketches[row].comment)
        return is_well_filled(&head->sketches[row], typical);
    size_t below = row;
    while (below < head->count && head->sketches[below].comment)
        below++;
    const Record *const record = &head->rows[row];
    const size_t count = record->count - (record->cells[0].length == 1 && record->cells[0].end > 0);
    return below < head->count && head->sketches[below].figures > 0 && count == head->rows[below].count;
}

static size_t best_header(const Head *head, const InputPlan *plan)
{
    const size_t typical = typical_fill(head);
    size_t best = NOT_FOUND;
    long best_score = -1;
    size_t data_rows = 0;
    for (size_t i = 0; i < head->count && i < ROWS_TO_SEARCH; i++) {
        const Sketch *const sketch = &head->sketches[i];
        if (!can_head(head, i, typical))
            continue;
        const long words = score_words(&head->rows[i], sketch, plan);
        const bool mostly_figures = 3 * sketch->figures >= sketch->filled || sketch->filled <= typical;
        data_rows += words < 0 && sketch->figures > 0 && mostly_figures && !sketch->comment;

        /* Lines such as "Created,2020-01-01" look like data, so the search goes on past a few of them. */
        if (data_rows > 20 || (data_rows >= 2 && best_score >= 100))
            break;
        if (words < 0 || (words == 0 && data_rows > 0 && best != NOT_FOUND) || (words < 2 && data_rows > 2))
            continue;

        /* A title has words too, but not as many cells as the row below it. */
        const Record *const row = &head->rows[i];
        const size_t next = i + 1 < head->count ? head->sketches[i + 1].filled : typical;
        const bool aligned = row->cells[0].end > 0;
        const bool fits = aligned ? sketch->filled == typical : sketch->filled >= next;
        const bool units_between =
            i + 2 < head->count && next <= sketch->filled && words > 1 && head->sketches[i + 2].figures > 0;
        const bool adjoins = units_between || (i + 1 < head->count && head->sketches[i + 1].figures > 0);
        const long score = 50 * words + (fits ? 120 : 0) + (aligned && adjoins ? 110 : 0) -
                           (sketch->figures > 0 ? 10 : 0) - (fits && words == 0 ? 30 : 0);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* Of the rows from this one on that no blank line parts. */
static size_t block_length(const Head *head, size_t first)
{
    size_t end = first + 1;
    while (end < head->count && head->rows[end].line == head->rows[end - 1].line + 1)
        end++;
    return end - first;
}

/* Small tables of one row may describe the station before the data begin. */
size_t head_find_header(const Head *head, const InputPlan *plan)
{
    size_t header = best_header(head, plan);
    if (header == NOT_FOUND || block_length(head, header) != 2)
        return header;
    for (size_t i = header + 2, longest = 2, length = 0; i < head->count; i += length) {
        length = block_length(head, i);
        if (length > longest && head->sketches[i].figures == 0 && head->sketches[i + 1].figures > 0 &&
            head->sketches[i].filled >= head->sketches[i + 1].filled - 1 &&
            score_words(&head->rows[i], &head->sketches[i], plan) >= 2 &&
            !text_equal(head->rows[i].cells[0].text, head->rows[header].cells[0].text)) {
            header = i;
            longest = length;
        }
    }
    return header;
}

bool head_is_formats(const Head *head, size_t row)
{
    for (size_t i = 0; row < head->count && i < head->rows[row].count; i++) {
        const char *const text = head->rows[row].cells[i].text;
        const size_t digits = strspn(text, "0123456789");
        if (digits == 0 || !text[digits] || !strchr("sdn", text[digits]) || text[digits + 1])
            return false;
    }
    return row + 1 < head->count && head->rows[row].count > 1;
}

bool head_is_units(const Head *head, size_t row, Memo *memo)
{
    if (row + 1 >= head->count || head->sketches[row].figures > 0)
        return false;
    const Record *const record = &head->rows[row];
    size_t above_figures = 0;
    for (size_t i = 0; i < record->count; i++) {
        const Cell *const cell = &record->cells[i];
        const bool word = cell->length == 1
                              ? !strchr("-.:?*x", cell->text[0])
                              : cell->length > 1 && (!memo_meaning(memo, cell->text, cell->length).mark ||
                                                     strstr(cell->text, "°") || text_equal(cell->text, "mm"));
        bool figures = false;
        for (size_t below = row + 1; word && !figures && below < head->count && below < row + 30; below++)
            figures = i < head->rows[below].count && head_is_figure(&head->rows[below].cells[i]);
        above_figures += figures;
    }
    return above_figures > 0;
}
