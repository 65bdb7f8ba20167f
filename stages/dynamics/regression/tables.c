#include "stages/dynamics/regression/tables.h"

#include "pipeline/numerics/statistics.h"

const Schema regression_coefficients_schema = {
    "coefficients.csv",
    "The multiple regression of each response on its terms.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"response", COLUMN_TEXT, "the response"},
        {"term", COLUMN_TEXT, "intercept, a driver, or a driver followed by ^2"},
        {"lag", COLUMN_INTEGER, "the steps by which the driver leads"},
        {"estimate", COLUMN_NUMBER, "the coefficient"},
        {"se", COLUMN_NUMBER, "its standard error, if the residuals were independent"},
        {"p", COLUMN_NUMBER, "its two-sided p, likewise"},
        {0},
    },
};

const Schema regression_fit_schema = {
    "fit.csv",
    "How well each regression fits.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"response", COLUMN_TEXT, "the response"},
        {"n", COLUMN_INTEGER, "the number of steps that have every term"},
        {"r2", COLUMN_NUMBER, "the share of the variance that is explained"},
        {"loglik", COLUMN_NUMBER, "the log likelihood"},
        {"aic", COLUMN_NUMBER, "Akaike's criterion; comparable only between fits to the same steps"},
        {"autocorrelation", COLUMN_NUMBER, "the correlation of each residual with the next"},
        {0},
    },
};

const Schema regression_loess_schema = {
    "loess.csv",
    "A smooth curve of the response against each lagged driver alone, at each of the driver's values.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area; combined is all areas' points together"},
        {"response", COLUMN_TEXT, "the response"},
        {"driver", COLUMN_TEXT, "the driver"},
        {"lag", COLUMN_INTEGER, "the steps by which the driver leads"},
        {"x", COLUMN_NUMBER, "the driver's value"},
        {"fitted", COLUMN_NUMBER, "the curve's height"},
        {"se", COLUMN_NUMBER, "its standard error, if the residuals were independent"},
        {0},
    },
};

static Writer *begin_row(Job *job, const Schema *schema, const Model *model)
{
    Writer *const out = job_writer(job, schema);
    put_text(out, model->area_name);
    put_text(out, model->set->variables[model->response].name);
    return out;
}

void regression_put_fit(Job *job, const Model *model, const LinearFit *fit)
{
    for (size_t i = 0; i <= model->terms.count; i++) {
        Writer *const out = begin_row(job, &regression_coefficients_schema, model);
        if (i == 0) {
            put_text(out, "intercept");
            put_empty(out);
        } else {
            const Term term = model->terms.items[i - 1];
            put_text(out, text_format(job_arena(job), "%s%s", model->set->variables[term.variable].name,
                                      term.squared ? "^2" : ""));
            put_integer(out, term.lag);
        }
        put_number(out, fit->estimate[i]);
        put_number(out, fit->se[i]);
        put_number(out, fit->p[i]);
        put_end(out);
    }
    Writer *const out = begin_row(job, &regression_fit_schema, model);
    put_count(out, fit->n);
    put_number(out, fit->r2);
    put_number(out, fit->loglik);
    put_number(out, fit->aic);
    put_number(out, statistics_correlation(fit->residuals, fit->residuals + 1, model->area->length - 1).r);
    put_end(out);
}

void regression_put_curve(Job *job, const Model *model, Term term, const Loess *curve)
{
    for (size_t i = 0; i < curve->count; i++) {
        Writer *const out = begin_row(job, &regression_loess_schema, model);
        put_text(out, model->set->variables[term.variable].name);
        put_integer(out, term.lag);
        put_number(out, curve->x[i]);
        put_number(out, curve->fitted[i]);
        put_number(out, curve->se[i]);
        put_end(out);
    }
}
