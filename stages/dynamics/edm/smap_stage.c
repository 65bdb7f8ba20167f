/* The stage `smap`: whether the rule that a response follows depends on its state. */
#include "pipeline/numerics/statistics.h"
#include "stages/dynamics/complete_years.h"
#include "stages/dynamics/edm/holdout_keys.h"
#include "stages/dynamics/edm/smap.h"
#include "stages/dynamics/edm/smap_tables.h"
#include "stages/dynamics/views.h"

#include <math.h>

/* An S-map's cost grows with the square of the length, so `surrogates = auto` draws fewer for long series. */
enum {
    USUAL_SURROGATES = 199,
    LONG_SERIES = 500,
    FEW_SURROGATES = 39,
    LONGEST_TESTED = 2000,
    LONGEST_MAPPED = 300000,
    LEAST_SURROGATES = 19, /* with fewer, p cannot reach 0.05 */
};

static bool check_surrogates(const Setting *setting, Error *error)
{
    return setting->word || setting->integers[0] == 0 || setting->integers[0] >= LEAST_SURROGATES ||
           FAIL(error, "with so few, p can never reach 0.05. Give at least %d, or 0 for no test.",
                LEAST_SURROGATES);
}

static bool check_state(const Setting *setting, Error *error)
{
    for (size_t i = 0; i < setting->count; i++)
        for (size_t j = 0; j < i; j++)
            if (text_equal(setting->names[i], setting->names[j]))
                return FAIL(error, "\"%s\" is named twice. Remove one.", setting->names[i]);
    return setting->count <= MOST_DIMENSIONS || FAIL(error, "name at most %d series.", MOST_DIMENSIONS);
}

static const Section section = {
    "smap",
    "Locally weighted linear forecasts of each response, and a test of nonlinearity. Without its own "
    "`library` and `predict`, it takes those of [simplex].",
    (const Key[]){
        {"E", KEY_INTEGER, NULL, "Past values in a state. By default, the best of the simplex stage.",
         .least = 1, .most = MOST_DIMENSIONS},
        {"theta", KEY_NUMBERS, "0, 0.01, 0.1, 0.3, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9",
         "How strongly near states are favoured. 0 is a linear model.", .least = 0, .most = MOST_THETA},
        {"state", KEY_NAMES, NULL,
         "Series whose values at one step are the state, for a multivariate map; E is then their number. By "
         "default, the state is the response's own past.",
         .check = check_state},
        {"standardise", KEY_CHOICE, NULL,
         "Whether the series of `state` are given equal spread before distances are measured. Without that, "
         "the one with the largest numbers decides which states are near. Coefficients keep the data's "
         "units.",
         WORDS("no", "yes")},
        {"surrogates", KEY_INTEGER, "auto",
         "Linear lookalikes for the test of nonlinearity; 0 for no test. auto is 199 for up to 500 values, "
         "39 for up to 2000, and no test beyond.",
         WORDS("auto"), .least = 0, .most = 1000000, .check = check_surrogates},
        {0}},
    holdout_keys,
};

/* The test of nonlinearity sees nothing but the library. */
static SmapModel within_library(Arena *arena, SmapModel model, Holdout holdout)
{
    if (!holdout.apart)
        return model;
    const double **columns = NEW(arena, const double *, model.column_count);
    for (size_t c = 0; c < model.column_count; c++)
        columns[c] = steps_only(arena, model.columns[c], model.length, holdout.library);
    model.columns = columns;
    model.values = steps_only(arena, model.values, model.length, holdout.library);
    return model;
}

static void map_series(void *all, size_t index)
{
    MappedSeries *mapped = (MappedSeries *)all + index;
    const SmapModel *model = &mapped->model;
    const NonlinearityTest *test = &mapped->test;
    Arena scratch = {0};
    const StateSpace space = smap_model_space(&scratch, model);
    const double *target = target_ahead(&scratch, model->values, model->length, model->horizon);
    SmapFit *fits = NEW(&scratch, SmapFit, test->theta_count);
    const size_t reach = model->column_count ? 0 : (model->embedding.dimension - 1) * model->embedding.tau;
    Roles roles = holdout_roles(&scratch, &space, target, mapped->holdout, reach, (size_t)model->horizon);
    roles.asked = mapped->holdout.apart ? roles.asked : roles.learnt;
    mapped->learnt = roles.learnt.count;
    const bool enough =
        smap_project(&scratch, &space, target, &roles, test->thetas, test->theta_count, true, fits) &&
        fits[0].n >= rows_needed(model->embedding);
    mapped->skills = NEW(&mapped->arena, Skill, test->theta_count);
    for (size_t k = 0; k < test->theta_count; k++) {
        mapped->skills[k] = skill_of(target, fits[k].predicted, model->length);
        if (!enough || mapped->skills[k].n < LEAST_SCORED || isnan(mapped->skills[k].rho))
            mapped->skills[k] = (Skill){enough ? mapped->skills[k].n : fits[k].n, NAN, NAN, NAN};
    }
    mapped->best = skill_best(mapped->skills, test->theta_count);
    mapped->nonlinearity.p = NAN;
    if (mapped->best != SIZE_MAX) {
        const size_t count = model->length * (space.dimension + 1);
        mapped->coefficients = NEW(&mapped->arena, double, count);
        for (size_t i = 0; i < count; i++)
            mapped->coefficients[i] = fits[mapped->best].coefficients[i];
        const SmapModel known = within_library(&scratch, *model, mapped->holdout);
        if (test->surrogates)
            mapped->nonlinearity = nonlinearity_test(&known, test);
    }
    arena_free(&scratch);
}

static void carry_maps(Courier *courier, void *all, size_t index)
{
    MappedSeries *mapped = (MappedSeries *)all + index;
    CARRY_ARRAY(courier, mapped->skills, mapped->test.theta_count);
    CARRY(courier, mapped->learnt);
    CARRY(courier, mapped->best);
    CARRY_ARRAY(courier, mapped->coefficients,
                mapped->model.length * (mapped->model.embedding.dimension + 1));
    CARRY(courier, mapped->nonlinearity);
}

static bool check_state_names(Job *job, const SeriesSet *set)
{
    const Setting *state = job_setting(job, "smap", "state");
    const Names *known = &set->variable_names;
    for (size_t i = 0; i < state->count; i++)
        if (!series_set_variable(set, state->names[i]))
            return FAIL_AT(job_error(job), state->origin, 0,
                           "[smap] state: there is no series \"%s\". Choose among %s.", state->names[i],
                           text_join(job_arena(job), known->items, known->count, 20));
    if (state->count && job_setting(job, "smap", "E")->given)
        job_note(job, NOTE_WARNING, "",
                 "[smap] E is not used: with `state`, E is the number of series named there.");
    return true;
}

static size_t surrogates_for(const Job *job, const SmapModel *model)
{
    const Setting *thetas = job_setting(job, "smap", "theta"),
                  *asked = job_setting(job, "smap", "surrogates");
    const size_t present = statistics_count(model->values, model->length);
    if (thetas->numbers[thetas->count - 1] == 0)
        return 0;
    if (!asked->word)
        return (size_t)asked->integers[0];
    return present <= LONG_SERIES ? USUAL_SURROGATES : present <= LONGEST_TESTED ? FEW_SURROGATES : 0;
}

static bool plan_series(Job *job, const SeriesSet *set, const AreaSeries *area, size_t variable,
                        MappedSeries *mapped)
{
    const Setting *state = job_setting(job, "smap", "state"), *given = job_setting(job, "smap", "E");
    const Setting *thetas = job_setting(job, "smap", "theta");
    const char *name = set->variables[variable].name;
    const double **columns = NEW(job_arena(job), const double *, state->count);
    for (size_t i = 0; i < state->count; i++)
        columns[i] = area->values[names_find(&set->variable_names, state->names[i])];
    *mapped = (MappedSeries){
        .area = area,
        .variable = &set->variables[variable],
        .predictors = state->names,
        .holdout = holdout_from_study(job, holdout_given(job, "smap") ? "smap" : "simplex", area),
        .model = {area->values[variable], area->length, job_integer(job, "simplex", "horizon"),
                  .columns = columns, .column_count = state->count,
                  .standardise = job_setting(job, "smap", "standardise")->choice == 1},
        .test = {thetas->numbers, thetas->count,
                 .random = RANDOM_STREAM(job_seed(job), "smap", area->name, name)},
    };
    mapped->test.surrogates = surrogates_for(job, &mapped->model);
    size_t dimension = state->count ? state->count : given->given ? (size_t)given->integers[0] : 0;
    if (!dimension) {
        size_t *tried = NEW(job_arena(job), size_t, job_setting(job, "simplex", "E")->count);
        mapped->test.dimension_count = dimensions_tried(job, area->values[variable], area->length, tried);
        mapped->test.dimensions = tried;
        if (!dimension_chosen(job, area->name, name, &dimension))
            return false;
        dimension = dimension ? dimension : tried[0];
    }
    mapped->model.embedding = embedding_from_study(job, dimension);
    return true;
}

static double values_within(const MappedSeries *mapped, Steps steps)
{
    const size_t length = mapped->model.length,
                 end = mapped->holdout.apart && steps.end < length ? steps.end : length;
    const size_t first = mapped->holdout.apart ? steps.first : 0;
    return first < end ? (double)statistics_count(mapped->model.values + first, end - first) : 0;
}

/* False, with a note, for a series that would take hours. */
static bool is_affordable(Job *job, const MappedSeries *mapped)
{
    const double learnt = values_within(mapped, mapped->holdout.library),
                 asked = values_within(mapped, mapped->holdout.predict);
    if (sqrt(learnt * asked) <= LONGEST_MAPPED)
        return true;
    job_note(job, NOTE_NOT_ASSESSED, mapped->area->name,
             "No S-maps are made: %s has %.0f values to forecast, each from %.0f, and the limit is the work "
             "of %d from as many. "
             "Shorten `library` or `predict` in [smap].",
             mapped->variable->words, asked, learnt, LONGEST_MAPPED);
    return false;
}

static void write_area(Job *job, const SeriesSet *set, const MappedSeries *all, size_t count)
{
    Shortfalls shortfalls = shortfalls_begin(job);
    Mentions untested = {.arena = job_arena(job)};
    for (const MappedSeries *mapped = all; mapped < all + count; mapped++) {
        smap_tables_write(job, mapped);
        if (mapped->best == SIZE_MAX)
            shortfalls_add(&shortfalls, mapped->variable->words, mapped->skills[0].n,
                           rows_needed(mapped->model.embedding));
        else if (job_setting(job, "smap", "surrogates")->word &&
                 statistics_count(mapped->model.values, mapped->model.length) > LONGEST_TESTED)
            mention(&untested, "%s", mapped->variable->words);
    }
    shortfalls_note(job, &shortfalls, set, all->area->name, "S-map forecasts");
    if (untested.count)
        job_note(job, NOTE_NOT_ASSESSED, all->area->name,
                 "Nonlinearity was not tested for %s, because that is slow beyond %d values. Set [smap] "
                 "surrogates to run the test.",
                 mentions_text(&untested), LONGEST_TESTED);
}

static bool run(Job *job)
{
    SeriesSet set;
    if (!series_load_complete(job, &set) || !check_state_names(job, &set))
        return false;
    MappedSeries *all = NULL;
    size_t count = 0;
    for (size_t a = 0; a < set.area_count; a++)
        for (size_t v = 0; v < set.variable_count; v++)
            if (set.variables[v].response &&
                !plan_series(job, &set, &set.areas[a], v, APPEND(job_arena(job), MappedSeries, all, count)))
                return false;
    for (size_t i = 0; i < count; i++)
        if (!is_affordable(job, &all[i]))
            return true;
    const bool complete = tasks_run(job, &set, map_series, &(Tasks){all, count, carry_maps});
    for (size_t first = 0; complete && first < count; first += count / set.area_count)
        write_area(job, &set, all + first, count / set.area_count);
    for (size_t i = 0; i < count; i++)
        arena_free(&all[i].arena);
    return true;
}

const Stage smap_stage = {
    .name = "smap",
    .summary = "Forecasts each response by local regression, and tests whether its dynamics are nonlinear.",
    .needs = WORDS("simplex"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("simplex.E", "simplex.tau", "simplex.horizon", "simplex.exclusion", "simplex.library",
                     "simplex.predict", "study.seed"),
    .reads = WORDS(SERIES_TABLES, SCREEN_TABLES, "simplex/skill.csv"),
    .writes = SCHEMAS(&smap_skill_schema, &smap_coefficients_schema, &smap_nonlinearity_schema),
    .threads = true,
    .divisible = true,
    .run = run,
    .view = &smap_view,
};
