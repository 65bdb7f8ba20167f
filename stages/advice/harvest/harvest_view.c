#include "stages/advice/views.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/statistics.h"
#include "stages/advice/harvest/choices.h"
#include "stages/advice/harvest/fishery.h"
#include "stages/common/chapters.h"
#include "stages/common/spr_levels.h"

static const FigureKind trade_figure = {
    "trade_off", "Yield and the catch of large fish against spawning potential, for each rule.",
    "harvest/rules.csv"};

static const double safe_chance = 0.8;

static void draw_panel(Job *job, Figure *figure, const Choice *choice, const char *column, const char *label)
{
    const size_t count = table_rows(choice->rules),
                 best = rule_best(choice->rules, RULE_ANY, "spr", choice->target);
    const double *const spr = table_numbers(choice->rules, "spr"), *const values =
                                                                       table_numbers(choice->rules, column);
    const double top = statistics_extent(values, count).most;
    if (!(top > 0))
        return;
    double *const kinds = NEW(job_arena(job), double, count);
    for (size_t row = 0; row < count; row++)
        kinds[row] = rule_kind(choice->rules, row);
    figure_panel(figure, text_format(job_arena(job), "At %s", choice->pressure), "SPR (share of unfished)",
                 label);
    figure_number(figure, "target", choice->target);
    figure_number(figure, "least", fmin(statistics_extent(spr, count).least, choice->target));
    figure_number(figure, "most", fmax(statistics_extent(spr, count).most, choice->target));
    figure_number(figure, "top", top);
    figure_data(figure, "rules", count, COLUMNS(spr, values, kinds));
    figure_data(figure, "best", 1,
                COLUMNS(best == NOT_FOUND ? (double[]){NAN} : &spr[best],
                        best == NOT_FOUND ? (double[]){NAN} : &values[best]));
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    const Choices choices = *area ? (Choices){0} : choices_of(job);
    if (!choices.count)
        return true;
    Figure *const figure = figure_begin(gallery, &trade_figure, "");
    for (size_t i = 0; i < choices.count; i++) {
        draw_panel(job, figure, &choices.items[i], "yield", "Yield (best without limits = 1)");
        draw_panel(job, figure, &choices.items[i], "large_fish", "Large fish caught (no limits = 1)");
    }
    figure_row_height(figure, 290);
    figure_caption(figure, "Each mark is a rule: the square is no new limit, dots are minimum sizes, and "
                           "triangles have a maximum size. The dotted line is the target, and the ring marks "
                           "the rule that meets it with the most yield.");
    figure_alt(figure, "%s", choice_words(job_arena(job), choices.items));
    return true;
}

static void describe_rule(Job *job, Page *page, const Choice *choice, const char *role, size_t row)
{
    if (row == NOT_FOUND)
        return;
    page_cell(page, "%s", role);
    page_cell(page, "%s", rule_words(job_arena(job), choice->rules, row));
    page_cell(page, "%s", number_fixed(table_number(choice->rules, row, "spr"), 2).text);
    page_cell(page, "%s", draws_chance(table_number(choice->rules, row, "chance")).text);
    page_cell(page, "%s", number_fixed(table_number(choice->rules, row, "yield"), 2).text);
    page_cell(page, "%s", number_rounded(table_number(choice->rules, row, "mean_length"), 3).text);
    page_cell(page, "%s", number_fixed(table_number(choice->rules, row, "large_fish"), 1).text);
}

static bool describe(Job *job, Page *page, const char *area)
{
    const Choices choices = *area ? (Choices){0} : choices_of(job);
    if (choices.count)
        page_paragraph(page, "What each size limit gives in the long run, if effort stays and the limit is "
                             "kept. F/M is fishing over natural mortality. Yield is for each recruit, "
                             "so it leaves out any gain from more spawners. The chance allows for the "
                             "uncertainty of the life history.");
    for (const Choice *choice = choices.items; choice && choice < choices.items + choices.count; choice++) {
        page_paragraph(page, "%s Of released fish, %.0f%% are taken to die.",
                       choice_words(job_arena(job), choice),
                       100 * harvest_used(job, choice->group, "release_mortality"));
        const char *const large =
            text_format(job_arena(job), "Caught above %s cm (no limits = 1)",
                        number_rounded(harvest_used(job, choice->group, "large_length"), 2).text);
        page_table_begin(page, WORDS("", "Rule", "SPR", "Chance of the target",
                                     "Yield (best without limits = 1)", "Mean length kept (cm)", large));
        const size_t none = rule_best(choice->rules, RULE_NONE, "spr", 0);
        describe_rule(job, page, choice, "As it is", none);
        describe_rule(job, page, choice, "Best minimum size",
                      rule_best(choice->rules, RULE_MINIMUM, "spr", choice->target));
        describe_rule(job, page, choice, "Best with a maximum",
                      rule_best(choice->rules, RULE_SLOT, "spr", choice->target));
        describe_rule(job, page, choice, "Best with an 80% chance",
                      rule_best(choice->rules, RULE_ANY, "chance", safe_chance));
        const size_t highest =
            rule_best(choice->rules, RULE_ANY, "spr", table_extent(choice->rules, "spr").most);
        if (highest != none && rule_best(choice->rules, RULE_ANY, "spr", choice->target) == NOT_FOUND)
            describe_rule(job, page, choice, "Closest to the target", highest);
        page_table_end(page);
    }
    return true;
}

static void conclude_choice(Job *job, Findings *findings, const Choice *choice)
{
    Arena *const arena = findings->arena;
    const Table *const rules = choice->rules;
    const size_t best = rule_best(rules, RULE_ANY, "spr", choice->target),
                 none = rule_best(rules, RULE_NONE, "spr", 0),
                 safe = rule_best(rules, RULE_ANY, "chance", safe_chance);
    Text words = {.arena = arena};
    text_add(&words, choice_words(arena, choice));
    if (best != NOT_FOUND && none != NOT_FOUND && best != none && table_number(rules, none, "yield") > 0)
        text_add_format(&words, " It gives %.0f%% of the yield without a new limit.",
                        100 * table_number(rules, best, "yield") / table_number(rules, none, "yield"));
    if (best != NOT_FOUND)
        text_add_format(&words, " Its chance of meeting that target is %s%s.",
                        draws_chance(table_number(rules, best, "chance")).text,
                        safe == best || safe == NOT_FOUND
                            ? ""
                            : text_format(arena, "; with %s it is %s", rule_words(arena, rules, safe),
                                          draws_chance(table_number(rules, safe, "chance")).text));
    const bool doubtful = harvest_used(job, choice->group, "doubtful") > 0;
    findings_add(findings, doubtful ? FINDING_CAVEAT : FINDING_TENTATIVE, "Size limits", "%s%s",
                 text_string(&words), doubtful ? " But the lengths hardly determine that pressure." : "");
}

/* Of a list of pressures or stocks, the first and the last. */
static bool conclude(Job *job, Findings *findings)
{
    const Choices choices = choices_of(job);
    for (size_t i = 0; i < choices.count; i++)
        if (!i || i + 1 == choices.count)
            conclude_choice(job, findings, &choices.items[i]);
    return true;
}

const View harvest_view = {
    .title = "Size limits",
    .method = "Each rule is run to equilibrium in LBSPR's model. Fish outside the limits are caught as "
              "before and released, and a share of them die. The chance of meeting the "
              "target is the share of 200 plausible life histories, each with its own estimate of today's "
              "fishing, under which the rule does.",
    .figures = FIGURES(&trade_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_FISHING,
    .conclude = conclude,
};
