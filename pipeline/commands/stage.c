/* esox stage */
#include "pipeline/commands/shared.h"

#include "pipeline/base/file.h"
#include "pipeline/base/heap.h"
#include "pipeline/plan/execute.h"
#include "pipeline/plan/launcher.h"
#include "pipeline/plan/options.h"
#include "pipeline/plan/plan.h"
#include "pipeline/plan/stocks.h"

static bool is_same_file(Arena *arena, const char *a, const char *b)
{
    const char *const first = path_resolve(arena, a), *const second = path_resolve(arena, b);
    return first && second && text_equal(first, second);
}

/* The options of the folder's last run hold if that run was of this study. The command line adds to them. */
static bool find_options(const Invocation *invocation, RunOptions *options, Error *error)
{
    Arena *const arena = invocation->arena;
    const char *const study = invocation->word_count > 1 ? invocation->words[1] : NULL;
    *options = command_options(invocation, study);
    if (study && !options_exist(arena, options->folder))
        return true;
    RunOptions last;
    if (!options_load(arena, options->folder, &last, error))
        return false;
    if (study && !is_same_file(arena, study, last.study))
        return true;
    for (size_t i = 0; i < invocation->override_count; i++)
        *APPEND(arena, const char *, last.overrides, last.override_count) = invocation->overrides[i];
    last.figures = last.figures && options->figures;
    last.study = study ? study : last.study;
    *options = last;
    return true;
}

static bool compute(const Invocation *invocation, const Stage *stage, Error *error)
{
    RunOptions options;
    Project project;
    if (!find_options(invocation, &options, error) ||
        !project_open(invocation->arena, invocation->stages, &options, &project, error) ||
        !command_require_data(&project, stage, error) || !plan_claim_folder(&project, error))
        return false;
    if (!options_exist(invocation->arena, options.folder) &&
        !options_save(invocation->arena, &options, error))
        return false;

    if (project.is_region)
        project.roster = stocks_load(invocation->arena, options.folder);
    if (invocation->part)
        return invocation->launch && options.launcher
                   ? launcher_run(&project, stage, invocation->part, error)
                   : execute_part(&project, stage, invocation->part, error);
    const char *const only = invocation->only;
    const bool tables = !only || text_equal(only, "tables");
    const bool figures = stage_has_figures(stage) && (only ? !tables : options.figures);
    return (!tables || execute_step(&project, stage, STEP_TABLES, error)) &&
           (!figures || execute_step(&project, stage, STEP_FIGURES, error));
}

static Exit run(const Invocation *invocation, Error *error)
{
    const Stage *stage;
    if (!command_find_stage(invocation, invocation->words[0], &stage, error))
        return EXIT_USAGE;
    if (invocation->word_count < 2 && !invocation->folder) {
        error_describe(error, NULL, 0, "name the study, or with -o the folder of an earlier run.");
        return EXIT_USAGE;
    }
    heap_prepare();
    return compute(invocation, stage, error) ? EXIT_DONE : EXIT_FAILED;
}

const Command stage_command = {
    .name = "stage",
    .arguments = "NAME [STUDY]",
    .summary = "Compute one stage, whether it is due or not. Without STUDY, that of the folder's last run.",
    .least_words = 1,
    .most_words = 2,
    .options = OPTION_FOLDER | OPTION_SET | OPTION_NO_FIGURES | OPTION_ONLY | OPTION_PART | OPTION_LAUNCH,
    .run = run,
};
