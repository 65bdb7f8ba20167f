/* How the report shows the cohort analysis. */
#pragma once

#include "pipeline/present/view.h"

extern const View cohort_view;
