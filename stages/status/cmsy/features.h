/* What the network sees of a catch history. Nothing depends on the unit of catch. */
#pragma once

#include "stages/status/cmsy/catch_history.h"
#include "stages/status/cmsy/priors.h"

enum {
    FEATURE_COUNT = 48
};

/* Each is of the order of 1. `r` is the range of the growth rate. */
void history_features(const CatchHistory *history, PriorRange r, double features[FEATURE_COUNT]);
