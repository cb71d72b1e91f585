/* Loop formulas are the first variant, since where they are few they burden a counter least.
 * Nothing tells how many it takes, so the estimate is a gloomy guess. The later variants eliminate,
 * with growing budgets, each in a single turn. */
#include "portfolio/methods/methods.h"
#include "unfold/eliminate.h"
#include "unfold/loop_formulas.h"
#include "unfold/unfold.h"

enum { VARIANT_COUNT = 3 };

typedef struct {
    Cutting *cutting;
    Reduct *reduct;         /* null if it is too large */
    LoopFormulas *formulas; /* null in the later variants */
    bool is_complete;
} Unfolding;

static ReductBudget budget_of(uint32_t variant)
{
    uint64_t scale = variant == VARIANT_COUNT - 1 ? LAST_ELIMINATION : 1;
    return (ReductBudget){scale * ELIMINATION_PER_WORD, scale * ELIMINATION_RESERVE};
}

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared;
    if (query->goal != GOAL_COUNT || !program_has_disjunction(query->program))
        return (Admission){NEVER, 0};
    if (variant == 0)
        return (Admission){UNFOLDING_GLOOM * (SEARCH_DELAY + search_setup(query)), 0};
    ReductBudget budget = budget_of(variant);
    double effort = (double)(budget.per_word * query->program->words.count + budget.reserve);
    return (Admission){effort, ELIMINATION_DELAY + effort};
}

static void *prepare(Arena *arena, const Query *query)
{
    Arena *scratch = arena_child(arena);
    bool has_head_cycle = cutting_new(scratch, query->program) != NULL;
    arena_free(scratch);
    return has_head_cycle ? share_the_query(arena, query) : NULL;
}

static void *start(Arena *arena, void *query, uint32_t variant)
{
    Unfolding *self = NEW(arena, Unfolding);
    self->cutting = cutting_new(arena, ((const Query *)query)->program);
    Span atoms = cutting_head_cycles(arena, self->cutting);
    cutting_add_rules(self->cutting, atoms);
    self->reduct = reduct_of_loops(arena, self->cutting, atoms, budget_of(variant));
    if (!self->reduct)
        return self;
    self->is_complete = eliminate_members(self->reduct, variant ? HUGE_VAL : 0);
    if (variant == 0 && !self->is_complete)
        self->formulas = loop_formulas_new(self->reduct);
    return self;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Unfolding *self = entrant;
    if (self->formulas)
        self->is_complete = loop_formulas_find(self->formulas, self->reduct->effort + turn.effort);
    uint64_t most_words = (uint64_t)LARGEST_UNFOLDING * self->cutting->program->words.count;
    if (self->cutting->result->words.count > most_words)
        return TURN_GIVES_UP;
    if (self->is_complete)
        return TURN_FINISHED;
    return self->formulas ? TURN_GOES_ON : TURN_GIVES_UP;
}

static Standing standing(const void *entrant)
{
    const Unfolding *self = entrant;
    double spent = self->reduct ? (double)self->reduct->effort : 0;
    return (Standing){.spent = spent, .left = UNFOLDING_GLOOM * spent};
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    Simplified equivalent = cutting_finish(arena, ((Unfolding *)entrant)->cutting);
    result->equivalent = arena_copy(arena, &equivalent, sizeof equivalent);
}

const Method UNFOLDING_METHOD = {
    "won_by_unfolding",
    "unfolding",
    VARIANT_COUNT,
    1.0 / UNFOLDING_SHARE,
    1,
    admission,
    prepare,
    start,
    run,
    standing,
    reply,
};
