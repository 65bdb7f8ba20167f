/* The three gears by which the simulated pike are sampled and recaptured. */
#pragma once

typedef enum SimulatedGear {
    GEAR_FYKE,    /* logistic, and that of the fishery as a whole */
    GEAR_ANGLING, /* logistic, and takes smaller fish too */
    GEAR_GILLNET, /* a dome: large fish do not mesh */
    GEAR_COUNT
} SimulatedGear;

extern const char *const gear_names[GEAR_COUNT];

/* The chance of catching a fish of that length in cm, relative to the gear's best. */
double gear_selectivity(SimulatedGear gear, double length);
