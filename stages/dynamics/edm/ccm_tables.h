/* The tables and notes of the stage `ccm`. */
#pragma once

#include "stages/dynamics/edm/ccm_effect.h"

extern const Schema ccm_lags_schema, ccm_convergence_schema, ccm_summary_schema;

/* For the effects of one area. */
void ccm_tables_write(Job *job, const CcmEffect *effects, size_t count);
