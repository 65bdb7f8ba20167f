#include "pipeline/base/file.h"
#include "pipeline/base/names.h"
#include "tests/support/sandbox.h"
#include "tests/support/testing.h"

TEST(misspellings_find_their_word)
{
    static const char *const words[] = {"landings", "effort", "environment"};
    assert_int_equal(text_distance("kitten", "sitting"), 3);
    assert_int_equal(text_distance("efofrt", "Effort"), 1);
    assert_string_equal(text_nearest("enviroment", words, COUNT_OF(words)), "environment");
    assert_null(text_nearest("tags", words, COUNT_OF(words)));
}

TEST(lists_read_as_english)
{
    Arena arena = {0};
    static const char *const words[] = {"a", "b", "c", "d", "e"};
    assert_string_equal(text_join(&arena, words, 1, 3), "a");
    assert_string_equal(text_join(&arena, words, 3, 3), "a, b and c");
    assert_contains(text_join(&arena, words, 5, 2), "more");
    arena_free(&arena);
}

TEST(control_characters_and_broken_bytes_are_not_printed)
{
    Arena arena = {0};
    const char *const clean = text_printable(&arena, "M\u00f6we\x1b[2J\xff\xc0\x80");
    assert_contains(clean, "M\u00f6we [2J");
    assert_lacks(clean, "\xff");
    assert_lacks(clean, "\xc0");
    arena_free(&arena);
}

TEST(names_keep_their_numbers_as_the_set_grows)
{
    Arena arena = {0};
    Names names = {.arena = &arena};
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < 1000; i++)
            assert_int_equal(names_add(&names, text_format(&arena, "%zu", i)), i);
    assert_int_equal(names_find(&names, "1000"), NOT_FOUND);
    arena_free(&arena);
}

TEST(relative_paths_lead_back)
{
    Arena arena = {0};
    assert_string_equal(path_relative(&arena, "/a/b/results", "/a/b/study.ini"), "../study.ini");
    assert_string_equal(path_relative(&arena, "/a/bc", "/a/b/x"), "../b/x");
    assert_string_equal(path_join(&arena, "a", "/b"), "/b");
    arena_free(&arena);
}

TEST(a_prepared_file_replaces_nothing_until_it_is_published)
{
    Sandbox *const box = sandbox_open();
    Text content = {.arena = &box->arena};
    Error error;
    text_add(&content, "new");
    sandbox_write(box, "file", "old");
    assert_true(file_prepare(sandbox_path(box, "file"), &content, &error));
    assert_string_equal(sandbox_read(box, "file"), "old");
    assert_true(file_publish(sandbox_path(box, "file"), &error));
    assert_string_equal(sandbox_read(box, "file"), "new");
    assert_string_equal(file_digest(sandbox_path(box, "file")).text, text_digest(&content).text);
    assert_string_equal(RUN(box, "ls", "-A").out, "file\n");
    sandbox_close(box);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misspellings_find_their_word),
        cmocka_unit_test(lists_read_as_english),
        cmocka_unit_test(control_characters_and_broken_bytes_are_not_printed),
        cmocka_unit_test(names_keep_their_numbers_as_the_set_grows),
        cmocka_unit_test(relative_paths_lead_back),
        cmocka_unit_test(a_prepared_file_replaces_nothing_until_it_is_published),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
