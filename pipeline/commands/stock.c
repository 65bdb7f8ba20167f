/* esox stock: a region's rule for one of its stocks. */
#include "pipeline/commands/command.h"

#include "pipeline/base/process.h"
#include "pipeline/plan/launcher.h"
#include "pipeline/plan/make.h"
#include "pipeline/plan/options.h"
#include "pipeline/plan/plan.h"
#include "pipeline/plan/stocks.h"

#include <stdio.h>
#include <string.h>

enum {
    MINUTE = 60
};

static const Member *find_member(const Roster *roster, const char *word)
{
    for (size_t i = 0; i < roster->count; i++)
        if (text_equal(roster->members[i].id, word))
            return &roster->members[i];
    return roster_find(roster, word);
}

/* Results name files as the study does, and not by where it happens to lie. */
static const char *without_home(Arena *arena, const char *message, const char *study)
{
    const char *const home = path_join(arena, path_folder(arena, study), "");
    Text kept = {.arena = arena};
    for (const char *found; strlen(home) > 1 && (found = strstr(message, home));
         message = found + strlen(home))
        text_add_bytes(&kept, message, (size_t)(found - message));
    text_add(&kept, message);
    return text_printable(arena, text_string(&kept));
}

/* What is wrong with the stock's own study or data is its outcome, and no error. */
static bool bring_up_to_date(const Invocation *invocation, const RunOptions *options, StockOutcome *outcome,
                             Error *error)
{
    Arena *const arena = invocation->arena;
    Project stock;
    *outcome = (StockOutcome){"none"};
    if (!project_open(arena, invocation->stages, options, &stock, error)) {
        outcome->failure = text_copy(arena, error->message);
        return true;
    }
    Names goals = {.arena = arena};
    for (size_t i = 1; i < invocation->word_count; i++)
        if (stages_find(stock.active, invocation->words[i]))
            names_add(&goals, invocation->words[i]);
    if (invocation->word_count > 1 && !goals.count)
        return true;
    if (!make_lock_folder(&stock, error))
        return false;
    const Plan plan = plan_make(&stock);
    if (!plan_apply(&plan, error) ||
        !make_run_stock(&stock, goals.items, goals.count, &outcome->failure, error))
        return false;
    outcome->results = text_copy(arena, stocks_results_digest(&stock).text);
    return true;
}

static const char *progress_words(const Project *region)
{
    double left;
    const size_t finished = stocks_finished(region, &left);
    const bool is_long = left > 1.5 * MINUTE;
    return text_format(region->arena, "  %zu of %zu stocks%s", finished, region->roster.count,
                       left < 1 ? ""
                                : text_format(region->arena, ", about %.0f %s left",
                                              is_long ? left / MINUTE : left, is_long ? "min" : "s"));
}

static bool run_member(const Invocation *invocation, const Project *region, const Member *member,
                       Error *error)
{
    Arena *const arena = invocation->arena;
    const double start = process_clock();
    const bool is_whole = invocation->word_count == 1;
    RunOptions options;
    StockOutcome outcome;
    if (!options_load(arena, stocks_options(arena, region, member).folder, &options, error) ||
        !bring_up_to_date(invocation, &options, &outcome, error))
        return false;
    if (outcome.failure)
        outcome.failure = without_home(arena, outcome.failure, options.study);
    if (is_whole && !stocks_save_outcome(region, member, outcome, error))
        return false;
    const char *const name = text_printable(arena, member->scope.name);
    printf("  %-20s %6.2f s%s%s\n", name, process_clock() - start, outcome.failure ? "  failed" : "",
           is_whole ? progress_words(region) : "");
    if (outcome.failure && !is_whole)
        fprintf(stderr, "warning: %s: %s\n", name, outcome.failure);
    return true;
}

static Exit run(const Invocation *invocation, Error *error)
{
    const char *const folder = invocation->folder ? invocation->folder : "results";
    const Stage *stage;
    for (size_t i = 1; i < invocation->word_count; i++)
        if (!command_find_stage(invocation, invocation->words[i], &stage, error))
            return EXIT_USAGE;
    Project region = {invocation->arena, .stages = invocation->stages,
                      .roster = stocks_load(invocation->arena, folder)};
    if (!options_load(invocation->arena, folder, &region.options, error))
        return EXIT_FAILED;
    const Member *const member = find_member(&region.roster, invocation->words[0]);
    if (!member) {
        error_describe(error, folder, 0,
                       "has no stock \"%s\". A region's folder lists its stocks in " PLAN_FOLDER
                       "/stocks.csv.",
                       invocation->words[0]);
        return EXIT_FAILED;
    }
    const bool done =
        invocation->launch && region.options.launcher
            ? launcher_run_stock(&region, member, invocation->words + 1, invocation->word_count - 1, error)
            : run_member(invocation, &region, member, error);
    return done ? EXIT_DONE : EXIT_FAILED;
}

const Command stock_command = {
    .name = "stock",
    .arguments = "NAME [STAGE...]",
    .summary = "Bring one stock of a region's folder up to date. Its Makefile calls this.",
    .least_words = 1,
    .most_words = SIZE_MAX,
    .options = OPTION_FOLDER | OPTION_LAUNCH,
    .run = run,
};
