/* From labels such as <10, 10-15 and 20-30 to the midpoints of equal classes. */
#pragma once

#include "stages/data/lengths/measured.h"

/* An open class becomes as wide as the narrowest, and the fish of a wider one are spread over its parts. */
void labelled_settle(Job *job, Measurements *set);
