#include "stages/biology/growth/growth.h"

#include "pipeline/input/gauge.h"
#include "pipeline/input/section.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    FEWEST_CURVES = 3,
    ROLE_GROUP = CURVE_PARAMETERS
};

typedef struct PublishedCurve {
    double of[CURVE_PARAMETERS];
    const char *group;
} PublishedCurve;

static const Role roles[] = {
    {"linf", ROLE_NUMBER, WORDS("linf|l inf|loo|linfinity|l infinity|asymptotic length|=l|l cm|l mm"),
     .sign = SIGN_NEVER_NEGATIVE},
    {"k", ROLE_NUMBER, WORDS("k|growth rate|growth coefficient"), .sign = SIGN_NEVER_NEGATIVE},
    {"t0", ROLE_NUMBER, WORDS("t0|t 0|=to|tzero|t zero"), .sign = SIGN_ANY},
    {"", ROLE_TEXT, WORDS("=group|=sex")},
};

static const InputPlan plan = {.roles = roles, .role_count = COUNT_OF(roles)};

const Schema growth_priors_schema = {
    "priors.csv",
    "The normal priors of the Bayesian curves.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"parameter", COLUMN_TEXT, "linf, k or t0"},
        {"mean", COLUMN_NUMBER, "the prior's mean"},
        {"sd", COLUMN_NUMBER, "its standard deviation"},
        {"curves", COLUMN_INTEGER, "the published curves behind it; 0 for a weak prior on the data's scale"},
        {0},
    },
};

static const Setting *no_setting(__attribute__((unused)) const Options *options,
                                 __attribute__((unused)) const char *key)
{
    return NULL;
}

static const char *group_named(Arena *arena, const char *word)
{
    const Phrase phrase = spelling_phrase(word);
    return spelling_match(&phrase, "=f|=female|=females") ? FEMALES
           : spelling_match(&phrase, "=m|=male|=males")   ? MALES
                                                          : text_copy(arena, word);
}

bool published_read(Job *job, Published *published)
{
    Arena *const arena = job_arena(job);
    const Setting *const files = job_setting(job, "growth", "priors");
    *published = (Published){0};
    SectionReader reader = {job, {.plan = &plan, .options = {no_setting}}, files};
    for (const InputRow *row; (row = section_next(&reader));) {
        const Header *const header = input_header(reader.input, CURVE_LINF);
        const double unit =
            header ? gauge_of_header(reader.input, header->name, header->unit, DIMENSION_LENGTH).unit.size
                   : 0;
        const PublishedCurve curve = {{row->fields[CURVE_LINF].number.value * (unit > 0 ? unit : 1),
                                       row->fields[CURVE_K].number.value, row->fields[CURVE_T0].number.value},
                                      group_named(arena, row->fields[ROLE_GROUP].text)};
        if (curve.of[CURVE_LINF] <= 0 || curve.of[CURVE_K] <= 0)
            section_fail(&reader, "linf and k must be above 0. Correct this curve, or remove it.");
        if (!isnan(curve.of[CURVE_LINF] + curve.of[CURVE_K]))
            *APPEND(arena, PublishedCurve, published->curves, published->count) = curve;
    }
    return !reader.failed && (!files->count || published->count >= FEWEST_CURVES ||
                              FAIL_AT(job_error(job), files->files[0].path, 0,
                                      "priors need at least three curves, in columns named linf, k and "
                                      "perhaps t0, and this has %zu.",
                                      published->count));
}

/* "F fresh" takes the curves of F. */
static bool is_of(Arena *arena, const PublishedCurve *curve, const char *group)
{
    return text_equal_caseless(curve->group, group) ||
           text_starts_with(group, text_format(arena, "%s ", curve->group));
}

CurvePrior published_prior(Job *job, const Published *published, const FishSet *fish)
{
    Arena *const arena = job_arena(job);
    CurvePrior prior = prior_from_data(statistics_extent(fish->of[FISH_LENGTH], fish->rows).most,
                                       statistics_extent(fish->of[FISH_AGE], fish->rows).most);
    size_t own = 0;
    for (size_t i = 0; i < published->count; i++)
        own += is_of(arena, &published->curves[i], fish->group);
    double *const values = NEW(arena, double, published->count);
    Writer *const out = job_writer(job, &growth_priors_schema);
    for (size_t p = 0; p < CURVE_PARAMETERS; p++) {
        for (size_t i = 0; i < published->count; i++)
            values[i] = own < FEWEST_CURVES || is_of(arena, &published->curves[i], fish->group)
                            ? published->curves[i].of[p]
                            : NAN;
        const size_t curves = statistics_count(values, published->count);
        const bool informs = curves >= FEWEST_CURVES && !statistics_constant(values, published->count);
        if (informs) {
            prior.mean[p] = statistics_mean(values, published->count);
            prior.sd[p] = statistics_sd(values, published->count);
        }
        put_text(out, fish->group);
        put_text(out, curve_parameter_names[p]);
        put_number(out, prior.mean[p]);
        put_number(out, prior.sd[p]);
        put_count(out, informs ? curves : 0);
        put_end(out);
    }
    return prior;
}
