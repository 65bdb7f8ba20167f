/* Every stage's CPU time and memory on a study of the usual size, and on one that is ten times as large in
 * one dimension. With arguments, only the dimensions that they name. */
#include "pipeline/base/file.h"
#include "stages/list.h"
#include "tests/measure/example/coast.h"
#include "tests/measure/simulators/sized_study.h"
#include "tests/support/bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FACTOR = 10,
    MOST_GROWTH = 15,
    USUAL_STOCKS = 5,
    MOST_REPEATS = 3,
};

static const double steady_seconds = 0.3; /* a shorter run is repeated */

static const char *const dimension_names[SIZE_DIMENSIONS] = {
    "years",  "sampled years", "areas", "variables", "water samples",
    "fleets", "trips",         "fish",  "classes",   "gears"};
static const size_t usual[SIZE_DIMENSIONS] = {30, 6, 3, 3, 120, 1, 2000, 200, 100, 1};

typedef struct Cost {
    double seconds, megabytes; /* 0 for a stage that the study does not have */
} Cost;

/* A stage that checks the data may rightly find nothing. */
static bool has_results(Sandbox *box, const Stage *stage)
{
    bool found = stage->checks || (stage->documents &&
                                   sandbox_has(box, path_join(&box->arena, "results", stage->documents[0])));
    for (const Schema *const *table = stage->writes; !found && table && *table; table++)
        found = RUN(box, "sed", "-n", "2{p;q}",
                    text_format(&box->arena, "results/%s/%s", stage->name, (*table)->file))
                    .out[0];
    return found;
}

static Cost cost_of(Sandbox *box, const Stage *stage)
{
    Cost least = {INFINITY, INFINITY};
    double spent = 0;
    for (size_t i = 0; i < MOST_REPEATS && spent < steady_seconds; i++) {
        const double before = bench_children_seconds();
        const Outcome outcome = ESOX(box, "stage", stage->name, "study.ini", "--no-figures");
        const double seconds = bench_children_seconds() - before;
        sandbox_expect_success(outcome);
        least = (Cost){fmin(least.seconds, seconds), fmin(least.megabytes, outcome.megabytes)};
        spent += seconds;
    }
    return least;
}

/* A stage that writes no row is not measured, so that none passes by giving up. Closes the sandbox. */
static Cost *costs_of(Arena *arena, Sandbox *box, bool regional)
{
    Cost *costs = NULL;
    size_t count = 0;
    for (const Stage *const *stage = stage_list(); *stage; stage++) {
        Cost *const cost = APPEND(arena, Cost, costs, count);
        if ((*stage)->regional != regional)
            continue;
        *cost = cost_of(box, *stage);
        if (!has_results(box, *stage))
            *cost = (Cost){0};
    }
    sandbox_close(box);
    return costs;
}

/* SIZE_DIMENSIONS enlarges none. */
static Cost *stock_costs(Arena *arena, Dimension enlarged)
{
    size_t size[SIZE_DIMENSIONS];
    for (Dimension each = 0; each < SIZE_DIMENSIONS; each++)
        size[each] = usual[each] * (each == enlarged ? FACTOR : 1);
    Sandbox *const box = sandbox_open();
    sized_study_write(box, size);
    return costs_of(arena, box, false);
}

static Cost *region_costs(Arena *arena, size_t stocks)
{
    Sandbox *const box = sandbox_open();
    const Text landings = coast_landings(&box->arena, RECORDS_SEED, stocks, 1);
    sandbox_write_text(box, "landings.csv", &landings);
    sandbox_write(box, "study.ini",
                  "[study]\nstocks = *\n[landings]\nfile = landings.csv\n[cmsy]\nareas = none\n");
    ESOX_OK(box, "run", "study.ini", "--no-figures");
    return costs_of(arena, box, true);
}

/* The manual's table of the methods that need more has the stage, the dimension, the multiple and the reason.
 */
static double allowed(Arena *arena, const char *stage, const char *dimension)
{
    Text manual = {.arena = arena};
    REQUIRE(file_read("docs/validation.md", &manual, &(Error){0}));
    const char *const start = text_format(arena, "\n| `%s` | %s | ", stage, dimension);
    const char *const row = strstr(text_string(&manual), start);
    return row ? strtod(row + strlen(start), NULL) : MOST_GROWTH;
}

/* Shows the stages that miss or that have leave to need more, and the steepest of the others. */
static bool compare(const char *dimension, const Cost *small, const Cost *large)
{
    Arena arena = {0};
    bool held = true;
    double steepest = 0;
    const char *steepest_words = NULL;
    for (const Stage *const *stage = stage_list(); *stage; stage++, small++, large++) {
        if (small->seconds == 0)
            continue;
        const double time = large->seconds / small->seconds, memory = large->megabytes / small->megabytes;
        const double growth = time > 0 ? fmax(time, memory) : INFINITY,
                     most = allowed(&arena, (*stage)->name, dimension);
        const char *const words =
            memory > time ? text_format(&arena, "ten times the %s: %s, %.0f to %.0f MB", dimension,
                                        (*stage)->name, small->megabytes, large->megabytes)
                          : text_format(&arena, "ten times the %s: %s, %.3f to %.3f s", dimension,
                                        (*stage)->name, small->seconds, large->seconds);
        if (growth > MOST_GROWTH || most > MOST_GROWTH) {
            held &= bench_at_most(words, growth, most, "x");
        } else if (growth > steepest) {
            steepest = growth;
            steepest_words = words;
        }
    }
    held &= !steepest_words || bench_at_most(steepest_words, steepest, MOST_GROWTH, "x");
    arena_free(&arena);
    return held;
}

static bool covers_all(const Cost *of_stock, const Cost *of_region)
{
    double missed = 0;
    for (size_t i = 0; stage_list()[i]; i++)
        if (of_stock[i].seconds + of_region[i].seconds == 0) {
            printf("%s has no results in the simulated studies\n", stage_list()[i]->name);
            missed++;
        }
    return bench_at_most("stages that are not measured", missed, 0, "");
}

static bool is_asked(char *const *arguments, const char *dimension)
{
    bool found = !*arguments;
    for (; *arguments; arguments++)
        found |= text_equal(*arguments, dimension);
    return found;
}

int main(int count, char **arguments)
{
    REQUIRE(count > 0 && setenv("OMP_NUM_THREADS", "1", 1) == 0);
    Arena arena = {0};
    const Cost *const stock = stock_costs(&arena, SIZE_DIMENSIONS), *const region =
                                                                        region_costs(&arena, USUAL_STOCKS);
    bool held = covers_all(stock, region);
    for (Dimension each = 0; each < SIZE_DIMENSIONS; each++)
        if (is_asked(arguments + 1, dimension_names[each]))
            held &= compare(dimension_names[each], stock, stock_costs(&arena, each));
    if (is_asked(arguments + 1, "stocks"))
        held &= compare("stocks", region, region_costs(&arena, (size_t)FACTOR * USUAL_STOCKS));
    arena_free(&arena);
    return !held;
}
