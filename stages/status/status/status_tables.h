/* The tables of the status stage. */
#pragma once

#include "stages/status/status/readings.h"

extern const Schema status_estimates, status_verdicts, status_evidence, status_readings, status_quantiles,
    status_yearly;

/* As evidence.csv names the lines, and as a heading and a sentence do. */
extern const char *const line_names[LINE_COUNT], *const line_words[LINE_COUNT],
                                                     *const line_titles[LINE_COUNT];

void status_put_estimates(Job *job, const StatusEvidence *evidence, const Pooled *pooled);
void status_put_evidence(Job *job, const StatusEvidence *evidence, const Pooled *pooled);
