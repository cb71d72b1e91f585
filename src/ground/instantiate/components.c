/* The order of grounding.
 *
 * In the dependency graph a predicate leads to the schemas that define it, and a schema to the
 * predicates that it reads. Its strongly connected components are taken bottom up, so a predicate
 * is complete before it is negated wherever the program is stratified. Within one of them, the
 * components of the positive edges alone are taken bottom up again, and only those need a fixpoint.
 * Schemas without a head come last. */
#include "ground/instantiate/instantiate.h"

#include "base/graph.h"
#include "ground/instantiate/instance.h"

/* The predicates are the first vertices, and the schemas follow. */
static Graph dependency_graph(Arena *arena, const Grounder *grounder, bool is_positive)
{
    uint32_t first_schema = grounder->domain.predicates.count;
    GraphBuilder builder = graph_builder(arena, first_schema + grounder->schemas.count);
    Goals goals = {0};
    while (graph_next_pass(&builder)) {
        for (uint32_t i = 0; i < grounder->schemas.count; i++) {
            const Schema *schema = grounder->schemas.items[i];
            if (!schema->heads.count)
                continue;
            VECTOR_EACH (const PredicatePointer, head, &schema->heads)
                graph_add_edge(&builder, (*head)->number, first_schema + i);
            goals.count = 0;
            schema_goals(arena, schema, &goals);
            VECTOR_EACH (const GoalPointer, goal, &goals)
                if (is_positive ? goal_is_positive_atom(*goal) : (*goal)->kind == GOAL_ATOM)
                    graph_add_edge(&builder, first_schema + i, (*goal)->predicate->number);
        }
    }
    return builder.graph;
}

static StrongComponents components_of(Arena *arena, const Grounder *grounder, bool is_positive)
{
    Graph graph = dependency_graph(arena, grounder, is_positive);
    StrongComponents components = graph_strong_components(arena, &graph);
    graph_release(arena, &graph);
    return components;
}

static void run_alone(Grounder *grounder, Schema *schema)
{
    schema_classify_sets(grounder->arena, schema);
    instance_add_once(grounder, schema);
}

static void run_rules(Arena *scratch, Grounder *grounder)
{
    const Predicates *all_predicates = &grounder->domain.predicates;
    StrongComponents outer = components_of(scratch, grounder, false);
    StrongComponents inner = components_of(scratch, grounder, true);
    Graph members = graph_group_by(scratch, inner.of,
                                   all_predicates->count + grounder->schemas.count, inner.count);
    uint32_t *outer_of = NEW_ARRAY(scratch, uint32_t, inner.count);
    for (uint32_t component = 0; component < inner.count; component++)
        outer_of[component] = outer.of[graph_successors(&members, component).items[0]];
    const uint32_t *order = graph_group_by(scratch, outer_of, inner.count, outer.count).targets;

    Schemas schemas = {0};
    Predicates predicates = {0};
    for (uint32_t turn = 0; turn < inner.count; turn++) {
        Span vertices = graph_successors(&members, order[turn]);
        schemas.count = predicates.count = 0;
        VECTOR_EACH (const uint32_t, vertex, &vertices) {
            if (*vertex < all_predicates->count)
                vector_push(scratch, &predicates, all_predicates->items[*vertex]);
            else
                vector_push(scratch, &schemas,
                            grounder->schemas.items[*vertex - all_predicates->count]);
        }
        if (schemas.count && predicates.count)
            seminaive_evaluate(grounder, &schemas, &predicates);
        else if (schemas.count && schemas.items[0]->heads.count)
            run_alone(grounder, schemas.items[0]);
        VECTOR_EACH (const PredicatePointer, predicate, &predicates) {
            domain_admit_assumed(&grounder->domain, *predicate);
            (*predicate)->stage = STAGE_SETTLED;
        }
    }
}

void instantiate_program(Grounder *grounder)
{
    Arena *scratch = arena_child(grounder->arena);
    run_rules(scratch, grounder);
    arena_free(scratch);
    VECTOR_EACH (const SchemaPointer, schema, &grounder->schemas)
        if (!(*schema)->heads.count)
            run_alone(grounder, *schema);
}
