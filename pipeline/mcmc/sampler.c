#include "pipeline/mcmc/sampler.h"

#include "pipeline/mcmc/mixing.h"
#include "pipeline/mcmc/warmup.h"

#include <math.h>
#include <string.h>

enum {
    LARGEST_DENSE = 200,
    MOST_RESTARTS = 2,
    ROUND = 125,               /* draws of each chain, after which the divergences are counted */
    DRAWS_PER_DIVERGENCE = 500 /* with more divergences, sampling starts again at half the step */
};

SamplerPlan sampler_plan(const Density *density)
{
    return (SamplerPlan){.chains = 4,
                         .warmup = 300,
                         .draws = 500,
                         .most_draws = 5000,
                         .most_stride = 1,
                         .wanted_ess = MIXING_ENOUGH_DRAWS,
                         .wanted_rhat = mixing_largest_rhat,
                         .watched = density->size,
                         .acceptance = 0.8,
                         .dense = density->states || density->size <= LARGEST_DENSE};
}

/* Lengthens every chain to `draws`. Gives up, leaving no draws, once there are more than `most` divergences.
 */
static bool sample(Arena *arena, Chain *chains, size_t draws, size_t stride, size_t most,
                   Posterior *posterior)
{
    const size_t had = posterior->draws;
    for (size_t i = 0; i < posterior->size; i++) {
        double *const values =
            arena_resize(arena, posterior->values[i], posterior->chains * draws, sizeof(double));
        for (size_t chain = posterior->chains; chain-- > 0;)
            memmove(values + chain * draws, values + chain * had, had * sizeof *values);
        posterior->values[i] = values;
    }
    size_t divergences = 0;
    for (size_t from = had; from < draws && divergences <= most; from += ROUND) {
        const size_t end = from + ROUND < draws ? from + ROUND : draws;
#pragma omp parallel for schedule(dynamic) reduction(+ : divergences)
        for (size_t chain = 0; chain < posterior->chains; chain++)
            for (size_t draw = from; draw < end; draw++) {
                for (size_t skipped = 1; skipped < stride; skipped++)
                    chain_advance(&chains[chain]);
                divergences += chain_advance(&chains[chain]).divergent;
                for (size_t i = 0; i < posterior->size; i++)
                    posterior->values[i][chain * draws + draw] = chains[chain].x[i];
            }
    }
    const bool whole = divergences <= most;
    posterior->draws = whole ? draws : 0;
    posterior->divergences = whole ? posterior->divergences + divergences : 0;
    return whole;
}

/* How many times as long the chains must be, judging by their draws so far. */
static double shortfall(const Density *density, const Posterior *posterior, const SamplerPlan *plan)
{
    Arena arena = {0};
    const size_t count = posterior->chains * posterior->draws;
    double *const values = NEW(&arena, double, count), factor = 1;
    for (size_t i = 0; i < plan->watched; i++) {
        for (size_t draw = 0; draw < count; draw++)
            values[draw] = plan->quantity ? plan->quantity(density->model, posterior, i, draw)
                                          : posterior->values[i][draw];
        const Mixing mixing = mixing_of(values, posterior->chains, posterior->draws);
        if (!(mixing.ess >= plan->wanted_ess && mixing.rhat <= plan->wanted_rhat))
            factor =
                fmax(factor, fmax(1.25, isnan(mixing.ess) ? INFINITY : 1.15 * plan->wanted_ess / mixing.ess));
    }
    arena_free(&arena);
    return factor;
}

/* Keeps every second draw. */
static void thin(Posterior *posterior)
{
    const size_t had = posterior->draws, kept = had / 2;
    for (size_t i = 0; i < posterior->size; i++)
        for (size_t chain = 0; chain < posterior->chains; chain++)
            for (size_t draw = 0; draw < kept; draw++)
                posterior->values[i][chain * kept + draw] = posterior->values[i][chain * had + 2 * draw + 1];
    posterior->draws = kept;
    posterior->divergences = (posterior->divergences + 1) / 2;
}

static void lengthen(Arena *arena, Chain *chains, const SamplerPlan *plan, Posterior *posterior)
{
    size_t stride = 1;
    for (double factor; (factor = shortfall(chains->density, posterior, plan)) > 1;) {
        if (posterior->draws >= plan->most_draws) {
            if (factor * (double)stride > (double)plan->most_stride)
                return;
            thin(posterior);
            stride *= 2;
        }
        const double draws = fmin((double)plan->most_draws, ceil(fmin(3, factor) * (double)posterior->draws));
        sample(arena, chains, (size_t)draws, stride, SIZE_MAX, posterior);
    }
}

bool sampler_run(Arena *arena, const Density *density, const SamplerPlan *plan, const Random *random,
                 Posterior *posterior)
{
    REQUIRE(plan->chains && plan->warmup >= 100 && plan->watched <= density->size);
    Arena scratch = {0};
    const size_t size = density->size;
    Metric metric = metric_begin(&scratch, size, density->states, density->scale);
    Chain *const chains = NEW(&scratch, Chain, plan->chains);
    for (size_t i = 0; i < plan->chains; i++)
        chains[i] = chain_begin(&scratch, density, &metric, random_branch(random, i));
    if (!isfinite(chain_evaluate(chains, density->start, chains->buffer))) {
        arena_free(&scratch);
        return false;
    }
    warmup_run(&scratch, chains, &metric, plan);

    *posterior = (Posterior){.size = size, .chains = plan->chains, .values = NEW(arena, double *, size)};
    const size_t tolerated = plan->chains * plan->draws / DRAWS_PER_DIVERGENCE;
    for (size_t restart = 0;
         !sample(arena, chains, plan->draws, 1, restart < MOST_RESTARTS ? tolerated : SIZE_MAX, posterior);
         restart++)
        for (size_t i = 0; i < plan->chains; i++)
            chains[i].step /= 2;
    lengthen(arena, chains, plan, posterior);

    for (size_t i = 0; i < plan->chains; i++)
        posterior->gradients += chains[i].gradients;
    arena_free(&scratch);
    return true;
}
