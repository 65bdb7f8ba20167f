#include "pipeline/numerics/statistics.h"
#include "pipeline/table/fit_tables.h"
#include "stages/common/spr_levels.h"
#include "stages/status/lime/lime.h"
#include "stages/status/spr/recent_lengths.h"
#include "stages/status/spr/spr_tables.h"
#include "stages/status/spr_figures.h"

static const Section section = {
    "spr",
    "Today's spawning potential, with the uncertainty of the life history. Its errors are set in "
    "[life_history].",
    (const Key[]){
        {"years", KEY_INTEGER, "3", "The last years of lengths that together stand for today.", .least = 1,
         .most = 50},
        {0},
    },
};

static void carry_lbspr(Job *job, const Catch *item, const RecentFit *recent)
{
    const LifeDraws *const lives = &recent->lives;
    const LbsprFit centre = recent->centre;
    if (!recent->lengths.years)
        return;
    const double *const values = spr_put_draws(job, item->group, recent->fits, lives->count);
    if (!recent->usable) {
        job_note(job, NOTE_NOT_ASSESSED, "",
                 "There is no verdict on spawning potential%s: LBSPR fails under a tenth or more of the "
                 "plausible life histories.",
                 for_group(job_arena(job), item->group));
        return;
    }
    const FitName fit = {item->group, "lbspr"};
    spr_put_status(job, fit, centre.of[LBSPR_SPR], recent->sprs, lives->count);
    for (LbsprValue which = 0; which < LBSPR_SPR; which++)
        put_estimate(
            job_writer(job, &spr_estimates), fit, lbspr_names[which],
            estimate_from_draws(centre.of[which].value, values + which * lives->count, lives->count));
    spr_put_value(job, fit, "first_year", recent->span.least);
    spr_put_value(job, fit, "last_year", recent->span.most);
    spr_put_value(job, fit, "ridge", centre.ridge);
    spr_put_value(job, fit, "misplaced", centre.misplaced);
    spr_put_value(job, fit, "stock", item->whole);
    spr_put_value(job, fit, "from_fish", !job_setting(job, "lengths", "file")->given);
    spr_put_value(job, fit, "curve_known", item->gear.settled);
    spr_put_by_mortality(job, item, &recent->lengths);
    spr_put_stock(job, item,
                  carried_stock(job_arena(job), &recent->lengths, &item->life, item->gear.fixed, &centre));
}

/* A refit for each draw would take a hundred times as long, so the last determined year's SPR moves along its
 * slopes: on the log scale, cut at 1, which it reaches when natural mortality explains all deaths. */
static void carry_lime(Job *job, const Catch *item, const LifeDraws *lives)
{
    const Table *const years = table_where(job_table(job, "lime/years.csv"), "group", item->group);
    const Table *const sprs =
        estimate_rows(job_table(job, "lime/yearly.csv"), (FitName){item->group, "fit"}, "spr");
    size_t row = table_rows(years) == table_rows(sprs) ? table_rows(years) : 0;
    while (row && !table_flag(years, row - 1, "determined"))
        row--;
    if (!row--)
        return;
    const Estimate known = estimate_in_row(sprs, row);
    Random random = RANDOM_STREAM(job_seed(job), "spr", "lime", item->group);
    double *const draws = NEW(job_arena(job), double, lives->count);
    for (size_t draw = 0; draw < lives->count; draw++) {
        double shift = known.se * random_normal(&random);
        for (const Trait *trait = lime_levers; trait < lime_levers + LIME_LEVERS; trait++)
            shift += table_number(years, row, trait_words[*trait].key) *
                     log(lives->items[draw].of[*trait] / item->life.of[*trait]);
        draws[draw] = isnan(shift) ? NAN : fmin(known.value * exp(shift / known.value), 1);
    }
    if (!statistics_count(draws, lives->count))
        return;
    const FitName fit = {item->group, "lime"}, own = {item->group, "fit"};
    const Table *const estimates = job_table(job, "lime/estimates.csv");
    spr_put_status(job, fit, known, draws, lives->count);
    spr_put_value(job, fit, "first_year", table_number(years, row, "year"));
    spr_put_value(job, fit, "last_year", table_number(years, row, "year"));
    spr_put_value(
        job, fit, "ridge",
        fmax(estimate_find(estimates, own, "ridge").value, estimate_find(estimates, own, "at_bound").value));
}

static bool run(Job *job)
{
    const Catches catches = catches_gather(job, NULL, false);
    for (const Catch *item = catches.items; item < catches.items + catches.count; item++) {
        job_progress(job, catches.count);
        const RecentFit recent = recent_lengths_fit(job, item);
        carry_lbspr(job, item, &recent);
        if (item->whole)
            carry_lime(job, item, &recent.lives);
        if (item->whole && !item->gear.settled)
            job_note(job, NOTE_ASSUMED, "",
                     "Spawning potential%s assumes that the gear catches the largest fish fully. If it "
                     "misses them, as gillnets do, the true value is higher, perhaps by far. [tags] or "
                     "[selectivity] would settle that.",
                     for_group(job_arena(job), item->group));
    }
    return true;
}

const Stage spr_stage = {
    .name = "spr",
    .summary = "Carry the uncertainty of the life history through to spawning potential, and give the chance "
               "of each status.",
    .needs = WORDS("lbspr"),
    .sections = SECTIONS(&section),
    .borrows = WORDS("study.seed", "lbspr.*", "lengths.file"),
    .reads = WORDS(CATCH_TABLES, "life_history/natural_mortality.csv", "lbspr/yearly.csv", "lime/yearly.csv",
                   "lime/years.csv", "lime/estimates.csv"),
    .writes = SCHEMAS(&spr_estimates, &spr_status, &spr_by_mortality, &spr_draws, &spr_stock),
    .threads = true,
    .run = run,
    .view = &spr_view,
};
