/* The shape and the size of an effect that the test has found, in the units of the data. */
#pragma once

#include "stages/dynamics/drivers/statistics/surrogate_test.h"

typedef enum Shape {
    SHAPE_NONE, /* there is no effect to describe */
    SHAPE_RISING,
    SHAPE_FALLING,
    SHAPE_OPTIMUM,
    SHAPE_OTHER, /* a trough, or a link whose direction is in doubt or that no single curve describes */
} Shape;

/* As the driver goes `from` one value `to` another, a typical response changes by `change`. For an optimum
 * or a trough, `to` is the turning point. With several areas, each number is the median over them. What is
 * not known is NaN. */
typedef struct Effect {
    Shape shape;
    double from, to;
    double change;
    double low, high; /* of the change: a 95% interval that allows for the search */
    double percent;   /* for a response that is never negative */
    double turn;      /* the driver's value at an optimum, a trough or a step */
} Effect;

Effect effect_none(void);
Effect effect_measure(const SurrogateTest *test, const TestOutcome *result);

/* As verdicts.csv names it. */
const char *shape_name(Shape shape);
