#include "unfold/eliminate.h"

#include "base/heap.h"

typedef struct {
    Reduct *reduct;
    uint64_t effort_limit;
    Heap queue;         /* the members that are left */
    Literals unfounded; /* in pairs: an atom, and that no clause supported it in its turn */
    Literals body;
} Eliminator;

/* The member that adds the fewest clauses goes first. */
static void enqueue(Eliminator *self, Member member)
{
    const ReductIndex *index = self->reduct->index.items;
    double deriving = index[literal_positive(member)].count;
    double using = index[literal_negative(member)].count;
    heap_set(&self->queue, member, deriving * using - deriving - using);
}

static void requeue_neighbours(Eliminator *self, const Indices *clauses)
{
    VECTOR_EACH (const uint32_t, clause, clauses) {
        Span literals = reduct_literals(self->reduct, *clause);
        VECTOR_EACH (const Literal, literal, &literals)
            if (heap_has(&self->queue, literal_atom(*literal)))
                enqueue(self, literal_atom(*literal));
    }
}

/* A clause supports the member if it applies, its premises hold, and its other heads do not. */
static void require_support(Eliminator *self, Member member, const Indices *deriving)
{
    Reduct *reduct = self->reduct;
    const ReductMember *members = reduct->members.items;
    Atom supported = program_add_atom(reduct->program, TERM_NONE);
    VECTOR_EACH (const uint32_t, clause, deriving) {
        Span condition = reduct_condition(reduct, *clause);
        Span literals = reduct_literals(reduct, *clause);
        self->body.count = 0;
        vector_append(reduct->arena, &self->body, condition.items, condition.count);
        VECTOR_EACH (const Literal, literal, &literals)
            if (literal_atom(*literal) != member)
                vector_push(reduct->arena, &self->body,
                            literal_negative(members[literal_atom(*literal)].atom) ^
                                literal_is_negative(*literal));
        program_add_normal_rule(reduct->program, supported, self->body.items, self->body.count, 0);
    }
    vector_push(reduct->arena, &self->unfounded, literal_positive(members[member].atom));
    vector_push(reduct->arena, &self->unfounded, literal_negative(supported));
}

static void add_all_but(Reduct *reduct, uint32_t clause, Member member)
{
    Span condition = reduct_condition(reduct, clause);
    vector_append(reduct->arena, &reduct->condition, condition.items, condition.count);
    Span literals = reduct_literals(reduct, clause);
    VECTOR_EACH (const Literal, literal, &literals)
        if (literal_atom(*literal) != member)
            vector_push(reduct->arena, &reduct->literals, *literal);
}

static bool has_other_head(const Reduct *reduct, uint32_t clause)
{
    Span literals = reduct_literals(reduct, clause);
    uint32_t heads = 0;
    VECTOR_EACH (const Literal, literal, &literals)
        heads += !literal_is_negative(*literal);
    return heads > 1;
}

/* What the candidate lacks cannot be kept, so then the other heads must do. With no other head
 * there is nothing to say, since the candidate is a model. */
static void resolve_with_absence(Reduct *reduct, uint32_t clause, Member member)
{
    const ReductMember *absent = &reduct->members.items[member];
    if (absent->is_required || !has_other_head(reduct, clause))
        return;
    add_all_but(reduct, clause, member);
    reduct_add_condition(reduct, literal_negative(absent->atom));
    reduct_end_clause(reduct);
}

/* Unless it is circular, the member's support follows from the completion and earlier turns. */
static void eliminate(Eliminator *self, Member member)
{
    Reduct *reduct = self->reduct;
    Indices deriving = reduct_take_clauses(reduct, literal_positive(member));
    Indices using = reduct_take_clauses(reduct, literal_negative(member));
    if (reduct->members.items[member].is_circular)
        require_support(self, member, &deriving);
    VECTOR_EACH (const uint32_t, first, &deriving) {
        resolve_with_absence(reduct, *first, member);
        for (uint32_t i = 0; i < using.count && reduct->effort <= self->effort_limit; i++) {
            add_all_but(reduct, *first, member);
            add_all_but(reduct, using.items[i], member);
            reduct_end_clause(reduct);
        }
    }
    requeue_neighbours(self, &deriving);
    requeue_neighbours(self, &using);
    vector_release(reduct->arena, &deriving);
    vector_release(reduct->arena, &using);
}

bool eliminate_members(Reduct *reduct, uint64_t effort_limit)
{
    Eliminator self = {reduct, effort_limit,
                       .queue = heap_new(reduct->arena, reduct->members.count)};
    for (Member member = 0; member < reduct->members.count; member++)
        enqueue(&self, member);
    while (self.queue.count && reduct->effort <= effort_limit)
        eliminate(&self, heap_pop(&self.queue));
    if (reduct->effort > effort_limit)
        return false;
    for (uint32_t i = 0; i < self.unfounded.count; i += 2)
        program_add_normal_rule(reduct->program, 0, &self.unfounded.items[i], 2, 0);
    return true;
}
