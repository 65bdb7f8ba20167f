/* Each lane holds one predicted row. The weighted sums of all thetas are then one matrix product, weights
 * times moments, and the small systems are solved side by side. */
#include "stages/dynamics/edm/smap_design.h"

#include "pipeline/numerics/vector.h"

#include <float.h>
#include <string.h>

/* A pivot below this share of its term's sum of squares has lost over six of its sixteen digits. */
static const double LEAST_PIVOT = 1e-6;

enum {
    THETAS_AT_ONCE = SIMD_LANES == 8 ? THETA_BLOCK : THETA_BLOCK / 2 /* what the registers hold */
};

/* Fills distances[count], infinite for the barred rows, and gives 2 / the mean of the others. */
static Vector measure(const SmapDesign *design, size_t first, Vector *distances)
{
    const size_t dimension = design->dimension;
    Vector own[MOST_DIMENSIONS];
    Vector own_row = vector_of(0);
    for (size_t lane = 0; lane < SIMD_LANES; lane++) {
        const size_t position = first + lane < design->total ? first + lane : design->total - 1;
        own_row[lane] = design->rows[position];
        for (size_t axis = 0; axis < dimension; axis++)
            own[axis][lane] = design->states[position * dimension + axis];
    }
    const Vector radius = vector_of((double)design->exclusion);
    Vector total = vector_of(0);
    Vector allowed = vector_of(0);
    for (size_t i = 0; i < design->count; i++) {
        Vector square = vector_of(0);
        for (size_t axis = 0; axis < dimension; axis++) {
            const Vector gap = own[axis] - design->states[i * dimension + axis];
            square = vector_fma(gap, gap, square);
        }
        const Vector distance = vector_sqrt(square);
        const Vector apart = vector_abs(own_row - design->rows[i]);
        total += vector_if_less(radius, apart, distance, vector_of(0));
        allowed += vector_if_less(radius, apart, vector_of(1), vector_of(0));
        distances[i] = vector_if_less(radius, apart, distance, vector_of(INFINITY));
    }
    return vector_if_less(vector_of(0), total, 2 * allowed / total, vector_of(1));
}

/* Fills weights[theta][SMAP_TILE] with the weights of the squared residuals. */
static void weigh_tile(const SmapDesign *design, const Vector *distances, size_t count, Vector rate,
                       Vector *weights)
{
    for (size_t k = 0; k < design->theta_count; k++) {
        const ThetaStep step = design->steps[k];
        Vector *out = weights + k * SMAP_TILE;
        if (step.product) {
            for (size_t i = 0; i < count; i++)
                out[i] = weights[step.first * SMAP_TILE + i] * weights[step.second * SMAP_TILE + i];
        } else if (step.theta == 0) {
            for (size_t i = 0; i < count; i++)
                out[i] = vector_if_less(distances[i], vector_of(INFINITY), vector_of(1), vector_of(0));
        } else {
            const Vector scale = rate * step.theta;
            for (size_t i = 0; i < count; i++)
                out[i] = vector_decay(distances[i] * scale);
        }
    }
}

static inline void add_block(const Vector *weights, const double *moments, size_t stride, size_t count,
                             Vector *sums)
{
    Vector block[THETAS_AT_ONCE][MOMENT_BLOCK];
    UNROLLED
    for (size_t k = 0; k < THETAS_AT_ONCE; k++) {
        UNROLLED
        for (size_t m = 0; m < MOMENT_BLOCK; m++)
            block[k][m] = vector_of(0);
    }
    for (size_t i = 0; i < count; i++) {
        UNROLLED
        for (size_t m = 0; m < MOMENT_BLOCK; m++) {
            const Vector moment = vector_of(moments[i * stride + m]);
            UNROLLED
            for (size_t k = 0; k < THETAS_AT_ONCE; k++)
                block[k][m] = vector_fma(weights[k * SMAP_TILE + i], moment, block[k][m]);
        }
    }
    UNROLLED
    for (size_t k = 0; k < THETAS_AT_ONCE; k++) {
        UNROLLED
        for (size_t m = 0; m < MOMENT_BLOCK; m++)
            sums[k * stride + m] += block[k][m];
    }
}

static inline size_t triangle(size_t row)
{
    return row * (row + 1) / 2;
}

/* Factors the sums as L D L' in place. The target's row then holds the solution for L'. */
static void solve(Vector *sums, size_t unknowns, double *solution)
{
    Vector inverse_pivots[MOST_DIMENSIONS + 1];
    Vector scaled[MOST_DIMENSIONS + 1];
    Vector flaw = vector_of(0);
    for (size_t i = 0; i <= unknowns; i++) {
        Vector *row = sums + triangle(i);
        for (size_t j = 0; j < i; j++) {
            const Vector *above = sums + triangle(j);
            Vector rest = row[j];
            for (size_t k = 0; k < j; k++)
                rest = vector_fma(-scaled[k], above[k], rest);
            scaled[j] = rest;
            row[j] = rest * inverse_pivots[j];
        }
        if (i == unknowns)
            break;
        Vector pivot = row[i];
        for (size_t k = 0; k < i; k++)
            pivot = vector_fma(-scaled[k], row[k], pivot);
        const Vector least = vector_fma(sums[0], vector_of(DBL_EPSILON), row[i] * LEAST_PIVOT);
        flaw = vector_if_less(least, pivot, flaw, vector_of(NAN));
        inverse_pivots[i] = 1 / pivot;
    }
    Vector *slopes = sums + triangle(unknowns);
    for (size_t i = unknowns; i-- > 0;) {
        for (size_t k = 0; k < i; k++)
            slopes[k] = vector_fma(-slopes[i], sums[triangle(i) + k], slopes[k]);
        vector_store(solution + i * SIMD_MOST_LANES, slopes[i] + flaw);
    }
}

void SIMD_NAME(smap_solve_rows)(const SmapDesign *design, size_t first, double *work, double *solutions)
{
    const size_t stride = design->moment_count;
    const size_t unknowns = design->dimension + 1;
    Vector *weights = (Vector *)work;
    Vector *sums = weights + design->step_count * SMAP_TILE;
    Vector *distances = sums + design->step_count * stride;
    for (size_t lane = 0; lane < SIMD_MOST_LANES && first + lane < design->total; lane += SIMD_LANES) {
        const Vector rate = measure(design, first + lane, distances);
        memset(sums, 0, design->step_count * stride * sizeof *sums);
        for (size_t start = 0; start < design->count; start += SMAP_TILE) {
            const size_t count = design->count - start < SMAP_TILE ? design->count - start : SMAP_TILE;
            weigh_tile(design, distances + start, count, rate, weights);
            for (size_t k = 0; k < design->theta_count; k += THETAS_AT_ONCE)
                for (size_t m = 0; m < stride; m += MOMENT_BLOCK)
                    add_block(weights + k * SMAP_TILE, design->moments + start * stride + m, stride, count,
                              sums + k * stride + m);
        }
        for (size_t k = 0; k < design->theta_count; k++)
            solve(sums + k * stride, unknowns, solutions + k * unknowns * SIMD_MOST_LANES + lane);
    }
}
