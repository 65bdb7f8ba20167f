/* The tags and coordinates of an SVG file that gnuplot wrote. */
#pragma once

#include "pipeline/base/text.h"

enum {
    MOST_ATTRIBUTES = 24
};

typedef struct SvgAttribute {
    const char *name, *value;
} SvgAttribute;

typedef struct SvgTag {
    const char *name; /* "g", or "/g" */
    SvgAttribute attributes[MOST_ATTRIBUTES];
    size_t count;
} SvgTag;

/* Reads the tag that starts at `at`, and gives what follows it; NULL if it is not well formed. */
const char *svg_tag_read(Arena *arena, const char *at, SvgTag *tag);

/* "" if it has none. */
const char *svg_tag_get(const SvgTag *tag, const char *name);

/* A path's data, in steps of tenths of a pixel from the pen. Starts as {.data.arena = arena}. */
typedef struct SvgPath {
    Text data;
    long pen[2], start[2];
    char command;
} SvgPath;

void svg_path_move(SvgPath *path, double x, double y);

/* Adds "M1,2 L3,4 Z", or a polygon's points. False for any other command. */
MUST_USE bool svg_path_add(SvgPath *path, const char *data);
