#include "stages/advice/views.h"

#include "pipeline/base/number.h"
#include "stages/advice/advice/closed_loop.h"
#include "stages/advice/harvest/choices.h"
#include "stages/common/chapters.h"
#include "stages/common/screening.h"

#define RULES "advice/advice.csv"
#define PROJECTIONS "advice/projections.csv"

static const FigureKind fan_figure = {
    "fan", "The spawners over ten years, under the advice and under the recent catch.", PROJECTIONS};
static const FigureKind rules_figure = {"rules", "Each rule's yield against its risk.", RULES};

static const char *const rule_titles[][2] = {{"tuned", "Tuned to this stock"},
                                             {"rfb", "ICES' rfb"},
                                             {"rb", "ICES' rb"},
                                             {"chr", "ICES' chr"},
                                             {"abc", "Acceptable catch, fixed"},
                                             {"same_catch", "Recent catch, fixed"},
                                             {"effort", "Effort"}};
static const char *const option_titles[][2] = {{"advice", "The advice"},
                                               {"recent_catch", "The recent catch"}};

static const char *title_of(const char *const (*titles)[2], size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (text_equal(titles[i][0], name))
            return titles[i][1];
    return name;
}

static double basis_of(const Job *job, const char *name)
{
    return table_extent(table_where(job_table(job, "advice/basis.csv"), "name", name), "value").most;
}

static void draw_fan(Job *job, Figure *figure)
{
    const Table *const all = job_table(job, PROJECTIONS);
    for (size_t i = 0; i < COUNT_OF(option_titles); i++) {
        const Table *const rows = table_where(all, "option", option_titles[i][0]);
        if (!table_rows(rows))
            continue;
        figure_panel(figure,
                     text_format(job_arena(job), "%s: %s t a year", option_titles[i][1],
                                 number_amount(table_number(rows, 0, "catch")).text),
                     "Year", "Spawners (target = 1)");
        figure_data(figure, "fan", table_rows(rows),
                    COLUMNS(table_numbers(rows, "year"), table_numbers(rows, "b_over_bmsy"),
                            table_numbers(rows, "low"), table_numbers(rows, "high"),
                            table_numbers(rows, "low50"), table_numbers(rows, "high50")));
        figure_number(figure, "danger", risk_level);
        figure_number(figure, "top",
                      fmax(2, 1.6 * table_extent(table_where(all, "option", "advice"), "high50").most));
    }
    figure_row_height(figure, 280);
    figure_caption(figure, "The spawners if the same catch is taken every year. The bands hold 50%% and 95%% "
                           "of the simulated stocks, and below the orange line a stock is dangerously low.");
    figure_alt(figure, "Under the advised catch, the chance of being at risk is at most %s.",
               number_chance(table_extent(table_where(all, "option", "advice"), "risk").most).text);
}

static void draw_rules(Job *job, Figure *figure)
{
    Arena *const arena = job_arena(job);
    const Table *const rules = job_table(job, RULES);
    if (!(table_extent(rules, "yield").most > 0))
        return;
    const char **const names = NEW(arena, const char *, table_rows(rules));
    for (size_t row = 0; row < table_rows(rules); row++)
        names[row] = title_of(rule_titles, COUNT_OF(rule_titles), table_text(rules, row, "rule"));
    figure_panel(figure, "", "Years with a dangerously low stock (%)", "Mean catch (MSY = 1)");
    figure_texts(figure, "names", names, table_rows(rules));
    figure_data(
        figure, "rules", table_rows(rules),
        COLUMNS(table_numbers(rules, "risk"), table_numbers(rules, "yield"), table_numbers(rules, "chosen")));
    figure_number(figure, "allowed", basis_of(job, "allowed_risk"));
    figure_number(figure, "right", fmax(2 * basis_of(job, "allowed_risk"), table_extent(rules, "risk").most));
    figure_number(figure, "top", fmax(1, table_extent(rules, "yield").most));
    figure_row_height(figure, 280);
    figure_caption(figure, "What came of following each rule. Rules in the shaded part take too much risk, "
                           "and the ring marks the chosen one.");
    figure_alt(figure, "The rules yield from %.0f%% to %.0f%% of MSY.",
               100 * table_extent(rules, "yield").least, 100 * table_extent(rules, "yield").most);
}

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (*area)
        return true;
    draw_fan(job, figure_begin(gallery, &fan_figure, area));
    draw_rules(job, figure_begin(gallery, &rules_figure, area));
    return true;
}

static void describe_rules(Job *job, Page *page)
{
    const Table *const rules = job_table(job, RULES);
    page_table_begin(page, WORDS("Rule", "Catch (t)", "Risk", "Yield / MSY", "Change", "How"));
    for (size_t row = 0; row < table_rows(rules); row++) {
        const double risk = table_number(rules, row, "risk"), swing = table_number(rules, row, "swing");
        page_cell(page, "%s%s", title_of(rule_titles, COUNT_OF(rule_titles), table_text(rules, row, "rule")),
                  table_flag(rules, row, "chosen") ? ", chosen" : "");
        page_cell(page, "%s", number_amount(table_number(rules, row, "catch")).text);
        page_cell(page, "%s", isnan(risk) ? "not tried" : number_chance(risk).text);
        page_cell(page, "%s", number_fixed(table_number(rules, row, "yield"), 2).text);
        page_cell(page, "%s", isnan(swing) ? "\u2013" : text_format(job_arena(job), "%.0f%%", 100 * swing));
        page_cell(page, "%s",
                  table_flag(rules, row, "chosen") ? "See above." : table_text(rules, row, "arithmetic"));
    }
    page_table_end(page);
    Text keys = {.arena = job_arena(job)};
    for (const char *const *key = WORDS("trigger", "capture_length", "target_rate");
         *key && table_rows(job_table(job, "advice/parts.csv")); key++)
        if (!isnan(basis_of(job, *key)))
            text_add_format(&keys, "%s%s = %s", keys.length ? "; " : "", *key,
                            number_exact(number_coarse(basis_of(job, *key), 6)).text);
    if (keys.length)
        page_paragraph(page,
                       "ICES fixes a rule's reference values when it is first applied. To keep today's, "
                       "write under [advice]: %s.",
                       text_string(&keys));
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (*area || !table_rows(job_table(job, RULES)))
        return true;
    const Table *const chosen = table_where(job_table(job, RULES), "chosen", "1");
    if (table_rows(chosen))
        page_paragraph(page, "The advice follows the rule \"%s\". %s",
                       title_of(rule_titles, COUNT_OF(rule_titles), table_text(chosen, 0, "rule")),
                       table_text(chosen, 0, "arithmetic"));
    else
        page_caution(page, "No rule was chosen, so none of these catches is advice.");
    if (table_rows(chosen) == table_rows(job_table(job, RULES)))
        return true;
    if (!isnan(basis_of(job, "trial_years")))
        page_paragraph(
            page,
            "Each rule was followed for %.0f years on simulated stocks that agree with these data. Risk "
            "counts from the sixth year, and change is that from one advice to the next.",
            basis_of(job, "trial_years"));
    describe_rules(job, page);
    return true;
}

/* Against the last advice if the study gives that, and else against the recent catch. */
static const char *change_words(Job *job, double tonnes)
{
    const bool given = job_setting(job, "advice", "previous")->given;
    const double before = basis_of(job, given ? "previous" : "recent_catch"), change = tonnes / before - 1;
    const char *const what = given ? "the previous advice" : "the last three years' mean catch";
    if (!isfinite(change))
        return "";
    return fabs(change) < 0.025
               ? text_format(job_arena(job), ", as much as %s", what)
               : text_format(job_arena(job), ", %.0f%% %s %s of %s t", 100 * fabs(change),
                             change < 0 ? "below" : "above", what, number_amount(before).text);
}

static const char *years_words(Job *job, double first)
{
    const double last = first + (double)job_integer(job, "advice", "interval") - 1;
    return last > first ? text_format(job_arena(job), "each of %.0f %s %.0f", first,
                                      last > first + 1 ? "to" : "and", last)
                        : text_format(job_arena(job), "%.0f", first);
}

static const char *size_limit_words(Job *job)
{
    const Choices choices = choices_of(job);
    const size_t best =
        choices.count ? rule_best(choices.items->rules, RULE_ANY, "spr", choices.items->target) : NOT_FOUND;
    return best == NOT_FOUND || rule_kind(choices.items->rules, best) == RULE_NONE ||
                   harvest_used(job, choices.items->group, "doubtful") > 0
               ? ""
               : text_format(job_arena(job), " At today's effort, %s would keep enough spawners.",
                             rule_words(job_arena(job), choices.items->rules, best));
}

/* Says why a cut is advised, which the status alone may not show. */
static const char *same_catch_words(Job *job, double tonnes)
{
    const Table *const same = table_where(job_table(job, RULES), "rule", "same_catch");
    const double risk = table_first_number(same, "risk");
    return tonnes < 0.9 * table_first_number(same, "catch") && risk > 3 * basis_of(job, "allowed_risk")
               ? text_format(job_arena(job), "; if the recent catch is kept, %s", number_odds(risk).text)
               : "";
}

static void conclude_catch(Job *job, Findings *findings, const Table *chosen)
{
    Arena *const arena = job_arena(job);
    const double tonnes = table_number(chosen, 0, "catch"), landings = table_number(chosen, 0, "landings"),
                 risk = table_number(chosen, 0, "risk");
    const bool rebuilding = basis_of(job, "unfished_risk") > job_number(job, "advice", "risk");
    const bool follows =
        table_rows(table_where(job_table(job, "advice/parts.csv"), "rule", table_text(chosen, 0, "rule")));
    const bool safe = risk <= basis_of(job, "allowed_risk");
    findings_add(
        findings, follows && safe && !rebuilding ? FINDING_FIRM : FINDING_TENTATIVE,
        text_format(arena, "At most %s t", number_amount(tonnes).text),
        "The catch in %s should be at most %s t%s%s. %s", years_words(job, table_number(chosen, 0, "year")),
        number_amount(tonnes).text,
        landings < 0.995 * tonnes ? text_format(arena, " (%s t landed)", number_amount(landings).text) : "",
        change_words(job, tonnes),
        isnan(risk) ? "The rule behind it could not be tried on this stock."
        : !safe
            ? text_format(
                  arena,
                  "The rule behind it is not safe: its chance of leaving the stock dangerously low is %s.",
                  number_odds(risk).text)
        : rebuilding ? "Even without fishing the stock may stay dangerously low for years, so this aims at "
                       "rebuilding it."
        : follows
            ? text_format(arena,
                          "If such advice is renewed and followed, the chance of a dangerously low "
                          "stock in a given year is %s%s.",
                          number_odds(risk).text, same_catch_words(job, tonnes))
            : "This is a precaution, because no current survey or catch rate would show a decline in time.");
}

/* The note itself speaks of the study's keys, and stands under what was not assessed. */
static const char *lack_words(Job *job)
{
    return screening_objection(job,
                               WORDS("landings", "removals", "effort", "index", "trips", "lengths", "fish"))
               ? "None is given until the likely errors in the data are mended or accepted."
           : job_setting(job, "advice", "rule")->choice
               ? "The data are lacking for the rule that the study asks for."
               : "That needs five years of landings, or the lengths or ages of the catch with the species' "
                 "life history.";
}

static bool conclude(Job *job, Findings *findings)
{
    const Table *const chosen = table_where(job_table(job, RULES), "chosen", "1");
    const Table *const lacks = table_where(job_table(job, "advice/notes.csv"), "level", "not_assessed");
    const double change = table_first_number(chosen, "change");
    if (!table_rows(chosen) && table_rows(lacks))
        findings_add(findings, FINDING_PLAIN, "No advice", "%s", lack_words(job));
    else if (text_equal(table_first_text(chosen, "rule"), "effort"))
        findings_add(findings, FINDING_TENTATIVE, change < -0.025 ? "Less effort" : "No more effort",
                     "%s%s A catch in tonnes would need five years of landings.",
                     change < -0.025
                         ? text_format(job_arena(job), "Fishing effort should fall by about %.0f%%.",
                                       -5 * round(20 * change))
                         : "Fishing effort should not rise.",
                     size_limit_words(job));
    else if (table_rows(chosen))
        conclude_catch(job, findings, chosen);
    return true;
}

const View advice_view = {
    .title = "The advice",
    .method = "Age-structured stocks are drawn that agree with the catches, the index, the lengths and ages, "
              "the life history and the status, by an ensemble smoother. They may have runs of poor "
              "recruitment, an index that creeps or falls too slowly, unreported catches and a fleet that "
              "overshoots. Every rule is followed on the same stocks with noisy data. The tuned rule's "
              "constants are chosen on one half of them, and scored on the other.",
    .references = WORDS("Emerick and Reynolds (2013). Ensemble smoother with multiple data assimilation.",
                        "Fischer, De Oliveira, Mumford and Kell (2021). Using a genetic algorithm to "
                        "optimize a data-limited catch rule."),
    .figures = FIGURES(&fan_figure, &rules_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_FISHING,
    .conclude = conclude,
};
