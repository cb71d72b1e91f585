#include "unfold/cut.h"

#include "encode/unread.h"

static Program *program_without_rules(Arena *arena, const Program *program)
{
    Program *copy = program_extensible_copy(arena, program);
    copy->rules.count = copy->words.count = copy->weights.count = 0;
    return copy;
}

Program *program_without(Arena *arena, const Program *program, const bool *is_dropped)
{
    Program *copy = program_without_rules(arena, program);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), rule.head_count + rule.body_count);
        if (!is_dropped[index])
            program_add_rule(copy, &rule);
    }
    return copy;
}

/* Simplification leaves `:- not a.` for each atom that it knows to hold. */
static bool *required_atoms(Arena *arena, const Program *program)
{
    bool *is_required = NEW_ARRAY(arena, bool, program_atom_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1);
        if (!rule.head_count && !rule.weights && rule.body_count == 1 &&
            literal_is_negative(rule.body[0]))
            is_required[literal_atom(rule.body[0])] = true;
    }
    return is_required;
}

Cutting *cutting_new(Arena *arena, const Program *program)
{
    Loops loops = dependency_loops(arena, program);
    if (!memchr(loops.has_head_cycle, true, loops.loop_count + 1))
        return NULL;
    return cutting_of_loops(arena, program, loops);
}

Cutting *cutting_of_loops(Arena *arena, const Program *program, Loops loops)
{
    Cutting *cutting = NEW(arena, Cutting);
    *cutting = (Cutting){program, loops, dependency_rules_by_head(arena, program),
                         required_atoms(arena, program), program_without_rules(arena, program)};
    return cutting;
}

Span cutting_head_cycles(Arena *arena, const Cutting *cutting)
{
    Atoms atoms = {0};
    for (Atom atom = 1; atom < program_atom_count(cutting->program); atom++)
        if (cutting->loops.has_head_cycle[cutting->loops.loop_of[atom]])
            vector_push(arena, &atoms, atom);
    return (Span){atoms.items, atoms.count};
}

/* By atom: for those given, a new atom that holds when it does not. */
static Atom *define_complements(Arena *arena, Program *program, Span atoms)
{
    Atom *complement = NEW_ARRAY(arena, Atom, program_atom_count(program));
    VECTOR_EACH (const Atom, atom, &atoms) {
        complement[*atom] = program_add_atom(program, TERM_NONE);
        program_add_normal_rule(program, complement[*atom], (Literal[]){literal_negative(*atom)}, 1,
                                0);
    }
    return complement;
}

void cutting_add_rules(Cutting *cutting, Span atoms)
{
    Arena *scratch = arena_child(cutting->result->arena);
    const Atom *complement = define_complements(scratch, cutting->result, atoms);
    const uint32_t *loop_of = cutting->loops.loop_of;
    const StoredRule **latest_rule = /* by loop: with a head in it */
        NEW_ARRAY(scratch, const StoredRule *, cutting->loops.loop_count + 1);
    Literals body = {0};
    for (uint32_t index = 0; index < program_rule_count(cutting->program); index++) {
        const StoredRule *stored = &cutting->program->rules.items[index];
        Rule rule = program_rule(cutting->program, index);
        task_spend(arena_task(scratch), rule.head_count + rule.body_count);
        for (uint32_t i = 0; i < rule.head_count; i++)
            latest_rule[loop_of[rule.head[i]]] = stored;
        vector_resize(scratch, &body, rule.body_count);
        for (uint32_t i = 0; i < rule.body_count; i++) {
            Atom atom = literal_atom(rule.body[i]);
            bool is_cut = !literal_is_negative(rule.body[i]) && complement[atom] &&
                          latest_rule[loop_of[atom]] == stored;
            body.items[i] = is_cut ? literal_negative(complement[atom]) : rule.body[i];
        }
        rule.body = body.items;
        program_add_rule(cutting->result, &rule);
    }
    arena_free(scratch);
}

Simplified cutting_finish(Arena *arena, const Cutting *cutting)
{
    Arena *scratch = arena_child(arena);
    const Program *result = cutting->result;
    Atom first_new = program_atom_count(cutting->program);
    const bool *is_unread = unread_atoms(scratch, &(Query){.program = result});
    bool *is_dropped = NEW_ARRAY(scratch, bool, program_rule_count(result));
    for (uint32_t index = 0; index < program_rule_count(result); index++) {
        Rule rule = program_rule(result, index);
        task_spend(arena_task(arena), 1);
        is_dropped[index] = rule.head_count && rule.head[0] >= first_new && is_unread[rule.head[0]];
    }
    Simplified simplified =
        simplify_program(arena, program_without(scratch, result, is_dropped), NULL);
    arena_free(scratch);
    return simplified;
}
