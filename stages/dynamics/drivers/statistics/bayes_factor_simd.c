/* The Bayes factor of every curve at every lag. Most curves are blends of the driver and its square, so only
 * these two and the steps are multiplied with the response's columns. */
#include "stages/dynamics/drivers/statistics/batch_simd.h"

/* With these a Bayes factor cannot overflow. */
#define MOST_BASE 1e4
enum {
    MOST_EXPONENT = 64
};

/* A curve is no evidence if the baseline leaves less than this share of its sum of squares. */
#define LEAST_SHARE 1e-8

/* `width`, the columns of the group that are in use, is known when compiling. */
ALWAYS_INLINE void multiply_group(const double *column, size_t width, size_t rows,
                                  Lanes *const values[SQUAD_SIZE], size_t part, Lanes *products)
{
    Vector sums[PROJECTOR_GROUP][SQUAD_SIZE] = {0};
    for (size_t r = 0; r < rows; r++, column += PROJECTOR_GROUP)
        EACH_LAG
        {
            const Vector value = vector_held(*part_of(&values[m][r], part));
            UNROLLED
            for (size_t j = 0; j < width; j++)
                sums[j][m] = vector_fma(vector_of(column[j]), value, sums[j][m]);
        }
    UNROLLED
    for (size_t j = 0; j < width; j++)
        EACH_LAG *part_of(&products[j * SQUAD_SIZE + m], part) = sums[j][m];
}

/* Sets into[m][projection] from `steps` at the lag m. */
static void project(const Search *search, const Squad *squad, size_t part, Lanes *steps, Lanes *products,
                    Lanes *const into[SQUAD_SIZE])
{
    const Projector *const projector = &search->projector;
    Lanes *values[SQUAD_SIZE];
    EACH_LAG values[m] = steps + (search->reach - squad->lags[m]);
    for (size_t first = 0; first < projector->column_count; first += PROJECTOR_GROUP) {
        const size_t left = projector->column_count - first;
        UNROLLED
        for (size_t width = 1; width <= PROJECTOR_GROUP; width++)
            if (width == (left < PROJECTOR_GROUP ? left : PROJECTOR_GROUP))
                multiply_group(projector->columns + first * projector->rows, width, projector->rows, values,
                               part, products + first * SQUAD_SIZE);
    }
    const double *coordinate = projector->coordinates;
    for (size_t k = 0; k < projector->count; k++) {
        Vector sums[SQUAD_SIZE] = {0};
        for (size_t j = 0; j < projector->spans[k]; j++, coordinate++)
            EACH_LAG sums[m] =
                vector_fma(vector_of(*coordinate), *part_of(&products[j * SQUAD_SIZE + m], part), sums[m]);
        EACH_LAG *part_of(&into[m][k], part) = sums[m];
    }
}

/* Empties the squad. */
static void project_squad(const Search *search, Squad *squad, Batch *batch)
{
    Lanes *linear[SQUAD_SIZE], *squared[SQUAD_SIZE];
    EACH_LAG
    {
        linear[m] = batch->of_linear + squad->lags[m] * search->projector.count;
        squared[m] = batch->of_squared + squad->lags[m] * search->projector.count;
    }
    for (size_t part = 0; squad->count > 0 && part < PARTS; part++) {
        project(search, squad, part, batch->linear, batch->products, linear);
        project(search, squad, part, batch->squared, batch->products, squared);
    }
    squad->count = 0;
}

/* A passing effect also needs the driver one step before each lag. */
static void project_driver(const Search *search, Batch *batch)
{
    Squad squad = {0};
    for (size_t i = 0, next = 0; i < search->pair.lag_count; i++) {
        if (!search->pairs[i])
            continue;
        const size_t lag = search->pair.lags[i];
        for (next = next > lag ? next : lag; next <= lag + 1; next++) {
            squad_add(&squad, next, 0);
            if (squad.count == SQUAD_SIZE)
                project_squad(search, &squad, batch);
        }
    }
    project_squad(search, &squad, batch);
}

static void blend_projections(const Blend *blend, size_t count, const Squad *squad, size_t part,
                              const Batch *batch, Lanes *const into[SQUAD_SIZE])
{
    const Terms terms = blend_terms(blend, batch->of_linear, batch->of_squared, (ptrdiff_t)count);
    size_t starts[SQUAD_SIZE];
    EACH_LAG starts[m] = squad->lags[m] * count;
    for (size_t k = 0; k < count; k++) {
        Vector sums[SQUAD_SIZE] = {0};
        for (size_t t = 0; t < terms.count; t++)
            EACH_LAG sums[m] = vector_fma(vector_of(terms.factors[t]),
                                          *part_of(&terms.values[t][starts[m] + k], part), sums[m]);
        EACH_LAG *part_of(&into[m][k], part) = sums[m];
    }
}

ALWAYS_INLINE Vector weighted_squares(const Projector *projector, Lanes *running, size_t part)
{
    Vector sum = {0};
    for (const Stretch *at = projector->stretches; at < projector->stretches + projector->stretch_count; at++)
        sum = vector_fma(vector_of(at->squared_weight),
                         *part_of(&running[at->end], part) - *part_of(&running[at->first], part), sum);
    return sum;
}

/* With Zellner's g prior, and g = df, the Bayes factor is (1 + g)^(-1/2) (1 + u)^(df / 2), where u is e / (1
 * - e) and e = r² g / (1 + g). Where df / 2 is not a small whole number, a whole power of 1 + stretch u
 * stands in. */
typedef struct Odds {
    double factor, shrink, stretch;
    size_t exponent;
} Odds;

static Odds odds_for(const Baseline *baseline)
{
    const double df = (double)baseline->df, g = df;
    const size_t half = (baseline->df + 1) / 2, exponent = half < MOST_EXPONENT ? half : MOST_EXPONENT;
    return (Odds){baseline->weight / sqrt(1 + g), g / (1 + g), df / 2 / (double)exponent, exponent};
}

/* r |r|, for the partial correlation r of a curve with the response: from its product with the residuals, and
 * the sum of squares that the baseline leaves of it. */
ALWAYS_INLINE Vector partial_square(Vector along, Vector left)
{
    return clamped(along * vector_abs(along) / left, 1);
}

/* 1 + stretch u, from the same two. */
ALWAYS_INLINE Vector odds_base(const Odds *odds, Vector along, Vector left)
{
    const Vector explained = odds->shrink * vector_min(along * along, left);
    return vector_min(vector_fma(vector_of(odds->stretch), explained / (left - explained), vector_of(1)),
                      vector_of(MOST_BASE));
}

/* Multiplies `products` by the powers of `bases`, which are used up. */
ALWAYS_INLINE void times_powers(Vector bases[SQUAD_SIZE], size_t exponent, Vector products[SQUAD_SIZE])
{
    for (; exponent > 1; exponent >>= 1) {
        if (exponent & 1)
            EACH_LAG products[m] *= bases[m];
        EACH_LAG bases[m] *= bases[m];
    }
    EACH_LAG products[m] *= bases[m];
}

ALWAYS_INLINE void take_squares(Lanes *const projections[SQUAD_SIZE], size_t first, size_t end, size_t part,
                                Vector left[SQUAD_SIZE])
{
    for (size_t k = first; k < end; k++)
        EACH_LAG
        {
            const Vector along = *part_of(&projections[m][k], part);
            left[m] = vector_fma(-along, along, left[m]);
        }
}

static void weigh(const Search *search, const Odds *odds, const Squad *squad, size_t part,
                  Lanes *const projections[SQUAD_SIZE], Batch *batch)
{
    const size_t common = search->projector.common;
    const Vector least =
        LEAST_SHARE * *part_of(&batch->running[search->reach + search->row_count], part) + 1e-20;
    Vector squares[SQUAD_SIZE], sums[SQUAD_SIZE] = {0};
    EACH_LAG squares[m] =
        weighted_squares(&search->projector, batch->running + (search->reach - squad->lags[m]), part);
    take_squares(projections, 0, common, part, squares);
    for (size_t b = 0, first = common; b < search->baseline_count; b++) {
        const size_t last = first + search->baselines[b].basis.count - common;
        Vector left[SQUAD_SIZE], bases[SQUAD_SIZE], factors[SQUAD_SIZE];
        EACH_LAG left[m] = squares[m];
        take_squares(projections, first, last, part, left);
        EACH_LAG
        {
            const Vector along =
                vector_if_less(least, left[m], *part_of(&projections[m][last], part), vector_of(0));
            left[m] = vector_max(left[m], least);
            if (b == 0)
                *part_of(&batch->partials[squad->places[m]], part) = partial_square(along, left[m]);
            bases[m] = odds_base(&odds[b], along, left[m]);
            factors[m] = vector_of(odds[b].factor);
        }
        times_powers(bases, odds[b].exponent, factors);
        EACH_LAG sums[m] += factors[m];
        first = last + 1;
    }
    EACH_LAG *part_of(&batch->shares[squad->places[m]], part) = search->priors[squad->places[m]] * sums[m];
}

/* Empties the squad. */
static void judge_squad(const Search *search, const Odds *odds, const ResponseCurve *curve, Squad *squad,
                        Batch *batch)
{
    const Blend blend = curve_blend(curve, search->persistence);
    Lanes *projections[SQUAD_SIZE];
    EACH_LAG projections[m] = batch->of_shaped + m * search->projector.count;
    for (size_t part = 0; part < PARTS; part++) {
        if (curve->kind == CURVE_THRESHOLD)
            project(search, squad, part, batch->shaped, batch->products, projections);
        else
            blend_projections(&blend, search->projector.count, squad, part, batch, projections);
        weigh(search, odds, squad, part, projections, batch);
    }
    squad->count = 0;
}

void SIMD_NAME(batch_regress)(const Search *search, Batch *batch)
{
    Odds odds[SEARCH_MOST_BASELINES];
    for (size_t b = 0; b < search->baseline_count; b++)
        odds[b] = odds_for(&search->baselines[b]);
    SIMD_NAME(batch_lay_out)(search, batch);
    project_driver(search, batch);
    for (size_t f = 0, h = 0; f < CURVE_COUNT; f++) {
        SIMD_NAME(batch_shape)(search, &curves[f], batch);
        Squad squad = {0};
        for (size_t i = 0; i < search->pair.lag_count; i++, h++) {
            if (search->priors[h] > 0)
                squad_add(&squad, search->pair.lags[i], h);
            else
                batch->shares[h] = batch->partials[h] = (Lanes){0};
            if (squad_is_due(&squad, search, i))
                judge_squad(search, odds, &curves[f], &squad, batch);
        }
    }
    Wide evidence = {0};
    for (size_t h = 0; h < search_hypotheses(search); h++)
        evidence = wide_add_times(evidence, 1, wide_load(&batch->shares[h]));
    wide_store(&batch->evidence, evidence);
}
