#include "count/tabulation/families.h"

#include "base/hash.h"
#include "base/union_find.h"

typedef struct {
    uint32_t *of_atom, *of_rule;
    Graph reads; /* by family */
    StrongComponents components;
} Kinship;

static Kinship kinship_of(Arena *arena, const WeightedProgram *program)
{
    uint32_t *roots = union_find_new(arena, program->atom_count);
    uint32_t *of_rule = NEW_ARRAY(arena, uint32_t, program->rules.count);
    for (uint32_t index = 0; index < program->rules.count; index++)
        VECTOR_EACH (const RuleOutcome, outcome, &program->rules.items[index].outcomes)
            VECTOR_EACH (const Atom, head, &outcome->heads) {
                task_spend(arena_task(arena), 4);
                if (!of_rule[index])
                    of_rule[index] = *head;
                uint32_t root = union_find_root(roots, of_rule[index]);
                roots[union_find_root(roots, *head)] = root;
            }
    for (Atom atom = 0; atom < program->atom_count; atom++)
        roots[atom] = union_find_root(roots, atom);

    GraphBuilder builder = graph_builder(arena, program->atom_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program->rules.count; index++) {
            const Rule *guard = &program->rules.items[index].guard;
            of_rule[index] = roots[of_rule[index]];
            for (uint32_t i = 0; of_rule[index] && i < guard->body_count; i++)
                graph_add_edge(&builder, of_rule[index], roots[literal_atom(guard->body[i])]);
        }
    return (Kinship){roots, of_rule, builder.graph, graph_strong_components(arena, &builder.graph)};
}

/* By atom: whether a rule with one outcome derives it from a family on a cycle with its own. Such
 * an atom is likely a consequence of the others, and no alternative to them. */
static bool *find_consequences(Arena *arena, const WeightedProgram *program, const Kinship *kinship)
{
    const uint32_t *component_of = kinship->components.of;
    bool *is_consequence = NEW_ARRAY(arena, bool, program->atom_count);
    for (uint32_t index = 0; index < program->rules.count; index++) {
        const WeightedRule *rule = &program->rules.items[index];
        for (uint32_t i = 0; rule->outcomes.count == 1 && i < rule->guard.body_count; i++)
            if (component_of[kinship->of_atom[literal_atom(rule->guard.body[i])]] ==
                component_of[kinship->of_rule[index]])
                VECTOR_EACH (const Atom, head, &rule->outcomes.items[0].heads)
                    is_consequence[*head] = true;
    }
    return is_consequence;
}

/* On cycles, parts the marked heads from their rules' other heads. Without marks it parts all,
 * which leaves no cycle. Returns whether there was one. */
static bool detach_heads(Arena *arena, WeightedProgram *program, const Kinship *kinship,
                         const bool *is_marked)
{
    bool has_cycle = false;
    for (uint32_t index = 0, count = program->rules.count; index < count; index++) {
        if (!kinship->components.is_cyclic[kinship->components.of[kinship->of_rule[index]]])
            continue;
        has_cycle = true;
        Atoms heads = weighted_rule_heads(arena, &program->rules.items[index]);
        task_spend(arena_task(arena), (size_t)heads.count * heads.count);
        VECTOR_EACH (const Atom, head, &heads)
            if (heads.count > 1 && (!is_marked || is_marked[*head]))
                weighted_rules_add_copy(program, *head,
                                        weighted_rules_rename(program, index, *head));
    }
    return has_cycle;
}

static Graph generations_of(Arena *arena, const Kinship *kinship)
{
    uint32_t count = kinship->reads.vertex_count, last = 0;
    Graph bottom_up = graph_group_by(arena, kinship->components.of, count, count);
    uint32_t *generation = NEW_ARRAY(arena, uint32_t, count);
    for (const uint32_t *family = bottom_up.targets; family < bottom_up.targets + count; family++) {
        Span parents = graph_successors(&kinship->reads, *family);
        task_spend(arena_task(arena), 1 + parents.count);
        VECTOR_EACH (const uint32_t, parent, &parents)
            generation[*family] = MAX(generation[*family], generation[*parent] + 1);
        last = MAX(last, generation[*family]);
    }
    generation[0] = last + 1;
    return graph_group_by(arena, generation, count, last + 2);
}

static Graph contexts_of(Arena *arena, const WeightedProgram *program, const Kinship *kinship,
                         bool is_narrow)
{
    GraphBuilder builder = graph_builder(arena, program->atom_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program->rules.count; index++) {
            const Rule *guard = &program->rules.items[index].guard;
            uint32_t reader = is_narrow ? kinship->of_rule[index] : 0;
            uint64_t whole = hash_mix(1, reader);
            if (is_narrow ? !reader : guard->body_count < 2)
                continue;
            for (uint32_t i = 0; i < guard->body_count; i++)
                whole += hash_mix(0, guard->body[i]);
            for (uint32_t i = 0; i < guard->body_count; i++)
                graph_add_edge(&builder, kinship->of_atom[literal_atom(guard->body[i])],
                               (uint32_t)(whole - hash_mix(0, guard->body[i])));
        }
    return builder.graph;
}

Families families_of(Arena *arena, WeightedProgram *program)
{
    Kinship kinship = kinship_of(arena, program);
    if (detach_heads(arena, program, &kinship, find_consequences(arena, program, &kinship))) {
        kinship = kinship_of(arena, program);
        if (detach_heads(arena, program, &kinship, NULL))
            kinship = kinship_of(arena, program);
    }
    return (Families){
        graph_group_by(arena, kinship.of_rule, program->rules.count, program->atom_count),
        generations_of(arena, &kinship), contexts_of(arena, program, &kinship, true),
        contexts_of(arena, program, &kinship, false)};
}
