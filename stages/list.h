/* Every stage, step by step. */
#pragma once

#include "pipeline/stage/stage.h"

extern const Stage landings_stage, removals_stage, effort_stage, standardise_stage, cpue_stage, indices_stage,
    environment_stage, series_stage, fish_stage, lengths_stage, tags_stage, screen_stage, coverage_stage,
    species_stage;
extern const Stage trends_stage, correlogram_stage, simplex_stage, smap_stage, multiview_stage, ccm_stage,
    drivers_stage, regression_stage, forecast_stage;
extern const Stage ageing_stage, age_key_stage, weight_stage, growth_stage, maturity_stage, elefan_stage,
    life_history_stage, selectivity_stage;
extern const Stage cmsy_stage, cmsy_checks_stage, mortality_stage, cohort_stage, lbspr_stage, lime_stage,
    spr_stage, production_stage, status_stage;
extern const Stage per_recruit_stage, harvest_stage, abc_stage, advice_stage;
extern const Stage report_stage, region_stage;

/* Each after those it reads; ends with NULL. */
const Stage *const *stage_list(void);
