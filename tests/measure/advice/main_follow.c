/* Follows the advised rule on simulated stocks, and sets the risk that came of it beside the one that was
 * stated. */
#include "stages/advice/advice/closed_loop.h"
#include "tests/measure/simulators/fished_stock.h"

#include <stdio.h>

enum {
    STOCKS = 150,
    FUTURES = 20 /* of each */
};

typedef struct Sums {
    double stocks, stated_risk, risk, stated_yield, yield;
} Sums;

static double part_in(const Table *parts, const char *name)
{
    return table_number(table_where(parts, "part", name), 0, "value");
}

/* The rule as its table states it, applied as a committee would. */
static void follow(Sandbox *box, const FishedStock *start, Sums *sum)
{
    const Table *const row = table_where(sandbox_table(box, "results/advice/advice.csv"), "rule", "tuned");
    const Table *const parts = table_where(sandbox_table(box, "results/advice/parts.csv"), "rule", "tuned");
    const HarvestRule rule = {RULE_TUNED,
                              NAN,
                              part_in(parts, "f"),
                              part_in(parts, "trigger"),
                              1,
                              part_in(parts, "most"),
                              .rise = part_in(parts, "rise")};
    sum->stocks++;
    sum->stated_risk += table_number(row, 0, "risk");
    sum->stated_yield += table_number(row, 0, "yield");
    FishedStock *const stock = NEW(&box->arena, FishedStock, 1);
    for (size_t future = 0; future < FUTURES; future++) {
        *stock = *start;
        stock->random = random_branch(&start->random, future);
        stock->first_lengths = FISHED_YEARS;
        RuleData data = {.previous = table_number(row, 0, "catch")};
        for (size_t t = 0; t < TRIAL_YEARS; t++) {
            fished_take(stock, data.previous);
            const FishedYear *const year = &stock->past[stock->years - 1];
            sum->risk += (t >= GRACE_YEARS && year->spawners < risk_level) /
                         (double)(FUTURES * (TRIAL_YEARS - GRACE_YEARS));
            sum->yield += year->catch_ / (FUTURES * TRIAL_YEARS);
            for (size_t i = 0; i < RULE_YEARS; i++)
                data.index[i] = stock->past[stock->years - RULE_YEARS + i].index;
            data.previous = rule_apply(&rule, &data).tonnes;
        }
    }
}

int main(void)
{
    static const char *const names[] = {"sound data", "data that mislead", "all"};
    const Random stream = RANDOM_STREAM(1, "advice");
    Sums sums[COUNT_OF(names)] = {{0}};
    for (size_t i = 0; i < STOCKS; i++) {
        Sandbox *const box = sandbox_open();
        const FishedStock *const stock = fished_stock(&box->arena, random_branch(&stream, i));
        fished_write(box, stock, WITH_LANDINGS | WITH_INDEX | (i % 2 ? WITH_LENGTHS : 0), "areas = none\n");
        ESOX_OK(box, "run", "study.ini", "advice", "--no-figures");
        follow(box, stock, &sums[fished_misleads(stock)]);
        follow(box, stock, &sums[2]);
        sandbox_close(box);
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Sums *const each = &sums[i];
        printf("%-18s %3.0f stocks: risk stated %.1f%%, came %.1f%%; yield stated %.2f, came %.2f\n",
               names[i], each->stocks, 100 * each->stated_risk / each->stocks,
               100 * each->risk / each->stocks, each->stated_yield / each->stocks,
               each->yield / each->stocks);
    }
    return fabs(sums[2].risk - sums[2].stated_risk) > 0.03 * STOCKS;
}
