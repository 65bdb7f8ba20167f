/* A region of three species whose records are too short to assess, and so quick to run many times. */
#pragma once

#include "tests/support/sandbox.h"

/* A sandbox with landings.csv (pike, perch and roach, and rows that are no stock), and a study.ini that has
 * `stocks = *`, [landings] and then `more`. */
Sandbox *small_region_open(const char *more);
