#include "stages/advice/advice/tuning.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

enum {
    HALVINGS = 7,
    LOWER_RATES = 5,
    MOST_RETREATS = 40
};

/* As shares of the index at MSY. */
static const double triggers[] = {0.4, 0.6, 0.8, 1};

/* The rate is sought up to so many times that at MSY. A gain in yield below `worthwhile` does not pay for a
 * higher rate or a higher trigger. */
static const double highest_rate = 2.5, worthwhile = 0.01, retreat = 0.95;

double tuning_allowed_risk(double wanted, double unfished_risk)
{
    return fmax(wanted, unfished_risk + wanted / 2);
}

/* The one constant that says how hard the rule fishes. */
static double *dial_of(HarvestRule *rule)
{
    return isnan(rule->fixed) ? &rule->rate : &rule->fixed;
}

/* Turns the dial from its value down to the highest that is safe, then on while that costs no yield. Gives
 * the yield. */
static double turn_down(const Tuning *tuning, HarvestRule *rule)
{
    double *const dial = dial_of(rule), safe = 0, step = *dial, best = 0;
    for (size_t i = 0; i <= HALVINGS && (i != 1 || safe == 0); i++, step /= 2) {
        *dial = safe + step;
        const TrialScores scores = trial_run(tuning->search, rule, NULL);
        if (scores.risk <= tuning->risk)
            safe = *dial, best = scores.yield;
    }
    double yield = best;
    for (size_t i = 0; i < LOWER_RATES * LOWER_RATES && safe > 0; i++) {
        *dial = 0.92 * safe;
        const double lower = trial_run(tuning->search, rule, NULL).yield;
        if (lower < best - worthwhile)
            break;
        safe = *dial, yield = lower, best = fmax(best, lower);
    }
    *dial = safe;
    return yield;
}

/* The stocks that chose a rule flatter it. */
static HarvestRule confirmed(const Tuning *tuning, HarvestRule rule)
{
    double *const dial = dial_of(&rule), exact = *dial;
    for (size_t i = 0; i < MOST_RETREATS; i++, exact *= retreat) {
        *dial = fmin(number_coarse(exact, 3), isnan(rule.fixed) ? INFINITY : tuning->first_most);
        if (trial_run(tuning->fresh, &rule, NULL).risk <= tuning->risk)
            return rule;
    }
    *dial = 0;
    return rule;
}

HarvestRule tuning_by_index(const Tuning *tuning)
{
    Arena arena = {0};
    const Trial *const trial = tuning->search;
    double *const levels = NEW(&arena, double, trial->count), *const rates =
                                                                  NEW(&arena, double, trial->count);
    for (size_t i = 0; i < trial->count; i++) {
        const DrawnStock *const stock = trial->futures[i].stock;
        levels[i] = exp(stock->log_q + drawn_log_index(stock, stock->best.yield / stock->best.rate, 0));
        rates[i] = stock->tonnes * stock->best.yield / levels[i];
    }
    const double level = statistics_quantile(levels, trial->count, 0.5),
                 rate = statistics_quantile(rates, trial->count, 0.5);
    arena_free(&arena);
    HarvestRule best = {0};
    double most_yield = -INFINITY;
    for (size_t i = 0; i < COUNT_OF(triggers); i++) {
        HarvestRule rule = {
            RULE_TUNED, NAN,          highest_rate * rate, number_coarse(triggers[i] * level, 2),
            1,          tuning->most, tuning->first_most};
        const double yield = turn_down(tuning, &rule);
        if (yield > most_yield + worthwhile)
            best = rule, most_yield = yield;
    }
    return confirmed(tuning, best);
}

HarvestRule tuning_fixed(const Tuning *tuning)
{
    HarvestRule rule = {RULE_TUNED, tuning->first_most};
    turn_down(tuning, &rule);
    return confirmed(tuning, rule);
}
