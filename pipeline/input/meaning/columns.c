#include "pipeline/input/meaning/columns.h"

#include "pipeline/input/rows/partition.h"

#include <math.h>

/* Column by column. */
static double *figures_of(const Survey *survey, const size_t *columns, size_t count)
{
    const size_t rows = survey->excerpt_rows;
    double *const figures = NEW(survey->arena, double, count *rows);
    for (size_t i = 0; i < count; i++) {
        const Decimal decimal = survey_decimal(survey, columns[i]);
        for (size_t row = 0; row < rows; row++) {
            const double *const both = survey->excerpt[row * survey->grid.width + columns[i]];
            figures[i * rows + row] = isnan(both[decimal]) ? both[!decimal] : both[decimal];
        }
    }
    return figures;
}

/* A column that calls itself a total needs no long run of rows to prove it. */
static bool is_stated_total(const double *figures, size_t rows, size_t count, size_t total)
{
    size_t hits = 0, misses = 0;
    for (size_t row = 0; row < rows; row++) {
        const double own = figures[total * rows + row];
        double sum = -own;
        for (size_t i = 0; i < count; i++)
            sum += fmax(0, figures[i * rows + row]);
        hits += fabs(sum - own) <= 0.01 * own && own > 0;
        misses += fabs(sum - own) > 0.01 * own;
    }
    return hits > misses;
}

size_t columns_find_total(const Survey *survey, const size_t *columns, size_t count, size_t part)
{
    const size_t rows = survey->excerpt_rows;
    if (count < 3 || rows == 0)
        return NOT_FOUND;
    const double *const figures = figures_of(survey, columns, count);
    double *const terms = NEW(survey->arena, double, rows);
    for (size_t row = 0; row < rows; row++)
        terms[row] = (double)count;
    const Summed *const found = partition_find(survey->arena, &(SeriesTable){count, rows, figures, terms});
    size_t best = NOT_FOUND, most = 0;
    for (size_t i = 0; i < count; i++) {
        if (found[i].whole || (vocabulary_meaning(survey_name(survey, columns[i])).total &&
                               is_stated_total(figures, rows, count, i)))
            return columns[i];
        size_t members = 0;
        bool holds = false;
        for (size_t j = 0; found[i].members && j < count; j++) {
            members += found[i].members[j];
            holds |= found[i].members[j] && columns[j] == part;
        }
        best = holds && members > most ? columns[i] : best;
        most = holds && members > most ? members : most;
    }
    return best;
}

double columns_excess(const Survey *survey, size_t larger, size_t smaller)
{
    const size_t rows = survey->excerpt_rows;
    const double *const figures = figures_of(survey, (const size_t[]){larger, smaller}, 2);
    double sums[2] = {0};
    for (size_t row = 0; row < rows; row++) {
        if (figures[row] < figures[rows + row])
            return 0;
        for (size_t i = 0; i < 2 && !isnan(figures[row] + figures[rows + row]); i++)
            sums[i] += figures[i * rows + row];
    }
    return sums[1] > 0 ? sums[0] / sums[1] : 0;
}

bool columns_cap(const Survey *survey, const size_t *columns, size_t count, size_t column)
{
    const size_t rows = survey->excerpt_rows;
    const double *const own = figures_of(survey, &column, 1);
    for (size_t row = 0; row < rows; row++)
        if (fmod(own[row], 10) > 0)
            return false;
    const double *const figures = figures_of(survey, columns, count);
    size_t above = 0, filled = 0, others = 0, round = 0;
    for (size_t row = 0; row < rows; row++) {
        double sum = 0;
        for (size_t i = 0; i < count; i++) {
            const double figure = columns[i] == column ? NAN : figures[i * rows + row];
            sum += fmax(0, figure);
            others += figure > 0;
            round += figure > 0 && fmod(figure, 10) == 0;
        }
        filled += own[row] > 0;
        above += own[row] > 1.01 * sum && own[row] < 4 * sum;
    }
    return above >= 2 && 5 * above >= 4 * filled && 2 * round < others;
}

size_t columns_find_finest(const Survey *survey, const size_t *columns, size_t count, Dimension dimension)
{
    const size_t rows = survey->excerpt_rows;
    const double *const figures = figures_of(survey, columns, count);
    double *const sizes = NEW(survey->arena, double, count);
    size_t best = 0;
    for (size_t i = 0; i < count; i++) {
        const Header *const header = &survey->grid.headers[columns[i]];
        sizes[i] = fmax(unit_size(header->name, dimension), unit_size(header->unit, dimension));
        const size_t own = survey->profiles[columns[i]].numbers,
                     most = survey->profiles[columns[best]].numbers;
        best = own > most || (own == most && sizes[i] < sizes[best]) ? i : best;
    }
    for (size_t i = 0; i < count; i++) {
        double sums[2] = {0};
        for (size_t row = 0; row < rows; row++)
            if (!isnan(figures[i * rows + row] + figures[best * rows + row])) {
                sums[0] += figures[i * rows + row] * sizes[i];
                sums[1] += figures[best * rows + row] * sizes[best];
            }
        /* A "ton" may be a short one. */
        const double ratio = sums[0] / sums[1];
        if (i != best &&
            (sizes[i] == sizes[best] || !(fabs(ratio - 1) < 0.02 || fabs(ratio - 1.1023) < 0.005)))
            return NOT_FOUND;
    }
    return columns[best];
}

bool columns_form_band(const Survey *survey, size_t first, size_t last)
{
    const size_t rows = survey->excerpt_rows;
    const double *const figures = figures_of(survey, (const size_t[]){first, last}, 2);
    size_t alone[2] = {0}, both = 0;
    for (size_t row = 0; row < rows; row++) {
        alone[0] += figures[row] > 0 && !(figures[rows + row] > 0);
        alone[1] += figures[rows + row] > 0 && !(figures[row] > 0);
        both += figures[row] > 0 && figures[rows + row] > 0;
    }
    return alone[0] > 0 && alone[1] > 0 && 2 * both < alone[0] + alone[1];
}
