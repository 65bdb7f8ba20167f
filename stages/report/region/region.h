/* The region's report while it is being put together, and the parts that write it. */
#pragma once

#include "pipeline/present/page.h"
#include "pipeline/stage/job_control.h"

enum {
    SPARK_YEARS = 40,
    SHARE_YEARS = 10, /* the region's last, over which shares of the landings are taken */
    TREND_YEARS = 5   /* are compared with as many before them */
};

/* The most urgent first. */
typedef enum State {
    STATE_DEPLETED,
    STATE_OVERFISHED,
    STATE_OVERFISHING,
    STATE_UNCLEAR,
    STATE_NOT_OVERFISHED,
    STATE_NOT_ASSESSED,
    STATE_COUNT
} State;

/* In stocks.csv, and for readers. */
extern const char *const state_names[STATE_COUNT], *const state_titles[STATE_COUNT];

/* What is kept of a stock's results. A number that it lacks is NaN, and a text "". */
typedef struct StockRow {
    const Member *member;
    bool failed;
    double first_year, last_year, landings;
    bool partly_withheld;      /* in that last year */
    double spark[SPARK_YEARS]; /* the landings up to the region's last year */
    double recent_landings;    /* over SHARE_YEARS */
    State state;
    double biomass, fishing;
    double overfished, chance; /* the probabilities of that, and of the state */
    bool fished_too_hard, has_only_catches;
    const char *verdict, *confidence, *reason;
    double trend; /* as a share */
    bool trend_is_index;
    double advice_year, advice, recent_catch, change;
    size_t doubts, grave;
    size_t warnings;         /* from reading its files */
    const char *first_doubt; /* of the grave ones */
} StockRow;

typedef struct DriverTest {
    const Member *member;
    const char *area, *response, *driver, *shape;
    double lag, p, q;
    bool is_whole;    /* it is about the whole stock */
    bool own_support; /* by the stock's own false-discovery rate */
    bool cannot_tell;
} DriverTest;

typedef struct Region {
    Job *job;
    Arena *arena;
    const Project *project;
    double last_year; /* of any landings */
    StockRow *stocks; /* the most urgent first */
    size_t count;
    DriverTest *tests;
    size_t test_count;
} Region;

/* gather.c: reads each stock's tables in turn, and keeps its row and its tests. */
Region region_gather(Job *job);

/* region_tables.c */
extern const Schema region_stocks_schema, region_shares_schema;
void region_put_stocks(const Region *region);

/* Of the last SHARE_YEARS: by state, then other species, unspecified, confidential and blank rows. */
enum {
    SHARE_OTHER = STATE_COUNT,
    SHARE_COUNT = STATE_COUNT + 4
};

typedef struct Shares {
    double tonnes[SHARE_COUNT], total;
    size_t species[SHARE_COUNT];
} Shares;

Shares region_put_shares(const Region *region);

/* overview.c: the opening sentences, and the table of stocks. */
const char *overview_summary(Arena *arena, const Table *stocks);
const char *overview_tonnes(Arena *arena, double tonnes);
void overview_write(const Region *region, Page *page);

/* pictures.c */
MUST_USE bool pictures_write_kobe(const Region *region, Page *page);
void pictures_write_shares(const Region *region, const Shares *shares, Page *page);

/* shared_drivers.c: controls the false-discovery rate over all stocks, and writes the table and the grid. */
extern const Schema region_drivers_schema;
void shared_drivers_write(Region *region, Page *page);

/* region_history.c: what changed since [report] previous. Comes after region_put_stocks. */
extern const Schema region_changes_schema;
MUST_USE bool region_history_enrol(Job *job, Roster *roster);
MUST_USE bool region_history_write(const Region *region, Page *page);
