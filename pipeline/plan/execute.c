#include "pipeline/plan/execute.h"

#include "pipeline/base/process.h"
#include "pipeline/plan/commit.h"
#include "pipeline/plan/common_steps.h"
#include "pipeline/plan/part_files.h"
#include "pipeline/present/gallery.h"
#include "pipeline/stage/cores.h"
#include "pipeline/stage/progress.h"

#include <stdio.h>
#include <unistd.h>

static bool compute(Job *job)
{
    const Step *const step = job_step(job);
    if (!job_load(job, NULL))
        return false;
    if (step->kind == STEP_FIGURES)
        return gallery_draw(job);
    if (step->stage->threads)
        cores_begin();
    const bool done = step->stage->run(job);
    cores_return();
    return done;
}

static bool produce(Job *job, Products *products)
{
    if (!compute(job))
        return false;
    *products = job_finish(job);
    return true;
}

static bool produce_once(Job *job, const Text *record, Products *products)
{
    const Project *const stock = job_project(job);
    int lock;
    if (!common_step_lock(stock, &lock, job_error(job)))
        return false;
    const bool done =
        common_step_read(stock, job_step(job), record, products) ||
        (produce(job, products) && common_step_write(stock, job_step(job), record, products, job_error(job)));
    close(lock);
    return done;
}

/* The step's record as of now. Files are hashed before they are read, so one that changes meanwhile calls for
 * another run. */
static Writer current_record(const Project *project, const Step *step)
{
    Digests digests = {.paths.arena = project->arena};
    Writer record = record_begin(project, step, &digests);
    record_add_reads(&record, project, step, &digests);
    return record;
}

static Division *divide(Job *job, size_t own)
{
    const size_t count = part_count(job_project(job), job_step(job));
    Division *const division = job_division(job);
    *division = (Division){count, own, NEW(job_arena(job), Text, count), NEW(job_arena(job), bool, count)};
    for (size_t i = 0; i < count; i++)
        division->results[i].arena = job_arena(job);
    return division;
}

static void print_line(Job *job, const char *name, double start, size_t warnings)
{
    printf("  %-20s %6.2f s%s\n", name, process_clock() - start,
           warnings ? text_format(job_arena(job), "  %zu warning%s", warnings, text_plural(warnings)) : "");
}

bool execute_step(const Project *project, const Stage *stage, StepKind kind, Error *error)
{
    const double start = process_clock();
    const Step step = step_describe(project, stage, kind);
    Writer record = current_record(project, &step);
    Job *const job = job_open(project, &step, error);
    const Division *const division = divide(job, 0);
    for (size_t i = 0; i < division->count; i++)
        division->done[i] = part_file_read(project, &step, &record.content, i + 1, &division->results[i]);

    Products products = {0};
    bool done = common_step_is(project, &step) ? produce_once(job, &record.content, &products)
                                               : produce(job, &products);
    if (done) {
        record_add_products(&record, &products);
        done = commit_step(project, &step, &products, &record.content, error);
    }
    progress_clear();
    if (!done)
        return FAIL(error, "%s failed: %s", step.id, error->message);
    part_files_remove(project, &step);
    print_line(job, step.id, start, job_warning_count(job));
    return true;
}

bool execute_part(const Project *project, const Stage *stage, size_t part, Error *error)
{
    const double start = process_clock();
    const Step step = step_describe(project, stage, STEP_TABLES);
    if (part > part_count(project, &step))
        return FAIL(error, "%s has no part %zu in this folder's run. `esox run --parts N` divides it.",
                    step.id, part);
    const Writer record = current_record(project, &step);
    Job *const job = job_open(project, &step, error);
    const Division *const division = divide(job, part);
    const bool done = compute(job) && part_file_write(project, &step, &record.content, part,
                                                      &division->results[part - 1], error);
    progress_clear();
    if (!done)
        return FAIL(error, "part %zu of %s failed: %s", part, step.id, error->message);
    print_line(job, text_format(project->arena, "%s.%zu", step.id, part), start, 0);
    return true;
}
