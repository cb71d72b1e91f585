/* The loops that were too wide to eliminate whole lose their cheap atoms, and get loop formulas for
 * the rest. Nothing tells how many that takes, so the estimate is a gloomy guess. */
#include "portfolio/methods/methods.h"
#include "unfold/eliminate.h"
#include "unfold/loop_formulas.h"
#include "unfold/unfold.h"

typedef struct {
    Cutting *cutting;
    Reduct *reduct; /* null if it is too large */
    LoopFormulas *formulas;
} Unfolding;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared, (void)variant;
    if (query->goal != GOAL_COUNT || !program_has_disjunction(query->program))
        return (Admission){NEVER, 0};
    return (Admission){UNFOLDING_GLOOM * (SEARCH_DELAY + search_setup(query)), 0};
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
    (void)variant;
    Unfolding *self = NEW(arena, Unfolding);
    self->cutting = cutting_new(arena, ((const Query *)query)->program);
    Span atoms = cutting_head_cycles(arena, self->cutting);
    cutting_add_rules(self->cutting, atoms);
    self->reduct = reduct_of_loops(arena, self->cutting, atoms,
                                   (ReductBudget){UNFOLDING_PER_WORD, UNFOLDING_RESERVE});
    if (self->reduct) {
        eliminate_members(self->reduct, CHEAP_GROWTH);
        self->formulas = loop_formulas_new(self->reduct);
    }
    return self;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Unfolding *self = entrant;
    if (!self->reduct)
        return TURN_GIVES_UP;
    if (loop_formulas_find(self->formulas, self->reduct->effort + turn.effort))
        return TURN_FINISHED;
    uint64_t most_words = (uint64_t)LARGEST_UNFOLDING * self->cutting->program->words.count;
    return self->cutting->result->words.count > most_words ? TURN_GIVES_UP : TURN_GOES_ON;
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
    "won_by_unfolding", "unfolding", 1, 1.0 / UNFOLDING_SHARE, 1, admission, prepare, start, run,
    standing,           reply,
};
