#pragma once

#include "pipeline/present/view.h"

extern const View mortality_view, lbspr_view, lime_view, spr_view, production_view, status_view;
