/* The length classes on which the models work. They reach down to the last whole class above 0. */
#pragma once

#include <math.h>
#include <stddef.h>

typedef struct SizeGrid {
    double first_edge, width; /* cm */
    size_t count;
} SizeGrid;

enum {
    GRID_MOST_CLASSES = 5000
};

static inline double grid_edge(SizeGrid grid, size_t i)
{
    return grid.first_edge + (double)i * grid.width;
}

static inline double grid_middle(SizeGrid grid, size_t i)
{
    return grid_edge(grid, i) + grid.width / 2;
}

/* The grid with further classes, if it needs them to reach that length. */
static inline SizeGrid grid_reaching(SizeGrid grid, double length)
{
    grid.count = (size_t)fmax((double)grid.count, ceil((length - grid.first_edge) / grid.width - 1e-9));
    return grid;
}
