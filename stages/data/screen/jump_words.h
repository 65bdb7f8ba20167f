/* A jump on logarithms as a finding. */
#pragma once

#include "stages/data/screen/jumps.h"
#include "stages/data/screen/screen.h"

/* `logs` are the track's logarithms, in which the jump was found. A single year is an outlier, and more are a
 * change of unit. */
Suspicion jump_suspicion(const Track *track, const Track *logs, const Jump *jump);

/* `factor` is the one that it fits, or 0. `more` goes before the full stop. */
void jump_report(Screen *screen, Suspicion suspicion, const Track *logs, const Jump *jump, double factor,
                 const char *more);
