#include "unfold/loop_formulas.h"

#include "base/sort.h"
#include "search/cdcl/clauses.h"

enum { SETUP_EFFORT = 100 }; /* for each word of the search's program */

struct LoopFormulas {
    Reduct *reduct;
    Program *search;
    Solver *solver;
    uint64_t found_at;  /* the solver's effort */
    Literal *active;    /* by clause: it applies, and its premises hold in the candidate */
    Atom first_dropped; /* of the search's atoms that say so for each member */

    const bool *given; /* by atom: a solution that stands in for the solver's, or null */
    bool *is_dropped;  /* by member */
    Indices unfounded; /* the members that are */
    Indices restored;  /* those that shrinking has just taken out of it */
    Indices causes;    /* by position there: that of the member whose return brought it back */
    bool *is_needed;   /* by member: to take it out would empty the set */
    Literals nogood, clause;
};

static Literal holds(const LoopFormulas *self, Member member)
{
    return literal_positive(self->reduct->members.items[member].atom);
}

static Literal dropped(const LoopFormulas *self, Member member)
{
    return literal_positive(self->first_dropped + 2 * member);
}

static Literal kept(const LoopFormulas *self, Member member)
{
    return literal_positive(self->first_dropped + 2 * member + 1);
}

static bool is_true(const LoopFormulas *self, Literal literal)
{
    if (self->given)
        return self->given[literal_atom(literal)] != literal_is_negative(literal);
    return solver_is_true(self->solver, problem_literal(self->solver->problem, literal));
}

static bool is_left(const LoopFormulas *self, uint32_t clause)
{
    return !self->reduct->clauses.items[clause].is_removed;
}

/* The search */

static void name_activity(LoopFormulas *self, uint32_t clause)
{
    Reduct *reduct = self->reduct;
    Span condition = reduct_condition(reduct, clause), literals = reduct_literals(reduct, clause);
    Literals *body = &self->clause;
    body->count = 0;
    vector_append(reduct->arena, body, condition.items, condition.count);
    VECTOR_EACH (const Literal, literal, &literals)
        if (literal_is_negative(*literal))
            vector_push(reduct->arena, body, holds(self, literal_atom(*literal)));
    Atom name = program_add_atom(reduct->program, TERM_NONE);
    program_add_normal_rule(reduct->program, name, body->items, body->count, 0);
    self->active[clause] = literal_positive(name);
}

/* Each member that holds is either dropped or kept, and some are dropped. */
static void guess_smaller_model(LoopFormulas *self, Program *search)
{
    self->first_dropped = program_atom_count(search);
    self->clause.count = 0;
    for (Member member = 0; member < self->reduct->members.count; member++) {
        Atom either[] = {program_add_atom(search, TERM_NONE), program_add_atom(search, TERM_NONE)};
        Literal body[] = {holds(self, member), literal_complement(dropped(self, member))};
        if (!self->reduct->members.items[member].is_eliminated)
            program_add_rule(search, &(Rule){HEAD_CHOICE, 1, 1, .head = either, .body = body});
        program_add_normal_rule(search, either[1], body, 2, 0);
        vector_push(self->reduct->arena, &self->clause, body[1]);
    }
    program_add_normal_rule(search, 0, self->clause.items, self->clause.count, 0);
}

static void require_clause(LoopFormulas *self, Program *search, uint32_t clause)
{
    Span literals = reduct_literals(self->reduct, clause);
    Literals *body = &self->clause;
    body->count = 0;
    vector_push(self->reduct->arena, body, self->active[clause]);
    VECTOR_EACH (const Literal, literal, &literals) {
        Member member = literal_atom(*literal);
        Literal excuse = literal_is_negative(*literal) ? dropped(self, member) : kept(self, member);
        vector_push(self->reduct->arena, body, literal_complement(excuse));
    }
    program_add_normal_rule(search, 0, body->items, body->count, 0);
}

LoopFormulas *loop_formulas_new(Reduct *reduct)
{
    Arena *arena = reduct->arena;
    LoopFormulas *self = NEW(arena, LoopFormulas);
    *self = (LoopFormulas){.reduct = reduct,
                           .active = NEW_ARRAY(arena, Literal, reduct->clauses.count),
                           .is_dropped = NEW_ARRAY(arena, bool, reduct->members.count),
                           .is_needed = NEW_ARRAY(arena, bool, reduct->members.count)};
    for (uint32_t clause = 0; clause < reduct->clauses.count; clause++)
        if (is_left(self, clause))
            name_activity(self, clause);
    Program *search = self->search = program_extensible_copy(arena, reduct->program);
    guess_smaller_model(self, search);
    for (uint32_t clause = 0; clause < reduct->clauses.count; clause++)
        if (is_left(self, clause))
            require_clause(self, search, clause);
    reduct_spend(reduct, SETUP_EFFORT * (uint64_t)search->words.count);
    self->solver = solver_new(arena, problem_for_counting(arena, &(Query){.program = search}));
    return self;
}

/* From a solution to a constraint */

static bool has_dropped_premise(const LoopFormulas *self, Span literals)
{
    VECTOR_EACH (const Literal, literal, &literals)
        if (literal_is_negative(*literal) && self->is_dropped[literal_atom(*literal)])
            return true;
    return false;
}

/* The first head that holds in the candidate and is dropped, or else is kept; or KEY_ABSENT. */
static Member true_head(const LoopFormulas *self, Span literals, bool is_dropped)
{
    VECTOR_EACH (const Literal, literal, &literals) {
        Member member = literal_atom(*literal);
        if (!literal_is_negative(*literal) && self->is_dropped[member] == is_dropped &&
            is_true(self, holds(self, member)))
            return member;
    }
    return KEY_ABSENT;
}

static void restore(LoopFormulas *self, Member member, uint32_t cause)
{
    self->is_dropped[member] = false;
    vector_push(self->reduct->arena, &self->restored, member);
    vector_push(self->reduct->arena, &self->causes, cause);
}

/* Keeps the member too, and a head of each clause that this violates. Returns the position of the
 * last, or that of the first that is needed. */
static uint32_t restore_with_consequences(LoopFormulas *self, Member member)
{
    Reduct *reduct = self->reduct;
    self->restored.count = self->causes.count = 0;
    restore(self, member, 0);
    for (uint32_t next = 0; next < self->restored.count; next++) {
        if (self->is_needed[self->restored.items[next]])
            return next;
        Indices *using = &reduct->index.items[literal_negative(self->restored.items[next])].clauses;
        solver_spend(self->solver, LITERAL_EFFORT * (uint64_t) using->count);
        VECTOR_EACH (const uint32_t, clause, using) {
            Span literals = reduct_literals(reduct, *clause);
            if (is_left(self, *clause) && is_true(self, self->active[*clause]) &&
                !has_dropped_premise(self, literals) &&
                true_head(self, literals, false) == KEY_ABSENT)
                restore(self, true_head(self, literals, true), next);
        }
    }
    return self->restored.count - 1;
}

/* A smaller set gives a shorter constraint, which rules out more. A member on the way to one that
 * is needed counts as needed too, or else a long cycle would be gone round once for each member. */
static void shrink_unfounded_set(LoopFormulas *self)
{
    uint32_t size = self->unfounded.count;
    VECTOR_EACH (const Member, member, &self->unfounded) {
        if (!self->is_dropped[*member] || self->is_needed[*member])
            continue;
        uint32_t last = restore_with_consequences(self, *member);
        bool has_met_needed = self->is_needed[self->restored.items[last]];
        if (!has_met_needed && self->restored.count < size) {
            size -= self->restored.count;
            continue;
        }
        VECTOR_EACH (const Member, restored, &self->restored)
            self->is_dropped[*restored] = true;
        for (; has_met_needed && last; last = self->causes.items[last])
            self->is_needed[self->restored.items[last]] = true;
        self->is_needed[*member] = true;
    }
}

/* Each clause that could derive the member from outside the set is not active, or keeps a head. */
static void explain_member(LoopFormulas *self, Member member)
{
    Reduct *reduct = self->reduct;
    vector_push(reduct->arena, &self->nogood, holds(self, member));
    Indices *deriving = &reduct->index.items[literal_positive(member)].clauses;
    solver_spend(self->solver, LITERAL_EFFORT * (uint64_t)deriving->count);
    VECTOR_EACH (const uint32_t, clause, deriving) {
        Span literals = reduct_literals(reduct, *clause);
        if (!is_left(self, *clause) || has_dropped_premise(self, literals))
            continue;
        Member head = true_head(self, literals, false);
        vector_push(reduct->arena, &self->nogood,
                    head == KEY_ABSENT ? literal_complement(self->active[*clause])
                                       : holds(self, head));
    }
}

static void forbid_in_search(LoopFormulas *self)
{
    Solver *solver = self->solver;
    Literals *clause = &self->clause;
    clause->count = 0;
    VECTOR_EACH (const Literal, literal, &self->nogood)
        vector_push(solver->arena, clause,
                    problem_literal(solver->problem, literal_complement(*literal)));
    clauses_learn_at_root(
        solver, (Span){clause->items, sort_unique(solver->arena, clause->items, clause->count)}, 0);
}

static void add_loop_formula(LoopFormulas *self)
{
    Reduct *reduct = self->reduct;
    self->unfounded.count = self->nogood.count = 0;
    solver_spend(self->solver, reduct->members.count);
    for (Member member = 0; member < reduct->members.count; member++) {
        self->is_needed[member] = false;
        self->is_dropped[member] = is_true(self, dropped(self, member));
        if (self->is_dropped[member])
            vector_push(reduct->arena, &self->unfounded, member);
    }
    shrink_unfounded_set(self);
    VECTOR_EACH (const Member, member, &self->unfounded)
        if (self->is_dropped[*member])
            explain_member(self, *member);
    self->nogood.count = sort_unique(reduct->arena, self->nogood.items, self->nogood.count);
    program_add_normal_rule(reduct->program, 0, self->nogood.items, self->nogood.count, 0);
    program_add_normal_rule(self->search, 0, self->nogood.items, self->nogood.count, 0);
    forbid_in_search(self);
    self->found_at = self->solver->effort;
}

bool loop_formulas_find(LoopFormulas *self, uint64_t effort_limit)
{
    Solver *solver = self->solver;
    Reduct *reduct = self->reduct;
    Outcome outcome = OUTCOME_FOUND;
    while (outcome == OUTCOME_FOUND && reduct->effort < effort_limit) {
        uint64_t before = solver->effort;
        outcome = solver_search(solver, before + effort_limit - reduct->effort);
        if (outcome == OUTCOME_FOUND)
            add_loop_formula(self);
        reduct->effort += solver->effort - before;
    }
    return outcome == OUTCOME_EXHAUSTED;
}

void loop_formulas_add(LoopFormulas *self, const Atoms *answer_set)
{
    Arena *scratch = arena_child(self->reduct->arena);
    bool *given = NEW_ARRAY(scratch, bool, program_atom_count(self->search));
    VECTOR_EACH (const Atom, atom, answer_set)
        given[*atom] = true;
    self->given = given;
    add_loop_formula(self);
    self->given = NULL;
    arena_free(scratch);
}

uint64_t loop_formulas_drought(const LoopFormulas *self)
{
    return self->solver->effort - self->found_at;
}

const Program *loop_formulas_missing(const LoopFormulas *self)
{
    return self->search;
}
