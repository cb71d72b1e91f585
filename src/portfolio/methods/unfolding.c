/* Loop formulas are the first variant, since where they are few they burden a counter least.
 * Nothing tells how many it takes, so the estimate is a gloomy guess. The later variants eliminate,
 * with growing budgets, each in a single turn.
 *
 * Along a chain, a search takes quadratic time to find a long loop, or to show that there is none.
 * So when no formula has turned up for a while, a sweep draws some of those that are missing. */
#include "portfolio/methods/methods.h"
#include "unfold/eliminate.h"
#include "unfold/loop_formulas.h"
#include "unfold/unfold.h"

enum { VARIANT_COUNT = 3, ORDER_BY_DISTANCE = 1, DRAWS = 8 };

typedef struct {
    Arena *arena;
    Unfolded missing;
    uint32_t rule_count; /* of the program that it was made from */
    void *sweep;         /* an entrant of the frontier method; null unless one is under way */
    Standing standing;
    double earlier; /* what those before it have spent, */
    double in_vain; /* and those of them that did not finish */
    bool is_due;    /* the last drew about all that there were, so the next need not wait */
} Drawing;

typedef struct {
    Cutting *cutting;
    Reduct *reduct;         /* null if it is too large */
    LoopFormulas *formulas; /* null in the later variants */
    Drawing drawing;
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
    return (Admission){effort, ELIMINATION_DELAY + ELIMINATION_PATIENCE * effort};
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

static void begin_drawing(Drawing *drawing, Arena *arena, const Program *missing)
{
    arena = drawing->arena = arena_child(arena);
    drawing->rule_count = program_rule_count(missing);
    Simplified simplified = simplify_program(arena, missing, NULL);
    drawing->missing = unfolded_as(arena, &(Query){missing, .sample_count = DRAWS}, &simplified);
    void *shared = FRONTIER_METHOD.prepare(arena, &drawing->missing.query);
    drawing->sweep = FRONTIER_METHOD.start(arena, shared, ORDER_BY_DISTANCE);
}

static void end_drawing(Drawing *drawing, bool has_finished)
{
    double spent = drawing->standing.spent;
    arena_free(drawing->arena);
    *drawing = (Drawing){.earlier = drawing->earlier + spent,
                         .in_vain = drawing->in_vain + (has_finished ? 0 : spent),
                         .is_due = has_finished && drawing->is_due};
}

static void take_draws(Unfolding *self)
{
    Drawing *drawing = &self->drawing;
    Reply reply = {0};
    FRONTIER_METHOD.reply(drawing->arena, drawing->sweep, &reply);
    unfolded_restore_samples(drawing->arena, &drawing->missing, &reply);
    VECTOR_EACH (const Atoms, sample, &reply.samples)
        loop_formulas_add(self->formulas, sample);
    Natural draws = natural_of(DRAWS);
    drawing->is_due = natural_compare(&reply.total.count, &draws) <= 0;
    self->is_complete = natural_is_zero(&reply.total.count);
}

/* Gives a sweep the turn if that looks better than to search on, and returns whether it did. */
static bool try_drawing(Unfolding *self, Turn turn)
{
    Drawing *drawing = &self->drawing;
    const Program *missing = loop_formulas_missing(self->formulas);
    double drought = (double)loop_formulas_drought(self->formulas);
    double patience = DRAWING_DELAY + DRAWING_PER_WORD * (double)missing->words.count +
                      DRAWING_RETRY * drawing->in_vain;
    if (drawing->sweep && drawing->rule_count < program_rule_count(missing))
        end_drawing(drawing, false);
    if (!drawing->sweep && !drawing->is_due && drought < patience)
        return false;
    if (!drawing->sweep)
        begin_drawing(drawing, self->reduct->arena, missing);
    else if (MAX(drawing->standing.left, drawing->standing.spent) >
             DRAWING_LEAD * MAX(drought, patience))
        return false;
    TurnEnd end = FRONTIER_METHOD.run(drawing->sweep, turn);
    drawing->standing = FRONTIER_METHOD.standing(drawing->sweep);
    if (end == TURN_FINISHED)
        take_draws(self);
    if (end != TURN_GOES_ON)
        end_drawing(drawing, end == TURN_FINISHED);
    return true;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Unfolding *self = entrant;
    if (self->formulas && !try_drawing(self, turn))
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
    const Drawing *drawing = &self->drawing;
    return (Standing){
        .spent = spent + drawing->earlier + drawing->standing.spent,
        .left = MIN(UNFOLDING_GLOOM * spent, drawing->sweep ? drawing->standing.left : NEVER)};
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
