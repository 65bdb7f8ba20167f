#include "pipeline/commands/shared.h"

#include "pipeline/plan/options.h"
#include "pipeline/stage/job_control.h"

#include <stdio.h>

RunOptions command_options(const Invocation *invocation, const char *study)
{
    return (RunOptions){
        .study = study,
        .folder = invocation->folder ? invocation->folder : options_default_folder(invocation->arena, study),
        .overrides = invocation->overrides,
        .override_count = invocation->override_count,
        .figures = !invocation->no_figures,
        .parts = invocation->parts ? invocation->parts : invocation->launcher != NULL,
        .launcher = invocation->launcher,
    };
}

bool command_require_data(const Project *project, const Stage *stage, Error *error)
{
    if (stage->regional != project->is_region)
        return FAIL_AT(error, project->options.study, 0, "the stage %s %s", stage->name,
                       stage->regional
                           ? "is for a study of many stocks. Add \"stocks = *\" to [study]."
                           : "runs for each stock. Name a stock's folder with -o, or use `esox run`.");
    return project_has(project, stage->name) ||
           FAIL_AT(error, project->options.study, 0,
                   "the study has no data for the stage %s. Add a section %s.", stage->name,
                   project_lack(project, stage));
}

size_t command_print_warnings(Arena *arena, const char *stage, const Table *notes, size_t most)
{
    const Table *const warnings = table_where(notes, "level", note_levels[NOTE_WARNING]);
    const size_t count = table_rows(warnings);
    fflush(stdout);
    for (size_t row = 0; row < count && row < most; row++) {
        const char *const area = table_text(warnings, row, "area");
        const char *const line = text_format(arena, "%s%s%s: %s", stage, *area ? ", " : "", area,
                                             table_text(warnings, row, "note"));
        fprintf(stderr, "warning: %s\n", text_printable(arena, line));
    }
    if (count > most)
        fprintf(stderr, "warning: %s: %zu more in %s/%s\n", stage, count - most, stage, notes_schema.file);
    return count;
}
