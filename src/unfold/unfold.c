/* An unfolded loop is cut: its rules read its atoms under double negation, which leaves them their
 * supported models. The constraints from its reduct then rule out those that are not minimal. */
#include "unfold/unfold.h"

#include "base/sort.h"
#include "encode/unread.h"
#include "program/dependency.h"
#include "program/simplify/simplify.h"
#include "unfold/eliminate.h"
#include "unfold/implied.h"
#include "unfold/rules.h"

typedef struct {
    Arena *arena;
    const Program *program;
    Loops loops;
    Graph rules_of;    /* by atom */
    bool *is_required; /* by atom */
    UnfoldingBudget budget;

    Program *result;
    Atom *complement; /* by atom of a loop that is cut: the atom that holds when it does not */
} Unfolder;

static bool has_disjunction(const Program *program)
{
    VECTOR_EACH (const StoredRule, rule, &program->rules)
        if (!rule->is_choice && rule->head_count > 1)
            return true;
    return false;
}

static Program *copy_without_rules(Arena *arena, const Program *program)
{
    Program *copy = program_extensible_copy(arena, program);
    copy->rules.count = copy->words.count = copy->weights.count = 0;
    return copy;
}

static Program *copy_without(Arena *arena, const Program *program, const bool *is_dropped)
{
    Program *copy = copy_without_rules(arena, program);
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
        if (!rule.head_count && rule.body_count == 1 && literal_is_negative(rule.body[0]))
            is_required[literal_atom(rule.body[0])] = true;
    }
    return is_required;
}

static Indices rules_with_heads(Arena *arena, const Unfolder *self, Span atoms)
{
    Indices rules = {0};
    VECTOR_EACH (const Atom, atom, &atoms) {
        Span own = graph_successors(&self->rules_of, *atom);
        vector_append(arena, &rules, own.items, own.count);
    }
    rules.count = sort_unique(arena, rules.items, rules.count);
    return rules;
}

static bool constrain_to_minimal(Unfolder *self, Span atoms)
{
    Reduct reduct = {.arena = arena_child(self->arena), .program = self->result};
    Indices rules = rules_with_heads(reduct.arena, self, atoms);
    uint64_t allowance = 0;
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(self->program, *index);
        allowance += self->budget.per_word * (rule.head_count + rule.body_count);
    }
    uint64_t limit = allowance + self->budget.reserve;

    VECTOR_EACH (const Atom, atom, &atoms)
        reduct_add_member(&reduct, *atom, self->is_required[*atom]);
    for (uint32_t i = 0; i < rules.count && reduct.effort <= limit; i++) {
        Rule rule = program_rule(self->program, rules.items[i]);
        reduct_add_rule(&reduct, &rule, limit);
    }
    bool has_succeeded = eliminate_members(&reduct, limit);
    if (!has_succeeded)
        self->budget.reserve /= 2;
    arena_free(reduct.arena);
    return has_succeeded;
}

static void define_complements(Unfolder *self, Span atoms)
{
    VECTOR_EACH (const Atom, atom, &atoms) {
        self->complement[*atom] = program_add_atom(self->result, TERM_NONE);
        program_add_normal_rule(self->result, self->complement[*atom],
                                (Literal[]){literal_negative(*atom)}, 1, 0);
    }
}

static void add_cut_rules(Unfolder *self)
{
    const uint32_t *loop_of = self->loops.loop_of;
    uint32_t *last_rule = NEW_ARRAY(self->arena, uint32_t, self->loops.loop_count + 1);
    Literals body = {0};
    for (uint32_t index = 0; index < program_rule_count(self->program); index++) {
        Rule rule = program_rule(self->program, index);
        task_spend(arena_task(self->arena), rule.head_count + rule.body_count);
        for (uint32_t i = 0; i < rule.head_count; i++)
            last_rule[loop_of[rule.head[i]]] = index + 1;
        vector_resize(self->arena, &body, rule.body_count);
        for (uint32_t i = 0; i < rule.body_count; i++) {
            Atom atom = literal_atom(rule.body[i]);
            bool is_cut = !literal_is_negative(rule.body[i]) && self->complement[atom] &&
                          last_rule[loop_of[atom]] == index + 1;
            body.items[i] = is_cut ? literal_negative(self->complement[atom]) : rule.body[i];
        }
        rule.body = body.items;
        program_add_rule(self->result, &rule);
    }
}

/* Many conditions get a name and then lead to no constraint. */
static Program *without_unread_names(Arena *arena, const Program *program, Atom first_name)
{
    const bool *is_unread = unread_atoms(arena, &(Query){.program = program});
    bool *is_dropped = NEW_ARRAY(arena, bool, program_rule_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        is_dropped[index] =
            rule.head_count && rule.head[0] >= first_name && is_unread[rule.head[0]];
    }
    return copy_without(arena, program, is_dropped);
}

/* Returns the same program if no loop was unfolded. */
static const Program *unfold_loops(Arena *arena, const Program *program, UnfoldingBudget budget)
{
    Unfolder self = {arena, program, dependency_loops(arena, program), .budget = budget};
    bool has_unfolded = false;
    for (uint32_t loop = 1; loop <= self.loops.loop_count; loop++) {
        if (!self.loops.has_head_cycle[loop])
            continue;
        if (!self.result) {
            self.rules_of = dependency_rules_by_head(arena, program);
            self.is_required = required_atoms(arena, program);
            self.result = copy_without_rules(arena, program);
            self.complement = NEW_ARRAY(arena, Atom, program_atom_count(program));
        }
        Span atoms = graph_successors(&self.loops.members, loop);
        if (constrain_to_minimal(&self, atoms)) {
            define_complements(&self, atoms);
            has_unfolded = true;
        }
    }
    if (!has_unfolded)
        return program;
    add_cut_rules(&self);
    return without_unread_names(arena, self.result, program_atom_count(program));
}

Unfolded unfold_query(Arena *arena, const Query *query, UnfoldingBudget budget)
{
    Unfolded unfolded = {query, *query, NULL};
    if (query->goal != GOAL_COUNT || !has_disjunction(query->program))
        return unfolded;
    Arena *scratch = arena_child(arena);
    const Program *program = query->program;
    const bool *is_implied = implied_disjunctions(scratch, program);
    if (is_implied)
        program = copy_without(scratch, program, is_implied);
    program = unfold_loops(scratch, program, budget);
    if (program != query->program) {
        Simplified simplified = simplify_program(arena, program, NULL);
        unfolded.query = simplified_query(arena, &simplified, query);
        unfolded.image = simplified.image;
    }
    arena_free(scratch);
    return unfolded;
}

static void restore_sample(Arena *arena, const Unfolded *unfolded, const bool *is_reported,
                           Atoms *sample)
{
    uint32_t atom_count = program_atom_count(unfolded->query.program);
    bool *holds = NEW_ARRAY(arena, bool, atom_count);
    VECTOR_EACH (const Atom, atom, sample)
        holds[*atom] = true;
    *sample = (Atoms){0};
    for (Atom atom = 1; atom < program_atom_count(unfolded->original->program); atom++) {
        Literal image = unfolded->image[atom];
        if (is_reported[atom] && holds[literal_atom(image)] != literal_is_negative(image))
            vector_push(arena, sample, atom);
    }
    task_spend(arena_task(arena), program_atom_count(unfolded->original->program));
    arena_release(arena, holds, atom_count * sizeof *holds);
}

void unfolded_restore_samples(Arena *arena, const Unfolded *unfolded, Reply *reply)
{
    const Query *query = unfolded->original;
    if (!unfolded->image || !reply->samples.count)
        return;
    uint32_t atom_count = program_atom_count(query->program);
    bool *is_reported = NEW_ARRAY(arena, bool, atom_count);
    memset(is_reported, !query->project, atom_count);
    VECTOR_EACH (const Atom, atom, &query->projection)
        is_reported[*atom] = true;
    VECTOR_EACH (Atoms, sample, &reply->samples)
        restore_sample(arena, unfolded, is_reported, sample);
    arena_release(arena, is_reported, atom_count * sizeof *is_reported);
}
