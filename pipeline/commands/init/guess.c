#include "pipeline/commands/init/guess.h"

#include "pipeline/base/file.h"
#include "pipeline/stage/project.h"

const Section *const *guess_sections(Arena *arena, const Stage *const *stages)
{
    const Section **known = NULL;
    size_t count = 0;
    for (const Section *const *section = stages_sections(arena, stages); *section; section++)
        if ((*section)->kind)
            *APPEND(arena, const Section *, known, count) = *section;
    *APPEND(arena, const Section *, known, count) = NULL;
    return known;
}

size_t guess_fallback(const Section *const *sections)
{
    size_t place = 0;
    while (!sections[place]->kind->any_table)
        place++;
    return place;
}

bool guess_options(const Inquiry *inquiry, const Section *section, const char *first, Options *options,
                   Error *error)
{
    const char **const all = NEW(inquiry->arena, const char *, inquiry->assignment_count + 1);
    size_t count = 0;
    if (first)
        all[count++] = first;
    for (size_t i = 0; i < inquiry->assignment_count; i++)
        all[count++] = inquiry->assignments[i];
    return options_parse(inquiry->arena, section ? section->keys : NULL, all, count, options, error);
}

static void add_name(Arena *arena, Guess *guess, const char *key, const char *name)
{
    if (guess->key_count == 0 || !text_equal(guess->keys[guess->key_count - 1].key, key))
        APPEND(arena, GuessedKey, guess->keys, guess->key_count)->key = key;
    GuessedKey *const last = &guess->keys[guess->key_count - 1];
    *APPEND(arena, const char *, last->names, last->count) = text_copy(arena, name);
}

static bool add_tie(Arena *arena, const Survey *survey, const Role *role, Guess *guess)
{
    for (size_t t = 0; t < survey->tie_count; t++) {
        if (survey->ties[t].role != role)
            continue;
        for (size_t i = 0; i < survey->ties[t].count; i++) {
            add_name(arena, guess, role->key, survey_name(survey, survey->ties[t].columns[i]));
            guess->keys[guess->key_count - 1].open = true;
        }
        return true;
    }
    return false;
}

static void keep_columns(Arena *arena, const Input *input, Guess *guess)
{
    const Layout *const layout = &input->layout;
    const InputPlan *const plan = input->survey.plan;
    if (layout->timing.columns[PART_MAIN] != NOT_FOUND)
        add_name(arena, guess, "time", survey_name(&input->survey, layout->timing.columns[PART_MAIN]));
    for (size_t r = 0; r < plan->role_count; r++)
        if (*plan->roles[r].key && input_header(input, r) &&
            !add_tie(arena, &input->survey, &plan->roles[r], guess))
            add_name(arena, guess, plan->roles[r].key, input_header(input, r)->name);
    for (size_t i = 0; layout->shape == SHAPE_COLUMNS && i < layout->value_count; i++)
        add_name(arena, guess, plan->list_key, survey_name(&input->survey, layout->values[i].column));
}

static bool try_kind(const Inquiry *inquiry, const char *path, Guess *guess)
{
    const InputKind *const kind = guess->section->kind;
    InputRequest request = {path, kind->plan, .if_undecided = ORDER_DAY_FIRST, .trial = true,
                            .alone = inquiry->alone};
    Input *input = NULL;
    Error error;
    const bool opened = guess_options(inquiry, guess->section, guess->retried ? kind->second_try : NULL,
                                      &request.options, &error) &&
                        input_open(&request, &input, &error);
    if (opened) {
        guess->fit = kind->fit(input);
        if (guess->retried && guess->fit > FIT_POSSIBLE)
            guess->fit = FIT_POSSIBLE;
        if (guess->fit == FIT_POSSIBLE && (spelling_has(input->survey.grid.title, kind->hints) ||
                                           spelling_has(path_name(path), kind->hints)))
            guess->fit = FIT_HINTED;
        keep_columns(inquiry->arena, input, guess);
    } else if (!guess->doubt) {
        guess->doubt = text_copy(inquiry->arena, error.message);
    }
    input_close(input);
    return opened;
}

Guess *guess_file(const Inquiry *inquiry, const char *path)
{
    Guess *guesses = NULL;
    size_t count = 0;
    for (const Section *const *section = inquiry->sections; *section; section++) {
        Guess guess = {*section};
        if (!try_kind(inquiry, path, &guess) && (*section)->kind->second_try) {
            guess.retried = true;
            try_kind(inquiry, path, &guess);
        }
        *APPEND(inquiry->arena, Guess, guesses, count) = guess;
    }
    *APPEND(inquiry->arena, Guess, guesses, count) = (Guess){0};
    return guesses;
}

const Guess *guess_best(const Guess *guesses)
{
    const Guess *best = guesses;
    for (const Guess *guess = guesses; guess->section; guess++)
        best = guess->fit > best->fit ? guess : best;
    return best->fit > FIT_NONE ? best : NULL;
}
