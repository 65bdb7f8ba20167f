#include "tests/measure/status/known_status.h"

#include "pipeline/base/file.h"
#include "stages/status/status/status_tables.h"
#include "tests/measure/simulators/fished_stock.h"

static const Normal nothing = {NAN, NAN};

static Normal reading_in(const Table *table, const char *method, double *doubt)
{
    const Table *const rows = table_where(table, "method", method);
    *doubt = table_rows(rows) ? table_number(rows, 0, "doubt") : 1;
    return table_rows(rows) ? (Normal){table_number(rows, 0, "value"), table_number(rows, 0, "sd")} : nothing;
}

/* Runs the sandbox's study, and closes it. */
static Readings readings_from(Sandbox *box)
{
    ESOX_OK(box, "run", "study.ini", "status", "-j", "1", "--no-figures");
    const Table *const table = sandbox_table(box, "results/status/readings.csv");
    Readings readings;
    double unused;
    for (Line line = 0; line < LINE_COUNT; line++)
        readings.biomass[line] = reading_in(table, line_names[line], &readings.doubt[line]);
    readings.catch_over_msy = reading_in(table, "catch_over_msy", &unused).mean;
    readings.catch_level = reading_in(table, "catch_level", &unused).mean;
    readings.unindexed = reading_in(table, "unindexed", &unused).mean;
    sandbox_close(box);
    return readings;
}

static Readings assessed_readings(const Table *series, const char *resilience, bool indexed)
{
    Sandbox *const box = sandbox_open();
    Text rows = {.arena = &box->arena};
    text_add(&rows, "year,landings,index\n");
    for (size_t row = 0; row < table_rows(series); row++)
        text_add_format(&rows, "%s,%s,%s\n", table_text(series, row, "year"),
                        table_text(series, row, "catch"), table_text(series, row, "index"));
    sandbox_write_text(box, "series.csv", &rows);
    sandbox_write(box, "study.ini",
                  text_format(&box->arena, "[landings]\nfile = series.csv\nvalue = landings\n%s%s%s\n",
                              indexed ? "[index]\nfile = series.csv\nvalue = index\n" : "",
                              *resilience ? "[cmsy]\nresilience = " : "", resilience));
    return readings_from(box);
}

void known_add_assessed(KnownStatuses *known, const char *folder)
{
    Sandbox source = {.folder = folder};
    const Table *const stocks = sandbox_table(&source, "stocks.csv"), *const series = sandbox_table(
                                                                          &source, "series.csv");
    for (size_t row = 0; row < table_rows(stocks); row++) {
        const char *const index = table_text(stocks, row, "index_kind");
        const Table *const own = table_where(series, "stock", table_text(stocks, row, "stock"));
        for (size_t indexed = 0; indexed <= !isnan(table_extent(own, "index").most); indexed++)
            *APPEND(known->arena, KnownStatus, known->items, known->count) = (KnownStatus){
                indexed ? text_format(known->arena, "assessed, %s index", index) : "assessed, catches alone",
                text_copy(known->arena, table_text(stocks, row, "species")),
                /* An assessment's own biomass is a better index than any user has. */
                indexed && text_equal(index, "observed") ? 2 : 1,
                log(table_number(stocks, row, "b_over_bmsy")), log(table_number(stocks, row, "f_over_fmsy")),
                assessed_readings(own, table_text(stocks, row, "resilience"), indexed)};
    }
    arena_free(&source.arena);
}

static Readings simulated_readings(const FishedStock *stock, unsigned data)
{
    Sandbox *const box = sandbox_open();
    fished_write(box, stock, data, "");
    return readings_from(box);
}

void known_add_simulated(KnownStatuses *known, size_t count)
{
    static const char *const kinds[] = {"simulated, index and lengths", "simulated, index and ages",
                                        "simulated, lengths alone", "simulated, catches alone",
                                        "simulated, index"};
    static const double weights[] = {0.7, 0.35, 0.35, 0.35, 0.35};
    const Random stream = RANDOM_STREAM(1, "status");
    for (size_t i = 0; i < count; i++) {
        const FishedStock *const stock = fished_stock(known->arena, random_branch(&stream, i));
        const FishedYear *const last = &stock->past[stock->years - 1];
        /* Over half of the simulator's stocks have data that mislead; with both an index and samples, they
         * get a third of the weight. */
        const double share = fished_misleads(stock) ? 0.6 : 1.5;
        const Readings all = simulated_readings(stock, WITH_LANDINGS | WITH_INDEX | WITH_LENGTHS);
        Readings parts[] = {all,
                            simulated_readings(stock, WITH_LANDINGS | WITH_INDEX | WITH_AGES),
                            {{nothing, nothing, nothing, all.biomass[LINE_LENGTHS], nothing, nothing},
                             {1, 1, 1, all.doubt[LINE_LENGTHS], 1, 1},
                             NAN},
                            simulated_readings(stock, WITH_LANDINGS),
                            all};
        parts[4].biomass[LINE_LENGTHS] = parts[4].biomass[LINE_AGE_MODEL] = nothing;
        for (size_t k = 0; k < COUNT_OF(kinds); k++)
            *APPEND(known->arena, KnownStatus, known->items, known->count) =
                (KnownStatus){kinds[k],
                              text_format(known->arena, "%zu", i),
                              weights[k] * (k < 2 ? share : 1),
                              log(last->spawners),
                              log(last->f),
                              parts[k]};
    }
}
