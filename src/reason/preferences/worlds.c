#include "reason/preferences/worlds.h"

#include "reason/auxiliary.h"
#include "reason/engine.h"
#include "reason/preferences/open_atoms.h"

static void weigh_outcome(Program *program, Literal outcome, const Natural *weight)
{
    if (natural_is_zero(weight))
        program_add_normal_rule(program, 0, &outcome, 1, 0);
    else
        vector_push(program->arena, &program->factors, (Factor){outcome, *weight});
}

/* Free atoms for the outcome, which the hidden atoms follow wherever the body holds. */
static void draw_in_advance(Arena *arena, Program *program, Literal applies, Literals *outcomes)
{
    Weight *ones = NEW_ARRAY(arena, Weight, outcomes->count);
    for (uint32_t i = 0; i < outcomes->count; i++) {
        Atom atom = program_add_atom(program, TERM_NONE);
        Literal hidden = outcomes->items[i], drawn = literal_positive(atom);
        program_add_rule(program, &(Rule){HEAD_CHOICE, 1, .head = &atom});
        program_add_normal_rule(program, 0, (Literal[]){hidden, literal_complement(drawn)}, 2, 0);
        program_add_normal_rule(program, 0, (Literal[]){applies, drawn, literal_complement(hidden)},
                                3, 0);
        outcomes->items[i] = drawn;
        ones[i] = 1;
    }
    program_add_rule(program, &(Rule){.body_count = outcomes->count,
                                      .body = outcomes->items,
                                      .weights = ones,
                                      .bound = 2});
}

/* Where the world settles the body, the outcomes of a choice that does not apply can stay lumped
 * together. */
static void weigh_choice(Arena *arena, const Worlds *worlds, uint32_t index, Literals *outcomes)
{
    Program *program = worlds->program;
    WeightedChoice choice = program->choices.items[index];
    const WeightedAlternative *alternatives = program->alternatives.items + choice.first;
    task_spend(arena_task(arena), 16 * (uint64_t)choice.count);
    outcomes->count = 0;
    for (uint32_t i = 0; i < choice.count; i++)
        vector_push(arena, outcomes, literal_positive(alternatives[i].hidden));
    if (worlds->is_open[literal_atom(choice.applies)]) {
        draw_in_advance(arena, program, choice.applies, outcomes);
        choice.applies = LITERAL_TRUE;
    }
    Natural remainder = natural_copy(arena, &program->denominators.items[index]);
    for (uint32_t i = 0; i < choice.count; i++) {
        weigh_outcome(program, outcomes->items[i], &alternatives[i].numerator);
        natural_subtract(&remainder, &alternatives[i].numerator);
        outcomes->items[i] = literal_complement(outcomes->items[i]);
    }
    vector_push(arena, outcomes, choice.applies);
    weigh_outcome(program, auxiliary_conjunction(program, outcomes), &remainder);
    weigh_outcome(program, literal_complement(choice.applies), &program->denominators.items[index]);
}

Worlds worlds_of(Arena *arena, const Setup *setup, Program *program)
{
    uint32_t count = program_atom_count(program);
    Settlement *settlements = NEW_ARRAY(arena, Settlement, count);
    VECTOR_EACH (const WeightedAlternative, alternative, &program->alternatives)
        settlements[alternative->hidden] = SETTLED_BY_CHANCE;
    Worlds worlds = {setup, program, open_atoms(arena, program, settlements),
                     .engine = setup->inquiry->engine};
    worlds.has_plain_choices = memchr(worlds.is_open, true, count) != NULL;
    if (!worlds.has_plain_choices)
        return worlds;
    memset(&program->factors, 0, sizeof program->factors);
    Literals outcomes = {0};
    for (uint32_t index = 0; index < program->choices.count; index++)
        weigh_choice(arena, &worlds, index, &outcomes);
    return worlds;
}

Reply worlds_weigh(Arena *arena, const Worlds *worlds, Weighing weighing,
                   const Literals *conditions, const Literals *watched)
{
    Program *program = worlds->program;
    if (weighing == WEIGH_WORLDS_AGAINST) {
        program = program_extensible_copy(arena, program);
        program_add_normal_rule(program, 0, conditions->items, conditions->count, 0);
        conditions = NULL;
    }
    Query query = {.weighted = true,
                   .project = worlds->has_plain_choices && weighing != WEIGH_ANSWER_SETS,
                   .watched = *watched,
                   .threads = worlds->most_effort ? 1 : worlds->setup->inquiry->threads,
                   .most_effort = worlds->most_effort};
    if (query.project) {
        VECTOR_EACH (const Factor, factor, &program->factors)
            vector_push(arena, &query.projection, literal_atom(factor->literal));
        VECTOR_EACH (const Literal, literal, watched)
            vector_push(arena, &query.projection, literal_atom(*literal));
    }
    Simplified simplified = simplify_program(arena, program, conditions);
    query = simplified_query(arena, &simplified, &query);
    Reply reply = {0};
    engine_answer_by(arena, worlds->setup, worlds->engine, &query, &reply);
    if (!reply.watched)
        reply.watched = NEW_ARRAY(arena, Tally, watched->count);
    return reply;
}
