/* Speed and memory of the stages simplex, smap and ccm, and the error rates of the test of nonlinearity. */
#include "tests/measure/simulators/nonlinear_share.h"
#include "tests/support/bench.h"
#include "tests/support/sandbox.h"

#include <math.h>
#include <sys/resource.h>

enum {
    REPEATS = 3,
    RUNS = 1000, /* for each error rate */
};

/* Chaotic series named v0, v1 ... */
typedef struct Workload {
    const char *stage;
    size_t areas, variables, length;
    const char *settings;
} Workload;

typedef struct Cost {
    double seconds, megabytes;
} Cost;

static void write_study(Sandbox *box, const Workload *work)
{
    Arena *arena = &box->arena;
    Text csv = {.arena = arena};
    text_add(&csv, "area,time");
    for (size_t v = 0; v < work->variables; v++)
        text_add_format(&csv, ",v%zu", v);
    text_add_char(&csv, '\n');
    const double **columns = NEW(arena, const double *, work->variables + 1);
    for (size_t a = 0; a < work->areas; a++) {
        for (size_t v = 0; v < work->variables; v++)
            columns[v] = specimen(arena, SPECIMEN_CHAOS, work->length, a * work->variables + v);
        specimen_rows(&csv, text_format(arena, "a%zu,", a), work->length, columns);
    }
    sandbox_write_text(box, "data.csv", &csv);
    sandbox_write(box, "study.ini", text_format(arena, "[series]\nfile = data.csv\n%s", work->settings));
}

/* The least CPU time on one thread, from the program's start to its last table. */
static Cost measure(Workload work)
{
    Sandbox *box = sandbox_open();
    write_study(box, &work);
    ESOX_OK(box, "run", "study.ini", text_equal(work.stage, "simplex") ? "series" : "simplex",
            "--no-figures");
    Cost cost = {INFINITY, 0};
    for (size_t i = 0; i < REPEATS; i++) {
        const double before = bench_children_seconds();
        const Outcome outcome =
            RUN(box, "env", "OMP_NUM_THREADS=1", sandbox_esox(box), "stage", work.stage, "study.ini");
        sandbox_expect_success(outcome);
        cost = (Cost){fmin(cost.seconds, bench_children_seconds() - before),
                      fmax(cost.megabytes, outcome.megabytes)};
    }
    sandbox_close(box);
    return cost;
}

static bool single_studies_are_quick(void)
{
    const Workload curves = {
        "ccm", 1, 2, 1000,
        "response = v0\n[ccm]\nE = 3\nlags = 0\nsizes = 100, 200, 300, 400, 500, 600, 700, 800, 900\n"};
    const Workload pairs = {"ccm", 1, 100, 1000,
                            "response = *\ndrivers = *\n[simplex]\nE = 3\n[ccm]\nlags = 0\nsizes = none\n"};
    const Workload forecasts = {"simplex", 1, 1, 10000, "response = v0\n"};
    const Workload maps = {"smap", 1, 1, 2000, "response = v0\n[smap]\nE = 3\nsurrogates = 0\n"};
    bool held = bench_at_most("ccm: 1,000 steps, both ways, 9 sizes, 100 libraries", measure(curves).seconds,
                              0.1, "s");
    held &= bench_at_most("ccm: all pairs of 100 series of 1,000 steps", measure(pairs).seconds, 0.15, "s");
    held &= bench_at_most("simplex: 10,000 steps, E = 1..10", measure(forecasts).seconds, 0.3, "s");
    held &= bench_at_most("smap: 2,000 steps, 16 thetas", measure(maps).seconds, 0.3, "s");
    return held;
}

static bool a_long_series_is_quick(void)
{
    const Cost longest = measure((Workload){"simplex", 1, 1, 100000, "response = v0\n"});
    bool held = bench_at_most("simplex: 100,000 steps, E = 1..10", longest.seconds, 3, "s");
    held &= bench_at_most("simplex: 100,000 steps, memory", longest.megabytes, 500, "MB");
    return held;
}

/* Two standard errors above 5% is 6.4%. */
static bool nonlinearity_is_calibrated(size_t length)
{
    static const struct {
        Specimen kind;
        const char *name;
    } linear[] = {{SPECIMEN_NOISE, "white noise"},
                  {SPECIMEN_RED, "red noise"},
                  {SPECIMEN_GAPS, "red noise with gaps"},
                  {SPECIMEN_SKEWED, "skewed red noise"},
                  {SPECIMEN_TREND, "a trend"},
                  {SPECIMEN_WALK, "a random walk"}};
    Arena arena = {0};
    bool held = true;
    for (size_t i = 0; i < COUNT_OF(linear); i++)
        held &= bench_at_most(text_format(&arena, "called nonlinear: %s, %zu steps", linear[i].name, length),
                              100 * nonlinear_share(linear[i].kind, length, RUNS, 19), 6.4, "%");
    held &= bench_at_least(text_format(&arena, "called nonlinear: a chaotic stock, %zu steps", length),
                           100 * nonlinear_share(SPECIMEN_RICKER, length, RUNS, 19), 80, "%");
    arena_free(&arena);
    return held;
}

int main(void)
{
    bool held = single_studies_are_quick();
    held &= a_long_series_is_quick();
    held &= nonlinearity_is_calibrated(27);
    held &= nonlinearity_is_calibrated(64);
    return !held;
}
