/* The one answer to "What drives it?", in plain words. */
#pragma once

#include "pipeline/present/findings.h"
#include "stages/dynamics/drivers/verdicts/verdict_digest.h"

void answer_add(const Digests *all, Findings *findings);
