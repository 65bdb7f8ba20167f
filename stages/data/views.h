/* How the report shows the data themselves. */
#pragma once

#include "pipeline/present/view.h"

extern const View landings_view, effort_view, cpue_view, environment_view, fish_view, lengths_view;
