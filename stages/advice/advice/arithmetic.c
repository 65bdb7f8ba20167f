#include "stages/advice/advice/advice.h"

#include "pipeline/base/number.h"

static const char *short_number(Arena *arena, double value)
{
    return text_copy(arena, number_exact(number_coarse(value, 4)).text);
}

static const char *limit_words(Arena *arena, const Advice *advice, const Candidate *candidate)
{
    const RuleResult *const result = &candidate->result;
    const HarvestRule *const rule = &candidate->rule;
    if (result->tonnes == result->unlimited)
        return "";
    if (result->tonnes > result->unlimited)
        return text_format(arena, " The limit on change raises it to %s t.",
                           short_number(arena, result->tonnes));
    const bool capped = result->tonnes == rule->first_most;
    const char *const why =
        capped && advice->overfishing && result->tonnes == advice->recent
            ? "As the stock is likely overfished and still fished too hard, the recent catch"
        : result->tonnes == rule->most ? "The upper limit"
        : capped ? "As the index has fallen by over a fifth, the catch may not rise, which"
                 : "The limit on change";
    return text_format(arena, " %s holds it to %s t.", why, short_number(arena, result->tonnes));
}

static const char *rise_words(Arena *arena, const Advice *advice, const Candidate *candidate)
{
    if (!(candidate->result.tonnes > largest_rise * advice->now.previous))
        return "";
    return text_format(arena, " That is over a fifth more than the previous advice, since %s.",
                       candidate->result.b < 1 ? "no limit on change holds below the trigger"
                       : advice->now.previous == 0
                           ? "no limit on change holds after an advice of nothing"
                           : "an advice that stands for several years may rise further");
}

static const char *tuned_words(Arena *arena, const Candidate *candidate)
{
    const HarvestRule *const rule = &candidate->rule;
    const RuleResult *const result = &candidate->result;
    return text_format(
        arena,
        "The catch is %s t for each unit of the index's mean over its last two years, but "
        "at most %s t. While that mean is at or above the trigger of %s, the catch moves by no more than "
        "30%% down or %.0f%% up; below it, the catch is also multiplied by the mean's share of the trigger. "
        "This year the simulated stocks give a smoother index, which stands in for that mean: "
        "%s \u00d7 %s%s = %s t.",
        short_number(arena, rule->rate), short_number(arena, rule->most), short_number(arena, rule->trigger),
        100 * (rule->rise - 1), short_number(arena, rule->rate), short_number(arena, result->level),
        result->b < 1 ? text_format(arena, " \u00d7 %s", short_number(arena, result->b)) : "",
        short_number(arena, result->unlimited));
}

static const char *ices_words(Arena *arena, const Advice *advice, const Candidate *candidate)
{
    const RuleResult *const result = &candidate->result;
    const IcesReferences *const references = &advice->references;
    Text words = {.arena = arena};
    if (candidate->rule.name == RULE_CHR)
        text_add_format(&words, "Index %s \u00d7 target rate %s", short_number(arena, result->level),
                        short_number(arena, result->f));
    else
        text_add_format(&words, "Previous advice %s t \u00d7 trend %s",
                        short_number(arena, advice->now.previous), short_number(arena, result->r));
    if (candidate->rule.name == RULE_RFB)
        text_add_format(&words, " \u00d7 lengths %s (%s over %s cm)", short_number(arena, result->f),
                        short_number(arena, references->mean_length),
                        short_number(arena, references->reference_length));
    text_add_format(&words, " \u00d7 safeguard %s (index %s, trigger %s) \u00d7 %s = %s t.",
                    short_number(arena, result->b), short_number(arena, result->level),
                    short_number(arena, references->trigger), short_number(arena, candidate->rule.multiplier),
                    short_number(arena, result->unlimited));
    return text_string(&words);
}

const char *advice_arithmetic(const Advice *advice, const Candidate *candidate)
{
    Arena *const arena = job_arena(advice->job);
    const RuleName name = candidate->rule.name;
    if (name == RULE_SAME_CATCH)
        return "The mean catch of the last three years, every year.";
    if (name == RULE_ABC)
        return "The acceptable biological catch of abc/tiers.csv, tried as a catch for every year.";
    if (!isnan(candidate->rule.fixed))
        return text_format(
            arena,
            "Without a current index no rule can follow the stock. This is the largest fixed catch, up to "
            "the recent one, that is safe for ten years.%s",
            candidate->result.tonnes > largest_rise * advice->now.previous
                ? " It is over a fifth more than the previous advice, which lay well below the recent catch."
                : "");
    const char *const objection = name == RULE_TUNED ? NULL : ices_objection(name, &advice->references);
    return text_format(arena, "%s%s%s%s",
                       name == RULE_TUNED ? tuned_words(arena, candidate)
                                          : ices_words(arena, advice, candidate),
                       limit_words(arena, advice, candidate), rise_words(arena, advice, candidate),
                       objection ? text_format(arena, " ICES %s.", objection) : "");
}
