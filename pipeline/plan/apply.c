/* Puts a plan on the disk. */
#include "pipeline/plan/plan.h"

#include "pipeline/base/program.h"
#include "pipeline/plan/commit.h"
#include "pipeline/plan/options.h"
#include "pipeline/plan/part_files.h"
#include "pipeline/plan/stocks.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

/* Any file that a run could ever replace, whether or not this study calls for it. */
static const char *first_file_at_risk(const Project *project)
{
    if (file_exists(project_path(project, "Makefile")))
        return "Makefile";
    for (const Stage *const *stage = project->stages; *stage; stage++) {
        const Step step = step_describe(project, *stage, STEP_TABLES);
        const Names outputs = step_outputs(project->arena, &step);
        for (size_t i = 0; i < outputs.count; i++)
            if (file_exists(project_path(project, outputs.items[i])))
                return outputs.items[i];
    }
    return NULL;
}

bool plan_claim_folder(const Project *project, Error *error)
{
    const char *const folder = project->options.folder;
    const char *const at_risk = options_exist(project->arena, folder) ? NULL : first_file_at_risk(project);
    if (at_risk)
        return FAIL_AT(
            error, folder, 0,
            "holds %s but is not a result folder, and a run would replace that file. Choose another "
            "folder with -o.",
            at_risk);
    return options_check_format(project->arena, folder, error) &&
           folder_make(project_path(project, PLAN_FOLDER), error);
}

static struct timespec date_of(const Project *project, const char *name)
{
    struct stat status;
    return stat(project_path(project, name), &status) == 0 ? status.st_mtim : (struct timespec){0};
}

static void set_date(const Project *project, const char *name, struct timespec date)
{
    const struct timespec dates[] = {{.tv_nsec = UTIME_OMIT}, date};
    utimensat(AT_FDCWD, project_path(project, name), dates, 0);
}

static bool is_before(struct timespec a, struct timespec b)
{
    return a.tv_sec < b.tv_sec || (a.tv_sec == b.tv_sec && a.tv_nsec < b.tv_nsec);
}

static struct timespec latest_date(const Project *project, const Names *files)
{
    struct timespec latest = {0};
    for (size_t i = 0; i < files->count; i++) {
        const struct timespec date = date_of(project, files->items[i]);
        latest = is_before(latest, date) ? date : latest;
    }
    return latest;
}

/* make goes by dates, which copying, restoring and coarse clocks upset. So the record of a step that must
 * run is dated before its plan, and no target of one that need not is left older than a prerequisite. */
static void align_dates(const Plan *plan, const PlannedStep *planned)
{
    const Project *const project = plan->project;
    const Names targets = plan_targets(plan, planned), prerequisites = plan_prerequisites(plan, planned);
    struct timespec date = date_of(project, prerequisites.items[0]);
    if (planned->reasons.count) {
        date.tv_sec -= 10;
        set_date(project, targets.items[0], date);
        return;
    }
    date = latest_date(project, &prerequisites);
    for (size_t i = 0; i < targets.count; i++)
        if (is_before(date_of(project, targets.items[i]), date))
            set_date(project, targets.items[i], date);
}

/* A part that is still good is dated so that make leaves it alone. */
static void align_parts(const Plan *plan, const PlannedStep *planned)
{
    const Project *const project = plan->project;
    const Names parts = plan_parts(plan, planned);
    if (!parts.count)
        return;
    const Names prerequisites = plan_prerequisites(plan, planned);
    const struct timespec date = latest_date(project, &prerequisites);
    for (size_t i = 0; i < parts.count; i++) {
        Text results;
        if (part_file_read(project, &planned->step, &planned->record, i + 1, &results))
            set_date(project, parts.items[i], date);
        else
            remove(project_path(project, parts.items[i]));
    }
}

static bool save_program_path(const Project *project, Error *error)
{
    const char *const program = program_path(project->arena);
    Text line = {.arena = project->arena};
    text_add_format(&line, "%s\n", program ? program : "esox");
    return file_update(project_path(project, PLAN_FOLDER "/program"), &line, error);
}

bool plan_apply(const Plan *plan, Error *error)
{
    const Project *const project = plan->project;
    if (!options_save(project->arena, &project->options, error) || !save_program_path(project, error) ||
        !stocks_apply(project, plan->stock_reasons, error))
        return false;
    for (const Stage *const *stage = project->stages; *stage; stage++)
        if (!project_has(project, (*stage)->name)) {
            commit_remove_step(project, *stage, STEP_FIGURES);
            commit_remove_step(project, *stage, STEP_TABLES);
        }

    for (const PlannedStep *planned = plan->steps; planned < plan->steps + plan->count; planned++) {
        if (!planned->enabled) {
            if (planned->reasons.count)
                commit_remove_step(project, planned->step.stage, planned->step.kind);
            continue;
        }
        const char *const path = project_path(project, record_plan_name(project->arena, planned->step.id));
        if (!file_update(path, &planned->settings, error))
            return false;
        align_dates(plan, planned);
        align_parts(plan, planned);
    }
    const Text makefile = plan_makefile(plan);
    return file_update(project_path(project, "Makefile"), &makefile, error);
}
