#include "pipeline/plan/plan.h"

#include "pipeline/plan/commit.h"
#include "pipeline/plan/part_files.h"
#include "pipeline/plan/stocks.h"

static void add_step(Plan *plan, const Stage *stage, StepKind kind)
{
    const Project *const project = plan->project;
    *APPEND(project->arena, PlannedStep, plan->steps, plan->count) = (PlannedStep){
        .step = step_describe(project, stage, kind),
        .enabled = kind == STEP_TABLES || project->options.figures,
        .reasons.arena = project->arena,
    };
}

static bool feeds(const Step *earlier, const Step *later)
{
    for (size_t i = 0; i < earlier->write_count; i++)
        for (size_t j = 0; j < later->read_count; j++)
            if (text_equal(earlier->writes[i].path, later->reads[j].path))
                return true;
    return false;
}

static void find_own_reasons(const Project *project, PlannedStep *planned, Digests *digests)
{
    Writer now = record_begin(project, &planned->step, digests);
    planned->settings = (Text){.arena = project->arena};
    text_add(&planned->settings, text_string(&now.content));

    record_add_reads(&now, project, &planned->step, digests);
    planned->record = now.content;

    const Table *const last = record_load(project, planned->step.id);
    if (!last) {
        names_add(&planned->reasons, "it has not run yet");
        return;
    }
    planned->reasons = record_differences(project, last, &now);
    if (commit_was_cut_short(project, planned->step.id))
        names_add(&planned->reasons, "its last run was cut short");

    Names files = record_written(project, last);
    const Names outputs = step_outputs(project->arena, &planned->step);
    for (size_t i = 0; i < outputs.count; i++)
        names_add(&files, outputs.items[i]);
    for (size_t i = 0; i < files.count; i++)
        if (!file_exists(project_path(project, files.items[i])))
            names_add(&planned->reasons, text_format(project->arena, "%s is missing", files.items[i]));
}

static void link_to_earlier(Plan *plan, size_t at)
{
    Arena *const arena = plan->project->arena;
    PlannedStep *const planned = &plan->steps[at];
    Names running = {.arena = arena};
    for (size_t i = 0; i < at; i++) {
        if (!feeds(&plan->steps[i].step, &planned->step))
            continue;
        *APPEND(arena, size_t, planned->before, planned->before_count) = i;
        if (plan->steps[i].reasons.count)
            names_add(&running, plan->steps[i].step.id);
    }
    if (running.count && !planned->reasons.count)
        names_add(&planned->reasons,
                  text_format(arena, "it follows %s", text_join(arena, running.items, running.count, 3)));
}

/* NULL if the stock is up to date. Nothing of its plan is kept, so memory does not grow with the stocks. */
static const char *stock_reason(const Project *region, const Member *member)
{
    Arena scratch = {0};
    const RunOptions options = stocks_options(&scratch, region, member);
    const StockOutcome outcome = stocks_outcome(&scratch, region, member);
    const char *reason = !outcome.results  ? "it has not finished"
                         : outcome.failure ? "it failed last time"
                                           : NULL;
    Project project;
    Error error;
    if (!reason && !project_open(&scratch, region->stages, &options, &project, &error))
        reason = "its part of the study changed";
    const Plan plan = reason ? (Plan){0} : plan_make(&project);
    for (size_t i = 0; !reason && i < plan.count; i++)
        if (plan.steps[i].enabled && plan.steps[i].reasons.count)
            reason =
                text_format(region->arena, "%s: %s", plan.steps[i].step.id, plan.steps[i].reasons.items[0]);
    if (!reason && !text_equal(outcome.results, stocks_results_digest(&project).text))
        reason = "it was run on its own";
    arena_free(&scratch);
    return reason;
}

static void plan_stocks(Plan *plan)
{
    const Project *const project = plan->project;
    size_t due = 0;
    plan->stock_reasons = NEW(project->arena, const char *, project->roster.count);
    for (size_t i = 0; i < project->roster.count; i++)
        due += (plan->stock_reasons[i] = stock_reason(project, &project->roster.members[i])) != NULL;
    for (size_t i = 0; due && i < plan->count; i++)
        if (plan->steps[i].step.stage->documents && !plan->steps[i].reasons.count)
            names_add(&plan->steps[i].reasons,
                      text_format(project->arena, "it follows %zu stock%s", due, text_plural(due)));
}

Plan plan_make(const Project *project)
{
    Plan plan = {.project = project};
    for (const Stage *const *stage = project->active; *stage; stage++)
        if (!(*stage)->documents)
            add_step(&plan, *stage, STEP_TABLES);
    for (const Stage *const *stage = project->active; *stage; stage++)
        if (stage_has_figures(*stage))
            add_step(&plan, *stage, STEP_FIGURES);
    for (const Stage *const *stage = project->active; *stage; stage++)
        if ((*stage)->documents)
            add_step(&plan, *stage, STEP_TABLES);

    Digests digests = {.paths.arena = project->arena};
    for (size_t i = 0; i < plan.count; i++) {
        find_own_reasons(project, &plan.steps[i], &digests);
        link_to_earlier(&plan, i);
    }
    plan_stocks(&plan);
    return plan;
}

void plan_select(Plan *plan, const char *const *stages, size_t count)
{
    for (size_t at = plan->count; at-- > 0;) {
        PlannedStep *const planned = &plan->steps[at];
        bool named = count == 0;
        for (size_t i = 0; i < count; i++)
            named = named || text_equal(stages[i], planned->step.stage->name);
        planned->wanted = planned->wanted || (named && planned->enabled);
        for (size_t i = 0; planned->wanted && i < planned->before_count; i++)
            plan->steps[planned->before[i]].wanted = true;
    }
}

Names plan_targets(const Plan *plan, const PlannedStep *planned)
{
    Arena *const arena = plan->project->arena;
    Names targets = {.arena = arena};
    names_add(&targets, record_done_name(arena, planned->step.id));
    const Names outputs = step_outputs(arena, &planned->step);
    for (size_t i = 0; i < outputs.count; i++)
        names_add(&targets, outputs.items[i]);
    return targets;
}

/* The earlier steps' records are among them, so that a step waits for the whole of each. */
Names plan_prerequisites(const Plan *plan, const PlannedStep *planned)
{
    Arena *const arena = plan->project->arena;
    Names files = {.arena = arena};
    names_add(&files, record_plan_name(arena, planned->step.id));
    for (size_t i = 0; i < planned->before_count; i++)
        names_add(&files, record_done_name(arena, plan->steps[planned->before[i]].step.id));
    for (size_t i = 0; i < planned->step.read_count; i++)
        if (project_has(plan->project, planned->step.reads[i].stage->name))
            names_add(&files, planned->step.reads[i].path);
    for (size_t i = 0; planned->step.stage->documents && i < plan->project->roster.count; i++)
        names_add(&files, record_stock_name(arena, plan->project->roster.members[i].id));
    return files;
}

Names plan_parts(const Plan *plan, const PlannedStep *planned)
{
    Arena *const arena = plan->project->arena;
    Names files = {.arena = arena};
    for (size_t part = 1; planned->reasons.count && part <= part_count(plan->project, &planned->step); part++)
        names_add(&files, part_file_name(arena, &planned->step, text_format(arena, "%zu", part)));
    return files;
}
