#include "stages/status/mortality/by_length.h"

#include "pipeline/table/fit_tables.h"

#include <math.h>

const char *const length_method_names[LENGTH_METHODS] = {"length_catch_curve", "jones_van_zalinge",
                                                         "mean_length", "powell_wetherall"};
const char *const length_method_titles[LENGTH_METHODS] = {"Catch curve", "Jones-van Zalinge", "Mean length",
                                                          "Powell-Wetherall"};

const Schema mortality_yearly_schema = {
    "yearly.csv",
    "Each year's lengths alone, from the same first class as all years together: z by each method, and "
    "Powell-Wetherall's linf and z_over_k. The intervals leave out the doubt about growth.",
    yearly_columns};

const Schema mortality_lengths_schema = {
    "lengths.csv",
    "The points that the length methods fit, all years together.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"method", COLUMN_TEXT, "the method, or capture for the chance of capture"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"x", COLUMN_NUMBER,
         "the age; ln(linf - lower edge) for jones_van_zalinge; the lower edge for powell_wetherall; the "
         "length for capture"},
        {"y", COLUMN_NUMBER,
         "ln(fish per year of age); ln(fish from this class up); their mean length beyond the edge; the "
         "share caught"},
        {"fitted", COLUMN_NUMBER, "y on the fitted line"},
        {"used", COLUMN_FLAG, "whether the fit takes this point"},
        {0},
    },
};

const Schema mortality_draws_schema = {
    "draws.csv",
    "The length catch curve under each plausible life history, so that later stages can pair Z with its "
    "growth and M.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"draw", COLUMN_INTEGER, "the draw of life_history/draws.csv"},
        {"z", COLUMN_NUMBER, "the factor on the estimate of Z"},
        {0},
    },
};

void by_length_put_draws(Job *job, const char *group, double estimate, const double *z, size_t count)
{
    Writer *const out = job_writer(job, &mortality_draws_schema);
    for (size_t i = 0; i < count; i++) {
        put_text(out, group);
        put_count(out, i + 1);
        put_number(out, z[i] / estimate);
        put_end(out);
    }
}

static void put_point(Job *job, FitName fit, const double values[4], bool used)
{
    if (isnan(values[1]))
        return;
    Writer *const out = job_writer(job, &mortality_lengths_schema);
    put_text(out, fit.group);
    put_text(out, fit.method);
    for (size_t i = 0; i < 4; i++)
        put_number(out, values[i]);
    put_flag(out, used);
    put_end(out);
}

void by_length_put_points(Job *job, const char *group, const LengthCounts *catch, LengthSpan span,
                          const LengthResults *results)
{
    for (LengthMethod method = 0; method < LENGTH_METHODS; method++) {
        const LengthFit *const fit = &results->fits[method];
        for (size_t i = 0; fit->x && i < catch->classes; i++) {
            const bool used = i >= span.first && i < span.end;
            put_point(job, (FitName){group, length_method_names[method]},
                      (double[]){catch->lengths[i], fit->x[i], fit->y[i],
                                 used ? fit->intercept + fit->slope * fit->x[i] : NAN},
                      used);
        }
    }
    const CaptureOgive *const ogive = &results->ogive;
    for (size_t i = 0; !ogive->failure && i < span.end; i++) {
        const double fitted =
            1 / (1 + exp(ogive->intercept + ogive->slope * results->fits[LENGTH_CATCH_CURVE].x[i]));
        if (!isnan(fitted))
            put_point(job, (FitName){group, "capture"},
                      (double[]){catch->lengths[i], catch->lengths[i], ogive->caught[i], fitted},
                      ogive->caught[i] < 1);
    }
}
