#include "pipeline/base/number.h"
#include "stages/advice/per_recruit/recruit_tables.h"
#include "stages/advice/views.h"
#include "stages/common/fish.h"

#include <math.h>

static const Scenario beverton_holt = {BEVERTON_HOLT};

static RecruitRun *run_one(Job *job, Arena *arena, const Species *species, const Scenario *scenario)
{
    RecruitRun *const run = NEW(arena, RecruitRun, 1);
    run->name = (FitName){species->group, scenario->method};
    run->subject = species->subject;
    run->f = species->f;
    run->percentages = job_setting(job, species->section, "spr");
    FisheryPart *const parts = NEW(arena, FisheryPart, DRAWN_SIZE);
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        parts[i] = (FisheryPart){species_recruit(arena, species, scenario, i), 1, 1};
        run->fisheries[i] = (FishedStocks){1, &parts[i]};
        run->m.of[i] = parts[i].recruit.m;
    }
    recruit_put_points(job, run);
    return run;
}

/* Far enough to show today's F and the reference points. */
static double curve_end(const RecruitRun *run)
{
    const double points[] = {run->f.of[0], 1.5 * run->f01.of[0], run->f40.of[0],
                             fmin(run->fmax.of[0], 3 * run->f01.of[0])};
    double most = run->m.of[0];
    for (size_t i = 0; i < COUNT_OF(points); i++)
        most = isfinite(points[i]) ? fmax(most, points[i]) : most;
    return number_coarse(1.5 * most, 2);
}

static void run_thompson_bell(Job *job, const Species *species, SizeMortality mortality, const char *method,
                              double end)
{
    const Setting *const minima = job_setting(job, species->section, "minimum"), *const step = job_setting(
                                                                                     job, species->section,
                                                                                     "step");
    const Life *const life = species->lives;
    const bool short_lived = life->of[TRAIT_MAX_AGE] < 2 || life->of[TRAIT_M] > 1.5;
    Scenario scenario = {method, step->given ? step->numbers[0] : short_lived ? 1.0 / 12 : 1, mortality};
    for (size_t i = 0; i <= minima->count; i++) {
        if (i) {
            scenario.minimum = minima->numbers[i - 1];
            scenario.method =
                text_format(job_arena(job), "%s_%scm", method, number_exact(scenario.minimum).text);
        }
        const double age = life_age(life, scenario.minimum);
        if (i && (!isfinite(age) || age >= life->of[TRAIT_MAX_AGE])) {
            if (mortality == M_CONSTANT)
                job_note(job, NOTE_NOT_ASSESSED, "",
                         "A minimum size of %s cm needs a growth curve of %s, with linf, that reaches it "
                         "before max_age.",
                         number_exact(scenario.minimum).text, species->subject);
            continue;
        }
        Arena scratch = {0};
        recruit_put_curve(job, run_one(job, &scratch, species, &scenario), end);
        arena_free(&scratch);
    }
}

static const RecruitRun *assess(Job *job, const Species *species, bool is_mixed)
{
    const RecruitRun *const run = run_one(job, job_arena(job), species, &beverton_holt);
    recruit_put(job, run->name, "capture_age", &species->capture_age);
    recruit_put_curve(job, run, curve_end(run));
    recruit_put_relative(job, species, run);
    if (!is_mixed)
        recruit_put_draws(job, run, NULL);
    run_thompson_bell(job, species, M_CONSTANT, THOMPSON_BELL, curve_end(run));
    const Setting *const kind = job_setting(job, species->section, "m_by_size");
    if (text_equal(kind->word, "none"))
        return run;
    const SizeMortality mortality = text_equal(kind->word, "gislason") ? M_GISLASON : M_LORENZEN;
    const char *const lack = life_lack(job_arena(job), species->lives,
                                       TRAITS(TRAIT_LINF, mortality == M_LORENZEN ? TRAIT_WINF : TRAIT_LINF));
    if (!lack)
        run_thompson_bell(job, species, mortality,
                          text_format(job_arena(job), THOMPSON_BELL "_%s", kind->word), curve_end(run));
    else if (kind->given)
        job_note(job, NOTE_NOT_ASSESSED, "", "Natural mortality by size needs %s.", lack);
    return run;
}

/* Each species' spawners under the mixed fishery's reference points, and the first to fall to 40%. */
static Drawn put_members(Job *job, const RecruitRun *mixed, const RecruitRun *const *members)
{
    static const char *const names[] = {"spr_at_f01", "spr_at_fmax", "spr_at_f40", "spr_current"};
    const Drawn *const points[] = {&mixed->f01, &mixed->fmax, &mixed->f40, &mixed->f};
    Drawn weakest = drawn_fixed(INFINITY), drawn;
    for (size_t part = 0; part < mixed->fisheries->count; part++) {
        const FitName name = {members[part]->name.group, "mixed"};
        for (size_t point = 0; point < COUNT_OF(points); point++) {
            for (size_t i = 0; i < DRAWN_SIZE; i++) {
                const double f = points[point]->of[i] * mixed->fisheries[i].parts[part].pressure;
                drawn.of[i] = isfinite(f) ? fishery_spr(&members[part]->fisheries[i], f) : NAN;
            }
            recruit_put(job, name, names[point], &drawn);
        }
        for (size_t i = 0; i < DRAWN_SIZE; i++) {
            drawn.of[i] = members[part]->f40.of[i] / mixed->fisheries[i].parts[part].pressure;
            weakest.of[i] = isnan(mixed->f40.of[i]) ? NAN : fmin(weakest.of[i], drawn.of[i]);
        }
        recruit_put(job, name, "f40", &drawn);
    }
    recruit_put(job, (FitName){GROUP_ALL, "weakest_stock"}, "f40", &weakest);
    return weakest;
}

static void assess_mixed(Job *job, const RecruitRun *const *members, const double *catch_rates, size_t count)
{
    Arena *const arena = job_arena(job);
    RecruitRun *const run = NEW(arena, RecruitRun, 1);
    run->name = (FitName){GROUP_ALL, BEVERTON_HOLT};
    run->subject = "the mixed fishery";
    run->percentages = members[0]->percentages;
    double *const f = NEW(arena, double, count);
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        FishedStocks *const fishery = &run->fisheries[i];
        *fishery = (FishedStocks){count, NEW(arena, FisheryPart, count)};
        for (size_t part = 0; part < count; part++) {
            fishery->parts[part] = *members[part]->fisheries[i].parts;
            f[part] = members[part]->f.of[i];
        }
        run->f.of[i] = fishery_mix(fishery, f, catch_rates);
        for (size_t part = 0; part < count; part++)
            run->m.of[i] += fishery->parts[part].weight * members[part]->m.of[i] / (double)count;
    }
    recruit_put_points(job, run);
    recruit_put_curve(job, run, curve_end(run));
    const Drawn weakest = put_members(job, run, members);
    recruit_put_draws(job, run, &weakest);
}

static bool is_member(const Job *job, const char *group)
{
    return !text_equal(group, GROUP_ALL) &&
           job_setting(job, job_section(job, "per_recruit", group), "catch_rate")->given;
}

static bool run(Job *job)
{
    Arena *const arena = job_arena(job);
    const Names *const groups = life_groups(job), labels = job_labels(job, "per_recruit");
    for (size_t i = 0; i < labels.count; i++)
        if (!names_has(groups, labels.items[i]))
            job_note(job, NOTE_WARNING, "", "[per_recruit %s] is not used: there is no [life_history %s].",
                     labels.items[i], labels.items[i]);
    const RecruitRun **const members = NEW(arena, const RecruitRun *, groups->count);
    double *const catch_rates = NEW(arena, double, groups->count);
    size_t count = 0, wanted = 0;
    for (size_t i = 0; i < groups->count; i++)
        wanted += is_member(job, groups->items[i]);
    for (size_t i = 0; i < groups->count; i++) {
        const char *const group = groups->items[i];
        if (wanted && text_equal(group, GROUP_ALL)) {
            job_note(
                job, NOTE_INFO, "",
                "The group all is the mixed fishery, so the plain [life_history] has no yield of its own.");
            continue;
        }
        const Species *const species = species_gather(job, group);
        const RecruitRun *const own = species ? assess(job, species, wanted > 0) : NULL;
        if (own && is_member(job, group) && species->f.of[0] > 0 && !isnan(species->lives->of[TRAIT_WINF])) {
            members[count] = own;
            catch_rates[count++] = species->catch_rate;
        }
    }
    if (count && count == wanted)
        assess_mixed(job, members, catch_rates, count);
    else if (wanted)
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "The mixed fishery needs a yield curve, weights and an F above 0 for each species that has "
                 "a catch_rate.");
    return true;
}

const Stage per_recruit_stage = {
    .name = "per_recruit",
    .summary = "Find the fishing that gives a good yield and leaves enough spawners.",
    .needs = WORDS("life_history"),
    .sections = SECTIONS(&per_recruit_section),
    .borrows = WORDS("study.seed"),
    .reads = WORDS(FISH_TABLES, LIFE_TABLES, "mortality/estimates.csv", "mortality/draws.csv"),
    .writes = SCHEMAS(&recruit_estimates_schema, &recruit_curves_schema, &recruit_surface_schema,
                      &recruit_draws_schema),
    .run = run,
    .view = &per_recruit_view,
};
