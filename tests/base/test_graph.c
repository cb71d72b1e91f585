#include "base/graph.h"
#include "base/random.h"
#include "support/fixture.h"

enum { SIZE = 9 };

static Graph graph_of_matrix(Arena *arena, bool edges[SIZE][SIZE])
{
    GraphBuilder builder = graph_builder(arena, SIZE);
    while (graph_next_pass(&builder))
        for (uint32_t cell = 0; cell < SIZE * SIZE; cell++)
            if (edges[cell % SIZE][cell / SIZE])
                graph_add_edge(&builder, cell % SIZE, cell / SIZE);
    return builder.graph;
}

static void close_transitively(bool reaches[SIZE][SIZE])
{
    for (uint32_t via = 0; via < SIZE; via++)
        for (uint32_t from = 0; from < SIZE; from++)
            for (uint32_t to = 0; to < SIZE; to++)
                reaches[from][to] |= reaches[from][via] && reaches[via][to];
}

static void components_are_the_classes_of_mutual_reachability_in_order(void **state)
{
    for (uint64_t seed = 0; seed < 500; seed++) {
        Random random = {seed};
        bool reaches[SIZE][SIZE] = {0};
        for (uint32_t left = random_below(&random, 3 * SIZE); left; left--) {
            uint32_t cell = random_below(&random, SIZE * SIZE);
            reaches[cell / SIZE][cell % SIZE] = true;
        }
        Graph graph = graph_of_matrix(fixture_arena(state), reaches);
        StrongComponents components = graph_strong_components(fixture_arena(state), &graph);
        close_transitively(reaches);
        for (uint32_t a = 0; a < SIZE; a++) {
            assert_int_equal(components.is_cyclic[components.of[a]], reaches[a][a]);
            for (uint32_t b = 0; b < SIZE; b++) {
                bool are_mutual = a == b || (reaches[a][b] && reaches[b][a]);
                assert_int_equal(components.of[a] == components.of[b], are_mutual);
                assert_true(!reaches[a][b] || components.of[a] >= components.of[b]);
            }
        }
    }
}

static void a_cycle_of_a_million_vertices_needs_no_deep_stack(void **state)
{
    enum { LENGTH = 1000000 };
    GraphBuilder builder = graph_builder(fixture_arena(state), LENGTH);
    while (graph_next_pass(&builder))
        for (uint32_t vertex = 0; vertex < LENGTH; vertex++)
            graph_add_edge(&builder, vertex, (vertex + 1) % LENGTH);
    assert_int_equal(graph_strong_components(fixture_arena(state), &builder.graph).count, 1);
}

static void grouping_lists_positions_in_ascending_order(void **state)
{
    Graph groups = graph_group_by(fixture_arena(state), (uint32_t[]){2, 0, 2, 2}, 4, 3);
    assert_int_equal(graph_successors(&groups, 1).count, 0);
    assert_int_equal(graph_successors(&groups, 2).count, 3);
    assert_memory_equal(graph_successors(&groups, 2).items, ((uint32_t[]){0, 2, 3}),
                        3 * sizeof(uint32_t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(components_are_the_classes_of_mutual_reachability_in_order),
        FIXTURE_TEST(a_cycle_of_a_million_vertices_needs_no_deep_stack),
        FIXTURE_TEST(grouping_lists_positions_in_ascending_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
