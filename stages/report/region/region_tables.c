#include "stages/report/region/region.h"

#include "pipeline/base/number.h"

#include <math.h>

const Schema region_stocks_schema = {
    "stocks.csv",
    "The answers for each stock, the most urgent first.",
    (const Column[]){
        {"stock", COLUMN_TEXT, "the species"},
        {"folder", COLUMN_TEXT, "that of its results, in stocks/"},
        {"first_year", COLUMN_INTEGER, "the first with a row of landings"},
        {"last_year", COLUMN_INTEGER, "the last"},
        {"landings", COLUMN_NUMBER, "in that last year", "t"},
        {"b_over_bmsy", COLUMN_NUMBER, "the stock's size over that at MSY"},
        {"f_over_fmsy", COLUMN_NUMBER, "the fishing mortality over that at MSY"},
        {"verdict", COLUMN_TEXT, "on whether it is overfished, as in status/verdicts.csv"},
        {"advice", COLUMN_NUMBER, "the advised catch", "t"},
        {"doubts", COLUMN_INTEGER, "the screen's findings that are not accepted"},
        {"state", COLUMN_TEXT,
         "the first of depleted, overfished and overfishing that is likely; else not_overfished, unclear or "
         "not_assessed"},
        {"confidence", COLUMN_TEXT, "in the verdict: high, medium or low"},
        {"trend", COLUMN_NUMBER, "the change from five years to the last five, as a share"},
        {"trend_of", COLUMN_TEXT, "index, or landings where there is none"},
        {"recent_catch", COLUMN_NUMBER, "the mean of the last three years", "t"},
        {"grave", COLUMN_INTEGER, "those of the doubts that hold back an answer"},
        {"warnings", COLUMN_INTEGER, "those of the stages that read its files"},
        {"reason", COLUMN_TEXT, "what the verdict rests on, or why there is none"},
        {0},
    },
};

const Schema region_shares_schema = {
    "shares.csv",
    "Where the landings of the region's last ten years came from.",
    (const Column[]){
        {"source", COLUMN_TEXT,
         "the stocks in a state; other species; or unspecified, confidential or blank rows"},
        {"species", COLUMN_INTEGER, "how many names that holds"},
        {"landings", COLUMN_NUMBER, "their sum over those years", "t"},
        {"share", COLUMN_NUMBER, "of all landings"},
        {0},
    },
};

void region_put_stocks(const Region *region)
{
    Writer *const out = job_writer(region->job, &region_stocks_schema);
    for (const StockRow *stock = region->stocks; stock < region->stocks + region->count; stock++) {
        put_text(out, stock->member->scope.name);
        put_text(out, stock->member->folder);
        const double numbers[] = {stock->first_year, stock->last_year, stock->landings, stock->biomass,
                                  stock->fishing};
        for (size_t i = 0; i < COUNT_OF(numbers); i++)
            put_number(out, numbers[i]);
        put_text(out, stock->verdict);
        put_number(out, stock->advice);
        put_number(out, stock->failed ? NAN : (double)stock->doubts);
        put_text(out, state_names[stock->state]);
        put_text(out, stock->confidence);
        put_number(out, stock->trend);
        put_text(out, isnan(stock->trend) ? "" : stock->trend_is_index ? "index" : "landings");
        put_number(out, stock->recent_catch);
        put_number(out, stock->failed ? NAN : (double)stock->grave);
        put_number(out, stock->failed ? NAN : (double)stock->warnings);
        put_text(out, stock->reason);
        put_end(out);
    }
}

Shares region_put_shares(const Region *region)
{
    static const char *const kinds[] = {"other", "unspecified", "confidential", "blank"};
    Shares shares = {0};
    for (const StockRow *stock = region->stocks; stock < region->stocks + region->count; stock++) {
        shares.tonnes[stock->state] += stock->recent_landings;
        shares.species[stock->state]++;
    }
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const Table *const rows =
            table_where(job_table(region->job, "species/landings.csv"), "kind", kinds[i]);
        Names landed = {.arena = region->arena};
        for (size_t row = 0; row < table_rows(rows); row++)
            if (table_number(rows, row, "year") > region->last_year - SHARE_YEARS &&
                table_number(rows, row, "landings") > 0) {
                shares.tonnes[SHARE_OTHER + i] += table_number(rows, row, "landings");
                names_add(&landed, table_text(rows, row, "species"));
            }
        shares.species[SHARE_OTHER + i] = landed.count;
    }
    for (size_t i = 0; i < SHARE_COUNT; i++)
        shares.total += shares.tonnes[i];
    Writer *const out = job_writer(region->job, &region_shares_schema);
    for (size_t i = 0; shares.total > 0 && i < SHARE_COUNT; i++) {
        put_text(out, i < SHARE_OTHER ? state_names[i] : kinds[i - SHARE_OTHER]);
        put_count(out, shares.species[i]);
        put_number(out, number_tidy(shares.tonnes[i]));
        put_number(out, shares.tonnes[i] / shares.total);
        put_end(out);
    }
    return shares;
}
