#include "tests/measure/example/gears.h"

#include "stages/common/life.h"
#include "tests/measure/example/pike.h"

#include <math.h>

const char *const gear_names[GEAR_COUNT] = {"fyke", "angling", "gillnet"};

double gear_selectivity(SimulatedGear gear, double length)
{
    if (gear == GEAR_GILLNET)
        return exp(-pow((length - 65) / 13, 2) / 2);
    return gear == GEAR_FYKE ? pike_selectivity(length) : logistic_share(length, 45, 57);
}
