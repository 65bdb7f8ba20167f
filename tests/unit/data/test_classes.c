#include "stages/data/lengths/classes.h"
#include "tests/support/testing.h"

#include <math.h>

TEST(labels_with_a_gap_get_the_midpoint_of_the_whole_class)
{
    assert_near(classes_label_middle(14.1, 16, 2), 15, 1e-12);
    assert_near(classes_label_middle(15.1, 17, 2), 16, 1e-12);
    assert_near(classes_label_middle(14, 15.9, 2), 15, 1e-12);
    assert_near(classes_label_middle(10, 14, 5), 12.5, 1e-12);
    assert_near(classes_label_middle(10, 15, 5), 12.5, 1e-12);
    assert_near(classes_label_middle(10, 12, NAN), 11, 1e-12);
}

TEST(midpoints_keep_their_classes_and_absent_ones_are_empty)
{
    Arena arena = {0};
    const double midpoints[] = {20, 14, 16, 26};
    Classes classes = classes_choose(&arena, midpoints, 4, true, NAN);
    assert_near(classes.start, 13, 1e-12);
    assert_near(classes.count, 7, 0);
    classes = classes_choose(&arena, midpoints, 4, true, 4);
    assert_near(remainder(classes.start - 13, 2), 0, 1e-12);
    assert_near(classes.width, 4, 0);
    arena_free(&arena);
}

TEST(a_fish_on_an_edge_belongs_to_the_class_above)
{
    Arena arena = {0};
    const double fish[] = {0.3, 0.7, 1.19};
    const Classes classes = classes_choose(&arena, fish, 3, false, 0.1);
    assert_near(classes.start, 0.3, 1e-12);
    assert_int_equal(classes_place(&classes, 0.7), 4);
    assert_int_equal(classes_place(&classes, 1.19), 8);
    arena_free(&arena);
}

TEST(classes_are_never_finer_than_the_measurements)
{
    Arena arena = {0};
    double fish[100];
    for (size_t i = 0; i < COUNT_OF(fish); i++)
        fish[i] = (double)(5 + i % 10);
    assert_near(classes_choose(&arena, fish, COUNT_OF(fish), false, NAN).width, 1, 0);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels_with_a_gap_get_the_midpoint_of_the_whole_class),
        cmocka_unit_test(midpoints_keep_their_classes_and_absent_ones_are_empty),
        cmocka_unit_test(a_fish_on_an_edge_belongs_to_the_class_above),
        cmocka_unit_test(classes_are_never_finer_than_the_measurements),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
