#include "stages/advice/per_recruit/recruit_tables.h"

#include <math.h>

const Schema recruit_estimates_schema = {
    "estimates.csv",
    "Methods: beverton_holt; thompson_bell, also as in thompson_bell_gislason_35cm; relative; and for a "
    "mixed fishery (the "
    "group all) weakest_stock, with mixed for each species in it. Parameters: f01, fmax, f05 and f40; "
    "yield_at_f01, "
    "yield_at_fmax and spawners_at_f40 in g; f_current, yield_current, spr_current, f_over_f01, f_over_f40 "
    "and the chance "
    "that these exceed 1; e01, e05, emax and e_current. A point that a curve lacks has no row, and an "
    "interval "
    "without a bound no `high`.",
    estimate_columns};

const Schema recruit_draws_schema = {
    "draws.csv",
    "Beverton-Holt's reference points under each plausible life history. Draw 0 is the estimate.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the stock; all for the mixed fishery"},
        {"draw", COLUMN_INTEGER, "the draw"},
        {"m", COLUMN_NUMBER, "natural mortality; in a mixed fishery weighted by catch rates", "per year"},
        {"f_current", COLUMN_NUMBER, "today's fishing mortality", "per year"},
        {"f01", COLUMN_NUMBER, "F0.1", "per year"},
        {"f40", COLUMN_NUMBER, "F40", "per year"},
        {"f40_weakest", COLUMN_NUMBER, "the F of the mixed fishery at which the first species falls to 40%",
         "per year"},
        {0},
    },
};

void recruit_put(Job *job, FitName name, const char *parameter, const Drawn *drawn)
{
    put_estimate(job_writer(job, &recruit_estimates_schema), name, parameter, drawn_estimate(drawn));
}

static Drawn find_point(Job *job, const RecruitRun *run, const char *parameter,
                        double (*find)(const FishedStocks *, double), double share)
{
    Drawn point;
    for (size_t i = 0; i < DRAWN_SIZE; i++)
        point.of[i] = find(&run->fisheries[i], share);
    recruit_put(job, run->name, parameter, &point);
    if (isinf(point.of[0]))
        job_note(job, NOTE_INFO, "",
                 "By %s, %s of %s is none: no fishing up to ten times M, or 5 a year, reaches it.",
                 run->name.method, parameter, run->subject);
    return point;
}

/* Any of the names may be NULL. */
static void put_outcome(Job *job, const RecruitRun *run, const Drawn *f, const char *yield_name,
                        const char *spawners_name, const char *spr_name)
{
    Drawn yield, spawners, spr;
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        const PerRecruit outcome = fishery_fished(&run->fisheries[i], isinf(f->of[i]) ? NAN : f->of[i]);
        yield.of[i] = outcome.yield;
        spawners.of[i] = isfinite(f->of[i]) ? outcome.spawners : NAN;
        spr.of[i] = spawners.of[i] / fishery_fished(&run->fisheries[i], 0).spawners;
    }
    if (yield_name)
        recruit_put(job, run->name, yield_name, &yield);
    if (spawners_name)
        recruit_put(job, run->name, spawners_name, &spawners);
    if (spr_name)
        recruit_put(job, run->name, spr_name, &spr);
}

static void put_comparison(Job *job, const RecruitRun *run, const char *name, const Drawn *point)
{
    Drawn ratio;
    double known = 0, above = 0;
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        ratio.of[i] = run->f.of[i] / point->of[i];
        known += i && !isnan(ratio.of[i]);
        above += i && ratio.of[i] > 1;
    }
    if (!isfinite(point->of[0] + ratio.of[0]))
        return;
    recruit_put(job, run->name, text_format(job_arena(job), "f_over_%s", name), &ratio);
    put_estimate(job_writer(job, &recruit_estimates_schema), run->name,
                 text_format(job_arena(job), "chance_above_%s", name), estimate_point(above / known));
}

static Drawn put_spawning_point(Job *job, const RecruitRun *run, long percentage)
{
    const char *const name = text_format(job_arena(job), "f%ld", percentage);
    const Drawn point = find_point(job, run, name, fishery_f_at_spr, (double)percentage / 100);
    put_outcome(job, run, &point, NULL, text_format(job_arena(job), "spawners_at_%s", name), NULL);
    return point;
}

void recruit_put_points(Job *job, RecruitRun *run)
{
    run->f01 = find_point(job, run, "f01", fishery_f_at_slope, 0.1);
    run->fmax = find_point(job, run, "fmax", fishery_f_at_slope, 0);
    find_point(job, run, "f05", fishery_f_at_biomass, 0.5);
    put_outcome(job, run, &run->f01, "yield_at_f01", NULL, "spr_at_f01");
    put_outcome(job, run, &run->fmax, "yield_at_fmax", NULL, "spr_at_fmax");
    run->f40 = put_spawning_point(job, run, 40);
    for (size_t i = 0; i < run->percentages->count; i++)
        if (run->percentages->integers[i] != 40)
            put_spawning_point(job, run, run->percentages->integers[i]);
    recruit_put(job, run->name, "f_current", &run->f);
    put_outcome(job, run, &run->f, "yield_current", NULL, "spr_current");
    put_comparison(job, run, "f01", &run->f01);
    put_comparison(job, run, "f40", &run->f40);
}

void recruit_put_draws(Job *job, const RecruitRun *run, const Drawn *weakest)
{
    Writer *const out = job_writer(job, &recruit_draws_schema);
    const Drawn *const columns[] = {&run->m, &run->f, &run->f01, &run->f40, weakest};
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        put_text(out, run->name.group);
        put_count(out, i);
        for (size_t j = 0; j < COUNT_OF(columns); j++)
            put_number(out, columns[j] && isfinite(columns[j]->of[i]) ? columns[j]->of[i] : NAN);
        put_end(out);
    }
}
