#include "pipeline/input/records/sheet_choice.h"

#include "pipeline/input/cells/spelling.h"
#include "pipeline/input/records/worksheet.h"

#include <string.h>

enum {
    ROWS_TO_JUDGE = 200,
    SHEETS_TO_JUDGE = 50,
};

/* 0 for an empty sheet, 1 for one of notes, 2 for a table of words, 3 for a table with numbers. */
static bool judge_sheet(Workbook *workbook, size_t sheet, int *grade, Error *error)
{
    Arena scratch = {0};
    Worksheet *worksheet = NULL;
    size_t rows = 0;
    size_t wide_rows = 0;
    size_t number_rows = 0;
    ReadStep step =
        worksheet_open(&scratch, workbook, sheet, ROWS_TO_JUDGE, &worksheet, error) ? STEP_MORE : STEP_FAILED;
    Record record;
    while (step == STEP_MORE && rows < ROWS_TO_JUDGE &&
           (step = worksheet_next(worksheet, &record, error)) == STEP_MORE) {
        size_t filled = 0;
        bool numbers = false;
        for (size_t i = 0; i < record.count; i++) {
            const char *const text = record.cells[i].text;
            filled += *text != '\0';
            numbers |= record.cells[i].typed || (*text && !text[strspn(text, "0123456789., ")]);
        }
        rows++;
        wide_rows += filled > 1;
        number_rows += filled > 1 && numbers;
    }
    arena_free(&scratch);
    *grade = (rows > 0) + (wide_rows > 1) + (wide_rows > 1 && 2 * number_rows >= wide_rows);
    return step != STEP_FAILED;
}

bool sheet_choose(Workbook *workbook, const char *wanted, Notes *notes, size_t *sheet, Error *error)
{
    Arena *const arena = workbook->arena;
    const size_t count = workbook->sheet_count;
    const char **const names = NEW(arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        names[ *sheet = i] = workbook->sheets[i].name;
        if (wanted && text_equal(spelling_key(arena, names[i]), spelling_key(arena, wanted)))
            return true;
    }
    if (wanted) {
        *sheet = workbook_index(wanted) - 1;
        return *sheet < count ||
               FAIL_AT(error, workbook->path, 0, "there is no sheet \"%s\". Set `sheet` to one of %s.",
                       wanted, notes_list(arena, names, count));
    }
    int best = -1;
    size_t rivals = 0;
    *sheet = 0;
    for (size_t i = 0; count > 1 && i < count && i < SHEETS_TO_JUDGE; i++) {
        int grade = 0;
        if (!workbook->sheets[i].hidden && !judge_sheet(workbook, i, &grade, error))
            return false;
        rivals = grade > best ? 0 : rivals + (grade == best);
        *sheet = grade > best ? i : *sheet;
        best = grade > best ? grade : best;
    }
    if (count > 1)
        (rivals > 0 ? notes_warn
                    : notes_add)(notes, "Of the sheets %s, only \"%s\" was read. Set `sheet` to choose.",
                                 notes_list(arena, names, count), spelling_excerpt(arena, names[*sheet]));
    return true;
}
