#include "stages/advice/advice/advice.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"

enum {
    PROJECTED_YEARS = 10,
    MOST_OPTIONS = 6
};

static const char *const rule_names[RULE_COUNT] = {RULE_WORDS};

const Schema advice_schema = {
    "advice.csv",
    "What each rule advises, and what came of following it in the trial.",
    (const Column[]){
        {"rule", COLUMN_TEXT, "tuned, rfb, rb, chr, abc or same_catch; effort where there are no landings"},
        {"year", COLUMN_INTEGER, "the year that the advice is for"},
        {"catch", COLUMN_NUMBER, "all that may be taken: landings, discards and other removals", "t"},
        {"landings", COLUMN_NUMBER, "the part of that which is landed", "t"},
        {"change", COLUMN_NUMBER, "from the previous advice, or from today's effort, as a share of it"},
        {"risk", COLUMN_NUMBER,
         "the share of stocks and years with spawners below 0.3 of their level at MSY"},
        {"yield", COLUMN_NUMBER, "the mean catch over MSY"},
        {"chosen", COLUMN_FLAG, "whether this is the advice"},
        {"arithmetic", COLUMN_TEXT, "how the catch comes about"},
        {"swing", COLUMN_NUMBER, "the mean change from one advice to the next, as a share of the larger"},
        {0},
    },
};

const Schema advice_parts = {
    "parts.csv",
    "The parts of the rules that follow the index.",
    (const Column[]){
        {"rule", COLUMN_TEXT, "the rule"},
        {"part", COLUMN_TEXT,
         "a (the previous advice), index, r (its trend), f (the lengths' ratio, or the rate), b (the "
         "safeguard), m (the multiplier), trigger, most (the upper limit), rise (the largest, as a factor), "
         "and clause (1 if a limit changed "
         "the advice)"},
        {"value", COLUMN_NUMBER, "its value"},
        {0},
    },
};

const Schema advice_basis = {
    "basis.csv",
    "What the advice starts from.",
    (const Column[]){
        {"name", COLUMN_TEXT,
         "recent_catch, recent_landings, previous and msy (t); unfished_risk, allowed_risk and trial_years; "
         "and ICES' trigger, capture_length, reference_length, mean_length and target_rate"},
        {"value", COLUMN_NUMBER, "its value"},
        {0},
    },
};

const Schema advice_projections = {
    "projections.csv",
    "The spawners under a catch that is taken every year.",
    (const Column[]){
        {"option", COLUMN_TEXT, "no_catch, advice, recent_catch or step"},
        {"catch", COLUMN_NUMBER, "the yearly catch", "t"},
        {"year", COLUMN_INTEGER, "the year, at whose start they are counted"},
        {"b_over_bmsy", COLUMN_NUMBER, "their median, over their level at MSY"},
        {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"low50", COLUMN_NUMBER, "the lower end of its 50% interval"},
        {"high50", COLUMN_NUMBER, "the upper end"},
        {"risk", COLUMN_NUMBER, "the chance that they are below 0.3 of that level"},
        {0},
    },
};

static void put_named(Writer *out, const char *rule, const char *name, double value)
{
    if (isnan(value))
        return;
    if (rule)
        put_text(out, rule);
    put_text(out, name);
    put_number(out, value);
    put_end(out);
}

static void put_parts(const Advice *advice, const Candidate *candidate)
{
    const RuleResult *const result = &candidate->result;
    const char *const names[] = {"a", "index", "r", "f", "b", "m", "trigger", "most", "rise", "clause"};
    const double values[] = {advice->now.previous,
                             result->level,
                             result->r,
                             result->f,
                             result->b,
                             candidate->rule.multiplier,
                             candidate->rule.trigger,
                             candidate->rule.most,
                             candidate->rule.name == RULE_TUNED ? candidate->rule.rise : NAN,
                             result->tonnes != result->unlimited};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put_named(job_writer(advice->job, &advice_parts), rule_names[candidate->rule.name], names[i],
                  values[i]);
}

static double recent_landings(const Advice *advice)
{
    StockRecord landed = advice->record;
    landed.catches = landed.landings;
    return record_recent_catch(&landed);
}

static void put_basis(const Advice *advice)
{
    const IcesReferences *const ices = &advice->references;
    const char *const names[] = {"recent_catch",   "recent_landings",  "previous",    "msy",
                                 "unfished_risk",  "allowed_risk",     "trial_years", "trigger",
                                 "capture_length", "reference_length", "mean_length", "target_rate"};
    const double values[] = {advice->recent,
                             recent_landings(advice),
                             advice->now.previous,
                             advice->msy,
                             advice->unfished_risk,
                             advice->allowed_risk,
                             advice->trial.count ? (double)advice->trial.scored_until : NAN,
                             ices->trigger,
                             ices->capture_length,
                             ices->reference_length,
                             ices->mean_length,
                             ices->target_rate};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put_named(job_writer(advice->job, &advice_basis), NULL, names[i], values[i]);
}

static void put_rule(const Advice *advice, const char *name, const double numbers[3], TrialScores scores,
                     bool chosen, const char *arithmetic)
{
    Writer *const out = job_writer(advice->job, &advice_schema);
    put_text(out, name);
    put_number(out, advice->year ? (double)advice->year : NAN);
    for (size_t i = 0; i < 3; i++)
        put_number(out, numbers[i]);
    put_number(out, scores.risk);
    put_number(out, scores.yield);
    put_flag(out, chosen);
    put_text(out, arithmetic);
    put_number(out, scores.change);
    put_end(out);
}

void advice_put_rules(const Advice *advice)
{
    const Setting *const discards = job_setting(advice->job, "advice", "discard_rate");
    const double landed = discards->given      ? 1 - discards->numbers[0]
                          : advice->recent > 0 ? recent_landings(advice) / advice->recent
                                               : 1;
    for (RuleName name = 0; name < RULE_COUNT; name++) {
        const Candidate *const candidate = &advice->candidates[name];
        if (!candidate->possible)
            continue;
        const double tonnes = candidate->result.tonnes;
        put_rule(advice, rule_names[name],
                 (const double[]){tonnes, tonnes * landed, tonnes / advice->now.previous - 1},
                 candidate->scores, name == advice->chosen, advice_arithmetic(advice, candidate));
        if (isnan(candidate->rule.fixed))
            put_parts(advice, candidate);
    }
    put_basis(advice);
}

void advice_put_effort(const Advice *advice, double share, double f_over_fmsy)
{
    put_rule(advice, "effort", (const double[]){NAN, NAN, share - 1}, (TrialScores){NAN, NAN, NAN}, true,
             text_format(job_arena(advice->job),
                         "Fishing is about %s times the rate that gives the greatest lasting yield. Effort "
                         "is cut to that rate, by at most a half at once, and never raised on samples alone. "
                         "Trying this would need five years of landings.",
                         number_rounded(f_over_fmsy, 2).text));
}

static void project(const Advice *advice, const char *option, double tonnes)
{
    Trial trial = advice->trial;
    trial.scored_until = PROJECTED_YEARS + 1;
    double *const spawners = NEW(job_arena(advice->job), double, trial.scored_until *trial.count);
    trial_run(&trial, &(HarvestRule){RULE_SAME_CATCH, tonnes}, spawners);
    Writer *const out = job_writer(advice->job, &advice_projections);
    for (size_t t = 0; t <= PROJECTED_YEARS; t++) {
        const double *const states = spawners + t * trial.count;
        double at[5], low = 0;
        statistics_quantiles(states, trial.count, (const double[]){0.025, 0.25, 0.5, 0.75, 0.975}, 5, at);
        for (size_t i = 0; i < trial.count; i++)
            low += states[i] < risk_level;
        put_text(out, option);
        put_number(out, tonnes);
        put_integer(out, advice->year + (long)t);
        const double numbers[] = {at[2], at[0], at[4], at[1], at[3], low / (double)trial.count};
        for (size_t i = 0; i < COUNT_OF(numbers); i++)
            put_number(out, numbers[i]);
        put_end(out);
    }
}

/* In rising order: nothing, the advice, the recent catch, and round steps that are not close to either. */
void advice_put_projections(const Advice *advice)
{
    const double advised = advice->candidates[advice->chosen].result.tonnes,
                 top = fmax(advised, advice->recent);
    const bool advice_first = advised <= advice->recent;
    const double marks[] = {advice_first ? advised : advice->recent, top};
    const char *const names[] = {advice_first ? "advice" : "recent_catch",
                                 advice_first ? "recent_catch" : "advice"};
    if (marks[0] > 0)
        project(advice, "no_catch", 0);
    for (size_t step = 1, next = 0; step < MOST_OPTIONS; step++) {
        const double tonnes = number_coarse(top * (double)step / 4, 2);
        for (; next < COUNT_OF(marks) && (marks[next] <= tonnes || step + 1 == MOST_OPTIONS); next++)
            project(advice, names[next], marks[next]);
        if (fabs(tonnes - marks[0]) > top / 10 && fabs(tonnes - top) > top / 10)
            project(advice, "step", tonnes);
    }
}
