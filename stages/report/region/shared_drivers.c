/* The drivers of all stocks together. */
#include "stages/report/region/region.h"

#include "pipeline/input/layout/grid.h"
#include "pipeline/numerics/statistics.h"
#include "stages/common/variable_words.h"

#include <math.h>

static const double false_discoveries = 0.05;

enum {
    MOST_COLUMNS_SHOWN = 12,
    MOST_NAMED = 6
};

const Schema region_drivers_schema = {
    "drivers.csv",
    "Every test of a driver, with the false-discovery rate controlled over all stocks.",
    (const Column[]){
        {"stock", COLUMN_TEXT, "the species"},
        {"area", COLUMN_TEXT, "as in the stock's drivers/verdicts.csv"},
        {"response", COLUMN_TEXT, "likewise"},
        {"driver", COLUMN_TEXT, "likewise"},
        {"lag", COLUMN_INTEGER, "likewise", "steps"},
        {"shape", COLUMN_TEXT, "likewise"},
        {"p", COLUMN_NUMBER, "likewise"},
        {"q", COLUMN_NUMBER, "Benjamini and Hochberg's q over all rows of this table"},
        {"supported", COLUMN_FLAG,
         "whether the stock's own verdict is supported, and this q is at most 0.05"},
        {0},
    },
};

/* What the grid says of a stock and a driver: the strongest that any of its tests allows. */
typedef enum Support {
    SUPPORT_UNTESTED,
    SUPPORT_NONE,
    SUPPORT_CANNOT_TELL,
    SUPPORT_ALONE, /* only while the other stocks' tests are not counted */
    SUPPORT_IN_AREA,
    SUPPORT_WHOLE,
} Support;

static bool is_supported(const DriverTest *test)
{
    return test->own_support && test->q <= false_discoveries;
}

static Support support_of(const DriverTest *test)
{
    return !test                                 ? SUPPORT_UNTESTED
           : is_supported(test)                  ? (test->is_whole ? SUPPORT_WHOLE : SUPPORT_IN_AREA)
           : test->own_support                   ? SUPPORT_ALONE
           : test->cannot_tell && test->is_whole ? SUPPORT_CANNOT_TELL
                                                 : SUPPORT_NONE;
}

static void put_tests(Region *region)
{
    double *const p = NEW(region->arena, double, region->test_count), *const q = NEW(region->arena, double,
                                                                                     region->test_count);
    for (size_t i = 0; i < region->test_count; i++)
        p[i] = region->tests[i].p;
    statistics_q_values(p, region->test_count, q);
    Writer *const out = job_writer(region->job, &region_drivers_schema);
    for (size_t i = 0; i < region->test_count; i++) {
        DriverTest *const test = &region->tests[i];
        test->q = q[i];
        put_text(out, test->member->scope.name);
        put_text(out, test->area);
        put_text(out, test->response);
        put_text(out, test->driver);
        put_number(out, test->lag);
        put_text(out, test->shape);
        put_number(out, test->p);
        put_number(out, test->q);
        put_flag(out, is_supported(test));
        put_end(out);
    }
}

typedef struct DriverGrid {
    const Region *region;
    Names drivers;
    const DriverTest **cells; /* by the stock's place in the roster, then by driver */
} DriverGrid;

static const DriverTest **cell_of(const DriverGrid *grid, const Member *member, size_t driver)
{
    return &grid->cells[(size_t)(member - grid->region->project->roster.members) * grid->drivers.count +
                        driver];
}

static DriverGrid fill_grid(const Region *region)
{
    DriverGrid grid = {region, {region->arena}};
    const DriverTest *const end = region->tests + region->test_count;
    for (const DriverTest *test = region->tests; test < end; test++)
        if (is_supported(test))
            names_add(&grid.drivers, test->driver);
    for (const DriverTest *test = region->tests; test < end; test++)
        names_add(&grid.drivers, test->driver);
    grid.cells = NEW(region->arena, const DriverTest *, region->count *grid.drivers.count);
    for (const DriverTest *test = region->tests; test < end; test++) {
        const DriverTest **const cell = cell_of(&grid, test->member, names_find(&grid.drivers, test->driver));
        *cell = support_of(test) > support_of(*cell) ? test : *cell;
    }
    return grid;
}

static const char *driver_title(const DriverGrid *grid, size_t driver)
{
    Arena *const arena = grid->region->arena;
    const char *unit = NULL, *const name = header_split(arena, grid->drivers.items[driver], &unit);
    return text_capitalised(arena, variable_words(arena, name, unit));
}

static void write_conclusion(const DriverGrid *grid, Page *page)
{
    const Region *const region = grid->region;
    Text text = {.arena = region->arena};
    for (size_t driver = 0; driver < grid->drivers.count; driver++) {
        Names stocks = {.arena = region->arena};
        for (size_t i = 0; i < region->count; i++)
            if (support_of(*cell_of(grid, region->stocks[i].member, driver)) >= SUPPORT_IN_AREA)
                names_add(&stocks, region->stocks[i].member->scope.name);
        if (stocks.count > 1)
            text_add_format(&text, "%s is a driver of %zu stocks: %s. ", driver_title(grid, driver),
                            stocks.count, text_join(region->arena, stocks.items, stocks.count, MOST_NAMED));
    }
    page_paragraph(page, "%s",
                   text.length ? text_string(&text)
                               : "No driver was found to be shared by two stocks or more.");
}

static void write_cell(Arena *arena, const DriverTest *test, Page *page)
{
    static const char *const words[] = {"\u2013", "not found", "cannot tell", "perhaps"};
    const Support support = support_of(test);
    if (support < SUPPORT_IN_AREA) {
        page_element(page, "td", words[support]);
        return;
    }
    const char *const effect = text_equal(test->shape, "rising")    ? "raises"
                               : text_equal(test->shape, "falling") ? "lowers"
                               : text_equal(test->shape, "optimum") ? "has an optimum"
                                                                    : "drives";
    page_element(page, "td class=\"driven\"",
                 text_format(arena, "%s%s", effect,
                             support == SUPPORT_WHOLE ? "" : text_format(arena, " in %s", test->area)));
}

static void write_grid(const DriverGrid *grid, size_t shown, Page *page)
{
    const Region *const region = grid->region;
    page_markup(page, "<div class=\"wide\" tabindex=\"0\"><table class=\"grid\" aria-label=\"Drivers by "
                      "stocks\">\n<thead><tr><th scope=\"col\">Stock</th>");
    for (size_t driver = 0; driver < shown; driver++)
        page_element(page, "th scope=\"col\"", driver_title(grid, driver));
    page_markup(page, "</tr></thead>\n<tbody>\n");
    for (const StockRow *stock = region->stocks; stock < region->stocks + region->count; stock++) {
        const DriverTest *const *const cells = cell_of(grid, stock->member, 0);
        bool tested = false;
        for (size_t driver = 0; driver < shown; driver++)
            tested |= cells[driver] != NULL;
        if (!tested)
            continue;
        page_markup(page, "<tr>");
        page_element(page, "th scope=\"row\"", stock->member->scope.name);
        for (size_t driver = 0; driver < shown; driver++)
            write_cell(region->arena, cells[driver], page);
        page_markup(page, "</tr>\n");
    }
    page_markup(page, "</tbody></table></div>\n");
}

void shared_drivers_write(Region *region, Page *page)
{
    page_markup(page, "<section>\n");
    page_element(page, "h2", "What drives the stocks");
    if (!region->test_count) {
        page_paragraph(page, "No driver was tested. That needs long series of the environment, such as "
                             "temperature or nutrients.");
        page_markup(page, "</section>\n");
        return;
    }
    put_tests(region);
    const DriverGrid grid = fill_grid(region);
    const size_t shown = grid.drivers.count < MOST_COLUMNS_SHOWN ? grid.drivers.count : MOST_COLUMNS_SHOWN;
    write_conclusion(&grid, page);
    write_grid(&grid, shown, page);
    page_element(
        page, "p class=\"legend\"",
        text_format(
            region->arena,
            "A cell says what a higher value does to the stock. Among %zu tests some pass by chance, so the "
            "bar is set for "
            "all stocks together, to keep "
            "false findings to 1 in 20. \"Perhaps\" passes in the stock's own report, but not here.%s",
            region->test_count,
            shown < grid.drivers.count ? " region/drivers.csv has the other drivers." : ""));
    page_markup(page, "</section>\n");
}
