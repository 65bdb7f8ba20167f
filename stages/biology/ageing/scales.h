/* Lengths at earlier ages, from the rings on scales or other hard parts. */
#pragma once

#include "pipeline/input/plan.h"
#include "pipeline/stage/job.h"

extern const InputPlan scales_plan;
extern const Schema ageing_estimates_schema, back_calculated_schema;

/* Reads [scales], and writes the intercepts and the lengths. */
MUST_USE bool scales_back_calculate(Job *job);
