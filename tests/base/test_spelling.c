#include "base/text/spelling.h"

#include "support/fixture.h"

static const char *nearest(const char *word, const char *first, const char *second)
{
    Spelling spelling = {.word = word};
    spelling_offer(&spelling, first);
    spelling_offer(&spelling, second);
    return spelling.nearest ? spelling.nearest : "none";
}

static void a_slip_of_one_key_finds_its_word(void **state)
{
    (void)state;
    assert_string_equal(nearest("brid", "fish", "bird"), "bird");
    assert_string_equal(nearest("edges", "edge", "node"), "edge");
    assert_string_equal(nearest("colr", "cost", "color"), "color");
    assert_string_equal(nearest("ISBIRD", "isBird", "bird"), "isBird");
}

static void the_nearer_word_wins_and_then_the_first(void **state)
{
    (void)state;
    assert_string_equal(nearest("reachabel", "teachable", "reachable"), "reachable");
    assert_string_equal(nearest("cat", "car", "cap"), "car");
}

static void unlike_or_tiny_words_are_not_suggested(void **state)
{
    (void)state;
    assert_string_equal(nearest("rain", "wind", "snow"), "none");
    assert_string_equal(nearest("p", "q", ""), "none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_slip_of_one_key_finds_its_word),
        FIXTURE_TEST(the_nearer_word_wins_and_then_the_first),
        FIXTURE_TEST(unlike_or_tiny_words_are_not_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
