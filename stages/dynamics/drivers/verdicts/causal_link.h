/* The supposed link from one driver to one response, in one area or across several, from its test to its
 * verdict.
 *
 * The steps are link_test for each, links_decide for all of a study, and links_sift (stand_in.h) for those
 * of each place and response. */
#pragma once

#include "stages/dynamics/drivers/statistics/effect_size.h"

/* From the weakest up. */
typedef enum Verdict {
    VERDICT_NOT_ASSESSED,
    VERDICT_CANNOT_TELL,
    VERDICT_UNSUPPORTED,
    VERDICT_SUGGESTIVE,
    VERDICT_SHARED,
    VERDICT_SUPPORTED,
    VERDICT_COUNT,
} Verdict;

/* No link is ruled out where p is as low as this, or where slow change alone correlates the series as much.
 */
#define NEAR_MISS 0.1
#define SLOW_TOGETHER 0.35

typedef struct Link Link;

/* A number that was not worked out is NaN. A finding is a link whose p is SIGNIFICANT. */
struct Link {
    const Pair *pairs; /* one for each area */
    size_t pair_count;
    size_t surrogates; /* or SURROGATES_AUTO */
    Random stream;
    bool p_only; /* for calibration: leave out p_phase, power and the controls */

    Obstacle obstacle;
    size_t areas;   /* that could be tested */
    size_t n;       /* steps with both values at the lag, in all of them */
    size_t assumed; /* of these, the steps whose response rests on an assumption */
    double slow;    /* the correlation that lies in slow change; the areas' mean */
    TestOutcome result;
    Effect effect;     /* of a finding */
    double p_reverse;  /* for a finding: of the response as a driver of the driver, at lags from 1 up */
    double p_measured; /* for a finding with assumed steps: without them */
    double q;
    Verdict verdict;

    double p_given;    /* for a finding that is not the strongest: of what it adds to the stronger ones */
    const Link *rival; /* the stronger one that it is most like; or, if `tied`, the weaker one */
    bool tied;         /* it adds as little to its stand-in as that adds to it */
};

void link_test(Link *link);

/* Sets q and the verdict. */
void links_decide(Link *links, size_t count);

static inline bool link_is_finding(const Link *link)
{
    return link->result.p <= SIGNIFICANT;
}

/* The p value of other pairs in the link's place, from a branch of its stream; NaN if none can be tested. */
double link_retest(const Link *link, const Pair *pairs, size_t count, const char *purpose);

/* As verdicts.csv names it. */
const char *verdict_name(Verdict verdict);
