#include "stages/status/spr/spr_tables.h"

#include "pipeline/numerics/statistics.h"

const Schema spr_estimates = {
    "estimates.csv",
    "`lbspr` and `lime`: spr from first_year to last_year with all its uncertainty, spr_known with the life "
    "history taken as known, and `ridge` (1 or 0). "
    "`lbspr` also has sl50, sl95, f_over_m, `misplaced` (the share of the fish that the fit puts in other "
    "classes, beyond chance), `stock` (0 for a gear), `from_fish` (1 if the lengths are those of [fish]) and "
    "`curve_known` (1 if tags or the study settle whether there is a dome).",
    estimate_columns};

const Schema spr_status = {
    "status.csv",
    "The probability of each class of spawning potential.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"method", COLUMN_TEXT, "lbspr or lime"},
        {"class", COLUMN_TEXT, "at_risk (under 0.3), overfished (to 0.35), altered (under 0.5) or intact"},
        {"probability", COLUMN_NUMBER, "the share of the draws in it"},
        {0},
    },
};

const Schema spr_by_mortality = {
    "by_mortality.csv",
    "LBSPR under each estimator of natural mortality, with all else taken as known.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"method", COLUMN_TEXT, "the estimator"},
        {"m", COLUMN_NUMBER, "natural mortality", "per year"},
        {"f_over_m", COLUMN_NUMBER, "fishing over natural mortality"},
        {"spr", COLUMN_NUMBER, "the spawning potential ratio"},
        {"low", COLUMN_NUMBER, "the lower end of its interval"},
        {"high", COLUMN_NUMBER, "the upper end"},
        {0},
    },
};

const Schema spr_draws = {
    "draws.csv",
    "LBSPR under each draw of the life history. A fit that failed has empty cells.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"draw", COLUMN_INTEGER, "the draw, from 1"},
        {"sl50", COLUMN_NUMBER, "the length at which half are caught", "cm"},
        {"sl95", COLUMN_NUMBER, "that at which 95% are", "cm"},
        {"f_over_m", COLUMN_NUMBER, "fishing over natural mortality"},
        {"spr", COLUMN_NUMBER, "the spawning potential ratio"},
        {0},
    },
};

const Schema spr_stock = {
    "stock.csv",
    "The lengths in the whole stock, caught or not, that LBSPR expects today and without fishing.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the gear or stock"},
        {"length", COLUMN_NUMBER, "the midpoint of the class", "cm"},
        {"fished", COLUMN_NUMBER, "the fish in it, for one recruit a year"},
        {"unfished", COLUMN_NUMBER, "the same without fishing"},
        {0},
    },
};

void spr_put_value(Job *job, FitName fit, const char *parameter, double value)
{
    put_estimate(job_writer(job, &spr_estimates), fit, parameter, estimate_point(value));
}

void spr_put_status(Job *job, FitName fit, Estimate known, const double *draws, size_t count)
{
    put_estimate(job_writer(job, &spr_estimates), fit, "spr", estimate_from_draws(known.value, draws, count));
    put_estimate(job_writer(job, &spr_estimates), fit, "spr_known", known);
    Writer *const out = job_writer(job, &spr_status);
    for (SprClass class = 0; class < CLASS_COUNT; class ++) {
        double within = 0;
        for (size_t draw = 0; draw < count; draw++)
            within += !isnan(draws[draw]) && spr_class(draws[draw]) == class;
        put_text(out, fit.group);
        put_text(out, fit.method);
        put_text(out, spr_class_names[class]);
        put_number(out, within / (double)statistics_count(draws, count));
        put_end(out);
    }
}

void spr_put_by_mortality(Job *job, const Catch *item, const RecentLengths *recent)
{
    const Table *const rows =
        table_where(job_table(job, "life_history/natural_mortality.csv"), "group", item->life.group);
    Writer *const out = job_writer(job, &spr_by_mortality);
    for (size_t row = 0; row < table_rows(rows); row++) {
        Life life = item->life;
        life.of[TRAIT_M] = table_number(rows, row, "m");
        const LbsprFit fit = carried_centre(recent, &life, item->gear.fixed);
        if (!fit.converged)
            continue;
        put_text(out, item->group);
        put_text(out, table_text(rows, row, "method"));
        const double cells[] = {life.of[TRAIT_M], fit.of[LBSPR_F_OVER_M].value, fit.of[LBSPR_SPR].value,
                                fit.of[LBSPR_SPR].low, fit.of[LBSPR_SPR].high};
        for (size_t i = 0; i < COUNT_OF(cells); i++)
            put_number(out, cells[i]);
        put_end(out);
    }
}

double *spr_put_draws(Job *job, const char *group, const LbsprFit *fits, size_t count)
{
    double *const values = NEW(job_arena(job), double, LBSPR_VALUES *count);
    Writer *const out = job_writer(job, &spr_draws);
    for (size_t draw = 0; draw < count; draw++) {
        put_text(out, group);
        put_count(out, draw + 1);
        for (LbsprValue which = 0; which < LBSPR_VALUES; which++) {
            values[which * count + draw] = fits[draw].converged ? fits[draw].of[which].value : NAN;
            put_number(out, values[which * count + draw]);
        }
        put_end(out);
    }
    return values;
}

void spr_put_stock(Job *job, const Catch *item, StockLengths stock)
{
    Writer *const out = job_writer(job, &spr_stock);
    for (size_t i = 0; i < item->grid.count && stock.unfished[i] > 0; i++) {
        put_text(out, item->group);
        put_number(out, round(1e8 * grid_middle(item->grid, i)) / 1e8);
        put_number(out, stock.fished[i]);
        put_number(out, stock.unfished[i]);
        put_end(out);
    }
}
