#include "stages/biology/distinct.h"
#include "stages/biology/resamples.h"
#include "stages/biology/views.h"
#include "stages/biology/weight/power_law.h"
#include "stages/common/fish.h"

#include <math.h>

static const Schema estimates_schema = {"estimates.csv",
                                        "Weight = a length^b in g and cm by log_linear (with sigma, r2, and "
                                        "the bias_factor that turns the median weight into the mean) "
                                        "and nonlinear; condition (fulton, and relative to the line of all "
                                        "fish); eggs = a weight^exponent by fecundity. Also n, and "
                                        "determined, which is 0 where the power is too uncertain to use.",
                                        estimate_columns};

static const Schema tests_schema = {"tests.csv",
                                    "In a group, the t tests isometry (b = 3) and hyperallometry (exponent = "
                                    "1). Between groups, the F tests slopes and intercepts, "
                                    "and egg_slopes and egg_intercepts.",
                                    test_columns};

/* One measure as a power of another. */
typedef struct Relation {
    Measure x, y;
    const char *title, *method, *power, *test, *slopes, *intercepts;
    double neutral; /* the power under proportional growth */
    double widest;  /* the interval of a power that later stages may use */
} Relation;

static const Relation weights = {
    FISH_LENGTH, FISH_WEIGHT, "length-weight", "log_linear", "b", "isometry", "slopes", "intercepts", 3, 1};
static const Relation eggs = {FISH_WEIGHT,      FISH_EGGS,    "egg-weight",     "fecundity", "exponent",
                              "hyperallometry", "egg_slopes", "egg_intercepts", 1,           0.6};

static bool fit_line(Arena *arena, const Relation *relation, const FishSet *fish, CountedLine *line)
{
    return counted_line(arena, fish->rows, logarithms(arena, fish->of[relation->x], fish->rows),
                        logarithms(arena, fish->of[relation->y], fish->rows), fish->counts, line);
}

static bool put_line(Job *job, const Relation *relation, const FishSet *fish, CountedLine *line)
{
    Arena *const arena = job_arena(job);
    if (!fit_line(arena, relation, fish, line)) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "The %s line of %s needs at least three fish, of different sizes.", relation->title,
                 fish_words(arena, fish->group));
        return false;
    }
    const FitName fit = {fish->group, relation->method};
    const Estimate logged = line->intercept, power = line->slope;
    const bool determined = power.high - power.low < relation->widest &&
                            power.value > relation->neutral / 3 && power.value < relation->neutral + 2;
    Writer *const out = job_writer(job, &estimates_schema);
    put_estimate(
        out, fit, "a",
        (Estimate){exp(logged.value), exp(logged.value) * logged.se, exp(logged.low), exp(logged.high)});
    put_estimate(out, fit, relation->power, power);
    put_estimate(out, fit, "sigma", estimate_point(line->sigma));
    put_estimate(out, fit, "r2", estimate_point(line->r2));
    put_estimate(out, fit, "bias_factor", estimate_point(exp(line->sigma * line->sigma / 2)));
    put_estimate(out, fit, "n", estimate_point(line->n));
    put_estimate(out, fit, PARAMETER_DETERMINED, estimate_point(determined));
    put_test(job_writer(job, &tests_schema), fish->group, relation->test,
             value_test(power, relation->neutral, line->n - 2));
    if (!determined)
        job_note(job, NOTE_WARNING, "",
                 "The %s line of %s has a power of %s, too uncertain or too odd to rely on. It needs more "
                 "fish, over a wider range of sizes.",
                 relation->title, fish_words(arena, fish->group), estimate_words(arena, power, 3));
    return true;
}

static void put_nonlinear(Job *job, const FishSet *fish, double near)
{
    const FitName fit = {fish->group, "nonlinear"};
    PowerLaw law;
    if (!power_law_fit(job_arena(job), fish->rows, fish->of[FISH_LENGTH], fish->of[FISH_WEIGHT], fish->counts,
                       near, &law)) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "The nonlinear length-weight fit of %s finds no power near the log-linear one. Check the "
                 "heaviest fish.",
                 fish_words(job_arena(job), fish->group));
        return;
    }
    Writer *const out = job_writer(job, &estimates_schema);
    put_estimate(out, fit, "a", law.a);
    put_estimate(out, fit, "b", law.b);
    put_estimate(out, fit, "sigma", estimate_point(law.sigma));
    put_estimate(out, fit, "n", estimate_point(fish->total));
}

static void put_condition(Job *job, const FishSet *fish, const CountedLine *all)
{
    Moments fulton = {0}, relative = {0};
    for (size_t i = 0; i < fish->rows; i++) {
        const double length = fish->of[FISH_LENGTH][i], weight = fish->of[FISH_WEIGHT][i];
        moments_add(&fulton, 100 * weight / pow(length, 3), fish->counts[i]);
        moments_add(&relative, weight / exp(all->intercept.value + all->slope.value * log(length)),
                    fish->counts[i]);
    }
    Writer *const out = job_writer(job, &estimates_schema);
    put_estimate(out, (FitName){fish->group, "condition"}, "fulton", moments_mean(&fulton));
    put_estimate(out, (FitName){fish->group, "condition"}, "relative", moments_mean(&relative));
}

static void compare(Job *job, const Relation *relation, const char *factor)
{
    Arena *const arena = job_arena(job);
    const Levels levels = fish_by_level(job, factor, MEASURES(relation->x, relation->y));
    Levels fitted = {0, NEW(arena, FishSet, levels.count)};
    CountedLine *const lines = NEW(arena, CountedLine, levels.count), single;
    for (size_t i = 0; i < levels.count; i++)
        if (fit_line(arena, relation, &levels.sets[i], &lines[fitted.count]))
            fitted.sets[fitted.count++] = levels.sets[i];
    const FishSet pooled = fish_pooled(arena, &fitted);
    if (fitted.count < 2 || !fit_line(arena, relation, &pooled, &single))
        return;
    const Covariance result = lines_compare(lines, fitted.count, &single);
    put_test(job_writer(job, &tests_schema), factor, relation->slopes, result.slopes);
    put_test(job_writer(job, &tests_schema), factor, relation->intercepts, result.intercepts);
}

static bool run(Job *job)
{
    fish_account(job, "The length-weight line", MEASURES(FISH_LENGTH, FISH_WEIGHT));
    fish_account(job, "Fecundity", MEASURES(FISH_WEIGHT, FISH_EGGS));
    const Names groups = fish_groups(job);
    CountedLine all = {.slope = estimate_point(NAN)}, line;
    for (size_t i = 0; i < groups.count; i++) {
        const FishSet weighed = fish_of(job, groups.items[i], MEASURES(FISH_LENGTH, FISH_WEIGHT));
        if (weighed.rows && put_line(job, &weights, &weighed, &line)) {
            all = i ? all : line;
            put_nonlinear(job, &weighed, line.slope.value);
        }
        if (weighed.rows)
            put_condition(job, &weighed, &all);
        const FishSet spawners = fish_of(job, groups.items[i], MEASURES(FISH_WEIGHT, FISH_EGGS));
        if (spawners.rows)
            put_line(job, &eggs, &spawners, &line);
    }
    const Names *const factors = fish_factors(job);
    for (size_t i = 0; i < factors->count; i++) {
        compare(job, &weights, factors->items[i]);
        compare(job, &eggs, factors->items[i]);
    }
    return true;
}

const Stage weight_stage = {
    .name = "weight",
    .summary = "Relate weight to length, and eggs to weight.",
    .needs = WORDS("fish"),
    .reads = WORDS(FISH_TABLES),
    .writes = SCHEMAS(&estimates_schema, &tests_schema),
    .run = run,
    .view = &weight_view,
};
