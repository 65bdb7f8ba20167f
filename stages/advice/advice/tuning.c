#include "stages/advice/advice/tuning.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

enum {
    HALVINGS = 7,
    LOWER_RATES = 25,
    MOST_RETREATS = 100
};

/* As shares of the index at MSY. A higher one would square the error of the index in most years. */
static const double triggers[] = {0.6, 0.9};

/* The rate is sought up to so many times that at MSY. A gain in yield below `worthwhile` does not pay for a
 * higher rate. */
static const double highest_rate = 1.6, worthwhile = 0.002, retreat = 0.98;

/* In choosing the trigger: the yield that a yearly change of the catch by all of it would cost. */
static const double price_of_change = 0.2;

/* The catch may make one year's rise for each year that an advice stands, up to twofold. */
static double rise_for(size_t interval)
{
    return fmin(number_tidy(1 + (double)interval * (largest_rise - 1)), 2);
}

double tuning_allowed_risk(double wanted, double unfished_risk)
{
    return fmax(wanted, unfished_risk + wanted / 2);
}

/* The one constant that says how hard the rule fishes. */
static double *dial_of(HarvestRule *rule)
{
    return isnan(rule->fixed) ? &rule->rate : &rule->fixed;
}

/* Turns the dial from its value down to the highest that is safe, then on while that costs no yield. */
static void turn_down(const Tuning *tuning, HarvestRule *rule)
{
    double *const dial = dial_of(rule), safe = 0, best = 0;
    const double highest = *dial;
    for (int i = 0; i <= HALVINGS && (i != 1 || safe == 0); i++) {
        *dial = safe + ldexp(highest, -i);
        const TrialScores scores = trial_run(tuning->search, rule, NULL);
        if (scores.risk <= tuning->risk)
            safe = *dial, best = scores.yield;
    }
    for (size_t i = 0; i < LOWER_RATES && safe > 0; i++) {
        *dial = 0.92 * safe;
        const double lower = trial_run(tuning->search, rule, NULL).yield;
        if (lower < best - worthwhile)
            break;
        safe = *dial, best = fmax(best, lower);
    }
    *dial = safe;
}

/* The stocks that chose a rule flatter it. */
static HarvestRule confirmed(const Tuning *tuning, HarvestRule rule)
{
    double *const dial = dial_of(&rule), exact = *dial;
    for (size_t i = 0; i < MOST_RETREATS; i++) {
        *dial = fmin(number_coarse(exact * pow(retreat, (double)i), 3),
                     isnan(rule.fixed) ? INFINITY : tuning->first_most);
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
    double best_merit = -INFINITY;
    for (size_t i = 0; i < COUNT_OF(triggers); i++) {
        HarvestRule rule = {
            .name = RULE_TUNED,
            .fixed = NAN,
            .rate = highest_rate * rate,
            .trigger = number_coarse(triggers[i] * level, 2),
            .multiplier = 1,
            .most = tuning->most,
            .first_most = tuning->first_most,
            .rise = rise_for(trial->interval),
        };
        turn_down(tuning, &rule);
        const TrialScores scores = trial_run(trial, &rule, NULL);
        const double merit = scores.yield - price_of_change * scores.change / (double)trial->interval;
        if (merit > best_merit)
            best = rule, best_merit = merit;
    }
    return confirmed(tuning, best);
}

HarvestRule tuning_fixed(const Tuning *tuning)
{
    HarvestRule rule = {RULE_TUNED, tuning->first_most};
    turn_down(tuning, &rule);
    return confirmed(tuning, rule);
}
