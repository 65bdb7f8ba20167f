/* esox run, and esox plan: its first half, for make to call. */
#include "pipeline/commands/shared.h"

#include "pipeline/plan/make.h"
#include "pipeline/plan/options.h"
#include "pipeline/plan/plan.h"
#include "pipeline/plan/stocks.h"
#include "pipeline/present/gnuplot.h"

#include <stdio.h>

enum {
    WARNINGS_SHOWN = 5, /* for each stage */
    REASONS_SHOWN = 4
};

static bool is_due(const PlannedStep *planned)
{
    return planned->wanted && planned->reasons.count;
}

static bool any_due(const Plan *plan)
{
    for (size_t i = 0; i < plan->project->roster.count; i++)
        if (plan->stock_reasons[i])
            return true;
    for (size_t i = 0; i < plan->count; i++)
        if (is_due(&plan->steps[i]))
            return true;
    puts("Everything is up to date.");
    return false;
}

static void print_reasons(const Plan *plan)
{
    Arena *const arena = plan->project->arena;
    puts("Would run:");
    for (size_t i = 0; i < plan->project->roster.count; i++)
        if (plan->stock_reasons[i])
            printf("  %-20s %s\n", text_printable(arena, plan->project->roster.members[i].scope.name),
                   text_printable(arena, plan->stock_reasons[i]));
    for (const PlannedStep *planned = plan->steps; planned < plan->steps + plan->count; planned++)
        if (is_due(planned))
            printf("  %-20s %s\n", planned->step.id,
                   text_printable(arena, text_join(arena, planned->reasons.items, planned->reasons.count,
                                                   REASONS_SHOWN)));
}

static bool can_draw(const Plan *plan, Error *error)
{
    for (size_t i = 0; i < plan->count; i++)
        if (is_due(&plan->steps[i]) && (plan->steps[i].step.kind == STEP_FIGURES ||
                                        (plan->project->is_region && plan->project->options.figures)))
            return gnuplot_require(error);
    return true;
}

/* The stage's last word comes from a job that reads what the stage wrote. */
static bool announce(const Project *project, const Step *step, Error *error)
{
    const Step reading = {
        .stage = step->stage, .id = step->id, .reads = step->writes, .read_count = step->write_count};
    Job *const job = job_open(project, &reading, error);
    if (!job_load(job, NULL))
        return false;
    step->stage->announce(job);
    return true;
}

/* Warnings are repeated on every run: they hold for the results, however old those are. */
static bool print_outcome(const Plan *plan, Error *error)
{
    const Project *const project = plan->project;
    bool announced = false;
    for (const PlannedStep *planned = plan->steps; planned < plan->steps + plan->count; planned++) {
        const Stage *const stage = planned->step.stage;
        if (!planned->wanted || planned->step.kind != STEP_TABLES)
            continue;
        const Table *notes;
        const char *const path =
            project_path(project, path_join(project->arena, stage->name, notes_schema.file));
        if (!table_load(project->arena, path, &notes_schema, &notes, error))
            return false;
        command_print_warnings(project->arena, stage->name, notes, WARNINGS_SHOWN);
        if (stage->announce && !announce(project, &planned->step, error))
            return false;
        announced = announced || stage->announce;
    }
    if (!announced)
        printf("Results: %s\n", project->options.folder);
    return true;
}

static bool bring_up_to_date(const Invocation *invocation, const Project *project, Error *error)
{
    const char *const *const goals = invocation->words + 1;
    const size_t goal_count = invocation->word_count - 1;
    for (size_t i = 0; i < goal_count; i++)
        if (!project->is_region &&
            !command_require_data(project, stages_find(project->stages, goals[i]), error))
            return false;
    if (!invocation->dry_run && (!plan_claim_folder(project, error) || !make_lock_folder(project, error)))
        return false;

    Plan plan = plan_make(project);
    plan_select(&plan, goals, goal_count);
    if (invocation->dry_run) {
        if (any_due(&plan))
            print_reasons(&plan);
        return true;
    }
    return can_draw(&plan, error) && plan_apply(&plan, error) &&
           (!any_due(&plan) || make_run(project, goals, goal_count, invocation->jobs, error)) &&
           print_outcome(&plan, error);
}

static Exit run(const Invocation *invocation, Error *error)
{
    const Stage *stage;
    for (size_t i = 1; i < invocation->word_count; i++)
        if (!command_find_stage(invocation, invocation->words[i], &stage, error))
            return EXIT_USAGE;
    const RunOptions options = command_options(invocation, invocation->words[0]);
    Project project;
    const bool done = project_open(invocation->arena, invocation->stages, &options, &project, error) &&
                      stocks_enrol(&project, error) && bring_up_to_date(invocation, &project, error);
    return done ? EXIT_DONE : EXIT_FAILED;
}

const Command run_command = {
    .name = "run",
    .arguments = "STUDY [STAGE...]",
    .summary = "Bring the stages named (default: all), and what they need, up to date.",
    .least_words = 1,
    .most_words = SIZE_MAX,
    .options = OPTION_FOLDER | OPTION_JOBS | OPTION_DRY_RUN | OPTION_SET | OPTION_NO_FIGURES | OPTION_PARTS |
               OPTION_LAUNCHER,
    .run = run,
};

/* A stock that is made on its own must learn, as in a run of the region, which of its rows there are now. */
static bool renew_scope(const Invocation *invocation, RunOptions *options, Error *error)
{
    RunOptions whole = *options;
    whole.stock = (StockScope){0};
    Project region;
    if (!project_open(invocation->arena, invocation->stages, &whole, &region, error) ||
        !stocks_enrol(&region, error))
        return false;
    const Member *const member = roster_find(&region.roster, options->stock.name);
    if (!member)
        return FAIL_AT(error, options->study, 0, "%s is no longer one of the stocks. Run the whole study.",
                       options->stock.name);
    options->stock = member->scope;
    return true;
}

static Exit replan(const Invocation *invocation, Error *error)
{
    RunOptions options;
    Project project;
    if (!options_load(invocation->arena, invocation->folder ? invocation->folder : "results", &options,
                      error) ||
        (options.stock.name && !renew_scope(invocation, &options, error)) ||
        !project_open(invocation->arena, invocation->stages, &options, &project, error) ||
        !stocks_enrol(&project, error) || !make_lock_folder(&project, error))
        return EXIT_FAILED;
    const Plan plan = plan_make(&project);
    return plan_apply(&plan, error) ? EXIT_DONE : EXIT_FAILED;
}

const Command plan_command = {
    .name = "plan",
    .arguments = "-o DIR",
    .summary = "Compare a result folder with its study and data. Its Makefile calls this first.",
    .options = OPTION_FOLDER,
    .run = replan,
};
