/* Reachability on random graphs, in the many ways that people write it. The random programs of
 * test_sweep.c seldom have a loop large enough for contraction to matter. */
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"
#include "sweeping.h"

enum { MOST_VERTICES = 10, MOST_LINKS = 20 };

enum {
    NON_LINEAR = 1,
    THROUGH_CHOICES = 2,
    WEIGHT_BODIES = 4,
    READ_UNDER_NOT = 8,
    HELPERS = 16,
    DEGREE_LIMITS = 32,
    ALL_TRAITS = 63,
};

typedef struct {
    Program *program;
    Random *random;
    unsigned traits;
    uint32_t vertex_count, link_count;
    Atom reached[MOST_VERTICES];
    struct {
        uint32_t from, to;
        Atom chosen;
    } links[MOST_LINKS];
} Network;

static bool sometimes(Network *network, unsigned trait, uint32_t one_in)
{
    return (network->traits & trait) == trait && random_below(network->random, one_in) == 0;
}

static Literal any_vertex(Network *network)
{
    return literal_positive(network->reached[random_below(network->random, network->vertex_count)]);
}

/* Head 0 makes a constraint. */
static void add(Network *network, HeadKind kind, Atom head, const Literal *body, uint32_t count)
{
    Rule rule = {.kind = kind, .head = &head, .head_count = head != 0};
    rule.body = body;
    rule.body_count = count;
    program_add_rule(network->program, &rule);
}

static void add_weighted(Network *network, Atom head, const Literal *body, const Weight *weights,
                         uint32_t count, Weight bound)
{
    Rule rule = {HEAD_DISJUNCTION, head != 0, count, 0, &head, body, weights, bound};
    program_add_rule(network->program, &rule);
}

static void add_step(Network *network, Atom chosen, uint32_t from, uint32_t to)
{
    Literal body[] = {literal_positive(chosen), literal_positive(network->reached[from]),
                      any_vertex(network), any_vertex(network)};
    Atom head = network->reached[to];
    if (sometimes(network, HELPERS, 2)) {
        head = program_add_atom(network->program, TERM_NONE);
        add(network, HEAD_DISJUNCTION, network->reached[to], (Literal[]){literal_positive(head)},
            1);
    }
    if (sometimes(network, WEIGHT_BODIES, 4)) {
        Weight weights[] = {1 + random_below(network->random, 3), 2, 1, 1};
        add_weighted(network, head, body, weights, 4, 2 + random_below(network->random, 4));
        return;
    }
    uint32_t count = sometimes(network, NON_LINEAR, 3) ? 3 : 2;
    if (sometimes(network, READ_UNDER_NOT, 8))
        body[count++] = literal_complement(any_vertex(network));
    add(network, sometimes(network, THROUGH_CHOICES, 10) ? HEAD_CHOICE : HEAD_DISJUNCTION, head,
        body, count);
}

static void add_link(Network *network, uint32_t index, bool is_undirected)
{
    uint32_t count = network->vertex_count;
    uint32_t from = index < count ? index : random_below(network->random, count);
    uint32_t to =
        (from + 1 + (index < count ? 0 : random_below(network->random, count - 1))) % count;
    Atom chosen = program_add_atom(network->program, TERM_NONE);
    Literal start = literal_positive(network->reached[from]);
    add(network, HEAD_CHOICE, chosen, &start, sometimes(network, THROUGH_CHOICES, 2));
    if (sometimes(network, 0, 12))
        add(network, HEAD_DISJUNCTION, 0, (Literal[]){literal_negative(chosen)}, 1);
    network->links[index].from = from;
    network->links[index].to = to;
    network->links[index].chosen = chosen;
    add_step(network, chosen, from, to);
    if (is_undirected)
        add_step(network, chosen, to, from);
}

static void limit_degree(Network *network, uint32_t vertex, bool is_outward)
{
    Literal around[MOST_LINKS];
    Weight ones[MOST_LINKS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < network->link_count; i++)
        if ((is_outward ? network->links[i].from : network->links[i].to) == vertex) {
            ones[count] = 1;
            around[count++] = literal_positive(network->links[i].chosen);
        }
    if (sometimes(network, THROUGH_CHOICES, 3)) {
        Atom crowded = program_add_atom(network->program, TERM_NONE);
        add_weighted(network, crowded, around, ones, count, 2);
        Literal there =
            is_outward ? literal_positive(network->reached[vertex]) : any_vertex(network);
        add(network, HEAD_DISJUNCTION, 0, (Literal[]){literal_positive(crowded), there}, 2);
        return;
    }
    if (random_below(network->random, 2)) {
        add_weighted(network, 0, around, ones, count, 2);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < i; j++)
            add(network, HEAD_DISJUNCTION, 0, (Literal[]){around[i], around[j]}, 2);
}

static void add_goals(Network *network)
{
    uint32_t one_in = 1 + random_below(network->random, 4);
    for (uint32_t vertex = 0; vertex < network->vertex_count; vertex++) {
        Literal goal[] = {literal_negative(network->reached[vertex]), any_vertex(network)};
        if (sometimes(network, READ_UNDER_NOT, 8))
            goal[0] = literal_complement(goal[0]);
        if (vertex == 1 || sometimes(network, 0, one_in))
            add(network, HEAD_DISJUNCTION, 0, goal, sometimes(network, READ_UNDER_NOT, 2) ? 2 : 1);
        for (int is_outward = 0; is_outward <= 1; is_outward++)
            if ((network->traits & DEGREE_LIMITS) && random_below(network->random, 4))
                limit_degree(network, vertex, is_outward);
    }
}

static Program *random_network(Arena *arena, Random *random, unsigned traits, uint32_t most_links)
{
    Network network = {.program = program_new(arena), .random = random, .traits = traits};
    network.vertex_count = 3 + random_below(random, most_links / 2 - 2);
    network.link_count = most_links - random_below(random, most_links / 2);
    for (uint32_t vertex = 0; vertex < network.vertex_count; vertex++)
        network.reached[vertex] = program_add_atom(network.program, TERM_NONE);
    for (uint32_t source = 0; source < 2; source++) {
        Atom spark = program_add_atom(network.program, TERM_NONE);
        add(&network, HEAD_CHOICE, spark, NULL, 0);
        add(&network, HEAD_DISJUNCTION, literal_atom(any_vertex(&network)),
            (Literal[]){literal_positive(spark)}, 1);
    }
    bool is_undirected = random_below(random, 3) == 0;
    for (uint32_t index = 0; index < network.link_count; index++)
        add_link(&network, index, is_undirected);
    add_goals(&network);
    return network.program;
}

/* Each network has the trait, and some of the others. */
static void sweep_networks(void **state, unsigned trait, unsigned others)
{
    uint64_t seeds = rounds(100, 600), swept = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed * 64 + trait};
        unsigned traits = trait | (others & random_below(&random, ALL_TRAITS + 1));
        bool is_large = seed % 2;
        Program *program = random_network(arena, &random, traits, is_large ? 14 : 8);
        unsigned allowed = seed % 3 ? 0 : QUERY_ANYTHING & ~(is_large ? QUERY_SAMPLES : 0U);
        swept += judge_random_sweeps(arena, &random, program, allowed, 1,
                                     is_large ? reply_matches_enumerator : reply_matches_reference);
        arena_free(arena);
    }
    assert_true(swept > seeds / 2);
}

static void linear_recursion_is_counted_exactly(void **state)
{
    sweep_networks(state, 0, HELPERS);
}

static void atoms_closed_early_by_degree_limits_lose_nothing(void **state)
{
    sweep_networks(state, DEGREE_LIMITS, HELPERS | THROUGH_CHOICES | NON_LINEAR);
}

/* With the loop started by the arcs out of one vertex, and every vertex to be reached. */
static Program *random_tours(Arena *arena, Random *random)
{
    Network network = {.program = program_new(arena), .random = random};
    network.vertex_count = 3 + random_below(random, 4);
    network.link_count = 2 * network.vertex_count + random_below(random, 6);
    for (uint32_t vertex = 0; vertex < network.vertex_count; vertex++)
        network.reached[vertex] = program_add_atom(network.program, TERM_NONE);
    for (uint32_t index = 0; index < network.link_count; index++) {
        add_link(&network, index, false);
        if (network.links[index].from == 0)
            add(&network, HEAD_DISJUNCTION, network.reached[network.links[index].to],
                (Literal[]){literal_positive(network.links[index].chosen)}, 1);
    }
    for (uint32_t vertex = 0; vertex < network.vertex_count; vertex++) {
        if (!sometimes(&network, 0, 12))
            add(&network, HEAD_DISJUNCTION, 0,
                (Literal[]){literal_negative(network.reached[vertex])}, 1);
        for (int is_outward = 0; is_outward <= 1; is_outward++)
            if (!sometimes(&network, 0, 12))
                limit_degree(&network, vertex, is_outward);
    }
    return network.program;
}

static void degrees_that_the_pigeonhole_principle_fixes_lose_no_tour(void **state)
{
    uint64_t seeds = rounds(300, 1500), swept = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        swept += judge_random_sweeps(arena, &random, random_tours(arena, &random), 0, 1,
                                     reply_matches_enumerator);
        arena_free(arena);
    }
    assert_true(swept > seeds / 2);
}

static void non_linear_recursion_is_counted_exactly(void **state)
{
    sweep_networks(state, NON_LINEAR, HELPERS | READ_UNDER_NOT);
}

static void a_choice_inside_a_loop_gives_no_support(void **state)
{
    sweep_networks(state, THROUGH_CHOICES, HELPERS | READ_UNDER_NOT);
}

static void weight_bodies_inside_a_loop_count_only_what_is_derived(void **state)
{
    sweep_networks(state, WEIGHT_BODIES, ALL_TRAITS);
}

static void loop_atoms_read_under_not_have_their_derived_value(void **state)
{
    sweep_networks(state, READ_UNDER_NOT, HELPERS | DEGREE_LIMITS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(linear_recursion_is_counted_exactly),
        FIXTURE_TEST(atoms_closed_early_by_degree_limits_lose_nothing),
        FIXTURE_TEST(degrees_that_the_pigeonhole_principle_fixes_lose_no_tour),
        FIXTURE_TEST(non_linear_recursion_is_counted_exactly),
        FIXTURE_TEST(a_choice_inside_a_loop_gives_no_support),
        FIXTURE_TEST(weight_bodies_inside_a_loop_count_only_what_is_derived),
        FIXTURE_TEST(loop_atoms_read_under_not_have_their_derived_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
