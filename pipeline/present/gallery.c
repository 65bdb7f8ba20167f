#include "pipeline/present/gallery.h"

#include "pipeline/base/file.h"
#include "pipeline/present/gnuplot.h"
#include "pipeline/present/view.h"

#include <ctype.h>

enum {
    LONGEST_SLUG = 40
};

/* A name of small ASCII letters and digits stands as it is. Any other is reduced to those, and a hash of it
 * keeps it apart from others, also where the file system ignores case. */
const char *figure_file_name(const Figure *figure)
{
    Arena *const arena = figure->arena;
    if (!*figure->area)
        return text_format(arena, "%s.%s", figure->kind->name, figure_formats[figure->format]);
    Text slug = {.arena = arena}, area = {.arena = arena};
    text_add(&area, figure->area);
    for (const char *at = figure->area; *at && slug.length < LONGEST_SLUG; at++)
        if (isalnum((unsigned char)*at))
            text_add_char(&slug, (char)tolower((unsigned char)*at));
    if (!text_equal(text_string(&slug), figure->area))
        text_add_format(&slug, "-%.8s", text_digest(&area).text);
    return text_format(arena, "%s-%s.%s", figure->kind->name, text_string(&slug),
                       figure_formats[figure->format]);
}

bool gallery_collect(Job *job, const Stage *stage, Gallery *gallery)
{
    if (!stage->view->draw(job, gallery, ""))
        return false;
    const Table *const first = job_table(job, path_join(gallery->arena, stage->name, stage->writes[0]->file));
    if (!names_has(table_columns(first), "area"))
        return true;

    /* The last area is always drawn: that is where tables have the one that pools the others. */
    const Names *const areas = table_distinct(first, "area");
    const size_t most = (size_t)job_integer(job, "study", "figure_areas");
    for (size_t i = 0; i < areas->count; i++)
        if ((i + 1 < most || i + 1 == areas->count) && *areas->items[i] &&
            !stage->view->draw(job, gallery, areas->items[i]))
            return false;
    return true;
}

/* Draws it first, unless `drawn` is given. */
static bool add_figure(Job *job, const Figure *figure, const Text *drawn)
{
    Arena *const arena = job_arena(job);
    const char *const name = figure_file_name(figure);
    const char *const path = path_join(arena, job_step(job)->stage->name, name);
    Text svg = drawn ? *drawn : (Text){.arena = arena};
    REQUIRE(figure->caption && figure->alt);
    if (!drawn && !figure_render(figure, &svg, job_error(job)))
        return FAIL_AT(job_error(job), path, 0,
                       "cannot be drawn from %s. If a table was edited by hand, restore its numbers or "
                       "delete it; --no-figures gives all else. %s",
                       figure->kind->table, job_error(job)->message);
    job_add_product(job, path, &svg);

    Writer *const index = job_writer(job, &figures_schema);
    put_text(index, figure->area);
    put_text(index, figure->kind->name);
    put_text(index, name);
    put_text(index, figure->kind->table);
    put_text(index,
             figure->panel_count <= FIGURE_MOST_PANELS
                 ? figure->caption
                 : text_format(arena, "%s Only the first %d of %zu panels are shown; the table has all.",
                               figure->caption, FIGURE_MOST_PANELS, figure->panel_count));
    put_text(index, figure->alt);
    put_end(index);
    return true;
}

bool gallery_draw(Job *job)
{
    Gallery gallery = {.arena = job_arena(job)};
    if (!gnuplot_require(job_error(job)) || !gallery_collect(job, job_step(job)->stage, &gallery))
        return false;
    Drawing *const drawings = NEW(gallery.arena, Drawing, gallery.count);
    Text *const svgs = NEW(gallery.arena, Text, gallery.count);
    size_t count = 0;
    for (size_t i = 0; i < gallery.count; i++)
        if (gallery.figures[i]->panel_count) {
            gallery.figures[count] = gallery.figures[i];
            svgs[count].arena = gallery.arena;
            drawings[count++] = figure_drawing(gallery.figures[i]);
        }
    /* One by one, a fault shows which figure has it. */
    const bool drawn = count > 1 && gnuplot_render_all(drawings, count, svgs);
    for (size_t i = 0; i < count; i++) {
        if (!add_figure(job, gallery.figures[i], drawn ? &svgs[i] : NULL))
            return false;
        job_progress(job, count);
    }
    return true;
}
