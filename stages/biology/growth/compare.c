/* Whether the levels of a factor grow alike, and are of the same ages. */
#include "stages/biology/growth/growth.h"

#include "pipeline/numerics/statistics.h"
#include "stages/biology/group_tests.h"
#include "stages/common/counted_line.h"

#include <math.h>

const Schema growth_age_tests_schema = {
    "age_tests.csv",
    "Whether the groups differ in length at each age.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the factor compared"},
        {"age", COLUMN_INTEGER, "the age, without its fraction", "years"},
        {"test", COLUMN_TEXT, "mann_whitney, or kruskal_wallis for more than two groups"},
        {"statistic", COLUMN_NUMBER, "the first group's U, or H"},
        {"p", COLUMN_NUMBER, "the two-sided p value"},
        {"q", COLUMN_NUMBER, "Benjamini-Hochberg's q over the factor's ages"},
        {0},
    },
};

const Schema growth_tests_schema = {"tests.csv",
                                    "Comparisons of groups: of their curves by arss (F) and likelihood_ratio "
                                    "(chi-square), and of their age_frequencies (chi-square).",
                                    test_columns};

static void compare_curves(Job *job, const char *factor, const Levels *levels)
{
    Arena *const arena = job_arena(job);
    Levels fitted = {0, NEW(arena, FishSet, levels->count)};
    double rss = 0;
    for (size_t i = 0; i < levels->count; i++) {
        const AgedLengths data = aged_lengths(arena, &levels->sets[i], SCATTER_EVEN);
        const GrowthCurve curve = curve_fit(&data);
        if (curve.shape == CURVE_TOO_FEW) {
            job_note(job, NOTE_INFO, "", "Growth curves are compared by %s without %s, for lack of fish.",
                     factor, fish_words(arena, levels->sets[i].group));
            continue;
        }
        fitted.sets[fitted.count++] = levels->sets[i];
        rss += curve.rss;
    }
    if (fitted.count < 2)
        return;
    const FishSet pooled = fish_pooled(arena, &fitted);
    const AgedLengths data = aged_lengths(arena, &pooled, SCATTER_EVEN);
    const GrowthCurve common = curve_fit(&data);
    const double more = CURVE_PARAMETERS * ((double)fitted.count - 1);
    Writer *const out = job_writer(job, &growth_tests_schema);
    put_test(out, factor, "arss", nested_test(common.rss, rss, more, common.n - more - CURVE_PARAMETERS));
    put_test(out, factor, "likelihood_ratio",
             chi_square_test(fmax(common.n * log(common.rss / rss), 0), rss > 0 ? more : 0));
}

static TestResult compare_lengths(const Levels *levels, const FishSet *pooled, const Distinct *ages,
                                  size_t age)
{
    Arena scratch = {0};
    double *const lengths = NEW(&scratch, double, pooled->rows);
    size_t count = 0;
    for (size_t row = 0; row < pooled->rows; row++)
        if (ages->places[row] == age)
            lengths[count++] = pooled->of[FISH_LENGTH][row];
    const Distinct classes = distinct_values(&scratch, lengths, count);
    const CountTable table = {levels->count, classes.count,
                              NEW(&scratch, double, levels->count *classes.count)};
    for (size_t level = 0, row = 0, at = 0; level < levels->count; level++)
        for (size_t i = 0; i < levels->sets[level].rows; i++, row++)
            if (ages->places[row] == age)
                table.cells[level * table.classes + classes.places[at++]] += pooled->counts[row];
    const TestResult result =
        levels->count == 2 ? mann_whitney(&scratch, &table) : kruskal_wallis(&scratch, &table);
    arena_free(&scratch);
    return result;
}

static void compare_at_ages(Job *job, const char *factor, const Levels *levels)
{
    Arena *const arena = job_arena(job);
    const FishSet pooled = fish_pooled(arena, levels);
    const Distinct ages = distinct_wholes(arena, pooled.of[FISH_AGE], pooled.rows);
    double *const statistics = NEW(arena, double, ages.count), *const p = NEW(arena, double, ages.count),
                  *const q = NEW(arena, double, ages.count);
    for (size_t age = 0; age < ages.count; age++) {
        const TestResult result = compare_lengths(levels, &pooled, &ages, age);
        statistics[age] = result.statistic;
        p[age] = result.p;
    }
    statistics_q_values(p, ages.count, q);
    Writer *const out = job_writer(job, &growth_age_tests_schema);
    for (size_t age = 0; age < ages.count; age++) {
        if (isnan(p[age]))
            continue;
        put_text(out, factor);
        put_number(out, ages.values[age]);
        put_text(out, levels->count == 2 ? "mann_whitney" : "kruskal_wallis");
        put_number(out, statistics[age]);
        put_number(out, p[age]);
        put_number(out, q[age]);
        put_end(out);
    }
}

static void compare_frequencies(Job *job, const char *factor)
{
    Arena *const arena = job_arena(job);
    const Levels levels = fish_by_level(job, factor, MEASURES(FISH_AGE));
    const FishSet pooled = fish_pooled(arena, &levels);
    const Distinct ages = distinct_wholes(arena, pooled.of[FISH_AGE], pooled.rows);
    const CountTable table = {levels.count, ages.count, NEW(arena, double, levels.count *ages.count)};
    for (size_t level = 0, row = 0; level < levels.count; level++)
        for (size_t i = 0; i < levels.sets[level].rows; i++, row++)
            table.cells[level * table.classes + ages.places[row]] +=
                pooled.earlier[row] ? 0 : pooled.counts[row];
    put_test(job_writer(job, &growth_tests_schema), factor, "age_frequencies", frequency_test(arena, &table));
}

void growth_compare(Job *job, const char *factor)
{
    const Levels levels = fish_by_level(job, factor, AGED_LENGTHS);
    if (levels.count > 1) {
        compare_curves(job, factor, &levels);
        compare_at_ages(job, factor, &levels);
    }
    compare_frequencies(job, factor);
}
