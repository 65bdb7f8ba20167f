/* Where a table keeps its values: in one column, or in one for each time, area or variable. */
#pragma once

#include "pipeline/input/cells/range.h"
#include "pipeline/input/meaning/timing.h"

typedef enum Shape {
    SHAPE_LONG,
    SHAPE_TIMES,
    SHAPE_COLUMNS,
    SHAPE_CLASSES,
} Shape;

/* A column of the value role. */
typedef struct ValueColumn {
    size_t column;
    Date date;    /* for SHAPE_TIMES, the parts of the time that its header gives */
    double level; /* for SHAPE_CLASSES, its class as a Reading has it */
    Range bounds;
} ValueColumn;

typedef struct Layout {
    Shape shape;
    Timing timing;
    size_t *role_columns;             /* NOT_FOUND for a role that has none, or several */
    size_t value_role, variable_role; /* or NOT_FOUND */
    size_t class_role;                /* for SHAPE_CLASSES */
    ValueColumn *values;
    size_t value_count;
    const char *label; /* the words beside the times or classes; or "" */
} Layout;

/* Whether a column names each row's variable. */
static inline bool layout_names_variables(const Layout *layout)
{
    return layout->variable_role != NOT_FOUND && layout->role_columns[layout->variable_role] != NOT_FOUND;
}

/* Decides on time, roles and shape, and claims their columns. */
MUST_USE bool layout_find(Survey *survey, DateOrder if_undecided, Layout *layout);

/* Claims the columns whose headers are times, if the table is of that kind. */
MUST_USE bool layout_find_times(Survey *survey, DateOrder if_undecided, Layout *layout);

/* The same for headers that are classes. Marks the two roles as settled. */
void layout_find_classes(Survey *survey, Layout *layout, bool *settled);
