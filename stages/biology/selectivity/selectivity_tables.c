#include "stages/biology/selectivity/selectivity_tables.h"

#include "pipeline/base/number.h"
#include "pipeline/numerics/optimise.h"
#include "stages/biology/selectivity/tag_fit.h"
#include "stages/common/spr_levels.h"

#include <math.h>

enum {
    CURVE_POINTS = 100,
    DRAWS = 200,
    FEWEST_RECAPTURES = 20,
    FEWEST_CLASSES = 5
};

const Schema selectivity_estimates = {
    "estimates.csv",
    "The curves: `given`, or from the tags `logistic`, `dome` (exponential-logistic), `normal` and "
    "`lognormal`. Besides the keys of [selectivity] they have aic, rate (the best share "
    "recaptured) and at_longest (the selectivity in the last class). The chosen one has bootstrap intervals.",
    estimate_columns};

const Schema selectivity_tests = {
    "tests.csv", "`dome`: the likelihood ratio of the dome against the logistic curve.", test_columns};

const Schema selectivity_chosen = {
    "chosen.csv",
    "The curve that holds for each gear.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"method", COLUMN_TEXT, "its method in estimates.csv"},
        {"shape", COLUMN_TEXT, "its formula"},
        {"fixed", COLUMN_FLAG, "whether the models take it as it is; else they estimate a logistic curve"},
        {"settled", COLUMN_FLAG, "0 for a logistic curve where the tags hint at a dome"},
        {0},
    },
};

const Schema selectivity_curves = {
    "curves.csv",
    "The curves by length.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"method", COLUMN_TEXT, "its method in estimates.csv"},
        {"length", COLUMN_NUMBER, "the length", "cm"},
        {"selectivity", COLUMN_NUMBER, "the chance of capture, relative to the best"},
        {"share", COLUMN_NUMBER, "the share of tagged fish that is expected back"},
        {0},
    },
};

const Schema selectivity_draws = {
    "draws.csv",
    "Domes fitted to simulated recaptures, by which later stages carry this uncertainty through.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear"},
        {"draw", COLUMN_INTEGER, "the draw, from 1"},
        {"alpha", COLUMN_NUMBER, "the steepness", "per cm"},
        {"beta", COLUMN_NUMBER, "the length at which the rise is steepest if gamma is 0", "cm"},
        {"gamma", COLUMN_NUMBER, "the strength of the dome"},
        {"mode", COLUMN_NUMBER, "for a normal or lognormal curve, the length that is caught best", "cm"},
        {"sd", COLUMN_NUMBER, "its spread"},
        {0},
    },
};

void selectivity_put_choice(Job *job, FitName fit, SelectionShape shape, bool fixed, bool settled)
{
    Writer *const out = job_writer(job, &selectivity_chosen);
    put_text(out, fit.group);
    put_text(out, fit.method);
    put_text(out, selection_shapes[shape]);
    put_flag(out, fixed);
    put_flag(out, settled);
    put_end(out);
}

void selectivity_put_curve(Job *job, FitName fit, const Selection *curve, double rate, double longest)
{
    Writer *const out = job_writer(job, &selectivity_curves);
    for (size_t i = 0; i <= CURVE_POINTS; i++) {
        const double length = number_tidy(longest * (double)i / CURVE_POINTS);
        put_text(out, fit.group);
        put_text(out, fit.method);
        put_number(out, length);
        put_number(out, selection_at(curve, length));
        put_number(out, rate * selection_at(curve, length));
        put_end(out);
    }
}

typedef struct Level {
    const Selection *curve;
    double level;
} Level;

static double above_level(const void *model, double length)
{
    const Level *const level = model;
    return selection_at(level->curve, length) - level->level;
}

/* NaN for a parameter that the curve lacks. */
static double parameter_of(const Selection *curve, const char *name)
{
    for (size_t i = 0; selection_parameters[curve->shape][i]; i++)
        if (text_equal(selection_parameters[curve->shape][i], name))
            return curve->of[i];
    return NAN;
}

static double figure_of(const TagCurve *fitted, const char *name, double longest)
{
    const Selection *const curve = &fitted->curve;
    const double peak = selection_peak(curve);
    if (text_starts_with(name, "sl"))
        return optimise_root((Curve){above_level, &(Level){curve, text_equal(name, "sl50") ? 0.5 : 0.95}}, 0,
                             fmin(peak, 5 * longest));
    return text_equal(name, "rate")         ? fitted->rate
           : text_equal(name, "mode")       ? peak
           : text_equal(name, "at_longest") ? selection_at(curve, longest)
                                            : parameter_of(curve, name);
}

static void put_fitted(Job *job, FitName fit, const Recaptures *data, const TagCurve *fitted, bool chosen)
{
    const double longest = data->length[data->count - 1];
    TagCurve draws[DRAWS];
    Random random = RANDOM_STREAM(job_seed(job), "selectivity", fit.group);
    for (size_t draw = 0; chosen && draw < DRAWS; draw++) {
        draws[draw] = tag_redraw(data, fitted, &random);
        if (!selection_is_dome(&fitted->curve))
            continue;
        Writer *const out = job_writer(job, &selectivity_draws);
        put_text(out, fit.group);
        put_count(out, draw + 1);
        for (const Column *column = selectivity_draws.columns + 2; column->name; column++)
            put_number(out, parameter_of(&draws[draw].curve, column->name));
        put_end(out);
    }
    for (const char *const *name =
             WORDS("alpha", "beta", "gamma", "mode", "sd", "sl50", "sl95", "rate", "at_longest");
         *name; name++) {
        const double value = figure_of(fitted, *name, longest);
        double values[DRAWS];
        for (size_t draw = 0; chosen && draw < DRAWS; draw++)
            values[draw] = figure_of(&draws[draw], *name, longest);
        put_estimate(job_writer(job, &selectivity_estimates), fit, *name,
                     chosen && isfinite(value) ? estimate_from_draws(value, values, DRAWS)
                                               : estimate_point(value));
    }
    selectivity_put_curve(job, fit, &fitted->curve, fitted->rate, 1.05 * longest);
}

static bool can_fit(Job *job, const char *gear, const Recaptures *data)
{
    double tagged = 0, back = 0;
    bool sound = true;
    for (size_t i = 0; i < data->count; i++) {
        tagged += data->tagged[i];
        back += data->recaptured[i];
        sound = sound && data->recaptured[i] >= 0 && data->recaptured[i] <= data->tagged[i] &&
                data->tagged[i] > 0 && data->length[i] > (i ? data->length[i - 1] : 0);
    }
    const char *const lack =
        !sound ? "rising lengths in tags/recaptures.csv, and no more recaptures than tagged fish"
        : back < FEWEST_RECAPTURES
            ? text_format(job_arena(job), "%d recaptures, and there are %.0f", FEWEST_RECAPTURES, back)
        : back == tagged ? "the tagged fish that were never seen again as well: list them in [tags]"
        : data->count < FEWEST_CLASSES
            ? text_format(job_arena(job), "%d length classes: set a smaller `bin_width` in [tags]",
                          FEWEST_CLASSES)
            : NULL;
    if (lack)
        job_note(job, NOTE_NOT_ASSESSED, "", "A selectivity curve%s needs %s.",
                 for_group(job_arena(job), gear), lack);
    return !lack;
}

void selectivity_put_tags(Job *job, const char *gear, const char *section, bool overridden)
{
    const Table *const rows = table_where(job_table(job, "tags/recaptures.csv"), "group", gear);
    const Recaptures data = {table_rows(rows), table_numbers(rows, "length"), table_numbers(rows, "tagged"),
                             table_numbers(rows, "recaptured")};
    if (!can_fit(job, gear, &data))
        return;
    const TagFit fit = tag_fit(&data);
    const Setting *const shape = job_setting(job, section, "shape");
    const SelectionShape chosen =
        shape->given && !overridden ? (SelectionShape)shape->choice : tag_choice(&fit);
    const bool dome = selection_is_dome(&fit.of[chosen].curve);
    put_test(job_writer(job, &selectivity_tests), gear, "dome", (TestResult){fit.statistic, 1, NAN, fit.p});
    for (SelectionShape each = 0; each < SELECTION_SHAPES; each++) {
        const FitName name = {gear, tag_methods[each]};
        put_fitted(job, name, &data, &fit.of[each], each == chosen);
        put_estimate(job_writer(job, &selectivity_estimates), name, "aic",
                     estimate_point(tag_aic(&fit, each)));
    }
    const double at_longest =
        selection_at(&fit.of[SELECTION_EXPONENTIAL_LOGISTIC].curve, data.length[data.count - 1]);
    const bool hinted = !dome && at_longest < 0.5 && fit.p < 0.2;
    if (overridden)
        return;
    selectivity_put_choice(job, (FitName){gear, tag_methods[chosen]}, fit.of[chosen].curve.shape, dome,
                           !hinted);
    if (hinted)
        job_note(job, NOTE_WARNING, "",
                 "The tags%s hint at a dome (p %s), but the models assume that the largest fish are fully "
                 "caught. If they are not, spawning potential is "
                 "higher than estimated: `shape = exponential_logistic` in [selectivity] shows by how much.",
                 for_group(job_arena(job), gear), number_probability_relation(fit.p).text);
}
