#include "stages/dynamics/drivers/statistics/null_distribution.h"
#include "tests/support/testing.h"

enum {
    HANDICAP = 4
};

static NullDraws random_tally(Arena *arena, Random *random, size_t surrogates)
{
    NullDraws null = null_begin(arena, HANDICAP, 0, 0);
    null_grow(&null, surrogates);
    for (size_t i = 0; i <= surrogates; i++) {
        null.first[i] = random_normal(random);
        null.second[i] = null.first[i] + random_normal(random);
    }
    return null;
}

/* Lower is better. Doubled, so that the odd numbers can put the second statistic behind an equal first. */
static size_t plain_score(const NullDraws *null, size_t draw)
{
    size_t first = 0, second = 0;
    for (size_t i = 0; i <= null->surrogates; i++) {
        first += null->first[i] >= null->first[draw];
        second += null->second[i] >= null->second[draw];
    }
    return first <= HANDICAP * second ? 2 * first : 2 * (HANDICAP * second) + 1;
}

TEST(p_is_the_share_of_draws_that_score_as_well)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(1, "tally");
    for (int run = 0; run < 200; run++) {
        const NullDraws null = random_tally(&arena, &random, 19 + random_below(&random, 60));
        size_t as_good = 0;
        for (size_t i = 0; i <= null.surrogates; i++)
            as_good += plain_score(&null, i) <= plain_score(&null, 0);
        assert_near(null_p(&null), (double)as_good / (double)(null.surrogates + 1), 1e-15);
    }
    arena_free(&arena);
}

TEST(surrogates_that_repeat_the_data_give_p_of_one)
{
    Arena arena = {0};
    NullDraws null = null_begin(&arena, HANDICAP, 2, 0.5);
    null_grow(&null, 99);
    for (size_t i = 1; i <= 99; i++) {
        null.first[i] = 2 - 1e-14;
        null.second[i] = 0.5;
    }
    assert_near(null_p(&null), 1, 0);
    arena_free(&arena);
}

TEST(more_surrogates_are_drawn_only_while_p_is_small)
{
    Arena arena = {0};
    Random random = RANDOM_STREAM(2, "tally");
    NullDraws null = random_tally(&arena, &random, 999);
    null.first[0] = null.second[0] = 0;
    assert_int_equal(null_next(&null, SURROGATES_AUTO), 999);
    null.first[0] = 100;
    assert_near(null_p(&null), 0.001, 0);
    assert_int_equal(null_next(&null, SURROGATES_AUTO), SURROGATES_MOST_AUTO);
    assert_int_equal(null_next(&null, 999), 999);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(p_is_the_share_of_draws_that_score_as_well),
        cmocka_unit_test(surrogates_that_repeat_the_data_give_p_of_one),
        cmocka_unit_test(more_surrogates_are_drawn_only_while_p_is_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
