#include "stages/dynamics/edm/smap_tables.h"

#include <math.h>

const Schema smap_skill_schema = {
    "skill.csv",
    "Forecast skill of each response at each theta: leave-one-out, or on the times of `predict`.",
    (const Column[]){{"area", COLUMN_TEXT, "the area"},
                     {"variable", COLUMN_TEXT, "the response"},
                     {"E", COLUMN_INTEGER, "values in a state"},
                     {"theta", COLUMN_NUMBER, "how strongly near states are favoured; 0 is a linear model"},
                     {"n", COLUMN_INTEGER, "steps whose state and outcome have no gap"},
                     {"rho", COLUMN_NUMBER, "correlation of observed and forecast"},
                     {"mae", COLUMN_NUMBER, "mean absolute error, in the series' unit"},
                     {"rmse", COLUMN_NUMBER, "root mean squared error, in the series' unit"},
                     {"best", COLUMN_FLAG, "the theta with the highest rho"},
                     {0}},
};

const Schema smap_coefficients_schema = {
    "coefficients.csv",
    "The local regression behind each forecast, at the best theta.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"variable", COLUMN_TEXT, "the response, which is acted on"},
        {"time", COLUMN_TEXT, "the time that is forecast"},
        {"predictor", COLUMN_TEXT, "the series that acts on it, or intercept"},
        {"lag", COLUMN_INTEGER, "steps back from the time that the forecast is made from"},
        {"coefficient", COLUMN_NUMBER, "change in the response for one unit more of the predictor"},
        {0}},
};

const Schema smap_nonlinearity_schema = {
    "nonlinearity.csv",
    "Whether local S-maps beat the linear one by more than they do in surrogates: linear series with the "
    "same values, gaps, trend and autocorrelation.",
    (const Column[]){
        {"area", COLUMN_TEXT, "the area"},
        {"variable", COLUMN_TEXT, "the response"},
        {"E", COLUMN_INTEGER, "values in a state"},
        {"n", COLUMN_INTEGER, "forecasts"},
        {"gain", COLUMN_NUMBER, "largest share of the linear map's squared error that any theta removes"},
        {"surrogates", COLUMN_INTEGER,
         "how many were drawn; fewer than asked for once p is clearly above 0.05"},
        {"p", COLUMN_NUMBER, "chance of such a gain in a surrogate"},
        {0}},
};

static Writer *begin_row(Job *job, const Schema *schema, const MappedSeries *mapped)
{
    Writer *out = job_writer(job, schema);
    put_text(out, mapped->area->name);
    put_text(out, mapped->variable->name);
    return out;
}

static void write_coefficients(Job *job, const MappedSeries *mapped)
{
    const SmapModel *model = &mapped->model;
    const size_t terms = model->embedding.dimension + 1;
    for (size_t t = 0; t < model->length; t++)
        for (size_t term = 0; term < terms && !isnan(mapped->coefficients[t * terms]); term++) {
            Writer *out = begin_row(job, &smap_coefficients_schema, mapped);
            put_text(out, mapped->area->times[t + (size_t)model->horizon]);
            if (term == 0) {
                put_text(out, "intercept");
                put_empty(out);
            } else {
                put_text(out, model->column_count ? mapped->predictors[term - 1] : mapped->variable->name);
                put_count(out, model->column_count ? 0 : (term - 1) * model->embedding.tau);
            }
            put_number(out, mapped->coefficients[t * terms + term]);
            put_end(out);
        }
}

void smap_tables_write(Job *job, const MappedSeries *mapped)
{
    for (size_t k = 0; k < mapped->test.theta_count; k++) {
        Writer *out = begin_row(job, &smap_skill_schema, mapped);
        put_count(out, mapped->model.embedding.dimension);
        put_number(out, mapped->test.thetas[k]);
        put_count(out, mapped->skills[k].n);
        put_number(out, mapped->skills[k].rho);
        put_number(out, mapped->skills[k].mae);
        put_number(out, mapped->skills[k].rmse);
        put_flag(out, k == mapped->best);
        put_end(out);
    }
    if (mapped->best == SIZE_MAX)
        return;
    write_coefficients(job, mapped);
    if (isnan(mapped->nonlinearity.p))
        return;
    Writer *out = begin_row(job, &smap_nonlinearity_schema, mapped);
    put_count(out, mapped->model.embedding.dimension);
    put_count(out, mapped->learnt);
    put_number(out, mapped->nonlinearity.gain);
    put_count(out, mapped->nonlinearity.surrogates);
    put_number(out, mapped->nonlinearity.p);
    put_end(out);
}
