/* Every model contains the least model of the definite rules, so only the candidate's other atoms
 * are in doubt. If some set of them can be dropped, then so can its part in the lowest strongly
 * connected component that it touches, since that part depends on none of the rest (Leone, Rullo
 * and Scarcello, 1997). So this file cuts the rules down to one component each, and
 * unfounded_search.c searches the components one by one. */
#include "semantics/minimal.h"

#include "semantics/least_model.h"
#include "semantics/unfounded_search.h"

static bool head_is_within(const PositiveRule *rule, const AtomSet *set)
{
    VECTOR_EACH (const Atom, atom, &rule->head)
        if (!atom_set_has(set, *atom))
            return false;
    return true;
}

static bool fires_in(const PositiveRule *rule, const AtomSet *set)
{
    Weight sum = 0;
    VECTOR_EACH (const WeightedAtom, premise, &rule->body)
        if (atom_set_has(set, premise->atom))
            sum += premise->weight;
    return sum >= rule->bound;
}

/* A rule matters if a subset of the candidate could violate it. */
static bool matters(const PositiveRule *rule, const AtomSet *candidate, const AtomSet *doubtful)
{
    return fires_in(rule, candidate) && (rule->is_definite || head_is_within(rule, doubtful));
}

static bool needs_search(const ReductProgram *reduct, const AtomSet *least, const AtomSet *doubtful)
{
    VECTOR_EACH (const PositiveRule, rule, &reduct->rules)
        if (!rule->is_definite && fires_in(rule, least) && head_is_within(rule, doubtful))
            return true;
    return false;
}

/* Doubtful atoms point to the rules that derive them, and those to their doubtful premises. */
static StrongComponents components_of(Arena *arena, const ReductProgram *reduct,
                                      const AtomSet *candidate, const AtomSet *doubtful)
{
    uint32_t atom_count = program_atom_count(reduct->program);
    GraphBuilder builder = graph_builder(arena, atom_count + reduct->rules.count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < reduct->rules.count; index++) {
            const PositiveRule *rule = &reduct->rules.items[index];
            if (!matters(rule, candidate, doubtful))
                continue;
            VECTOR_EACH (const Atom, atom, &rule->head)
                if (atom_set_has(doubtful, *atom))
                    graph_add_edge(&builder, *atom, atom_count + index);
            VECTOR_EACH (const WeightedAtom, premise, &rule->body)
                if (atom_set_has(doubtful, premise->atom))
                    graph_add_edge(&builder, atom_count + index, premise->atom);
        }
    return graph_strong_components(arena, &builder.graph);
}

typedef struct {
    Arena *arena;
    const AtomSet *candidate, *doubtful;
    const uint32_t *component_of;
    ReductProgram local; /* the rules so far, each about one component */
} ComponentSplit;

/* The rule's body as the component sees it: all else stays as it is in the candidate. */
static PositiveRule body_within(ComponentSplit *split, const PositiveRule *rule, uint32_t component)
{
    VECTOR(WeightedAtom) inside = {0};
    Weight bound = rule->bound;
    VECTOR_EACH (const WeightedAtom, premise, &rule->body) {
        if (split->component_of[premise->atom] == component)
            vector_push(split->arena, &inside, *premise);
        else if (atom_set_has(split->candidate, premise->atom))
            bound -= premise->weight;
    }
    return (PositiveRule){.body = {inside.items, inside.count}, .bound = bound};
}

/* A head atom outside the rule's own component has no premise in its own, and simply holds. */
static void cut_definite_rule(ComponentSplit *split, const PositiveRule *rule, uint32_t component)
{
    PositiveRule recursive = body_within(split, rule, component);
    VECTOR_EACH (const Atom, atom, &rule->head) {
        if (!atom_set_has(split->doubtful, *atom))
            continue;
        PositiveRule cut = split->component_of[*atom] == component ? recursive : (PositiveRule){0};
        cut.head = (Span){atom, 1};
        vector_push(split->arena, &split->local.rules, cut);
    }
}

/* A disjunction across components is satisfied by an atom of one while another is searched. */
static void cut_disjunction(ComponentSplit *split, const PositiveRule *rule)
{
    uint32_t component = split->component_of[rule->head.items[0]];
    VECTOR_EACH (const Atom, atom, &rule->head)
        if (split->component_of[*atom] != component)
            return;
    PositiveRule cut = body_within(split, rule, component);
    cut.head = rule->head;
    vector_push(split->arena, &split->local.rules, cut);
}

static AtomSet unfounded_atoms(Arena *arena, const ReductProgram *reduct, const AtomSet *candidate,
                               const AtomSet *doubtful)
{
    uint32_t atom_count = program_atom_count(reduct->program);
    StrongComponents components = components_of(arena, reduct, candidate, doubtful);
    ComponentSplit split = {
        arena, candidate, doubtful, components.of, {.program = reduct->program}};
    for (uint32_t index = 0; index < reduct->rules.count; index++) {
        const PositiveRule *rule = &reduct->rules.items[index];
        task_spend(arena_task(arena), 1 + rule->head.count + rule->body.count);
        if (!matters(rule, candidate, doubtful))
            continue;
        if (rule->is_definite)
            cut_definite_rule(&split, rule, components.of[atom_count + index]);
        else
            cut_disjunction(&split, rule);
    }
    Graph members = graph_group_by(arena, components.of, atom_count, components.count);
    return unfounded_search(arena, &split.local, &members, doubtful);
}

AtomSet minimal_smaller_model(Arena *arena, const ReductProgram *reduct, const AtomSet *candidate)
{
    LeastModel least = least_model_of(arena, reduct);
    AtomSet doubtful = atom_set_minus(arena, candidate, &least.atoms);
    if (!needs_search(reduct, &least.atoms, &doubtful))
        return least.atoms;
    AtomSet dropped = unfounded_atoms(arena, reduct, candidate, &doubtful);
    return atom_set_minus(arena, candidate, &dropped);
}
