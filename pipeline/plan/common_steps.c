#include "pipeline/plan/common_steps.h"

#include <stdio.h>
#include <string.h>

static const char *file_name(Arena *arena, const char *step_id)
{
    return text_format(arena, PLAN_FOLDER "/%s.common", step_id);
}

static const char *path_of(const Project *stock, const Step *step)
{
    return project_path(stock, path_join(stock->arena, "../..", file_name(stock->arena, step->id)));
}

bool common_step_is(const Project *project, const Step *step)
{
    bool has_input = false;
    for (const Section *const *section = step->stage->sections; section && *section; section++) {
        if (!(*section)->common || !study_has_section(project->study, (*section)->name))
            continue;
        if (!names_has(&project->options.stock.common, (*section)->name))
            return false;
        has_input = true;
    }
    for (size_t i = 0; i < step->read_count; i++)
        if (step->reads[i].stage != step->stage)
            return false;
    return has_input && file_is_folder(path_folder(project->arena, path_of(project, step)));
}

bool common_step_lock(const Project *stock, int *lock, Error *error)
{
    return folder_lock(project_path(stock, ".."), NULL, lock, error);
}

/* Each file is its path and its content, which is text, each with a NUL after it. */
bool common_step_read(const Project *stock, const Step *step, const Text *record, Products *products)
{
    Text body;
    if (!record_read_results(path_of(stock, step), step->id, record, &body))
        return false;
    for (const char *at = text_string(&body), *const end = at + body.length; at < end;) {
        Product *const product = APPEND(stock->arena, Product, products->items, products->count);
        *product = (Product){at, {.arena = stock->arena}};
        at += strlen(at) + 1;
        text_add(&product->content, at);
        at += product->content.length + 1;
    }
    return true;
}

bool common_step_write(const Project *stock, const Step *step, const Text *record, const Products *products,
                       Error *error)
{
    Text body = {.arena = stock->arena};
    for (const Product *product = products->items; product < products->items + products->count; product++) {
        if (strlen(text_string(&product->content)) != product->content.length)
            return true; /* It is no text, so each stock makes its own. */
        text_add_bytes(&body, product->path, strlen(product->path) + 1);
        text_add_bytes(&body, text_string(&product->content), product->content.length + 1);
    }
    return record_write_results(path_of(stock, step), step->id, record, &body, error);
}

void common_steps_remove(const Project *region)
{
    for (const Stage *const *stage = region->stages; *stage; stage++)
        for (StepKind kind = STEP_TABLES; kind <= STEP_FIGURES; kind++)
            remove(project_path(region, file_name(region->arena, step_id(region->arena, *stage, kind))));
}
