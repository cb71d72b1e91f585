#include "fit/lbfgs.h"
#include "fit/likelihood.h"
#include "fit/model.h"
#include "support/fixture.h"

typedef struct {
    const char *program, *rows;
} Example;

static const Example EXAMPLES[] = {
    /* A hidden cause, and a rule with several instances. */
    {"t(_)::h. t(_)::e(1..3) :- h. t(_)::e(X) :- not h, X = 1..3.",
     ",e(1) e(2),7\n,e(1) not e(2),3\n,not e(1),11\ne(3),e(1),5\ne(3),not e(1),2"},
    /* A positive loop. */
    {"t(_)::s(1..4). t(_)::i(X,Y) :- X = 1..4, Y = 1..4, |X-Y| = 1."
     "p(X) :- s(X). p(Y) :- p(X), i(X,Y).",
     "p(1),p(4),9\np(1),not p(4) p(2),4\nnot s(2),p(2),6\nnot s(2),not p(2) not p(3),1"},
    /* Fixed and learned heads, plain choices, a sum and a constraint. */
    {"{ g; f }. 1/3::a; t(_)::b; t(0)::c :- g. 0.7::d :- f. t(1)::b :- d."
     "big :- #sum { 2 : a; 3 : b; 1 : d } > 2. :- c, not f.",
     "g,big,4\ng,c not big,2\ng,a,0\n,not big,3.5\nnot g,b,1"},
    /* A head cycle. */
    {"t(_)::x. t(_)::y. a; b; c :- x. a :- b, y. b :- a. c :- not x, y.",
     ",a,3\n,b not a,2\n,c,5\ny,not c,1"},
};

static const CompiledTable *compiled(Arena *arena, Example example, Engine engine)
{
    ParseContext context = {arena, sources_new(arena), diagnostics_new(arena),
                            term_table_new(arena)};
    const char *table = arena_printf(arena, "given,observed,count\n%s", example.rows);
    SyntaxTree tree = {0};
    parse_program(&context, &tree,
                  source_add_text(context.sources, context.diagnostics, "program", example.program,
                                  strlen(example.program)));
    Observations *observations = NEW(arena, Observations);
    *observations = observations_read(
        &context,
        source_add_text(context.sources, context.diagnostics, "table", table, strlen(table)), NULL);
    FitRequest request = {&tree, observations, &(GroundLiterals){0}, .inquiry.engine = engine};
    return model_compile(&context, &request, NEW(arena, Findings), &(ProgramSize){0});
}

static double *random_roots(Arena *arena, const CompiledTable *table, uint64_t seed)
{
    Random random = {seed};
    double *roots = NEW_ARRAY(arena, double, table->parameters->outcomes.count);
    for (uint32_t i = 0; i < table->parameters->outcomes.count; i++)
        roots[i] = (0.1 + random_fraction(&random)) * (random_below(&random, 4) ? 1 : -1);
    return roots;
}

static void assert_near(double actual, double expected, double tolerance)
{
    if (!(fabs(actual - expected) <= tolerance * (1 + fabs(expected))))
        fail_msg("%.15g is not %.15g", actual, expected);
}

static void check_gradient(Arena *arena, const CompiledTable *table, uint64_t seed)
{
    const double step = 1e-5;
    uint32_t count = table->parameters->outcomes.count;
    Likelihood likelihood = likelihood_new(arena, table, NULL);
    double *roots = random_roots(arena, table, seed), *gradient = NEW_ARRAY(arena, double, count);
    likelihood_of_roots(&likelihood, roots, gradient);
    for (uint32_t i = 0; i < count; i++) {
        roots[i] += step;
        double above = likelihood_of_roots(&likelihood, roots, NULL);
        roots[i] -= 2 * step;
        double below = likelihood_of_roots(&likelihood, roots, NULL);
        roots[i] += step;
        assert_near(gradient[i], (above - below) / (2 * step), 1e-6);
    }
}

static void the_gradient_is_that_of_finite_differences(void **state)
{
    Arena *arena = fixture_arena(state);
    for (size_t index = 0; index < sizeof EXAMPLES / sizeof *EXAMPLES; index++) {
        const CompiledTable *table = compiled(arena, EXAMPLES[index], ENGINE_AUTO);
        assert_int_equal(table->recounts.count, 0);
        for (uint64_t seed = 0; seed < 10; seed++)
            check_gradient(arena, table, seed);
    }
}

static void recounts_give_the_value_and_the_gradient_of_the_circuit(void **state)
{
    Arena *arena = fixture_arena(state);
    for (size_t index = 0; index < sizeof EXAMPLES / sizeof *EXAMPLES; index++) {
        const CompiledTable *table = compiled(arena, EXAMPLES[index], ENGINE_AUTO);
        const CompiledTable *slow =
            compiled(arena, EXAMPLES[index], index == 1 ? ENGINE_ENUMERATE : ENGINE_REFERENCE);
        assert_true(slow->recounts.count > 0);
        uint32_t count = table->parameters->outcomes.count;
        Likelihood circuit = likelihood_new(arena, table, NULL);
        Likelihood recounts = likelihood_new(arena, slow, NULL);
        double *roots = random_roots(arena, table, index);
        double *own = NEW_ARRAY(arena, double, count), *other = NEW_ARRAY(arena, double, count);
        assert_near(likelihood_of_roots(&circuit, roots, own),
                    likelihood_of_roots(&recounts, roots, other), 1e-12);
        for (uint32_t i = 0; i < count; i++)
            assert_near(own[i], other[i], 1e-11);
    }
}

/* The row has a plausibility of 10^-3000. */
static void a_plausibility_beyond_a_double_has_its_logarithm_and_gradient(void **state)
{
    Arena *arena = fixture_arena(state);
    const CompiledTable *table = compiled(
        arena, (Example){"on(0). t(_)::on(X+1) :- on(X), X < 1500.", ",on(1500),1"}, ENGINE_AUTO);
    Likelihood likelihood = likelihood_new(arena, table, NULL);
    assert_near(likelihood_of_shares(&likelihood, (double[]){0.01, 0.99}), 1500 * log(0.01), 1e-13);
    check_gradient(arena, table, 1);
}

static void rows_that_are_held_out_do_not_count(void **state)
{
    Arena *arena = fixture_arena(state);
    const CompiledTable *table =
        compiled(arena, (Example){"{ g }. t(_)::a.", "g,a,3\nnot g,not a,5"}, ENGINE_AUTO);
    Likelihood likelihood = likelihood_new(arena, table, (bool[]){false, true});
    double gradient[2];
    assert_near(likelihood_of_roots(&likelihood, (double[]){0.6, 0.8}, gradient), 3 * log(0.36),
                1e-14);
    assert_near(likelihood.of_held_out, 5 * log(0.64), 1e-14);
    assert_near(gradient[1], -3 * 2 * 0.8, 1e-14);
}

static double rosenbrock(void *calls, const double *point, double *gradient)
{
    double x = point[0], valley = point[1] - x * x;
    ++*(int *)calls;
    gradient[0] = 2 * (1 - x) + 400 * x * valley;
    gradient[1] = -200 * valley;
    return -(1 - x) * (1 - x) - 100 * valley * valley;
}

static void a_climb_follows_a_curved_ridge_in_few_steps(void **state)
{
    int calls = 0;
    double point[] = {-1.2, 1};
    SmoothFunction function = {2, rosenbrock, &calls, (double[]){1, 1}, 1e-16};
    assert_true(lbfgs_climb(fixture_arena(state), &function, 1e-9, point).steepness <= 1e-9);
    assert_near(point[0], 1, 1e-8);
    assert_in_range(calls, 10, 100);
}

/* Its top is an edge, at which the slope never falls. */
static double tent(void *context, const double *point, double *gradient)
{
    (void)context;
    *gradient = *point < 0 ? 1 : -1;
    return -fabs(*point);
}

static void a_climb_that_cannot_converge_ends_and_says_so(void **state)
{
    double point = 0.3;
    SmoothFunction function = {1, tent, NULL, (double[]){1}, 0};
    assert_true(lbfgs_climb(fixture_arena(state), &function, 1e-9, &point).steepness == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_gradient_is_that_of_finite_differences),
        FIXTURE_TEST(recounts_give_the_value_and_the_gradient_of_the_circuit),
        FIXTURE_TEST(a_plausibility_beyond_a_double_has_its_logarithm_and_gradient),
        FIXTURE_TEST(rows_that_are_held_out_do_not_count),
        FIXTURE_TEST(a_climb_follows_a_curved_ridge_in_few_steps),
        FIXTURE_TEST(a_climb_that_cannot_converge_ends_and_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
