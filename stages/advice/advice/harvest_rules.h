/* Rules that turn a year's data into next year's catch. The same code gives the advice and runs in the trial.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum RuleName {
    RULE_TUNED,
    RULE_RFB,
    RULE_RB,
    RULE_CHR,
    RULE_ABC,
    RULE_SAME_CATCH,
    RULE_COUNT
} RuleName;

#define RULE_WORDS "tuned", "rfb", "rb", "chr", "abc", "same_catch"

enum {
    RULE_YEARS = 5
};

/* Its constants are fixed once, and stay. */
typedef struct HarvestRule {
    RuleName name;
    double fixed;   /* the catch of a rule that ignores the data; else NaN */
    double rate;    /* of tuned and chr, in tonnes for each unit of the index */
    double trigger; /* the index below which the catch is cut further */
    double multiplier;
    double most, first_most; /* the largest catch that it aims at, and its largest first advice; or NaN */
    double rise;             /* the largest, as a factor */
} HarvestRule;

typedef struct RuleData {
    double index[RULE_YEARS]; /* of its last calendar years, the last one last; NaN where there is none */
    double previous;          /* advice */
    double length_ratio;      /* the mean length over that at F = M */
    bool is_first;
    double smoothed; /* the coming year's index by the drawn stocks, on which tuned's first advice rests */
} RuleData;

/* The advice, and ICES' parts of it: NaN where the rule has none. */
typedef struct RuleResult {
    double tonnes, unlimited; /* with the limits on change, and without */
    double level, r, f, b;    /* `level` is the index that the rule acts on */
} RuleResult;

/* While the index is not below the trigger, a year's advice stays within these shares of the one before. */
static const double largest_cut = 0.7, largest_rise = 1.2;

RuleResult rule_apply(const HarvestRule *rule, const RuleData *data);
