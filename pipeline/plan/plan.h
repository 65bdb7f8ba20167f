/* Which steps must run, and why. Contents decide, not dates; `esox run -n` prints this very decision, and
 * plan_apply hands it to make. */
#pragma once

#include "pipeline/plan/record.h"

typedef struct PlannedStep {
    Step step;
    bool enabled;   /* false for figures that are switched off */
    Text settings;  /* what plan/<step>.csv is to hold */
    Text record;    /* the same, with the hashes of the tables that it reads */
    size_t *before; /* the steps whose files it reads */
    size_t before_count;
    Names reasons; /* why it must run; none if it is up to date */
    bool wanted;   /* see plan_select */
} PlannedStep;

typedef struct Plan {
    const Project *project;
    PlannedStep *steps; /* each after those it reads */
    size_t count;
    const char **stock_reasons; /* by stock of a region: why it must run, or NULL */
} Plan;

/* Looks at the disk and changes nothing. */
Plan plan_make(const Project *project);

/* Marks the steps of the stages named, or all if none is, and those that they need. */
void plan_select(Plan *plan, const char *const *stages, size_t count);

/* Makes the result folder, unless that would put a user's own files at risk. */
MUST_USE bool plan_claim_folder(const Project *project, Error *error);

/* Writes the Makefile and the files in plan/, sets dates so that make does as planned, and removes results
 * that the study no longer calls for. */
MUST_USE bool plan_apply(const Plan *plan, Error *error);

/* The Makefile. It holds only names that the program declares. */
Text plan_makefile(const Plan *plan);

/* The files, as seen from the result folder, that are the targets and the prerequisites of a step's rule. */
Names plan_targets(const Plan *plan, const PlannedStep *planned);
Names plan_prerequisites(const Plan *plan, const PlannedStep *planned);

/* The files of its parts. A step has parts only while it is due. */
Names plan_parts(const Plan *plan, const PlannedStep *planned);
