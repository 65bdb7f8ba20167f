#include "stages/advice/per_recruit/recruit_tables.h"

#include "pipeline/base/number.h"

#include <math.h>

enum {
    CURVE_STEPS = 40,
    SURFACE_STEPS = 20,
};

const Schema recruit_curves_schema = {
    "curves.csv",
    "Yield and spawners per recruit against fishing, by the methods of estimates.csv.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the stock; all for the mixed fishery"},
        {"method", COLUMN_TEXT, "the model"},
        {"f", COLUMN_NUMBER, "fishing mortality", "per year"},
        {"e", COLUMN_NUMBER, "the exploitation rate, F/Z"},
        {"biomass", COLUMN_NUMBER,
         "the mean biomass of catchable fish; for relative, as a share of the unfished one", "g"},
        {"yield", COLUMN_NUMBER, "the yield; for relative, Y'/R", "g"},
        {"yield_low", COLUMN_NUMBER, "the lower end of its interval", "g"},
        {"yield_high", COLUMN_NUMBER, "the upper end", "g"},
        {"spr", COLUMN_NUMBER, "spawners as a share of those without fishing"},
        {"spr_low", COLUMN_NUMBER, "the lower end of its interval"},
        {"spr_high", COLUMN_NUMBER, "the upper end"},
        {0},
    },
};

const Schema recruit_surface_schema = {
    "surface.csv",
    "Relative yield and biomass per recruit over exploitation and length at capture.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the stock"},
        {"e", COLUMN_NUMBER, "the exploitation rate, F/Z"},
        {"lc_over_linf", COLUMN_NUMBER, "the length at capture as a share of linf"},
        {"yield", COLUMN_NUMBER, "Y'/R"},
        {"biomass", COLUMN_NUMBER, "B'/R"},
        {0},
    },
};

static void put_row(Job *job, FitName name, double f, double m, double biomass, const Drawn outcomes[2])
{
    Writer *const out = job_writer(job, &recruit_curves_schema);
    put_text(out, name.group);
    put_text(out, name.method);
    put_number(out, number_tidy(f));
    put_number(out, number_tidy(f / (f + m)));
    put_number(out, biomass);
    for (size_t i = 0; i < 2; i++) {
        const Estimate estimate = drawn_estimate(&outcomes[i]);
        put_number(out, estimate.value);
        put_number(out, isnan(estimate.low) ? estimate.value : estimate.low);
        put_number(out, isnan(estimate.high) ? estimate.value : estimate.high);
    }
    put_end(out);
}

void recruit_put_curve(Job *job, const RecruitRun *run, double highest)
{
    Drawn unfished, outcomes[2];
    for (size_t step = 0; step <= CURVE_STEPS; step++) {
        const double f = highest * (double)step / CURVE_STEPS;
        for (size_t i = 0; i < DRAWN_SIZE; i++) {
            const PerRecruit outcome = fishery_fished(&run->fisheries[i], f);
            unfished.of[i] = step ? unfished.of[i] : outcome.spawners;
            outcomes[0].of[i] = outcome.yield;
            outcomes[1].of[i] = outcome.spawners / unfished.of[i];
        }
        put_row(job, run->name, f, run->m.of[0], fishery_fished(run->fisheries, f).biomass, outcomes);
    }
}

static PerRecruit relative_at(const RecruitRun *run, size_t draw, double e)
{
    const Recruit *const recruit = &run->fisheries[draw].parts->recruit;
    return recruit_relative(recruit->m / recruit->k, recruit->gap, e);
}

static void put_surface(Job *job, const char *group, double m_over_k)
{
    Writer *const out = job_writer(job, &recruit_surface_schema);
    for (size_t up = 1; up < SURFACE_STEPS; up++)
        for (size_t across = 1; across < SURFACE_STEPS; across++) {
            const double e = (double)across / SURFACE_STEPS, size = (double)up / SURFACE_STEPS;
            const PerRecruit outcome = recruit_relative(m_over_k, 1 - size, e);
            put_text(out, group);
            put_number(out, e);
            put_number(out, size);
            put_number(out, outcome.yield);
            put_number(out, outcome.biomass);
            put_end(out);
        }
}

void recruit_put_relative(Job *job, const Species *species, const RecruitRun *run)
{
    const FitName name = {species->group, "relative"};
    Drawn e01, e05, emax, today, size;
    for (size_t i = 0; i < DRAWN_SIZE; i++) {
        const Recruit *const recruit = &run->fisheries[i].parts->recruit;
        const RelativePoints points = fishery_relative_points(recruit->m / recruit->k, recruit->gap);
        e01.of[i] = points.e01;
        e05.of[i] = points.e05;
        emax.of[i] = points.emax;
        today.of[i] = run->f.of[i] / (run->f.of[i] + recruit->m);
        size.of[i] = 1 - recruit->gap;
    }
    recruit_put(job, name, "e01", &e01);
    recruit_put(job, name, "e05", &e05);
    recruit_put(job, name, "emax", &emax);
    recruit_put(job, name, "e_current", &today);
    recruit_put(job, name, "lc_over_linf", &size);
    if (isinf(emax.of[0]))
        job_note(job, NOTE_INFO, "", "By relative, emax of %s is none: the yield only rises.",
                 species->subject);
    Drawn outcomes[2] = {{{0}}, drawn_fixed(NAN)};
    for (size_t step = 0; step < CURVE_STEPS; step++) {
        const double e = (double)step / CURVE_STEPS;
        for (size_t i = 0; i < DRAWN_SIZE; i++)
            outcomes[0].of[i] = relative_at(run, i, e).yield;
        put_row(job, name, run->m.of[0] * e / (1 - e), run->m.of[0], relative_at(run, 0, e).biomass,
                outcomes);
    }
    put_surface(job, species->group, run->m.of[0] / species->lives->of[TRAIT_K]);
}
