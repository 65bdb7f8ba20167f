/* Units as headers, cells and titles write them. One table serves every input. */
#pragma once

#include "pipeline/input/cells/spelling.h"

/* The comment gives the unit whose size is 1. Those without one cannot be converted. */
typedef enum Dimension {
    DIMENSION_NONE,
    DIMENSION_MASS,          /* t */
    DIMENSION_LENGTH,        /* cm */
    DIMENSION_AREA,          /* ha */
    DIMENSION_DURATION,      /* h */
    DIMENSION_TEMPERATURE,   /* °C */
    DIMENSION_CONCENTRATION, /* mg/l */
    DIMENSION_MOLARITY,      /* µmol/l */
    DIMENSION_FLOW,          /* m3/s */
    DIMENSION_SPEED,         /* m/s */
    DIMENSION_CONDUCTIVITY,  /* µS/cm */
    DIMENSION_COUNT,         /* one */
    DIMENSION_CONTAINER,
    DIMENSION_MONEY,
    DIMENSION_SHARE,
} Dimension;

/* Word lists have the form of spelling_match, and any may be NULL. */
typedef struct UnitEntry {
    Dimension dimension;
    double size;
    const char *words;   /* count anywhere */
    const char *weak;    /* in running text, only after a word such as "in", a bracket or a multiple */
    const char *closing; /* likewise, and only at the end of the text or of a bracket */
    const char *symbols; /* whole units, in lower case without spaces or degree signs */
    double zero;         /* what it reads where the unit of size 1 reads 0 */
} UnitEntry;

/* Ends with {0}. */
extern const UnitEntry UNIT_TABLE[];

/* 1000 for "thousand", and so on; 1 for any other word. */
double unit_multiple(const Phrase *word);

typedef enum UnitPlace {
    PLACE_LABEL,    /* a header or a cell */
    PLACE_TITLE,    /* running text, where "below 50 kg" names no unit */
    PLACE_FOOTNOTE, /* the same, and a unit must be announced: "in kg", "Unit: kg" */
} UnitPlace;

typedef struct Unit {
    double size;     /* with the multiple; 0 if the text names no unit, or several */
    double multiple; /* 1000 in "1000 t", and also in "Catch (thousands)" */
    bool several;
    bool qualified; /* an unknown word stands before it in its brackets, and may be a multiple */
} Unit;

/* The unit of this dimension that a text names: "Fang (kg)", "10^3 t", "All figures in pounds". */
Unit unit_in(const char *text, Dimension dimension, UnitPlace place);

/* Its size, for a header or a cell. */
double unit_size(const char *label, Dimension dimension);

/* Of a text that is a unit and nothing else: "deg C", "µg P/l". */
Dimension unit_dimension(const char *unit);

/* to = factor (from - zero_from) + zero_to */
typedef struct Conversion {
    double factor, zero_from, zero_to;
} Conversion;

#define NO_CONVERSION ((Conversion){1, 0, 0})

/* Between two such texts. False unless they are one unit in two spellings, or the table links them. */
bool unit_conversion(const char *from, const char *to, Conversion *conversion);
double unit_convert(Conversion conversion, double value);
