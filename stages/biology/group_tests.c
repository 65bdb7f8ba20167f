#include "stages/biology/group_tests.h"

#include "stages/common/counted_line.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum {
    FEWEST_EXPECTED = 5,
    LARGEST_EXACT = 49
};

typedef struct Margins {
    double *groups, *classes;
    double *rank_sums; /* of each group */
    double total, filled_groups;
    double ties; /* the sum of t^3 - t */
} Margins;

static Margins margins_of(Arena *arena, const CountTable *table)
{
    Margins margins = {NEW(arena, double, table->groups), NEW(arena, double, table->classes),
                       NEW(arena, double, table->groups)};
    for (size_t place = 0; place < table->classes; place++) {
        for (size_t group = 0; group < table->groups; group++)
            margins.classes[place] += table->cells[group * table->classes + place];
        const double tied = margins.classes[place], rank = margins.total + (tied + 1) / 2;
        for (size_t group = 0; group < table->groups; group++) {
            margins.groups[group] += table->cells[group * table->classes + place];
            margins.rank_sums[group] += rank * table->cells[group * table->classes + place];
        }
        margins.total += tied;
        margins.ties += tied * (tied * tied - 1);
    }
    for (size_t group = 0; group < table->groups; group++)
        margins.filled_groups += margins.groups[group] > 0;
    return margins;
}

TestResult frequency_test(Arena *arena, const CountTable *table)
{
    const Margins margins = margins_of(arena, table);
    const double enough = FEWEST_EXPECTED * margins.filled_groups;
    double statistic = 0, classes = 0, left = margins.total, joined = 0;
    double *const seen = NEW(arena, double, table->groups);
    for (size_t place = 0; place < table->classes; place++) {
        joined += margins.classes[place];
        left -= margins.classes[place];
        for (size_t group = 0; group < table->groups; group++)
            seen[group] += table->cells[group * table->classes + place];
        if (place + 1 < table->classes && (joined < enough || left < enough))
            continue;
        for (size_t group = 0; group < table->groups; group++) {
            const double expected = joined * margins.groups[group] / margins.total;
            statistic += expected > 0 ? pow(seen[group] - expected, 2) / expected : 0;
            seen[group] = 0;
        }
        classes++;
        joined = 0;
    }
    return chi_square_test(statistic, (classes - 1) * (margins.filled_groups - 1));
}

/* The ways to reach each U are the coefficients of a Gaussian binomial. */
static double exact_tail(Arena *arena, size_t m, size_t n, size_t u)
{
    double *const ways = NEW(arena, double, u + 1);
    ways[0] = 1;
    double all = 1, tail = 0;
    for (size_t i = 1; i <= m; i++) {
        for (size_t j = u; j >= n + i; j--)
            ways[j] -= ways[j - n - i];
        for (size_t j = i; j <= u; j++)
            ways[j] += ways[j - i];
        all *= (double)(n + i) / (double)i;
    }
    for (size_t j = 0; j <= u; j++)
        tail += ways[j];
    return tail / all;
}

TestResult mann_whitney(Arena *arena, const CountTable *table)
{
    REQUIRE(table->groups == 2);
    const Margins margins = margins_of(arena, table);
    const double m = margins.groups[0], n = margins.groups[1], u = margins.rank_sums[0] - m * (m + 1) / 2;
    const double variance = m * n / 12 * (m + n + 1 - margins.ties / ((m + n) * (m + n - 1)));
    if (!(variance > 1e-9 && m >= 1 && n >= 1))
        return (TestResult){NAN, NAN, NAN, NAN};
    const double nearer = fmax(fmin(u, m * n - u), 0);
    const double tail = margins.ties == 0 && fmax(m, n) <= LARGEST_EXACT
                            ? exact_tail(arena, (size_t)m, (size_t)n, (size_t)nearer)
                            : gsl_cdf_ugaussian_P((nearer + 0.5 - m * n / 2) / sqrt(variance));
    return (TestResult){u, NAN, NAN, fmin(2 * tail, 1)};
}

TestResult kruskal_wallis(Arena *arena, const CountTable *table)
{
    const Margins margins = margins_of(arena, table);
    const double n = margins.total, untied = 1 - margins.ties / (n * (n * n - 1));
    double between = 0;
    for (size_t group = 0; group < table->groups; group++)
        if (margins.groups[group] > 0)
            between += margins.groups[group] *
                       pow(margins.rank_sums[group] / margins.groups[group] - (n + 1) / 2, 2);
    return chi_square_test(12 * between / (n * (n + 1)) / untied,
                           untied > 1e-12 ? margins.filled_groups - 1 : 0);
}
