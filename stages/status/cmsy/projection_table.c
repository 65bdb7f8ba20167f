#include "stages/status/cmsy/tables.h"

#include "pipeline/base/number.h"

enum {
    PROJECTED_YEARS = 10
};

const Schema projection_schema = {
    "projection.csv",
    "The stock under constant catches from the year after the last, by the leading fit.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the area"},
        {"method", COLUMN_TEXT, "cmsy or bsm"},
        {"catch", COLUMN_NUMBER, "the yearly catch", "t"},
        {"year", COLUMN_INTEGER, "the year"},
        {"b_over_bmsy", COLUMN_NUMBER, "the median at the start of that year"},
        {"low", COLUMN_NUMBER, "the lower end of its 95% interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {"above_bmsy", COLUMN_NUMBER, "the probability that B is above Bmsy"},
        {0},
    },
};

/* Every catch meets the same good and bad years. */
static void put_course(Job *job, const Assessment *assessment, double catch)
{
    Arena scratch = {0};
    const Stock *const stock = assessment->stock;
    const Fit *const fit = &assessment->fit;
    double *const *const course =
        production_project(&scratch, fit, stock->years - 1, catch, PROJECTED_YEARS + 1,
                           RANDOM_STREAM(job_seed(job), "cmsy", stock->name, "projection"));
    Writer *const out = job_writer(job, &projection_schema);
    for (size_t t = 0; t <= PROJECTED_YEARS; t++) {
        const Estimate status = posterior_summary(fit, course[t], 2);
        double above = 0;
        for (size_t draw = 0; draw < fit->draws; draw++)
            above += course[t][draw] > 0.5;
        put_text(out, stock->name);
        put_text(out, method_names[assessment->method]);
        put_number(out, catch);
        put_integer(out, stock->first_year + (long)(stock->years + t));
        put_number(out, status.value);
        put_number(out, status.low);
        put_number(out, status.high);
        put_number(out, above / (double)fit->draws);
        put_end(out);
    }
    arena_free(&scratch);
}

void tables_put_projection(Job *job, const Assessment *assessment)
{
    static const double shares[] = {0, 0.5, 0.75, 1, 1.5};
    const Setting *const listed = job_setting(job, "cmsy", "catches");
    for (size_t i = 0; i < listed->count; i++)
        put_course(job, assessment, listed->numbers[i]);

    /* A closed fishery has no last catch to go by. */
    const double last = assessment->stock->catches[assessment->stock->years - 1];
    const double base = last > 0 ? last : assessment->problem.history.msy_guess / 2;
    for (size_t i = 0; !listed->given && i < COUNT_OF(shares); i++)
        put_course(job, assessment, number_coarse(shares[i] * base, 2));
}
