#include "pipeline/mcmc/chain_tables.h"

#include "pipeline/base/number.h"
#include "pipeline/mcmc/mixing.h"
#include "pipeline/numerics/statistics.h"

#include <math.h>

enum {
    KEPT_DRAWS = 250, /* of each chain */
    BARS = 30
};

static const double hopeless_rhat = 1.2;

const Schema chains_schema = {
    "chains.csv",
    "How well the Markov chains mixed.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"method", COLUMN_TEXT, "the method"},
        {"parameter", COLUMN_TEXT, "what is estimated"},
        {"rhat", COLUMN_NUMBER, "split R-hat on ranks; above 1.01 the chains disagree"},
        {"ess", COLUMN_NUMBER, "the effective sample size: the least for the bulk and for either tail"},
        {"draws", COLUMN_INTEGER, "the draws of all chains"},
        {"divergences", COLUMN_INTEGER, "how many of them ended a path that the sampler could not follow"},
        {0},
    },
};

const Schema draws_schema = {
    "draws.csv",
    "Posterior draws, thinned to 250 of each chain.",
    (const Column[]){
        {"group", COLUMN_TEXT, "the group"},
        {"method", COLUMN_TEXT, "the method"},
        {"parameter", COLUMN_TEXT, "what is estimated"},
        {"chain", COLUMN_INTEGER, "the chain, from 1"},
        {"draw", COLUMN_INTEGER, "the draw's place in its chain, from 1"},
        {"value", COLUMN_NUMBER, "the value drawn"},
        {0},
    },
};

static Writer *begin_row(Job *job, const Schema *schema, FitName fit, const char *parameter)
{
    Writer *const out = job_writer(job, schema);
    put_text(out, fit.group);
    put_text(out, fit.method);
    put_text(out, parameter);
    return out;
}

static void put_draws(Job *job, FitName fit, const Posterior *posterior, const Sampled *quantity)
{
    const size_t kept = posterior->draws < KEPT_DRAWS ? posterior->draws : KEPT_DRAWS;
    for (size_t chain = 0; chain < posterior->chains; chain++)
        for (size_t i = 0; i < kept; i++) {
            const size_t draw = i * posterior->draws / kept;
            Writer *const out = begin_row(job, &draws_schema, fit, quantity->name);
            put_count(out, chain + 1);
            put_count(out, draw + 1);
            put_number(out, quantity->values[chain * posterior->draws + draw]);
            put_end(out);
        }
}

static const char *word_mixing(Arena *arena, Mixing worst, double divergences)
{
    return text_format(arena, "R-hat at most %s, at least %s effective draws and %s divergence%s",
                       number_fixed(worst.rhat, 3).text, number_fixed(floor(worst.ess), 0).text,
                       divergences > 0 ? number_fixed(divergences, 0).text : "no",
                       divergences == 1 ? "" : "s");
}

bool chains_put(Job *job, FitName fit, const char *subject, const Posterior *posterior,
                const Sampled *quantities, size_t count)
{
    const size_t draws = posterior->chains * posterior->draws;
    Mixing worst = {NAN, NAN};
    for (const Sampled *quantity = quantities; quantity < quantities + count; quantity++) {
        const Mixing mixing = mixing_of(quantity->values, posterior->chains, posterior->draws);
        worst = (Mixing){fmax(worst.rhat, mixing.rhat), fmin(worst.ess, mixing.ess)};
        Writer *const out = begin_row(job, &chains_schema, fit, quantity->name);
        put_number(out, mixing.rhat);
        put_number(out, mixing.ess);
        put_count(out, draws);
        put_count(out, posterior->divergences);
        put_end(out);
        put_draws(job, fit, posterior, quantity);
    }

    const bool usable = worst.rhat < hopeless_rhat;
    const char *const doubt = !usable ? "its chains disagree too much for any result"
                              : worst.rhat > mixing_largest_rhat ? "its chains do not quite agree"
                              : worst.ess < MIXING_ENOUGH_DRAWS  ? "it has under 1,000 effective draws"
                              : posterior->divergences * 200 > draws
                                  ? "part of its posterior may have been missed"
                                  : NULL;
    if (doubt)
        job_note(job, usable ? NOTE_WARNING : NOTE_NOT_ASSESSED, "", "%s is in doubt: %s (%s).", subject,
                 doubt, word_mixing(job_arena(job), worst, (double)posterior->divergences));
    return usable;
}

const char *chains_words(Arena *arena, const Table *chains, FitName fit)
{
    const Table *const rows = rows_of_fit(chains, fit);
    return word_mixing(arena, (Mixing){table_extent(rows, "rhat").most, table_extent(rows, "ess").least},
                       table_extent(rows, "divergences").most);
}

void chains_panels(Arena *arena, Figure *figure, const Table *draws, FitName fit, const char *parameter,
                   const char *label)
{
    const Table *const rows = estimate_rows(draws, fit, parameter);
    const size_t count = table_rows(rows);
    const double *const values = table_numbers(rows, "value");
    if (statistics_constant(values, count))
        return;
    const Extent extent = statistics_extent(values, count);
    figure_panel(figure, "Trace", "Draw", label);
    figure_number(figure, "is_trace", 1);
    figure_number(figure, "span", extent.most - extent.least);
    figure_number(figure, "last", table_extent(rows, "draw").most);
    figure_data(figure, "points", count,
                COLUMNS(table_numbers(rows, "draw"), values, table_numbers(rows, "chain")));

    const double width = (extent.most - extent.least) / BARS;
    double *const middles = NEW(arena, double, BARS), *const shares = NEW(arena, double, BARS);
    for (size_t bar = 0; bar < BARS; bar++)
        middles[bar] = extent.least + ((double)bar + 0.5) * width;
    for (size_t row = 0; row < count; row++)
        if (!isnan(values[row]))
            shares[(size_t)fmin((values[row] - extent.least) / width, BARS - 1)] += 100 / (double)count;
    figure_panel(figure, "Posterior", label, "Share of draws (%)");
    figure_number(figure, "is_trace", 0);
    figure_number(figure, "span", extent.most - extent.least);
    figure_number(figure, "last", statistics_extent(shares, BARS).most);
    figure_data(figure, "points", BARS, COLUMNS(middles, shares));
}
