#include "count/loops/unfolded.h"

#include "count/frontier/layout.h"

typedef struct {
    uint32_t rule; /* among the unfolded atoms' rules */
    Weight weight;
} BodyUse;

struct UnfoldedAtoms {
    Arena *arena;
    VECTOR(Rule) rules;
    VECTOR(BodyUse) uses;
    Graph uses_of;   /* by unfolded atom */
    Weight *missing; /* by rule */
    Atoms derived;
};

static bool is_unfolded(const Formula *formula, Atom atom)
{
    return formula->image[atom] == NO_LITERAL;
}

UnfoldedAtoms *unfolded_new(Arena *arena, const Program *program, const Formula *formula)
{
    UnfoldedAtoms *unfolded = NEW(arena, UnfoldedAtoms);
    unfolded->arena = arena;
    Atoms used = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        if (rule.head_count != 1 || !is_unfolded(formula, rule.head[0]))
            continue;
        for (uint32_t i = 0; i < rule.body_count; i++)
            if (is_unfolded(formula, literal_atom(rule.body[i]))) {
                vector_push(arena, &used, literal_atom(rule.body[i]));
                vector_push(arena, &unfolded->uses,
                            (BodyUse){unfolded->rules.count, rule_weight(&rule, i)});
            }
        vector_push(arena, &unfolded->rules, rule);
    }
    if (unfolded->rules.count == 0)
        return NULL;
    unfolded->uses_of = graph_group_by(arena, used.items, used.count, program_atom_count(program));
    unfolded->missing = NEW_ARRAY(arena, Weight, unfolded->rules.count);
    return unfolded;
}

static bool has_atom(const uint64_t *atoms, Atom atom)
{
    return atoms[bit_word(atom)] & bit_mask(atom);
}

static void fire_if_ready(UnfoldedAtoms *unfolded, uint32_t rule, uint64_t *atoms)
{
    Atom head = unfolded->rules.items[rule].head[0];
    if (unfolded->missing[rule] > 0 || has_atom(atoms, head))
        return;
    atoms[bit_word(head)] |= bit_mask(head);
    vector_push(unfolded->arena, &unfolded->derived, head);
}

void unfolded_derive(UnfoldedAtoms *unfolded, uint64_t *atoms)
{
    for (uint32_t index = 0; index < unfolded->rules.count; index++) {
        const Rule *rule = &unfolded->rules.items[index];
        task_spend(arena_task(unfolded->arena), rule->body_count + 1);
        unfolded->missing[index] = rule->bound;
        for (uint32_t i = 0; i < rule->body_count; i++)
            if (has_atom(atoms, literal_atom(rule->body[i])) != literal_is_negative(rule->body[i]))
                unfolded->missing[index] -= rule_weight(rule, i);
    }
    for (uint32_t index = 0; index < unfolded->rules.count; index++)
        fire_if_ready(unfolded, index, atoms);
    while (unfolded->derived.count) {
        Span uses = graph_successors(&unfolded->uses_of, vector_pop(&unfolded->derived));
        VECTOR_EACH (const uint32_t, index, &uses) {
            BodyUse use = unfolded->uses.items[*index];
            unfolded->missing[use.rule] -= use.weight;
            fire_if_ready(unfolded, use.rule, atoms);
        }
    }
}
