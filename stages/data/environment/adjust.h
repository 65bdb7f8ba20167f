/* Annual means that do not depend on which stations and months were sampled in each year. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The samples of one year, station and month. Each is numbered from 0, and every number is in use. */
typedef struct DesignCell {
    uint32_t year, station, month;
    double count, mean;
} DesignCell;

typedef struct Design {
    const DesignCell *cells;
    size_t cell_count;
    size_t years, stations, months;
} Design;

/* Fits year + station + month by least squares, and gives each year's fit averaged over all stations and
 * months.
 *
 * If some years share no station or month with the others, the data cannot tell a change from a difference
 * between stations or months. Then the fit with the smallest station and month effects is taken, and the
 * first year that is not tied to the one before it is returned. Otherwise the result is 0. */
size_t adjust_means(const Design *design, double *adjusted);
