#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/advice/advice/advice.h"
#include "stages/advice/views.h"
#include "stages/common/verdicts.h"

enum {
    FEWEST_TRIAL_YEARS = 5,
    FEWEST_INDEX_VALUES = 4,
    STALE_YEARS = 2, /* by which the index may end before the landings, or after them */
};

static const double deepest_effort_cut = 0.5;

static const Section section = {
    "advice",
    "The catch advice. A catch is all that is taken: landings, discards and other removals.",
    (const Key[]){
        {"previous", KEY_NUMBER, NULL,
         "The last advice, as a catch in tonnes. By default the mean catch of the last three years.",
         .most = 1e12},
        {"interval", KEY_INTEGER, "1", "The years for which an advice stands.", .least = 1, .most = 10},
        {"rule", KEY_CHOICE, NULL, "The rule to follow. With auto it is the safe one with the most yield.",
         WORDS("auto", RULE_WORDS)},
        {"risk", KEY_NUMBER, "0.05",
         "The largest share of years in which the spawners may be below 0.3 of their level at MSY.",
         .least = 0.005, .most = 0.5},
        {"trigger", KEY_NUMBER, NULL,
         "For ICES' rules, the index below which the catch is cut further. By default 1.4 times its lowest "
         "value.",
         .least = 1e-12, .most = 1e18},
        {"capture_length", KEY_NUMBER, NULL,
         "For rfb and chr, the length at first capture in cm. By default the first class with half as many "
         "fish as the fullest.",
         .least = 0.01, .most = 2000},
        {"target_rate", KEY_NUMBER, NULL,
         "For chr, the tonnes for each unit of the index. By default the mean of the years in which the "
         "lengths show no overfishing.",
         .least = 1e-18, .most = 1e18},
        {"discard_rate", KEY_NUMBER, NULL,
         "The share of the catch that is not landed. By default that of the [removals] in the last three "
         "years.",
         .most = 0.99},
        {0},
    },
};

static void take_data(Advice *advice)
{
    Job *const job = advice->job;
    const StockRecord *const record = &advice->record;
    const Abundance *const index = &advice->index;
    const int landed = record->years ? record_last_year(record) : 0,
              seen = index->count ? (int)index->years[index->count - 1] : 0;
    const double assessed =
        estimate_find(job_table(job, "status/estimates.csv"), (FitName){GROUP_ALL, "status"}, "year").value;
    const int last = landed > seen ? landed : seen;
    advice->year = last ? last + 1 : assessed > 0 && assessed < INT16_MAX ? (int)assessed + 1 : 0;
    advice->index_is_current = index->count >= FEWEST_INDEX_VALUES && seen + STALE_YEARS >= landed;
    advice->recent = record_recent_catch(record);
    advice->references = ices_references(job, record, index);
    const Table *const verdicts = job_table(job, "status/verdicts.csv");
    advice->overfishing =
        verdict_chance(verdicts, "overfished") >= 0.67 && verdict_chance(verdicts, "overfishing") >= 0.5;
    advice->now = (RuleData){{NAN, NAN, NAN, NAN, NAN},
                             job_number_or(job, "advice", "previous", advice->recent),
                             advice->references.mean_length / advice->references.reference_length,
                             true};
    for (size_t i = 0; i < index->count; i++)
        if (index->years[i] > seen - RULE_YEARS)
            advice->now.index[(size_t)(index->years[i] - seen + RULE_YEARS - 1)] = index->values[i];
    if (index->count && !advice->index_is_current && record->years)
        job_note(job, NOTE_WARNING, "",
                 "The index %s, so the advice cannot follow it and is the more cautious.",
                 index->count < FEWEST_INDEX_VALUES ? "has fewer than four values"
                                                    : text_format(job_arena(job), "ends in %d", seen));
    if (landed && seen > landed + STALE_YEARS)
        job_note(job, NOTE_WARNING, "",
                 "The landings end in %d and the index in %d. The years between are given the last catch.",
                 landed, seen);
}

static void find_candidates(Advice *advice)
{
    const Table *const tiers = table_where(job_table(advice->job, "abc/tiers.csv"), "chosen", "1");
    for (RuleName name = RULE_RFB; name < RULE_COUNT; name++) {
        Candidate *const candidate = &advice->candidates[name];
        const double fixed = name == RULE_SAME_CATCH ? advice->recent : table_first_number(tiers, "abc");
        candidate->rule = name < RULE_ABC ? ices_rule(name, &advice->references) : (HarvestRule){name, fixed};
        if (name >= RULE_ABC && isnan(fixed))
            continue;
        candidate->result = rule_apply(&candidate->rule, &advice->now);
        candidate->possible = candidate->result.tonnes >= 0;
        candidate->scores = (TrialScores){NAN, NAN, NAN};
    }
}

/* NULL if the candidate may be advised. */
static const char *fault_of(const Advice *advice, const Candidate *candidate)
{
    return candidate->scores.risk > advice->allowed_risk ? "was not safe in the trial"
           : candidate->result.tonnes > advice->ceiling  ? "gives more than the stock's state allows"
                                                         : NULL;
}

/* A fixed catch cannot correct its own error, so only `tuned` may be one. Without a trial, ICES' order
 * decides. */
static RuleName choose(const Advice *advice)
{
    const Candidate *const candidates = advice->candidates;
    const Setting *const wanted = job_setting(advice->job, "advice", "rule");
    if (wanted->choice) {
        const Candidate *const named = &candidates[wanted->choice - 1];
        if (named->possible && fault_of(advice, named))
            job_note(advice->job, NOTE_WARNING, "", "The study asks for the rule %s, which %s.", wanted->word,
                     fault_of(advice, named));
        if (!named->possible)
            job_note(
                advice->job, NOTE_NOT_ASSESSED, "",
                "The study asks for the rule %s, for which the data are lacking. Use [advice] rule = auto.",
                wanted->word);
        return named->possible ? (RuleName)(wanted->choice - 1) : RULE_COUNT;
    }
    bool possible[RULE_COUNT];
    RuleName best = RULE_TUNED;
    for (RuleName name = 0; name < RULE_COUNT; name++)
        possible[name] = candidates[name].possible && advice->index_is_current &&
                         !(advice->overfishing && candidates[name].result.tonnes > advice->recent);
    for (RuleName name = RULE_RFB; name < RULE_ABC; name++)
        if (possible[name] && !fault_of(advice, &candidates[name]) &&
            candidates[name].scores.yield > candidates[best].scores.yield)
            best = name;
    return candidates[best].possible ? best : ices_preferred(&advice->references, possible);
}

static bool run(Job *job)
{
    Advice advice = {
        job, .msy = NAN, .ceiling = NAN, .unfished_risk = NAN, .allowed_risk = NAN, .chosen = RULE_COUNT};
    if (!stock_record(job, false, &advice.record))
        return false;
    advice.index = record_joint_index(job_arena(job), &advice.record, false);
    take_data(&advice);
    find_candidates(&advice);
    if (advice.record.years >= FEWEST_TRIAL_YEARS && table_rows(job_table(job, "status/quantiles.csv")) &&
        statistics_mean(advice.record.catches, advice.record.years) > 0)
        advice_try_rules(&advice);
    const char *const objection = screening_objection(
        job, WORDS("landings", "removals", "effort", "index", "trips", "lengths", "fish"));
    const double fishing =
        estimate_find(job_table(job, "status/estimates.csv"), (FitName){GROUP_ALL, "status"}, "f_over_fmsy")
            .value;
    advice.chosen = objection ? RULE_COUNT : choose(&advice);
    advice_put_rules(&advice);
    if (objection)
        job_note(job, NOTE_NOT_ASSESSED, "", "There is no advice. %s", objection);
    else if (advice.chosen != RULE_COUNT && advice.trial.count)
        advice_put_projections(&advice);
    else if (advice.chosen != RULE_COUNT)
        job_note(job, NOTE_WARNING, "",
                 "The rule could not be tried on this stock. That needs five years of [landings].");
    else if (!advice.trial.count && fishing >= 0)
        advice_put_effort(&advice, fmax(fmin(1 / fishing, 1), deepest_effort_cut), fishing);
    else if (!advice.trial.count)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "Advice needs five years of [landings], an [index] with [advice] previous, or [lengths] or "
                 "aged [fish] with a life history.");
    return true;
}

const Stage advice_stage = {
    .name = "advice",
    .summary = "Try each harvest rule on simulated stocks like this one, and advise the catch of the best "
               "that is safe.",
    .needs = WORDS("status"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed", KNOWN_KEYS),
    .reads = WORDS(KNOWN_TABLES, "status/estimates.csv", "status/verdicts.csv", "status/quantiles.csv",
                   "production/estimates.csv", "production/driver.csv", "abc/tiers.csv"),
    .writes = SCHEMAS(&advice_schema, &advice_parts, &advice_basis, &advice_projections),
    .threads = true,
    .run = run,
    .watches = WATCHES({"advice/advice.csv", CHANGE_VERDICT, WORDS("rule"), "chosen"}),
    .view = &advice_view,
};
