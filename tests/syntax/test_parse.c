#include "syntax/parsed.h"

static void check(void **state, const char *text, const char *outline)
{
    Parsed parsed = parsed_text(fixture_arena(state), text);
    assert_string_equal(parsed_outline(&parsed), outline);
    assert_int_equal(parsed.failure, FAILURE_NONE);
}

static void plain_facts_need_no_tree(void **state)
{
    check(state, "a. -b(1,-2,\"s\",f(x),#inf). c().",
          "fact a. fact -b(1,-2,\"s\",f(x),#inf). fact c.");
    check(state, "p((),(1,),(1,2),(1,2,),-(1,2),-f).", "fact p((),(1,),(1,2),(1,2),-(1,2),-f).");
}

static void any_other_fact_gets_a_tree(void **state)
{
    check(state, "p(1+2). p(1;2). p(1..2). p((1)). p(X).",
          "p([1+2]). [p(1);p(2)]. p([1..2]). p(1). p(X).");
    check(state, "p(2147483647). p(2147483648).", "fact p(2147483647). p(2147483648).");
}

static void operators_bind_as_in_clingo(void **state)
{
    check(state, "p(1..2^3?4&5+6*7**8).", "p([1..[2^[3?[4&[5+[6*[7**8]]]]]]]).");
    check(state, "p(1-2-3, 1/2\\3*4, 2**3**4).", "p([[1-2]-3],[[[1/2]\\3]*4],[2**[3**4]]).");
    check(state, "p(-2**2, 2**-~X, ||X|-1|).", "p([[-2]**2],[2**[-[~X]]],[abs [[abs X]-1]]).");
}

static void pools_part_whole_argument_lists(void **state)
{
    check(state, "p(a,b;c;).", "[p(a,b);p(c);p].");
    check(state, "p((1,;2;), |1;2|).", "p([(1);2;()],[abs [1;2]]).");
}

static void numbers_come_in_four_bases(void **state)
{
    check(state, "p(0,0x2f,0xAB,0o17,0b101).", "fact p(0,47,171,15,5).");
    check(state, "p(9223372036854775807).", "p(9223372036854775807).");
}

static void names_take_primes_and_underscores(void **state)
{
    check(state, "_a'('b,_X,'Y,_,nota,not').", "_a'('b,_X,'Y,_,nota,not').");
}

static void strings_keep_escapes_and_hide_comments(void **state)
{
    check(state, "p(\"a\\\"b\\\\\\n%*.\", \"東京\").", "fact p(\"a\\\"b\\\\\\n%*.\",\"東京\").");
}

static void comments_nest_and_a_line_comment_hides_a_closing_mark(void **state)
{
    check(state, "#!/bin/aspcount\na. %* b. %* c. *% d. *% e. % f. %*\ng.%",
          "fact a. fact e. fact g.");
    check(state, "%* 50% *% a.\n*% b. %**% c.", "fact b. fact c.");
}

static void a_dot_between_digits_can_end_a_statement(void **state)
{
    check(state, "#const n=1.2{a}3.0.5::b.", "const n=1. {a}>=2<=3. b weights 1/2.");
}

static void heads_are_disjunctions_or_aggregates(void **state)
{
    check(state, "a;b|c,not d. :- . e :- .", "a;b;c;not d. . e.");
    check(state, "a : b, c; d:.", "a:b,c;d:.");
    check(state, "1 < { a : b; not c } != 3. {}.", "{a:b;not c}>1!=3. {}.");
    check(state, "#sum+ { 1,X : a : b; 2 : c } 4.", "sum+{1,X:a:b;2:c}<=4.");
}

static void a_comma_continues_a_condition_and_a_semicolon_ends_it(void **state)
{
    check(state, ":- a : b, c; d, not not e :; #false.", " if a:b,c & d & not not e: & #false.");
}

static void bodies_hold_comparisons_and_aggregates(void **state)
{
    check(state, "a :- not 1 < X <= 3, X == Y, X <> Y.", "a if not 1<X<=3 & X=Y & X!=Y.");
    check(state, "a :- N = #count { X : p(X); : q; 1 }.", "a if count{X:p(X);:q;1}=N.");
    check(state, "a :- not n #min {} >= 2, 2 >= #max {}.", "a if not min{}>=n>=2 & max{}<=2.");
}

static void optimisation_becomes_weak_constraints(void **state)
{
    check(state, ":~ a, b. [1@2,x] :~ . [3]", "cost 1,2,x if a & b. cost 3,0.");
    check(state, "#minimize { 1,X : a; 2@3 }. #maximise { W : b }.",
          "cost 1,0,X if a. cost 2,3. cost [-W],0 if b.");
}

static void show_tells_signatures_from_terms(void **state)
{
    check(state, "#show. #show -p/2. #show a.", "show nothing. show all -p/2. show a.");
    check(state, "#show p/2+1. #show p/2 : q.", "show [[p/2]+1]. show [p/2] if q.");
}

static void directives_get_their_defaults(void **state)
{
    check(state, "#external a. #external b : c. [free]", "external a,false. external b,free if c.");
    check(state, "#heuristic a : b. [1,sign]", "heuristic a,1,0,sign if b.");
    check(state, "#edge (1,2;3,4) : a.", "edge 1,2 if a. edge 3,4 if a.");
    check(state, "#project p/1. #project a : b. #defined q/0.",
          "project all p/1. project a if b. defined q/0.");
    check(state, "#const a=1. [default] #const b=a+1. [override]",
          "const a=1. const b overridden by [a+1].");
}

static void other_parts_keep_only_what_applies_everywhere(void **state)
{
    check(state,
          "#program p(t). a. b :- c. #show d. #project e/0. #show f/0. #const g=1. #program "
          "base(). h.",
          "fact h. show all f/0. const g=1.");
    check(state, "#program base(t). a. #program base. b.", "fact b.");
}

static void weights_are_exact_and_share_a_denominator(void **state)
{
    check(state, "0.25::a. 1::b. 0::c.", "a weights 1/4. b weights 1/1. c weights 0/1.");
    check(state, "0.2::a; 1 / 3 :: -b :- c.", "a;[-b] weights 3,5/15 if c.");
    check(state, "t(0.25)::a. t(_)::b. t ( 1/3 ) :: c.",
          "a weights 1/4. b weights 1/2. c weights 1/3.");
    check(state, "0.4::a; t(_)::b; t(_)::c.", "a;b;c weights 6,3,3/15.");
    check(state, "1/3::a; 2/3::b. 25e-3::c. 0.5/1.5::d.",
          "a;b weights 1,2/3. c weights 1/40. d weights 1/3.");
    check(state, "0.1000000000000000000000001::a.",
          "a weights 1000000000000000000000001/10000000000000000000000000.");
}

static void spaces_from_word_processors_are_spaces(void **state)
{
    check(state, "a\u00A0:-\u2009b,\u200B\uFEFF\fc.", "a if b & c.");
}

static void locations_cover_their_constructs(void **state)
{
    Arena *arena = fixture_arena(state);
    Parsed parsed = parsed_text(arena, " p(1) . % fact\nq(X+1) :- not r(X) : s; 1 { t } .");
    const Sources *sources = parsed.context.sources;
    const Statement *rule = parsed.tree.statements.items;
    const Expression *head = &rule->disjuncts.items[0].literal->term;
    assert_string_equal(source_excerpt(arena, sources, parsed.tree.facts.items[0].location),
                        "p(1) .");
    assert_string_equal(source_excerpt(arena, sources, rule->location),
                        "q(X+1) :- not r(X) : s; 1 { t } .");
    assert_string_equal(source_excerpt(arena, sources, head->location), "q(X+1)");
    assert_string_equal(source_excerpt(arena, sources, head->items[0].location), "X+1");
    assert_string_equal(source_excerpt(arena, sources, rule->body.items[0].location),
                        "not r(X) : s");
    assert_string_equal(source_excerpt(arena, sources, rule->body.items[1].location), "1 { t }");
}

static Parsed parsed_nest(Arena *arena, const char *opening, const char *closing, uint32_t depth)
{
    return parsed_text(arena, arena_printf(arena, "p(%sX%s).", repeated(arena, opening, depth),
                                           repeated(arena, closing, depth)));
}

static void terms_nest_up_to_the_limit_and_no_further(void **state)
{
    static const char *const shapes[][2] = {{"f(", ")"}, {"(1,", ")"}, {"-", ""},
                                            {"|", "|"},  {"1+", ""},   {"2**", ""}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        Arena *arena = arena_child(fixture_arena(state));
        Parsed within = parsed_nest(arena, shapes[i][0], shapes[i][1], NESTING_LIMIT - 2);
        assert_int_equal(within.failure, FAILURE_NONE);
        assert_int_equal(within.tree.statements.items[0].disjuncts.items[0].literal->term.height,
                         NESTING_LIMIT);

        Parsed beyond = parsed_nest(arena, shapes[i][0], shapes[i][1], NESTING_LIMIT - 1);
        assert_int_equal(beyond.failure, FAILURE_INPUT);
        assert_non_null(strstr(context_messages(&beyond.context), "limit of 16000 levels"));
        arena_free(arena);
    }
}

static void a_million_open_parentheses_are_refused(void **state)
{
    Parsed parsed = parsed_nest(fixture_arena(state), "(", "", 1000000);
    assert_string_equal(
        context_messages(&parsed.context),
        "1:16002 error: this term is nested deeper than the limit of 16000 levels\n");
}

static void a_body_may_have_a_hundred_thousand_literals(void **state)
{
    Arena *arena = fixture_arena(state);
    Parsed parsed =
        parsed_text(arena, arena_printf(arena, ":- %sa.", repeated(arena, "a,", 99999)));
    assert_int_equal(parsed.tree.statements.items[0].body.count, 100000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(plain_facts_need_no_tree),
        FIXTURE_TEST(any_other_fact_gets_a_tree),
        FIXTURE_TEST(operators_bind_as_in_clingo),
        FIXTURE_TEST(pools_part_whole_argument_lists),
        FIXTURE_TEST(numbers_come_in_four_bases),
        FIXTURE_TEST(names_take_primes_and_underscores),
        FIXTURE_TEST(strings_keep_escapes_and_hide_comments),
        FIXTURE_TEST(comments_nest_and_a_line_comment_hides_a_closing_mark),
        FIXTURE_TEST(a_dot_between_digits_can_end_a_statement),
        FIXTURE_TEST(heads_are_disjunctions_or_aggregates),
        FIXTURE_TEST(a_comma_continues_a_condition_and_a_semicolon_ends_it),
        FIXTURE_TEST(bodies_hold_comparisons_and_aggregates),
        FIXTURE_TEST(optimisation_becomes_weak_constraints),
        FIXTURE_TEST(show_tells_signatures_from_terms),
        FIXTURE_TEST(directives_get_their_defaults),
        FIXTURE_TEST(other_parts_keep_only_what_applies_everywhere),
        FIXTURE_TEST(weights_are_exact_and_share_a_denominator),
        FIXTURE_TEST(spaces_from_word_processors_are_spaces),
        FIXTURE_TEST(locations_cover_their_constructs),
        FIXTURE_TEST(terms_nest_up_to_the_limit_and_no_further),
        FIXTURE_TEST(a_million_open_parentheses_are_refused),
        FIXTURE_TEST(a_body_may_have_a_hundred_thousand_literals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
