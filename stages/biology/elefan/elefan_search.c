#include "stages/biology/elefan/elefan.h"

#include "pipeline/numerics/optimise.h"

#include <math.h>
#include <string.h>

enum {
    SURFACE_STEPS = 30,
    ANCHOR_STEPS = 24,
    RESAMPLE_SHARE = 4, /* a resample gets a quarter of the evaluations */
};

#define RIDGE_DEPTH 0.1

typedef struct Quest {
    const Scored *scored;
    const CurveSearch *search;
} Quest;

/* `x` runs from 0 to 1 over each range, and for k over its logarithm. */
static CohortCurve curve_at(const CurveSearch *search, const double *x)
{
    CohortCurve curve = search->least;
    for (CurvePart part = 0; part < CURVE_PARTS; part++) {
        const double least = search->least.of[part], most = search->most.of[part];
        curve.of[part] =
            part == CURVE_K ? least * pow(most / least, x[part]) : least + (most - least) * x[part];
    }
    return curve;
}

static double misfit(const void *model, const double *x,
                     double *gradient) // NOLINT(readability-non-const-parameter)
{
    const Quest *const quest = model;
    const CohortCurve curve = curve_at(quest->search, x);
    REQUIRE(!gradient);
    return -elefan_score(quest->scored, &curve);
}

CohortCurve elefan_search(const Scored *scored, const CurveSearch *search, Random *random)
{
    const double lower[CURVE_PARTS] = {0};
    double upper[CURVE_PARTS], x[CURVE_PARTS] = {0};
    bool fixed = true;
    for (CurvePart part = 0; part < CURVE_PARTS; part++) {
        upper[part] = search->most.of[part] > search->least.of[part];
        fixed = fixed && upper[part] == 0;
    }
    const Quest quest = {scored, search};
    if (!fixed)
        optimise_global(&(Objective){CURVE_PARTS, misfit, &quest, false, lower, upper}, x,
                        search->evaluations, random);
    return curve_at(search, x);
}

static size_t steps_over(const CurveSearch *search, CurvePart part, size_t steps)
{
    return search->most.of[part] > search->least.of[part] ? steps : 1;
}

ScoreSurface elefan_surface(Arena *arena, const Scored *scored, const CurveSearch *search,
                            const CohortCurve *best)
{
    const size_t across = steps_over(search, CURVE_LINF, SURFACE_STEPS);
    const size_t count = across * steps_over(search, CURVE_K, SURFACE_STEPS);
    const size_t anchors = steps_over(search, CURVE_ANCHOR, ANCHOR_STEPS);
    SurfacePoint *const points = NEW(arena, SurfacePoint, count);
    double highest = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t anchor = 0; anchor < anchors; anchor++) {
            const size_t row = i / across;
            const double x[CURVE_PARTS] = {((double)(i % across) + 0.5) / SURFACE_STEPS,
                                           ((double)row + 0.5) / SURFACE_STEPS,
                                           ((double)anchor + 0.5) / ANCHOR_STEPS};
            CohortCurve curve = curve_at(search, x);
            curve.of[CURVE_C] = best->of[CURVE_C];
            curve.of[CURVE_TS] = best->of[CURVE_TS];
            const double rn = elefan_score(scored, &curve);
            if (!anchor || rn > points[i].rn)
                points[i] = (SurfacePoint){curve, rn};
            highest = fmax(highest, rn);
        }
    for (size_t i = 0; i < count; i++)
        points[i].on_ridge = log10(highest / points[i].rn) <= RIDGE_DEPTH;
    return (ScoreSurface){count, points};
}

typedef struct Repeat {
    const Frequencies *set;
    size_t window;
    CurveSearch search;
    const Random *random;
} Repeat;

static bool search_again(const void *model, const double *times, double *statistics, Arena *scratch)
{
    const Repeat *const repeat = model;
    Frequencies set = *repeat->set;
    set.samples = NEW(scratch, LengthSample, set.sample_count);
    uint64_t mark = 0; /* of this resample, which gives its search a stream of its own */
    for (size_t i = 0; i < set.sample_count; i++) {
        set.samples[i] = repeat->set->samples[i];
        set.samples[i].counts =
            memcpy(NEW(scratch, double, set.classes), times + i * set.classes, set.classes * sizeof(double));
        for (size_t j = 0; j < set.classes; j++)
            mark = 31 * mark + (uint64_t)set.samples[i].counts[j];
    }
    const Scored scored = restructure(scratch, &set, repeat->window);
    if (!(scored.available > 0))
        return false;
    Random random = random_branch(repeat->random, mark);
    const CohortCurve curve = elefan_search(&scored, &repeat->search, &random);
    memcpy(statistics, curve.of, sizeof curve.of);
    statistics[CURVE_PARTS] = elefan_phi(&curve);
    return true;
}

Bootstrap elefan_bootstrap(Arena *arena, const Frequencies *set, size_t window, const CurveSearch *search,
                           size_t resamples, const Random *random)
{
    const size_t units = set->sample_count * set->classes;
    double *const counts = NEW(arena, double, units);
    size_t *const strata = NEW(arena, size_t, units);
    for (size_t i = 0; i < units; i++) {
        strata[i] = i / set->classes;
        counts[i] = set->samples[strata[i]].counts[i % set->classes];
    }
    Repeat repeat = {set, window, *search, random};
    repeat.search.evaluations /= RESAMPLE_SHARE;
    return bootstrap_run(arena, &(Resampling){units, counts, strata, CURVE_PARTS + 1, search_again, &repeat},
                         resamples, random);
}
