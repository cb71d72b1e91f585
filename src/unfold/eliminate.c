#include "unfold/eliminate.h"

#include "base/heap.h"

typedef struct {
    Reduct *reduct;
    Heap queue; /* the members that are left */
    Literals body;
} Eliminator;

static double resolvent_count(const Reduct *reduct, Member member)
{
    const ReductIndex *index = reduct->index.items;
    return (double)index[literal_positive(member)].count * index[literal_negative(member)].count;
}

/* The clauses that its elimination would add, less those that it would remove. */
static double growth(const Reduct *reduct, Member member)
{
    const ReductIndex *index = reduct->index.items;
    return resolvent_count(reduct, member) - index[literal_positive(member)].count -
           index[literal_negative(member)].count;
}

static void enqueue(Eliminator *self, Member member)
{
    heap_set(&self->queue, member, growth(self->reduct, member));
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
    Literal unfounded[] = {literal_positive(members[member].atom), literal_negative(supported)};
    program_add_normal_rule(reduct->program, 0, unfounded, 2, 0);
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
    reduct->members.items[member].is_eliminated = true;
    Indices deriving = reduct_take_clauses(reduct, literal_positive(member));
    Indices using = reduct_take_clauses(reduct, literal_negative(member));
    if (reduct->members.items[member].is_circular)
        require_support(self, member, &deriving);
    VECTOR_EACH (const uint32_t, first, &deriving) {
        resolve_with_absence(reduct, *first, member);
        VECTOR_EACH (const uint32_t, second, &using) {
            add_all_but(reduct, *first, member);
            add_all_but(reduct, *second, member);
            reduct_end_clause(reduct);
        }
    }
    requeue_neighbours(self, &deriving);
    requeue_neighbours(self, &using);
    vector_release(reduct->arena, &deriving);
    vector_release(reduct->arena, &using);
}

/* The cheapest member is next, so the others will hardly add fewer clauses. */
static bool can_go_on(const Eliminator *self, double most_growth)
{
    const Reduct *reduct = self->reduct;
    Member next = heap_first(&self->queue);
    double least_left = CLAUSE_EFFORT * (resolvent_count(reduct, next) +
                                         MAX(growth(reduct, next), 0) * (self->queue.count - 1));
    return growth(reduct, next) <= most_growth &&
           (double)reduct->effort + least_left <= (double)reduct->budget;
}

bool eliminate_members(Reduct *reduct, double most_growth)
{
    Eliminator self = {reduct, .queue = heap_new(reduct->arena, reduct->members.count)};
    for (Member member = 0; member < reduct->members.count; member++)
        enqueue(&self, member);
    while (self.queue.count && can_go_on(&self, most_growth))
        eliminate(&self, heap_pop(&self.queue));
    return !self.queue.count;
}
