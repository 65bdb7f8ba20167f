#include "pipeline/mcmc/nuts_simd.h"

#include "pipeline/mcmc/metric_simd.h"
#include "pipeline/numerics/vector.h"

#include <string.h>

static const double divergent_error = 1000; /* in the energy */
static const double largest_gain = 600;     /* which keeps the weights finite far from the bulk */

typedef struct Path {
    Chain *chain;
    Phase *end;
    double step; /* negative backwards */
    double start_energy;
    double accepted, steps;
    bool divergent;
} Path;

static void copy(const Chain *chain, double *to, const double *from)
{
    memcpy(to, from, (chain->density->size + SIMD_LANES) * sizeof *to);
}

static void feel_force(Chain *chain, Phase *phase)
{
    phase->log_density = chain_evaluate(chain, phase->x, chain->buffer);
    SIMD_NAME(metric_from_gradient)(chain->metric, chain->buffer, phase->force);
}

static void add_scaled(size_t size, double *to, double factor, const double *from)
{
    for (size_t i = 0; i < size; i += SIMD_LANES)
        vector_store(to + i, vector_fma(vector_of(factor), vector_load(from + i), vector_load(to + i)));
}

/* Lets the force act for a time, makes the point a stretch of its own, and gives its energy. */
static double hold_point(size_t size, const Phase phase, double time, const Stretch stretch)
{
    Vector squares = {0};
    for (size_t i = 0; i < size; i += SIMD_LANES) {
        const Vector momentum =
            vector_fma(vector_of(time), vector_load(phase.force + i), vector_load(phase.momentum + i));
        squares = vector_fma(momentum, momentum, squares);
        vector_store(phase.momentum + i, momentum);
        vector_store(stretch.first + i, momentum);
        vector_store(stretch.last + i, momentum);
        vector_store(stretch.sum + i, momentum);
        vector_store(stretch.chosen + i, vector_load(phase.x + i));
    }
    return 0.5 * vector_sum(squares) - phase.log_density;
}

static bool leapfrog(Path *path, Stretch *stretch)
{
    Chain *const chain = path->chain;
    Phase *const end = path->end;
    const size_t size = chain->density->size;
    add_scaled(size, end->momentum, path->step / 2, end->force);
    SIMD_NAME(metric_to_model)(chain->metric, end->momentum, chain->buffer);
    add_scaled(size, end->x, path->step, chain->buffer);
    feel_force(chain, end);

    const double gain = path->start_energy - hold_point(size, *end, path->step / 2, *stretch);
    path->steps++;
    path->divergent = !(gain > -divergent_error);
    if (path->divergent)
        return false;
    stretch->weight = exp(gain < largest_gain ? gain : largest_gain);
    path->accepted += gain > 0 ? 1 : stretch->weight;
    return true;
}

/* Adds the later momenta to the earlier ones' sum, and says whether both ends still move along it. The same
 * is asked of each stretch with the other's nearest point, which catches turns that the whole would hide. */
static bool moves_apart(size_t size, const Stretch earlier, const Stretch later)
{
    Vector along[6] = {0};
    for (size_t i = 0; i < size; i += SIMD_LANES) {
        const Vector ends[] = {vector_load(earlier.first + i), vector_load(later.last + i),
                               vector_load(earlier.first + i), vector_load(later.first + i),
                               vector_load(earlier.last + i),  vector_load(later.last + i)};
        const Vector before = vector_load(earlier.sum + i), after = vector_load(later.sum + i);
        const Vector sums[] = {before + after, before + ends[3], ends[4] + after};
        UNROLLED
        for (size_t j = 0; j < COUNT_OF(along); j++)
            along[j] = vector_fma(sums[j / 2], ends[j], along[j]);
        vector_store(earlier.sum + i, sums[0]);
    }
    bool all = true;
    UNROLLED
    for (size_t j = 0; j < COUNT_OF(along); j++)
        all &= vector_sum(along[j]) > 0;
    return all;
}

static void swap(double **a, double **b)
{
    double *const held = *a;
    *a = *b;
    *b = held;
}

/* Adds `later` to `stretch`, and says whether the path may go on. The last doubling is favoured, which moves
 * the chain further. */
static bool join(Chain *chain, Stretch *stretch, Stretch *later, bool favours_later)
{
    const bool goes_on = moves_apart(chain->density->size, *stretch, *later);
    const double total = stretch->weight + later->weight;
    if (random_uniform(&chain->random) * (favours_later ? stretch->weight : total) < later->weight)
        swap(&stretch->chosen, &later->chosen);
    stretch->weight = total;
    swap(&stretch->last, &later->last);
    return goes_on;
}

/* Takes 2^depth steps. As in a binary counter, two finished stretches of one length join into the next. */
static bool extend(Path *path, size_t depth)
{
    Chain *const chain = path->chain;
    for (size_t step = 0; step < (size_t)1 << depth; step++) {
        if (!leapfrog(path, &chain->added))
            return false;
        for (size_t level = 0; level < depth; level++) {
            const bool completes = step >> level & 1;
            if (completes && !join(chain, &chain->spare[level], &chain->added, false))
                return false;
            const Stretch held = chain->spare[level];
            chain->spare[level] = chain->added;
            chain->added = held;
            if (!completes)
                break;
        }
    }
    return true;
}

Transition SIMD_NAME(nuts_advance)(Chain *chain)
{
    const size_t size = chain->density->size;
    Phase *const ends = chain->ends;
    /* A divergence may have left NaN past the end. */
    vector_store(chain->buffer + size, vector_of(0));
    vector_store(ends[0].momentum + size, vector_of(0));
    copy(chain, ends[0].x, chain->x);
    feel_force(chain, &ends[0]);
    for (size_t i = 0; i < size; i++)
        ends[0].momentum[i] = random_normal(&chain->random);
    copy(chain, ends[1].x, ends[0].x);
    copy(chain, ends[1].momentum, ends[0].momentum);
    copy(chain, ends[1].force, ends[0].force);
    chain->whole.weight = 1;

    Path path = {.chain = chain, .end = &ends[0], .start_energy = hold_point(size, ends[0], 0, chain->whole)};
    for (size_t depth = 0; depth < NUTS_DEEPEST; depth++) {
        Phase *const end = &ends[random_below(&chain->random, 2)];
        if (end != path.end)
            swap(&chain->whole.first, &chain->whole.last);
        path.end = end;
        path.step = end == ends ? chain->step : -chain->step;
        if (!extend(&path, depth) || !join(chain, &chain->whole, &chain->added, true))
            break;
    }
    copy(chain, chain->x, chain->whole.chosen);
    return (Transition){path.accepted / path.steps, path.divergent};
}
