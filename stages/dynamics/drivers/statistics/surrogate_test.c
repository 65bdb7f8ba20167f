#include "stages/dynamics/drivers/statistics/surrogate_test.h"

#include "pipeline/numerics/fourier.h"
#include "stages/dynamics/drivers/statistics/joint_evidence.h"
#include "stages/dynamics/drivers/surrogates/area_correlation.h"

#include <math.h>

enum {
    /* Cross mapping finds links that no regression describes, but most links it finds less often. */
    CROSS_MAP_HANDICAP = 9,
    SEPARATE_HANDICAP = 4,
    MOST_PHASE_SURROGATES = 999,
    FEW_PLANTED = 16, /* where the study asks for fewer than 999 surrogates */
    MANY_PLANTED = 48,
};

/* What a batch holds. Each kind has a random stream of its own. */
typedef enum Source {
    SOURCE_DATA,
    SOURCE_SURROGATES,
    SOURCE_PHASES,
    SOURCE_PLANTED,   /* the driver in the first lane, and surrogates in the others */
    SOURCE_PILOT,     /* surrogates that are measured, not judged */
    SOURCE_RESPONSES, /* no batch: the planted responses */
} Source;

/* What all threads share. */
typedef struct Court {
    const SurrogateTest *test;
    Innovations pools;
    PhaseSurrogates *phases; /* [area]; NULL if there can be none */
} Court;

/* What each has for itself. */
typedef struct Desk {
    Arena arena;
    Batch batch;
    Shuffle shuffle;
    Joint joint;
    double complex *spectrum;
    double *values;
    Lanes first, second; /* the two statistics of the last batch */
} Desk;

static void desk_open(Desk *desk, const Court *court)
{
    const SurrogateTest *const test = court->test;
    *desk = (Desk){0};
    desk->batch = batch_begin(&desk->arena, test->searches, test->count);
    desk->shuffle = shuffle_begin(&desk->arena, court->pools.size, court->pools.length);
    desk->joint = joint_begin(&desk->arena, test->searches, test->count);
    desk->spectrum = NEW(&desk->arena, double complex, court->pools.length / 2 + 1);
    desk->values = NEW(&desk->arena, double, court->pools.length);
}

/* `random` is a copy, so that every area's phases turn alike. */
static void load_phases(const Court *court, Desk *desk, size_t area, Random random)
{
    const DriverModel *const driver = &court->test->searches[area].driver;
    PhaseSurrogates phases = court->phases[area];
    phases.turned = desk->spectrum;
    for (size_t lane = 0; lane < LANES; lane++) {
        phase_surrogates_draw(&phases, &random, desk->values);
        for (size_t s = 0; s < driver->length; s++)
            desk->batch.deviations[s].lane[lane] = desk->values[s];
    }
    SIMD_PICK(batch_conform)(driver, &desk->batch);
}

/* A batch depends on its source and number alone: not on how many there are, nor on the thread. */
static void judge_batch(const Court *court, Desk *desk, Source source, size_t number)
{
    const SurrogateTest *const test = court->test;
    const Random parent = random_branch(&test->stream, source);
    Random random = random_branch(&parent, number);
    if (source == SOURCE_SURROGATES || source == SOURCE_PLANTED)
        shuffle_draw(&desk->shuffle, &random);
    joint_clear(&desk->joint);
    for (size_t a = 0; a < test->count; a++) {
        const Search *const search = &test->searches[a];
        if (source == SOURCE_DATA)
            batch_load_driver(&desk->batch, &search->driver, LANES);
        else if (source == SOURCE_PHASES)
            load_phases(court, desk, a, random);
        else
            batch_load_surrogates(&desk->batch, &search->driver, court->pools.values[a], &desk->shuffle,
                                  innovations_offset(&court->pools, search));
        if (source == SOURCE_PLANTED)
            batch_load_driver(&desk->batch, &search->driver, 1);
        SIMD_PICK(batch_regress)(search, &desk->batch);
        if (test->count > 1)
            joint_add(&desk->joint, search, &desk->batch);
    }
    if (test->count > 1)
        joint_finish(&desk->joint);
    else
        SIMD_PICK(batch_cross_map)(test->searches, &desk->batch);
    desk->first = test->count > 1 ? desk->joint.together : desk->batch.evidence;
    desk->second = test->count > 1 ? desk->joint.separate : desk->batch.cross_map;
}

static void extend(const Court *court, Source source, NullDraws *null, size_t draws)
{
    const size_t done = (null->surrogates + LANES - 1) / LANES, batches = null_grow(null, draws);
#pragma omp parallel if (court->test->count > 1)
    {
        Desk desk;
        desk_open(&desk, court);
#pragma omp for schedule(dynamic) nowait
        for (size_t number = done; number < batches; number++) {
            judge_batch(court, &desk, source, number);
            null_store(null, number, &desk.first, &desk.second);
        }
        arena_free(&desk.arena);
    }
}

static double phase_p(Court *court, const NullDraws *first_opinion)
{
    const SurrogateTest *const test = court->test;
    for (size_t a = 0; a < test->count; a++)
        if (test->searches[a].driver.count < court->pools.length)
            return NAN;
    Arena *const arena = first_opinion->arena;
    court->phases = NEW(arena, PhaseSurrogates, test->count);
    for (size_t a = 0; a < test->count; a++)
        court->phases[a] =
            phase_surrogates_begin(arena, test->searches[a].driver.deviations, court->pools.length);
    NullDraws null =
        null_begin(arena, first_opinion->handicap, first_opinion->first[0], first_opinion->second[0]);
    extend(court, SOURCE_PHASES, &null,
           first_opinion->surrogates < MOST_PHASE_SURROGATES ? first_opinion->surrogates
                                                             : MOST_PHASE_SURROGATES);
    return null_p(&null);
}

/* Fills `lags`, unless it is NULL, with those that some area searches, and gives their number. */
static size_t lags_searched(const SurrogateTest *test, size_t *lags)
{
    size_t count = 0;
    for (size_t i = 0; i < test->searches->pair.lag_count; i++) {
        bool searched = false;
        for (size_t a = 0; a < test->count; a++)
            searched |= test->searches[a].pairs[i] > 0;
        if (searched && lags)
            lags[count] = test->searches->pair.lags[i];
        count += searched;
    }
    return count;
}

static Lanes judge_planted(const Court *court, size_t lag, size_t number)
{
    Arena arena = {0};
    const Random parent = random_branch(&court->test->stream, SOURCE_RESPONSES),
                 random = random_branch(&parent, number);
    SurrogateTest test = *court->test;
    Search *const searches = NEW(&arena, Search, test.count);
    for (size_t a = 0; a < test.count; a++)
        searches[a] = planting_search(&arena, &test.searches[a], lag, &random);
    test.searches = searches;
    const Court planted = {&test, court->pools};
    Desk desk;
    desk_open(&desk, &planted);
    judge_batch(&planted, &desk, SOURCE_PLANTED, number);
    arena_free(&desk.arena);
    arena_free(&arena);
    return desk.first;
}

/* Effects are planted at each lag in turn. Each is ranked among the surrogates of all. */
static Sensitivity sensitivity_in(const Court *court, Arena *arena, double p)
{
    const SurrogateTest *const test = court->test;
    const size_t count =
        test->surrogates == SURROGATES_AUTO || test->surrogates >= 999 ? MANY_PLANTED : FEW_PLANTED;
    size_t *const lags = NEW(arena, size_t, test->searches->pair.lag_count);
    const size_t lag_count = lags_searched(test, lags);
    REQUIRE(lag_count > 0);
    Lanes evidence[MANY_PLANTED];
#pragma omp parallel for schedule(dynamic) if (test->count > 1)
    for (size_t i = 0; i < count; i++)
        evidence[i] =
            judge_planted(court, lags[count < lag_count ? i * lag_count / count : i % lag_count], i);
    double planted_p[MANY_PLANTED];
    for (size_t i = 0; i < count; i++) {
        size_t rivals = 0;
        for (size_t j = 0; j < count; j++)
            for (size_t lane = 1; lane < LANES; lane++)
                rivals += evidence[j].lane[lane] >= evidence[i].lane[0];
        planted_p[i] = ((double)rivals + 0.5) / (double)(count * (LANES - 1));
    }
    return sensitivity_of(planted_p, count, lag_count, p);
}

/* Of the hypotheses that have a direction. */
static double contrary_share(const Lanes *shares, const Lanes *signs, size_t lag_count, size_t best)
{
    double contrary = 0, total = 0;
    for (size_t h = 0; h < CURVE_COUNT * lag_count; h++)
        if (curves[h / lag_count].kind != CURVE_CURVED) {
            total += shares[h].lane[0];
            contrary += signs[h].lane[0] * signs[best].lane[0] < 0 ? shares[h].lane[0] : 0;
        }
    return curves[best / lag_count].kind == CURVE_CURVED ? 0 : contrary / total;
}

/* Where the first lane is largest. */
static size_t largest(const Lanes *values, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        if (values[i].lane[0] > values[best].lane[0])
            best = i;
    return best;
}

/* The lag that stands for a hypothesis: for a spread curve, the middle one or the stronger of two. */
static size_t central_position(const Lanes *shares, size_t lag_count, size_t hypothesis)
{
    const size_t first = hypothesis % lag_count, width = curves[hypothesis / lag_count].width;
    return first + (width == 2 ? largest(shares + first, 2) : width / 2);
}

TestOutcome surrogate_test_run(const SurrogateTest *test)
{
    const bool several = test->count > 1;
    const size_t lag_count = test->searches->pair.lag_count;
    Arena arena = {0};
    Court court = {test, innovations_align(&arena, test->searches, test->count,
                                           random_branch(&test->stream, SOURCE_DATA))};
    if (several)
        area_correlation_restore(&court.pools, test->searches, test->count,
                                 random_branch(&test->stream, SOURCE_PILOT));
    Desk data;
    desk_open(&data, &court);
    judge_batch(&court, &data, SOURCE_DATA, 0);

    NullDraws null = null_begin(&arena, several ? SEPARATE_HANDICAP : CROSS_MAP_HANDICAP, data.first.lane[0],
                                data.second.lane[0]);
    for (size_t wanted; (wanted = null_next(&null, test->surrogates)) > null.surrogates;)
        extend(&court, SOURCE_SURROGATES, &null, wanted);

    const Lanes *const shares = several ? data.joint.shares : data.batch.shares;
    TestOutcome result = {
        .p = null_p(&null),
        .p_phase = test->p_only ? NAN : phase_p(&court, &null),
        .sensitivity =
            test->p_only ? (Sensitivity){NAN, NAN, NAN} : sensitivity_in(&court, &arena, null_p(&null)),
        .critical = several ? null_critical(&null) : NAN,
        .lags = lags_searched(test, NULL),
        .surrogates = null.surrogates,
        .evidence = several ? data.first.lane[0] : log(data.first.lane[0]),
        .hypothesis = largest(shares, search_hypotheses(test->searches)),
    };
    result.contrary =
        contrary_share(shares, several ? data.joint.sums : data.batch.partials, lag_count, result.hypothesis);
    if (null_second_leads(&null))
        result.carrier = several ? STATISTIC_SEPARATE : STATISTIC_CROSS_MAP;
    result.position = result.carrier == STATISTIC_CROSS_MAP
                          ? largest(data.batch.skills, lag_count)
                          : central_position(shares, lag_count, result.hypothesis);
    arena_free(&data.arena);
    arena_free(&arena);
    return result;
}
