/* The rules of harvest/rules.csv as the view reads them, and the best among them. */
#pragma once

#include "pipeline/stage/job.h"

typedef enum RuleKind {
    RULE_NONE,
    RULE_MINIMUM,
    RULE_SLOT,
    RULE_ANY,
} RuleKind;

/* One stock's rules at one pressure. */
typedef struct Choice {
    const char *group;
    const Table *rules;
    double target;
    const char *pressure; /* in words */
} Choice;

typedef struct Choices {
    Choice *items;
    size_t count;
} Choices;

/* A value that the stage worked with, from its estimates.csv. */
double harvest_used(Job *job, const char *group, const char *parameter);

Choices choices_of(Job *job);

RuleKind rule_kind(const Table *rules, size_t row);

const char *rule_words(Arena *arena, const Table *rules, size_t row);

/* The rule of that kind with the most yield, among those whose `column` reaches `least`; or NOT_FOUND. */
size_t rule_best(const Table *rules, RuleKind kind, const char *column, double least);

/* A sentence on the rule that meets the target with the most yield. */
const char *choice_words(Arena *arena, const Choice *choice);
