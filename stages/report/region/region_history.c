/* Which stocks changed since an earlier run. */
#include "stages/report/region/region.h"

#include "pipeline/base/file.h"
#include "stages/report/report.h"

#include <math.h>

const Schema region_changes_schema = {
    "changes.csv",
    "The stocks that differ from the results that [report] previous names.",
    (const Column[]){
        {"stock", COLUMN_TEXT, "the species"},
        {"what", COLUMN_TEXT, "stock (it is new or gone), state, advice or data"},
        {"was", COLUMN_TEXT, "the earlier value"},
        {"is", COLUMN_TEXT, "the present value"},
        {0},
    },
};

/* Each stock is compared with its own earlier results, if it has any. */
bool region_history_enrol(Job *job, Roster *roster)
{
    Arena *const arena = job_arena(job);
    const Setting *const previous = job_setting(job, "report", "previous");
    if (!previous->given)
        return true;
    const char *const old = history_folder(job);
    if (!old)
        return false;
    for (Member *member = roster->members; member < roster->members + roster->count; member++) {
        const char *const folder = path_join(arena, STOCKS_FOLDER, member->folder);
        const bool has_report = file_exists(text_format(arena, "%s/%s/plan/report.done.csv", old, folder));
        roster_preset(member, "report.previous",
                      has_report ? text_quoted(arena, path_join(arena, previous->text, folder)) : "");
    }
    return true;
}

static void add_change(const Region *region, const char *stock, const char *what, const char *was,
                       const char *is, Page *table)
{
    Writer *const out = job_writer(region->job, &region_changes_schema);
    const char *const cells[] = {stock, what, was, is};
    if (text_equal(was, is))
        return;
    if (!table->columns)
        page_table_begin(table, WORDS("Stock", "What", "Before", "Now"));
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        put_text(out, cells[i]);
        page_cell(table, "%s", *cells[i] ? cells[i] : "\u2013");
    }
    put_end(out);
}

static const char *state_title(const char *name)
{
    for (State state = 0; state < STATE_COUNT; state++)
        if (text_equal(name, state_names[state]))
            return state_titles[state];
    return name;
}

static const char *advice_words(Arena *arena, double tonnes)
{
    return isnan(tonnes) ? "" : overview_tonnes(arena, tonnes);
}

static const char *data_words(Arena *arena, double last_year)
{
    return isnan(last_year) ? "" : text_format(arena, "to %.0f", last_year);
}

static void compare_stock(const Region *region, const StockRow *stock, const Table *earlier, Page *table)
{
    Arena *const arena = region->arena;
    const char *const name = stock->member->scope.name;
    const Table *const was = table_where(earlier, "folder", stock->member->folder);
    if (!table_rows(was)) {
        add_change(region, name, "stock", "", "new", table);
        return;
    }
    add_change(region, name, "state", state_title(table_text(was, 0, "state")), state_titles[stock->state],
               table);
    add_change(region, name, "advice", advice_words(arena, table_number(was, 0, "advice")),
               advice_words(arena, stock->advice), table);
    add_change(region, name, "data", data_words(arena, table_number(was, 0, "last_year")),
               data_words(arena, stock->last_year), table);
}

bool region_history_write(const Region *region, Page *page)
{
    Arena *const arena = region->arena;
    const Setting *const previous = job_setting(region->job, "report", "previous");
    if (!previous->given)
        return true;
    const char *const old = history_folder(region->job);
    if (!old)
        return false;
    const char *const path = path_join(arena, old, "region/stocks.csv");
    const Table *earlier = table_empty(arena, &region_stocks_schema);
    if (file_exists(path) &&
        !table_load(arena, path, &region_stocks_schema, &earlier, job_error(region->job)))
        return false;
    Page table = {.html.arena = arena};
    size_t changed = 0;
    for (size_t i = 0; i < region->count; i++) {
        const size_t before = table.cells;
        compare_stock(region, &region->stocks[i], earlier, &table);
        changed += table.cells > before;
    }
    for (size_t row = 0; row < table_rows(earlier); row++)
        if (!roster_find(&region->project->roster, table_text(earlier, row, "stock"))) {
            add_change(region, table_text(earlier, row, "stock"), "stock", "", "left out", &table);
            changed++;
        }
    if (changed)
        page_table_end(&table);
    page_markup(page, "<section>\n");
    page_element(page, "h2", "What changed");
    page_paragraph(page,
                   "Since the results in %s, %zu stock%s changed in state, advice or last year of data. Each "
                   "stock's own report has the details.",
                   previous->text, changed, text_plural(changed));
    page_markup(page, text_string(&table.html));
    page_markup(page, "</section>\n");
    return true;
}
