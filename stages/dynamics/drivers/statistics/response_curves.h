/* The curves that a driver's effect may take. A hypothesis is one curve at one lag. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum CurveKind {
    CURVE_LINEAR,    /* proportional */
    CURVE_SPREAD,    /* proportional to the mean over several neighbouring lags */
    CURVE_CURVED,    /* a parabola: an optimum, or an effect that levels off */
    CURVE_THRESHOLD, /* a step */
} CurveKind;

typedef struct ResponseCurve {
    CurveKind kind;
    size_t width;  /* lags that it takes in, from its own upward */
    double centre; /* of a parabola or step, in standard deviations of the driver */
    double prior;
    bool passing; /* gone the next step, as with catchability; else the response's own memory carries it on */
} ResponseCurve;

enum {
    CURVE_COUNT = 12,
    CURVE_MOST_WIDTH = 5,
};

/* A step rises from -1 to 1 over 2 / THRESHOLD_STEEPNESS standard deviations. */
#define THRESHOLD_STEEPNESS 3.0

/* The plain linear curve comes first. */
extern const ResponseCurve curves[CURVE_COUNT];

/* Any curve but a step is the sum of linear[k] times the driver and square[k] times its square, k steps
 * earlier. What the driver's trend explains is left out. */
typedef struct Blend {
    size_t linears, squares;
    double linear[CURVE_MOST_WIDTH], square[2];
} Blend;

/* `persistence` is the response's. */
Blend curve_blend(const ResponseCurve *curve, double persistence);

/* As verdicts.csv names it. */
const char *curve_name(const ResponseCurve *curve);
