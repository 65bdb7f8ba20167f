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

static void project(const Projector *projector, const Lanes *values, Lanes *products, Lanes *projections)
{
    const double *column = projector->columns;
    for (size_t first = 0; first < projector->column_count; first += PROJECTOR_GROUP) {
        Wide sums[PROJECTOR_GROUP] = {0};
        for (size_t r = 0; r < projector->rows; r++, column += PROJECTOR_GROUP) {
            const Wide value = wide_load(&values[r]);
            UNROLLED
            for (size_t j = 0; j < PROJECTOR_GROUP; j++)
                sums[j] = wide_add_times(sums[j], column[j], value);
        }
        UNROLLED
        for (size_t j = 0; j < PROJECTOR_GROUP; j++)
            wide_store(&products[first + j], sums[j]);
    }
    const double *coordinate = projector->coordinates;
    for (size_t k = 0; k < projector->count; k++) {
        Wide sum = {0};
        for (size_t j = 0; j < projector->spans[k]; j++)
            sum = wide_add_times(sum, *coordinate++, wide_load(&products[j]));
        wide_store(&projections[k], sum);
    }
}

/* A passing effect also needs the driver one step before each lag. */
static void project_driver(const Search *search, Batch *batch)
{
    const Projector *const projector = &search->projector;
    for (size_t i = 0, next = 0; i < search->pair.lag_count; i++) {
        if (!search->pairs[i])
            continue;
        const size_t lag = search->pair.lags[i];
        for (next = next > lag ? next : lag; next <= lag + 1; next++) {
            const size_t start = search->reach - next, place = next * projector->count;
            project(projector, batch->linear + start, batch->products, batch->of_linear + place);
            project(projector, batch->squared + start, batch->products, batch->of_squared + place);
        }
    }
}

static void blend_projections(const Blend *blend, size_t count, size_t lag, Batch *batch)
{
    const Lanes *const linear = batch->of_linear + lag * count, *const squared =
                                                                    batch->of_squared + lag * count;
    for (size_t k = 0; k < count; k++) {
        Wide sum = {0};
        for (size_t back = 0; back < blend->squares; back++)
            sum = wide_add_times(sum, blend->square[back], wide_load(&squared[back * count + k]));
        for (size_t back = 0; back < blend->linears; back++)
            sum = wide_add_times(sum, blend->linear[back], wide_load(&linear[back * count + k]));
        wide_store(&batch->of_shaped[k], sum);
    }
}

static void run_squares(const Search *search, Batch *batch)
{
    Wide sum = {0};
    wide_store(&batch->running[CURVE_MOST_WIDTH - 1], sum);
    for (size_t i = CURVE_MOST_WIDTH - 1; i < search->reach + search->row_count; i++) {
        const Wide value = wide_load(&batch->shaped[i]);
        wide_store(&batch->running[i + 1], sum = wide_add_product(sum, value, value));
    }
}

static Wide weighted_squares(const Projector *projector, const Lanes *running)
{
    Wide sum = {0};
    for (const Stretch *at = projector->stretches; at < projector->stretches + projector->stretch_count; at++)
        sum =
            wide_add_times(sum, at->squared_weight,
                           wide_add_times(wide_load(&running[at->end]), -1, wide_load(&running[at->first])));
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

/* r |r|, for the partial correlation r of a curve with the response. */
ALWAYS_INLINE Wide partial_square(const Lanes *projections, size_t vectors, Wide squares, Wide least)
{
    Wide explained = {0}, partial = wide_load(projections);
    for (size_t k = 1; k <= vectors; k++)
        explained = wide_add_product(explained, wide_load(&projections[k]), wide_load(&projections[k]));
    EACH_PART
    {
        const Vector left = squares.part[part] - explained.part[part], along = partial.part[part];
        partial.part[part] = vector_if_less(least.part[part], left,
                                            clamped(along * vector_abs(along) / left, 1), vector_of(0));
    }
    return partial;
}

ALWAYS_INLINE Wide bayes_factor(const Odds *odds, Wide partial)
{
    Wide base, power;
    EACH_PART
    {
        const Vector explained = odds->shrink * vector_abs(partial.part[part]);
        base.part[part] = vector_min(1 + odds->stretch * explained / (1 - explained), vector_of(MOST_BASE));
        power.part[part] = vector_of(1);
    }
    for (size_t bits = odds->exponent; bits; bits >>= 1) {
        if (bits & 1)
            EACH_PART power.part[part] *= base.part[part];
        EACH_PART base.part[part] *= base.part[part];
    }
    return power;
}

static void weigh(const Search *search, const Odds *odds, size_t hypothesis, size_t lag, Batch *batch)
{
    const Wide squares = weighted_squares(&search->projector, batch->running + (search->reach - lag));
    Wide least = wide_load(&batch->running[search->reach + search->row_count]), share = {0};
    EACH_PART least.part[part] = LEAST_SHARE * least.part[part] + 1e-20;
    const Lanes *projections = batch->of_shaped;
    for (size_t b = 0; b < search->baseline_count; b++) {
        const size_t vectors = search->baselines[b].basis.count;
        const Wide partial = partial_square(projections, vectors, squares, least);
        if (b == 0)
            wide_store(&batch->partials[hypothesis], partial);
        share = wide_add_times(share, search->priors[hypothesis] * odds[b].factor,
                               bayes_factor(&odds[b], partial));
        projections += 1 + vectors;
    }
    wide_store(&batch->shares[hypothesis], share);
    wide_store(&batch->evidence, wide_add_times(wide_load(&batch->evidence), 1, share));
}

void SIMD_NAME(batch_regress)(const Search *search, Batch *batch)
{
    Odds odds[SEARCH_MOST_BASELINES];
    for (size_t b = 0; b < search->baseline_count; b++)
        odds[b] = odds_for(&search->baselines[b]);
    SIMD_NAME(batch_lay_out)(search, batch);
    project_driver(search, batch);
    batch->evidence = (Lanes){0};
    for (size_t f = 0, h = 0; f < CURVE_COUNT; f++) {
        const Blend blend = curve_blend(&curves[f], search->persistence);
        SIMD_NAME(batch_shape)(search, &curves[f], batch);
        run_squares(search, batch);
        for (size_t i = 0; i < search->pair.lag_count; i++, h++) {
            const size_t lag = search->pair.lags[i];
            if (!(search->priors[h] > 0)) {
                batch->shares[h] = batch->partials[h] = (Lanes){0};
                continue;
            }
            if (curves[f].kind == CURVE_THRESHOLD)
                project(&search->projector, batch->shaped + (search->reach - lag), batch->products,
                        batch->of_shaped);
            else
                blend_projections(&blend, search->projector.count, lag, batch);
            weigh(search, odds, h, lag, batch);
        }
    }
}
