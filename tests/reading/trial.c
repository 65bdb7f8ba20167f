#include "tests/reading/trial.h"

#include "tests/support/testing.h"

#include <string.h>

Staged trial_stages(Sandbox *box, const char *const *stages)
{
    Arena *const arena = &box->arena;
    Staged staged = {.rows = "", .notes = ""};
    const char *stage = "";
    while (*stages && staged.outcome.status == 0) {
        stage = *stages++;
        staged.outcome = ESOX(box, "stage", stage, "study.ini", "-o", "out", "--only", "tables");
    }
    if (staged.outcome.status != 0)
        return staged;
    const char *const table = text_equal(stage, "environment") ? "annual"
                              : text_equal(stage, "lengths")   ? "frequencies"
                                                               : stage;
    staged.rows = strchr(sandbox_read(box, text_format(arena, "out/%s/%s.csv", stage, table)), '\n') + 1;
    const Table *const notes = sandbox_table(box, text_format(arena, "out/%s/notes.csv", stage));
    Text sentences = {.arena = arena};
    for (size_t row = 0; row < table_rows(notes); row++)
        text_add_format(&sentences, "%s %s: %s\n", table_text(notes, row, "level"),
                        table_text(notes, row, "area"), table_text(notes, row, "note"));
    staged.notes = text_string(&sentences);
    return staged;
}

Staged trial_section(Sandbox *box, const char *section, const char *keys)
{
    sandbox_write(box, "study.ini",
                  text_format(&box->arena, "[%s]\nfile = input\n%s\n", section, keys ? keys : ""));
    return STAGES(box, section);
}

static const char *first_four_cells(Arena *arena, const char *rows)
{
    Text kept = {.arena = arena};
    for (size_t commas = 0; *rows; rows++) {
        commas = *rows == '\n' ? 0 : commas + (*rows == ',');
        if (commas < 4)
            text_add_char(&kept, *rows);
    }
    return text_string(&kept);
}

void trial_files(const char *section, const FileTrial *trials, size_t count)
{
    Sandbox *const box = sandbox_open();
    size_t failures = 0;
    for (const FileTrial *trial = trials; trial < trials + count; trial++) {
        sandbox_write(box, "input", trial->content);
        const Staged staged = trial_section(box, section, trial->keys);
        const char *const rows =
            text_equal(section, "environment") ? first_four_cells(&box->arena, staged.rows) : staged.rows;
        const char *const said = trial->rows ? staged.notes : staged.outcome.err;
        if (staged.outcome.status == (trial->rows ? 0 : 1) &&
            (!trial->rows || text_equal(rows, trial->rows)) &&
            (!trial->message || strstr(said, trial->message)))
            continue;
        print_error("--- the file\n%s\n--- gave\n%s", trial->content, rows);
        print_error("%s%s", staged.notes, staged.outcome.err);
        print_error("--- in place of\n%s%s\n",
                    trial->rows ? trial->rows : "a refusal: ", trial->message ? trial->message : "");
        failures++;
    }
    sandbox_close(box);
    assert_int_equal(failures, 0);
}
