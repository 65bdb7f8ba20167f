/* An aged stock as the models take it. */
#pragma once

#include "stages/common/sex_growth.h"
#include "tests/measure/simulators/aged_stock.h"

static inline Life aged_life(const AgedStock *stock)
{
    Life life = life_unknown(GROUP_ALL);
    const Trait traits[] = {
        TRAIT_LINF, TRAIT_K,        TRAIT_M,       TRAIT_L50,      TRAIT_L95, TRAIT_FECUNDITY_EXPONENT,
        TRAIT_T0,   TRAIT_WEIGHT_B, TRAIT_CV_LINF, TRAIT_STEEPNESS};
    const double values[] = {stock->linf,          stock->k, stock->m, stock->l50, stock->l95,
                             stock->egg_power / 3, -0.01,    3,        0.1,        1};
    for (size_t i = 0; i < COUNT_OF(traits); i++)
        life.of[traits[i]] = values[i];
    return life;
}

static inline Biology aged_biology(const AgedStock *stock)
{
    return (Biology){stock->m_power, stock->male_linf / stock->linf, stock->male_k / stock->k};
}
