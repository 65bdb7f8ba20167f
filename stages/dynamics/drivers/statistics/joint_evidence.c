#include "stages/dynamics/drivers/statistics/joint_evidence.h"

#include <math.h>
#include <string.h>

Joint joint_begin(Arena *arena, const Search *searches, size_t count)
{
    const size_t hypotheses = search_hypotheses(searches);
    const Joint joint = {
        .hypotheses = hypotheses,
        .priors = NEW(arena, double, hypotheses),
        .degrees = NEW(arena, double, hypotheses),
        .sums = NEW_ALIGNED(arena, Lanes, hypotheses),
        .shares = NEW_ALIGNED(arena, Lanes, hypotheses),
    };
    for (size_t a = 0; a < count; a++)
        for (size_t h = 0; h < hypotheses; h++)
            if (searches[a].priors[h] > 0) {
                joint.priors[h] += searches[a].priors[h] / (double)count;
                joint.degrees[h] += (double)searches[a].baselines[0].df;
            }
    return joint;
}

void joint_clear(Joint *joint)
{
    memset(joint->sums, 0, joint->hypotheses * sizeof(Lanes));
    joint->separate = (Lanes){0};
}

void joint_add(Joint *joint, const Search *search, const Batch *batch)
{
    const double df = (double)search->baselines[0].df;
    for (size_t h = 0; h < joint->hypotheses; h++) {
        const double *const squares = batch->partials[h].lane;
        double *const sums = joint->sums[h].lane;
#pragma omp simd
        for (size_t lane = 0; lane < LANES; lane++)
            sums[lane] += copysign(df * sqrt(fabs(squares[lane])), squares[lane]);
    }
    for (size_t lane = 0; lane < LANES; lane++)
        joint->separate.lane[lane] += log((1 + batch->evidence.lane[lane]) / 2);
}

/* Stouffer's z for a hypothesis has the Bayes factor exp(z² / 2) / sqrt(1 + g), with g as in one area. */
void joint_finish(Joint *joint)
{
    for (size_t lane = 0; lane < LANES; lane++) {
        double most = 0, total = 0;
        for (size_t h = 0; h < joint->hypotheses; h++) {
            const double sum = joint->sums[h].lane[lane];
            joint->shares[h].lane[lane] = sum * sum / (2 * (1 + joint->degrees[h]));
            most = fmax(most, joint->shares[h].lane[lane]);
        }
        for (size_t h = 0; h < joint->hypotheses; h++) {
            double *const share = &joint->shares[h].lane[lane];
            total += *share = joint->priors[h] * exp(*share - most) / sqrt(1 + joint->degrees[h]);
        }
        joint->together.lane[lane] = most + log(total);
    }
}
