#include "stages/list.h"

const Stage *const *stage_list(void)
{
    /* clang-format off */
    static const Stage *const all[] = {
        /* data */
        &landings_stage,
        &removals_stage,
        &effort_stage,
        &standardise_stage,
        &cpue_stage,
        &indices_stage,
        &environment_stage,
        &series_stage,
        &fish_stage,
        &lengths_stage,
        &tags_stage,
        &screen_stage,
        &coverage_stage,
        &species_stage,
        /* dynamics */
        &trends_stage,
        &correlogram_stage,
        &simplex_stage,
        &smap_stage,
        &multiview_stage,
        &ccm_stage,
        &drivers_stage,
        &regression_stage,
        &forecast_stage,
        /* biology */
        &ageing_stage,
        &age_key_stage,
        &weight_stage,
        &growth_stage,
        &maturity_stage,
        &elefan_stage,
        &life_history_stage,
        &selectivity_stage,
        /* status */
        &cmsy_stage,
        &cmsy_checks_stage,
        &mortality_stage,
        &cohort_stage,
        &lbspr_stage,
        &lime_stage,
        &spr_stage,
        &production_stage,
        &status_stage,
        /* advice */
        &per_recruit_stage,
        &harvest_stage,
        &abc_stage,
        &advice_stage,
        /* report */
        &report_stage,
        &region_stage,
        NULL,
    };
    /* clang-format on */
    return all;
}
