#include "pipeline/numerics/simd.h"
#include "stages/advice/harvest/slots.h"
#include "tests/measure/simulators/pike_life.h"
#include "tests/support/testing.h"

/* Classes this narrow leave the model's conventions at their edges little room. */
static SlotModel model_of(Arena *arena, const AgedStock *stock)
{
    const Life life = aged_life(stock);
    const Selection curve = stock->gear == AGED_BELL
                                ? (Selection){SELECTION_NORMAL, {stock->size, stock->breadth}}
                                : selection_logistic(stock->size, stock->size + stock->breadth);
    return slots_make(arena, &life, aged_biology(stock), (SizeGrid){0, 0.1}, &curve,
                      (Release){stock->release_mortality, 1});
}

TEST(slots_agree_with_a_calculation_by_age)
{
    Random random = RANDOM_STREAM(1, "slots");
    for (int trial = 0; trial < 12; trial++) {
        simd_limit((SimdLevel)(trial / 4));
        Arena arena = {0};
        AgedStock stock = aged_pike(0.3 + 3 * random_uniform(&random));
        stock.minimum = trial % 4 ? 45 + 20 * random_uniform(&random) : 0;
        stock.maximum = trial % 3 ? 72 + 25 * random_uniform(&random) : 0;
        stock.release_mortality = 0.3 * random_uniform(&random);
        stock.egg_power = trial % 2 ? 3.48 : 3;
        stock.male_linf = trial % 5 ? 0 : 97;
        stock.male_k = 0.15;
        if (trial >= 9) {
            stock.gear = AGED_BELL;
            stock.size = 65;
        }
        const AgedOutcome want = aged_outcome(&stock);
        const SlotModel model = model_of(&arena, &stock);
        const SlotOutcome got = slots_outcome(
            &model, (Slot){stock.minimum, stock.maximum > 0 ? stock.maximum : INFINITY}, stock.f_over_m);
        assert_near(got.spr, want.spr, 0.005);
        assert_near(got.yield / want.yield, 1, 0.02);
        assert_near(got.mean_length, want.mean_length, 0.3);
        assert_near(got.large_fish / want.large_fish, 1, 0.05);
        arena_free(&arena);
    }
}

TEST(a_slot_without_an_upper_limit_is_the_minimum_size)
{
    Arena arena = {0};
    AgedStock stock = aged_pike(1);
    stock.release_mortality = 0.1;
    const SlotModel model = model_of(&arena, &stock);
    const SlotOutcome minimum = slots_outcome(&model, (Slot){60, INFINITY}, 1),
                      slot = slots_outcome(&model, (Slot){60, 250}, 1);
    assert_near(slot.spr, minimum.spr, 1e-12);
    assert_near(slot.yield, minimum.yield, 1e-12);
    assert_near(slot.mean_length, minimum.mean_length, 1e-10);
    assert_true(slots_outcome(&model, (Slot){60, 80}, 1).spr > minimum.spr + 0.05);
    arena_free(&arena);
}

TEST(a_limit_spares_nothing_if_released_fish_die)
{
    Arena arena = {0};
    AgedStock stock = aged_pike(1);
    stock.release_mortality = 1;
    const SlotModel model = model_of(&arena, &stock);
    assert_near(slots_outcome(&model, (Slot){60, 80}, 2).spr, slots_outcome(&model, NO_SLOT, 2).spr, 1e-12);
    assert_near(slots_outcome(&model, NO_SLOT, 0).spr, 1, 1e-12);
    const double best = slots_best_yield(&model);
    double most = 0;
    for (int step = 1; step <= 30; step++)
        most = fmax(most, slots_outcome(&model, NO_SLOT, 0.2 * step).yield);
    assert_between(most / best, 0.995, 1 + 1e-9);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slots_agree_with_a_calculation_by_age),
        cmocka_unit_test(a_slot_without_an_upper_limit_is_the_minimum_size),
        cmocka_unit_test(a_limit_spares_nothing_if_released_fish_die),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
