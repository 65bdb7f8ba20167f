#include "stages/dynamics/drivers/verdicts/causal_link.h"

#include "pipeline/numerics/statistics.h"

#include <math.h>

/* Retests ask only on which side of a fixed level p lies. */
enum {
    LEAST_RETEST_SURROGATES = 199,
    MOST_RETEST_SURROGATES = 999
};

static size_t retest_surrogates(const Link *link)
{
    if (link->surrogates == SURROGATES_AUTO || link->surrogates > MOST_RETEST_SURROGATES)
        return MOST_RETEST_SURROGATES;
    return link->surrogates > LEAST_RETEST_SURROGATES ? link->surrogates : LEAST_RETEST_SURROGATES;
}

/* The pairs that can be tested, each with memory of its own so that they can be prepared at once. */
typedef struct Docket {
    Arena arena;
    Arena *arenas;
    size_t arena_count;
    Search *searches;
    size_t count;
    Obstacle obstacle; /* of the first pair */
} Docket;

static Docket docket_open(const Pair *pairs, size_t count)
{
    Docket docket = {.arena_count = count};
    docket.arenas = NEW(&docket.arena, Arena, count);
    docket.searches = NEW(&docket.arena, Search, count);
    Obstacle *const obstacles = NEW(&docket.arena, Obstacle, count);
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t a = 0; a < count; a++) {
        Pair pair = pairs[a];
        pair.joined = count > 1;
        obstacles[a] = search_prepare(&docket.arenas[a], &pair, &docket.searches[a]);
    }
    for (size_t a = 0; a < count; a++)
        if (!obstacles[a])
            docket.searches[docket.count++] = docket.searches[a];
    searches_agree(&docket.arena, docket.searches, docket.count);
    docket.obstacle = count ? obstacles[0] : OBSTACLE_FEW_AREAS;
    return docket;
}

static void docket_close(Docket *docket)
{
    for (size_t a = 0; a < docket->arena_count; a++)
        arena_free(&docket->arenas[a]);
    arena_free(&docket->arena);
}

double link_retest(const Link *link, const Pair *pairs, size_t count, const char *purpose)
{
    Docket docket = docket_open(pairs, count);
    Random parent = link->stream;
    const SurrogateTest test = {docket.searches, docket.count, retest_surrogates(link),
                                RANDOM_STREAM(random_bits(&parent), purpose), .p_only = true};
    const double p = docket.count ? surrogate_test_run(&test).p : NAN;
    docket_close(&docket);
    return p;
}

/* Lag 0 has no direction and is left out. So is cross mapping, which sees a strong driver from both sides. */
static double reverse_p(const Link *link, const SurrogateTest *test)
{
    static const size_t next_step = 1;
    Arena arena = {0};
    Pair *const pairs = NEW(&arena, Pair, test->count);
    for (size_t a = 0; a < test->count; a++) {
        const Pair *const forward = &test->searches[a].pair;
        pairs[a] = *forward;
        pairs[a].response = forward->driver;
        pairs[a].driver = forward->response;
        pairs[a].no_cross_map = true;
        if (forward->lags[0] == 0 && forward->lag_count == 1) {
            pairs[a].lags = &next_step;
        } else if (forward->lags[0] == 0) {
            pairs[a].lags++;
            pairs[a].lag_count--;
        }
    }
    const double p = link_retest(link, pairs, test->count, "reverse");
    arena_free(&arena);
    return p;
}

static double measured_p(const Link *link, const SurrogateTest *test)
{
    Arena arena = {0};
    Pair *const pairs = NEW(&arena, Pair, test->count);
    for (size_t a = 0; a < test->count; a++) {
        const Pair *const whole = &test->searches[a].pair;
        double *const response = NEW(&arena, double, whole->length);
        for (size_t t = 0; t < whole->length; t++)
            response[t] = whole->assumed && whole->assumed[t] ? NAN : whole->response[t];
        pairs[a] = *whole;
        pairs[a].response = response;
    }
    const double p = link_retest(link, pairs, test->count, "measured");
    arena_free(&arena);
    return p;
}

static void count_steps(Link *link, const Search *search)
{
    const Pair *const pair = &search->pair;
    const size_t position = link->result.position, lag = pair->lags[position];
    link->n += search->pairs[position];
    for (size_t t = lag; pair->assumed && search->pairs[position] && t < pair->length; t++)
        link->assumed += pair->assumed[t] && !isnan(pair->response[t]) && !isnan(pair->driver[t - lag]);
}

static void try_link(Link *link, const Docket *docket)
{
    const SurrogateTest test = {docket->searches, docket->count, link->surrogates, link->stream,
                                link->p_only};
    link->result = surrogate_test_run(&test);
    link->slow = 0;
    for (size_t a = 0; a < test.count; a++) {
        count_steps(link, &test.searches[a]);
        link->slow += slow_correlation(&test.searches[a]) / (double)test.count;
    }
    if (!link_is_finding(link))
        return;
    link->effect = effect_measure(&test, &link->result);
    if (link->p_only)
        return;
    link->p_reverse = reverse_p(link, &test);
    if (link->assumed)
        link->p_measured = measured_p(link, &test);
}

void link_test(Link *link)
{
    link->result = (TestOutcome){.p = NAN, .p_phase = NAN, .sensitivity = {NAN, NAN, NAN}, .evidence = NAN};
    link->effect = effect_none();
    link->slow = link->p_reverse = link->p_measured = link->p_given = link->q = NAN;
    Docket docket = docket_open(link->pairs, link->pair_count);
    link->areas = docket.count;
    link->obstacle = link->pair_count == 1 ? docket.obstacle
                     : docket.count < 2    ? OBSTACLE_FEW_AREAS
                                           : OBSTACLE_NONE;
    if (!link->obstacle)
        try_link(link, &docket);
    else if (link->pair_count == 1)
        link->n = search_overlap(link->pairs);
    docket_close(&docket);
}

static bool is_ruled_out(const Link *link)
{
    return link->result.p > NEAR_MISS && link->result.sensitivity.ruled_out <= MODERATE_EFFECT &&
           fabs(link->slow) < SLOW_TOGETHER;
}

void links_decide(Link *links, size_t count)
{
    Arena arena = {0};
    double *const p = NEW(&arena, double, count), *const q = NEW(&arena, double, count);
    for (size_t i = 0; i < count; i++)
        p[i] = links[i].result.p;
    statistics_q_values(p, count, q);
    for (size_t i = 0; i < count; i++) {
        links[i].q = q[i];
        links[i].verdict = isnan(p[i])               ? VERDICT_NOT_ASSESSED
                           : q[i] <= SIGNIFICANT     ? VERDICT_SUPPORTED
                           : p[i] <= SIGNIFICANT     ? VERDICT_SUGGESTIVE
                           : is_ruled_out(&links[i]) ? VERDICT_UNSUPPORTED
                                                     : VERDICT_CANNOT_TELL;
    }
    arena_free(&arena);
}

const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {
        [VERDICT_NOT_ASSESSED] = "not_assessed", [VERDICT_CANNOT_TELL] = "cannot_tell",
        [VERDICT_UNSUPPORTED] = "unsupported",   [VERDICT_SHARED] = "shared",
        [VERDICT_SUGGESTIVE] = "suggestive",     [VERDICT_SUPPORTED] = "supported",
    };
    return names[verdict];
}
