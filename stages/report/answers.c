/* The stages' findings, and which of them answers each question. */
#include "stages/report/report.h"

#include "stages/common/chapters.h"
#include "stages/common/screening.h"
#include "stages/report/questions.h"

const Question questions[] = {
    {QUESTION_STATE, "status", "The state of the stock",
     "That needs landings with a survey or catch rates, or the lengths or ages of the catch with the "
     "species' life history."},
    {QUESTION_DRIVERS, "drivers", "The drivers",
     "No driver was tested. That needs measurements of the environment, beside many years of a survey or of "
     "catch rates."},
    {QUESTION_FISHING, "advice", "How hard to fish",
     "That needs five years of landings, or the lengths or ages of the catch with the species' life "
     "history."},
    {0},
};

static const char *const finding_weights[] = {
    [FINDING_FIRM] = "firm",
    [FINDING_TENTATIVE] = "tentative",
    [FINDING_PLAIN] = "plain",
    [FINDING_CAVEAT] = "caveat",
};

static void add_answer(Report *report, Answer answer)
{
    *APPEND(report->arena, Answer, report->answers, report->answer_count) = answer;
}

/* Advice is no surer than the status behind it. A driver is never certain, since no experiment was made. */
static const char *confidence_in(const Report *report, const Finding *finding)
{
    const Table *const verdict =
        table_where(job_table(report->job, "status/verdicts.csv"), "question", "overfished");
    const char *status = "";
    for (const char *const *word = WORDS("high", "medium", "low"); *word; word++)
        status = table_rows(table_where(verdict, "confidence", *word)) ? *word : status;
    if (text_equal(finding->question, QUESTION_STATE))
        return status;
    if (finding->weight != FINDING_FIRM)
        return finding->weight == FINDING_TENTATIVE ? "low" : "";
    return text_equal(finding->question, QUESTION_DRIVERS) ? "medium" : *status ? status : "low";
}

static void add_answers_to(Report *report, const Question *question, const Findings *of_stage)
{
    Answer lead = {{question->text, FINDING_PLAIN, "Not assessed", question->unanswered}, NULL, true, ""};
    const Finding *first = NULL;
    for (size_t stage = 0; stage < report->stage_count; stage++)
        if (text_equal(report->stages[stage]->name, question->stage) && of_stage[stage].count) {
            first = of_stage[stage].items;
            lead = (Answer){*first, report->stages[stage], true, confidence_in(report, first)};
        }
    add_answer(report, lead);
    for (FindingWeight weight = FINDING_FIRM; weight <= FINDING_CAVEAT; weight++)
        /* Later stages build on earlier ones, and so have the first word. */
        for (size_t stage = report->stage_count; stage-- > 0;)
            for (size_t i = 0; i < of_stage[stage].count; i++) {
                const Finding *const finding = &of_stage[stage].items[i];
                if (finding != first && finding->weight == weight &&
                    text_equal(finding->question, question->text))
                    add_answer(report, (Answer){*finding, report->stages[stage], false, lead.confidence});
            }
}

bool answers_collect(Report *report)
{
    Findings *const of_stage = NEW(report->arena, Findings, report->stage_count);
    for (size_t i = 0; i < report->stage_count; i++) {
        const View *const view = report->stages[i]->view;
        if (!view || !view->conclude)
            continue;
        of_stage[i] = (Findings){.arena = report->arena, .question = view->question};
        if (!view->conclude(report->job, &of_stage[i]))
            return false;
        for (size_t j = 0; j < of_stage[i].opinion_count; j++)
            *APPEND(report->arena, Opinion, report->opinions, report->opinion_count) =
                of_stage[i].opinions[j];
    }
    /* The screen comes after the stages whose data it judges, and has the first word. */
    for (size_t i = report->stage_count; i-- > 0;)
        for (size_t j = 0; j < of_stage[i].count; j++)
            if (text_equal(of_stage[i].items[j].question, QUESTION_DATA))
                add_answer(report, (Answer){of_stage[i].items[j], report->stages[i], true, ""});
    for (const Question *question = questions; question->text; question++)
        add_answers_to(report, question, of_stage);
    return true;
}

const Schema answers_schema = {
    "findings.csv",
    "The answers with which the report opens, and the findings behind them.",
    (const Column[]){
        {"question", COLUMN_TEXT, "the question"},
        {"weight", COLUMN_TEXT, "firm, tentative, plain (a description, or nothing found) or caveat"},
        {"label", COLUMN_TEXT, "the answer in a word or two"},
        {"sentence", COLUMN_TEXT, "the answer"},
        {"stage", COLUMN_TEXT, "the stage that gave it"},
        {"leads", COLUMN_FLAG, "whether it is on the first page"},
        {"confidence", COLUMN_TEXT, "in the question's answer: good, low, or empty where nothing was judged"},
        {"confidence_level", COLUMN_TEXT, "the same as the report words it, where good is high or medium"},
        {0},
    },
};

void answers_put(const Report *report)
{
    Writer *const out = job_writer(report->job, &answers_schema);
    for (const Answer *answer = report->answers; answer < report->answers + report->answer_count; answer++) {
        put_text(out, answer->finding.question);
        put_text(out, finding_weights[answer->finding.weight]);
        put_text(out, text_printable(report->arena, answer->finding.label));
        put_text(out, text_printable(report->arena, answer->finding.sentence));
        put_text(out, answer->stage ? answer->stage->name : "");
        put_flag(out, answer->leads);
        put_text(out,
                 !*answer->confidence || text_equal(answer->confidence, "low") ? answer->confidence : "good");
        put_text(out, answer->confidence);
        put_end(out);
    }
}

void answer_write(const Answer *answer, Page *page, bool linked)
{
    text_add_format(&page->html, "<li class=\"%s\"><b>", finding_weights[answer->finding.weight]);
    if (linked)
        page_link(page, text_format(page->html.arena, "#%s", answer->stage->name), answer->finding.label);
    else
        page_text(page, answer->finding.label);
    page_markup(page, "</b> ");
    page_element(page, "span", answer->finding.sentence);
    page_markup(page, "</li>\n");
}

void answers_write_further(const Report *report, const char *question, Page *page)
{
    Page list = report_new_page(report);
    for (const Answer *answer = report->answers; answer < report->answers + report->answer_count; answer++)
        if (!answer->leads && text_equal(answer->finding.question, question))
            answer_write(answer, &list, names_has(&report->anchors, answer->stage->name));
    if (list.html.length)
        text_add_format(&page->html, "<ul class=\"findings\">\n%s</ul>\n", text_string(&list.html));
}
