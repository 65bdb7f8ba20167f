/* Sex and maturity as people type them. */
#include "stages/data/fish/specimens.h"

#include "pipeline/base/number.h"

#include <math.h>

/* A column that says one of two things. */
typedef struct Choice {
    const char *noun;
    const char *keys[2];  /* that list the study's own words, for no and for yes */
    const char *words[2]; /* as in spelling_match */
    const char *signs[2];
    bool has_rest; /* if the study lists one side alone, all other words are the other */
} Choice;

static const Choice sex_choice = {
    "sex",
    {"male", "female"},
    {"=m|male|males|mannlich|maennlich|mannchen|milchner|macho|hane|hann|=han|=man|koiras",
     "=f|=w|=v|=fem|female|females|weiblich|weibchen|rogner|femelle|hembra|femea|hona|hunn|=hun|vrouw|"
     "naaras"},
    {"\u2642", "\u2640"}};

static const Choice maturity_choice = {
    "maturity",
    {"immature_stages", "mature_stages"},
    {"=n|=no|=nein|=non|=nej|=false|=f|=i|=im|=imm|immature|not mature|non "
     "mature|unreif|inmadur*|juvenil*|=juv|yoy|virgin",
     "=y|=yes|=ja|=j|=oui|=si|=true|=t|=m|=mat|mature|=reif|madur*|adult|ripe|gravid|running|spawning|spent"},
    {"0", "1"},
    true};

static bool is_listed(Arena *arena, const Setting *list, const char *word)
{
    for (size_t i = 0; i < list->count; i++)
        if (text_equal(spelling_key(arena, list->names[i]), spelling_key(arena, word)))
            return true;
    return false;
}

static bool is_unknown(const char *word)
{
    const Phrase phrase = spelling_phrase(word);
    return !*phrase.text || vocabulary_meaning(word).mark != MARK_NONE ||
           spelling_match(&phrase, "=u|=unk|unknown|unsexed|undetermined|indetermin*|unbekannt|unbestimmt");
}

/* Beside a stage 2, a 1 is a stage too, and does not mean yes. Nor does I beside II. */
static bool is_scale(const Labels *words)
{
    for (size_t i = 0; i < words->count; i++) {
        double stage;
        const Phrase phrase = spelling_phrase(words->items[i]);
        if ((number_parse(words->items[i], &stage) && stage > 1 && stage < 99) ||
            spelling_match(&phrase, "=ii|=iii|=iv"))
            return true;
    }
    return false;
}

static double usual_meaning(const Choice *choice, const char *word, bool in_scale)
{
    double number;
    const Phrase phrase = spelling_phrase(word);
    const bool is_number = number_parse(word, &number);
    if (in_scale && (is_number || text_equal(phrase.text, "i")))
        return NAN;
    const NumberText plain = number_exact(is_number ? number : NAN);
    for (size_t side = 0; side < 2; side++)
        if (text_equal(is_number ? plain.text : word, choice->signs[side]) ||
            spelling_match(&phrase, choice->words[side]))
            return (double)side;
    return NAN;
}

/* 1, 0 or NaN for each word. */
static const double *meanings(Job *job, const Choice *choice, const Labels *words)
{
    Arena *const arena = job_arena(job);
    const Setting *const no = job_setting(job, "fish", choice->keys[0]), *const yes = job_setting(
                                                                             job, "fish", choice->keys[1]);
    const bool in_scale = is_scale(words);
    double *const values = NEW(arena, double, words->count);
    Names strange = {.arena = arena}, rest = {.arena = arena};
    for (size_t i = 0; i < words->count; i++) {
        const char *const word = words->items[i];
        values[i] = is_listed(arena, yes, word)  ? 1
                    : is_listed(arena, no, word) ? 0
                                                 : usual_meaning(choice, word, in_scale);
        const Phrase phrase = spelling_phrase(word);
        if (!isnan(values[i]) || is_unknown(word) ||
            (!choice->has_rest && spelling_match(&phrase, "=j|=i|juv*|imm*")))
            continue;
        if (choice->has_rest && no->given != yes->given)
            values[i] = no->given;
        names_add(isnan(values[i]) ? &strange : &rest, word);
    }
    if (rest.count)
        job_note(job, NOTE_INFO, "", "Taken as %smature, since `%s` does not list them: %s.",
                 no->given ? "" : "im", choice->keys[yes->given], notes_list(arena, rest.items, rest.count));
    if (strange.count)
        job_note(job, NOTE_WARNING, "",
                 "The %s of fish marked %s is not understood, and is taken as unknown. List such words under "
                 "`%s` or `%s` in [fish].",
                 choice->noun, notes_list(arena, strange.items, strange.count), choice->keys[1],
                 choice->keys[0]);
    return values;
}

void specimens_decode(Job *job, Specimens *specimens)
{
    const double *const female = meanings(job, &sex_choice, &specimens->sex_words);
    const double *const mature = meanings(job, &maturity_choice, &specimens->maturity_words);
    for (Specimen *fish = specimens->items; fish < specimens->items + specimens->count; fish++) {
        fish->sex = isnan(female[fish->sex_word]) ? "" : female[fish->sex_word] > 0 ? FEMALES : MALES;
        fish->of[FISH_MATURE] = mature[fish->maturity_word];
        for (size_t i = 0; i < specimens->factor_count; i++)
            if (specimens->factors[i].is_sex && *fish->sex)
                fish->levels[i] = labels_add(&specimens->factors[i].levels, fish->sex);
    }
}
