#include "pipeline/present/svg_tag.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SPACE " \t\n"

const char *svg_tag_read(Arena *arena, const char *at, SvgTag *tag)
{
    size_t length = at[1] ? 1 + strcspn(at + 2, SPACE "/>") : 0;
    *tag = (SvgTag){.name = text_copy_bytes(arena, at + 1, length)};
    for (at += 1 + length; *(at += strspn(at, SPACE "/")) != '>';) {
        length = strcspn(at, SPACE "=");
        const char *const quote = at + length + strspn(at + length, SPACE "=");
        const char *const end = *quote == '"' || *quote == '\'' ? strchr(quote + 1, *quote) : NULL;
        if (!end || tag->count == MOST_ATTRIBUTES)
            return NULL;
        tag->attributes[tag->count++] = (SvgAttribute){
            text_copy_bytes(arena, at, length), text_copy_bytes(arena, quote + 1, (size_t)(end - quote - 1))};
        at = end + 1;
    }
    return at + 1;
}

const char *svg_tag_get(const SvgTag *tag, const char *name)
{
    for (size_t i = 0; i < tag->count; i++)
        if (text_equal(tag->attributes[i].name, name))
            return tag->attributes[i].value;
    return "";
}

static void add_tenths(Text *data, long tenths)
{
    const char last = data->bytes[data->length - 1];
    text_add(data, tenths < 0 ? "-" : last >= '0' && last <= '9' ? " " : "");
    if (labs(tenths) >= 10 || !tenths)
        text_add_format(data, "%ld", labs(tenths) / 10);
    if (tenths % 10)
        text_add_format(data, ".%ld", labs(tenths) % 10);
}

static void step_to(SvgPath *path, bool drawing, double x, double y)
{
    const long step[] = {lround(10 * x) - path->pen[0], lround(10 * y) - path->pen[1]};
    const char command = (char)(!drawing ? 'm' : !step[1] ? 'h' : !step[0] ? 'v' : 'l');
    if (command != path->command || !drawing)
        text_add_char(&path->data, command);
    if (command != 'v')
        add_tenths(&path->data, step[0]);
    if (command != 'h')
        add_tenths(&path->data, step[1]);
    path->command = command;
    path->pen[0] += step[0];
    path->pen[1] += step[1];
    if (!drawing)
        memcpy(path->start, path->pen, sizeof path->start);
}

void svg_path_move(SvgPath *path, double x, double y)
{
    step_to(path, false, x, y);
}

bool svg_path_add(SvgPath *path, const char *data)
{
    for (bool drawing = false; *(data += strspn(data, SPACE));) {
        if (*data == 'Z') {
            text_add_char(&path->data, path->command = 'z');
            memcpy(path->pen, path->start, sizeof path->pen);
            data++;
            continue;
        }
        if (*data == 'M' || (*data == 'L' && drawing))
            drawing = *data++ == 'L';
        char *end;
        const double x = strtod(data, &end);
        if (*end != ',')
            return false;
        const double y = strtod(end + 1, &end);
        step_to(path, drawing, x, y);
        drawing = true;
        data = end;
    }
    return true;
}
