/* Tells drivers from their stand-ins: variables that test positive only because they follow a true driver. */
#pragma once

#include "stages/dynamics/drivers/verdicts/causal_link.h"

/* Takes the decided links of one place and one response. From the strongest down, each finding is tested for
 * what it adds to the stronger ones that stand. A supported one that adds nothing becomes VERDICT_SHARED. */
void links_sift(Link *links, size_t count);
