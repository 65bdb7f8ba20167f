#include "stages/advice/harvest/choices.h"

#include "pipeline/base/number.h"
#include "pipeline/table/fit_tables.h"
#include "stages/advice/harvest/fishery.h"
#include "stages/common/spr_levels.h"

double harvest_used(Job *job, const char *group, const char *parameter)
{
    return estimate_find(job_table(job, "harvest/estimates.csv"), (FitName){group, "used"}, parameter).value;
}

Choices choices_of(Job *job)
{
    const Table *const table = job_table(job, "harvest/rules.csv");
    const Names *const groups = table_distinct(table, "group");
    Choices choices = {0};
    for (size_t i = 0; i < groups->count; i++) {
        const char *const group = groups->items[i];
        const Table *const rows = table_where(table, "group", group);
        const Names *const pressures = table_distinct(rows, "f_over_m");
        for (size_t j = 0; j < pressures->count; j++) {
            const Table *const rules = table_where(rows, "f_over_m", pressures->items[j]);
            const char *const words = text_format(
                job_arena(job), "%sF/M %s%s", harvest_used(job, group, "today") > 0 ? "today's " : "",
                number_rounded(table_number(rules, 0, "f_over_m"), 2).text, for_group(job_arena(job), group));
            *APPEND(job_arena(job), Choice, choices.items, choices.count) =
                (Choice){group, rules, harvest_used(job, group, "target"), words};
        }
    }
    return choices;
}

RuleKind rule_kind(const Table *rules, size_t row)
{
    return !text_equal(table_text(rules, row, "maximum"), NO_MAXIMUM) ? RULE_SLOT
           : table_number(rules, row, "minimum") > 0                  ? RULE_MINIMUM
                                                                      : RULE_NONE;
}

const char *rule_words(Arena *arena, const Table *rules, size_t row)
{
    const char *const least = table_text(rules, row, "minimum"), *const most =
                                                                     table_text(rules, row, "maximum");
    if (rule_kind(rules, row) != RULE_SLOT)
        return rule_kind(rules, row) == RULE_NONE ? "no new limit"
                                                  : text_format(arena, "a minimum size of %s cm", least);
    return table_number(rules, row, "minimum") > 0
               ? text_format(arena, "a slot of %s\u2013%s cm", least, most)
               : text_format(arena, "a maximum size of %s cm", most);
}

size_t rule_best(const Table *rules, RuleKind kind, const char *column, double least)
{
    size_t best = NOT_FOUND;
    for (size_t row = 0; row < table_rows(rules); row++)
        if ((kind == RULE_ANY || rule_kind(rules, row) == kind) &&
            table_number(rules, row, column) >= least &&
            (best == NOT_FOUND || table_number(rules, row, "yield") > table_number(rules, best, "yield")))
            best = row;
    return best;
}

const char *choice_words(Arena *arena, const Choice *choice)
{
    const size_t best = rule_best(choice->rules, RULE_ANY, "spr", choice->target);
    if (best == NOT_FOUND)
        return text_format(
            arena,
            "At %s, none of the rules compared keeps spawning potential at %.0f%%: fishing itself must fall.",
            choice->pressure, 100 * choice->target);
    return text_format(
        arena, "At %s, the rule that keeps spawning potential at %.0f%% or more with the most yield is %s.",
        choice->pressure, 100 * choice->target, rule_words(arena, choice->rules, best));
}
