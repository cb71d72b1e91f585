/* Backtracking over the choices. Values flow from bodies to heads only, which decides every atom
 * once the choices are made. */
#include "count/tabulation/outcomes.h"

typedef struct {
    Atom head;    /* 0 for a constraint */
    Weight lack;  /* the body holds when this is down to 0 */
    Weight slack; /* and fails when this is below 0 */
} BodyCounter;

typedef struct {
    BodyCounter *counter;
    Weight weight;
} BodyTerm;

typedef struct {
    Arena *arena;
    VECTOR(BodyTerm) terms;
    Graph occurrences;  /* by literal: its terms */
    uint32_t *possible; /* by atom: how many of its bodies have not failed */
    uint32_t *holding;  /* and how many hold */
    Literals trail;
    Atom choices_end;
    uint32_t most_outcomes;
    int64_t nodes_left;
} Chooser;

static void index_bodies(Chooser *chooser, const Program *local)
{
    Arena *arena = chooser->arena;
    BodyCounter *counters = NEW_ARRAY(arena, BodyCounter, program_rule_count(local));
    Literals literals = {0};
    for (uint32_t index = 0; index < program_rule_count(local); index++) {
        Rule rule = program_rule(local, index);
        BodyCounter *counter = &counters[index];
        *counter = (BodyCounter){rule.head_count ? rule.head[0] : 0, rule.bound, -rule.bound};
        chooser->possible[counter->head]++;
        vector_append(arena, &literals, rule.body, rule.body_count);
        for (uint32_t i = 0; i < rule.body_count; i++) {
            counter->slack += rule_weight(&rule, i);
            vector_push(arena, &chooser->terms, (BodyTerm){counter, rule_weight(&rule, i)});
        }
    }
    chooser->occurrences =
        graph_group_by(arena, literals.items, literals.count, 2 * program_atom_count(local));
}

static void count_in(Chooser *chooser, Literal literal)
{
    Span helped = graph_successors(&chooser->occurrences, literal);
    Span harmed = graph_successors(&chooser->occurrences, literal_complement(literal));
    task_spend(arena_task(chooser->arena), 2 + helped.count + harmed.count);
    VECTOR_EACH (const uint32_t, index, &helped) {
        BodyTerm term = chooser->terms.items[*index];
        BodyCounter *body = term.counter;
        body->lack -= term.weight;
        if (body->lack <= 0 && body->lack + term.weight > 0 && !chooser->holding[body->head]++ &&
            body->head)
            vector_push(chooser->arena, &chooser->trail, literal_positive(body->head));
    }
    VECTOR_EACH (const uint32_t, index, &harmed) {
        BodyTerm term = chooser->terms.items[*index];
        BodyCounter *body = term.counter;
        body->slack -= term.weight;
        if (body->slack < 0 && body->slack + term.weight >= 0 && !--chooser->possible[body->head] &&
            body->head)
            vector_push(chooser->arena, &chooser->trail, literal_negative(body->head));
    }
}

static void count_out(Chooser *chooser, Literal literal)
{
    Span helped = graph_successors(&chooser->occurrences, literal);
    Span harmed = graph_successors(&chooser->occurrences, literal_complement(literal));
    VECTOR_EACH (const uint32_t, index, &helped) {
        BodyTerm term = chooser->terms.items[*index];
        BodyCounter *body = term.counter;
        chooser->holding[body->head] -= body->lack <= 0 && body->lack + term.weight > 0;
        body->lack += term.weight;
    }
    VECTOR_EACH (const uint32_t, index, &harmed) {
        BodyTerm term = chooser->terms.items[*index];
        BodyCounter *body = term.counter;
        chooser->possible[body->head] += body->slack < 0 && body->slack + term.weight >= 0;
        body->slack += term.weight;
    }
}

static void note_outcome(Chooser *chooser, Lists *outcomes)
{
    VECTOR_EACH (const Literal, literal, &chooser->trail)
        if (!literal_is_negative(*literal) && literal_atom(*literal) != LOCAL_GUARD)
            vector_push(chooser->arena, &outcomes->items, literal_atom(*literal));
    lists_close(chooser->arena, outcomes);
}

/* Sets the guard or a choice, and then the choices after it in every way. */
static bool explore(Chooser *chooser, Literal decision, bool may_choose, Lists *outcomes)
{
    uint32_t start = chooser->trail.count;
    vector_push(chooser->arena, &chooser->trail, decision);
    for (uint32_t next = start; next < chooser->trail.count; next++)
        count_in(chooser, chooser->trail.items[next]);

    Atom next = literal_atom(decision) + 1;
    bool is_violated = chooser->holding[0], fits = chooser->nodes_left-- > 0;
    if (!is_violated && next == chooser->choices_end)
        note_outcome(chooser, outcomes);
    else if (!is_violated && fits)
        fits = (!may_choose || explore(chooser, literal_positive(next), true, outcomes)) &&
               explore(chooser, literal_negative(next), may_choose, outcomes);

    while (chooser->trail.count > start)
        count_out(chooser, vector_pop(&chooser->trail));
    return fits && lists_count(outcomes) <= chooser->most_outcomes;
}

bool outcomes_list(Arena *arena, const Program *local, uint32_t choice_count,
                   LocalOutcomes *outcomes)
{
    Chooser chooser = {.arena = arena,
                       .possible = NEW_ARRAY(arena, uint32_t, program_atom_count(local)),
                       .holding = NEW_ARRAY(arena, uint32_t, program_atom_count(local)),
                       .choices_end = FIRST_LOCAL_CHOICE + choice_count,
                       .most_outcomes = choice_count + 1,
                       .nodes_left = 2 * ((int64_t)choice_count + 2) * (choice_count + 2)};
    index_bodies(&chooser, local);
    *outcomes = (LocalOutcomes){0};
    return explore(&chooser, literal_positive(LOCAL_GUARD), true, &outcomes->applied) &&
           explore(&chooser, literal_negative(LOCAL_GUARD), false, &outcomes->idle);
}
