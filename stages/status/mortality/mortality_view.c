#include "stages/status/views.h"

#include "stages/common/chapters.h"
#include "stages/status/mortality/by_age.h"
#include "stages/status/mortality/by_length.h"

static bool draw(Job *job, Gallery *gallery, const char *area)
{
    if (!*area) {
        by_age_draw(job, gallery);
        by_length_draw(job, gallery);
    }
    return true;
}

static bool describe(Job *job, Page *page, const char *area)
{
    if (!*area) {
        by_age_describe(job, page);
        by_length_describe(job, page);
    }
    return true;
}

static bool conclude(Job *job, Findings *findings)
{
    by_age_conclude(job, findings);
    by_length_conclude(job, findings);
    return true;
}

const View mortality_view = {
    .title = "Mortality",
    .method =
        "Total mortality Z is the slope of the logarithm of numbers against age, and by Chapman and Robson's "
        "estimator follows from their mean age. Fishing mortality is Z less natural mortality, and its "
        "interval includes the uncertainty of both. Lengths give Z through the growth curve in four ways: "
        "the length-converted catch curve, Jones and van Zalinge's cumulated curve, Beverton and Holt's mean "
        "length, and the Powell-Wetherall line.",
    .references = WORDS("Chapman DG, Robson DS (1960) The analysis of a catch curve. Biometrics 16:354-368."),
    .figures = FIGURES(&age_curve_figure, &length_curve_figure, &length_methods_figure),
    .draw = draw,
    .describe = describe,
    .question = QUESTION_STATE,
    .conclude = conclude,
};
