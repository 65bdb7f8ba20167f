/* How the report shows the age-length key. */
#pragma once

#include "pipeline/present/view.h"

extern const View age_key_view;
