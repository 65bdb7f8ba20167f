/* The report's first screen. */
#include "stages/report/report.h"

#include "stages/common/chapters.h"
#include "stages/common/screening.h"
#include "stages/report/questions.h"

enum {
    LEADING_ANSWERS = 2, /* of each question; the others follow the table of models */
    LEADING_FIRM_ANSWERS = 3
};

const Question questions[] = {
    {QUESTION_STATE, "The state of the stock",
     "This needs ten years of [landings], an [index], or [lengths] with a [life_history]."},
    {QUESTION_DRIVERS, "The drivers", "This needs [environment] beside a series of CPUE or an [index]."},
    {QUESTION_FISHING, "How hard to fish",
     "This needs ten unbroken years of [landings], or [lengths] or [fish] with a life history."},
    {0},
};

const char *const finding_weights[] = {
    [FINDING_FIRM] = "firm",
    [FINDING_TENTATIVE] = "tentative",
    [FINDING_PLAIN] = "plain",
    [FINDING_CAVEAT] = "caveat",
};

static const char *disagreement_on(const Report *report, const Question *question)
{
    return text_equal(question->text, QUESTION_DRIVERS)
               ? NULL
               : status_disagreement(report, text_equal(question->text, QUESTION_FISHING));
}

static void add_answer(Report *report, Finding finding, const Stage *stage, bool leads)
{
    *APPEND(report->arena, Answer, report->answers, report->answer_count) = (Answer){finding, stage, leads};
}

/* A stage that had its data and still gave no answer has said why. */
static Finding lack_of_answer(const Report *report, const Question *question)
{
    for (size_t i = 0; i < report->stage_count; i++) {
        const View *const view = report->stages[i]->view;
        if (!view || !view->question || !text_equal(view->question, question->text))
            continue;
        const Table *const notes = table_where(report_table(report, report->stages[i], &notes_schema),
                                               "level", note_levels[NOTE_NOT_ASSESSED]);
        if (table_rows(notes))
            return (Finding){question->text, FINDING_PLAIN, "Not assessed",
                             text_format(report->arena,
                                         "%s The chapter on what was not assessed has the rest.",
                                         table_text(notes, 0, "note"))};
    }
    return (Finding){question->text, FINDING_PLAIN, "Not assessed", question->unanswered};
}

static void add_answers_to(Report *report, const Question *question, const Findings *of_stage)
{
    const char *const disagreement = disagreement_on(report, question);
    if (disagreement)
        add_answer(report, (Finding){question->text, FINDING_CAVEAT, "Models disagree", disagreement}, NULL,
                   true);
    const size_t before = report->answer_count;
    for (FindingWeight weight = FINDING_FIRM; weight <= FINDING_CAVEAT; weight++)
        /* Later stages build on earlier ones, and so have the first word. */
        for (size_t stage = report->stage_count; stage-- > 0;)
            for (size_t i = 0; i < of_stage[stage].count; i++) {
                const Finding finding = of_stage[stage].items[i];
                if (finding.weight == weight && text_equal(finding.question, question->text))
                    add_answer(report, finding, report->stages[stage],
                               report->answer_count < before + (weight == FINDING_FIRM ? LEADING_FIRM_ANSWERS
                                                                                       : LEADING_ANSWERS));
            }
    if (report->answer_count == before)
        add_answer(report, lack_of_answer(report, question), NULL, true);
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
        for (size_t j = 0; j < of_stage[i].count; j++)
            if (text_equal(of_stage[i].items[j].question, QUESTION_DATA))
                add_answer(report, of_stage[i].items[j], report->stages[i], true);
    }
    for (const Question *question = questions; question->text; question++)
        add_answers_to(report, question, of_stage);
    return true;
}

const char *answers_confidence(const Report *report, const char *question)
{
    const Answer *first = report->answers;
    while (!text_equal(first->finding.question, question))
        first++;
    if (!first->stage)
        return first->finding.weight == FINDING_CAVEAT ? "low" : "";
    return first->finding.weight == FINDING_FIRM        ? "good"
           : first->finding.weight == FINDING_TENTATIVE ? "low"
                                                        : "";
}

static void write_answer(const Report *report, Page *page, const Answer *answer)
{
    page_markup(page,
                text_format(report->arena, "<li class=\"%s\"><b>", finding_weights[answer->finding.weight]));
    if (answer->stage && names_has(&report->anchors, answer->stage->name))
        page_link(page, text_format(report->arena, "#%s", answer->stage->name), answer->finding.label);
    else
        page_text(page, answer->finding.label);
    page_markup(page, "</b> ");
    page_element(page, "span", answer->finding.sentence);
    page_markup(page, "</li>\n");
}

static const char *answer_list(const Report *report, const Question *question, bool leading)
{
    Page list = report_new_page(report);
    for (size_t i = 0; i < report->answer_count; i++)
        if (text_equal(report->answers[i].finding.question, question->text) &&
            report->answers[i].leads == leading)
            write_answer(report, &list, &report->answers[i]);
    return list.html.length ? text_format(report->arena, "<ul>\n%s</ul>\n", text_string(&list.html)) : "";
}

void answers_write(const Report *report, Page *page)
{
    const char *const errors = answer_list(report, &(Question){QUESTION_DATA}, true);
    if (*errors)
        page_markup(page,
                    text_format(report->arena, "<section class=\"answers\">\n<h2>%s</h2>\n%s</section>\n",
                                QUESTION_DATA, errors));
    for (const Question *question = questions; question->text; question++) {
        const char *const confidence = answers_confidence(report, question->text);
        page_markup(page, "<section class=\"answers\">\n<h2>");
        page_text(page, question->text);
        if (*confidence)
            page_markup(page, text_format(report->arena, " <small>Confidence: %s</small>", confidence));
        page_markup(page,
                    text_format(report->arena, "</h2>\n%s</section>\n", answer_list(report, question, true)));
    }
    status_write(report, page);

    Page further = report_new_page(report);
    for (const Question *question = questions; question->text; question++) {
        const char *const list = answer_list(report, question, false);
        if (*list) {
            page_element(&further, "h3", question->evidence);
            page_markup(&further, list);
        }
    }
    if (further.html.length)
        page_markup(
            page,
            text_format(report->arena,
                        "<section class=\"answers\">\n<h2>Further findings and limits</h2>\n%s</section>\n",
                        text_string(&further.html)));
}
