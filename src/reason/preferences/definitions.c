#include "reason/preferences/definitions.h"

#include "reason/engine.h"

/* Pairs of answer sets, or of a world and an answer set: some seconds' work. */
static const double MOST_PAIRS = 1e9;

static AnswerSets most_probable_among(Arena *arena, const Program *program, const AnswerSets *all)
{
    AnswerSets kept = {0};
    Natural greatest = {0};
    VECTOR_EACH (const AtomSet, answer_set, all) {
        Natural weight = reference_weight(arena, program, answer_set);
        if (natural_compare(&weight, &greatest) > 0) {
            greatest = weight;
            kept.count = 0;
        }
        if (natural_compare(&weight, &greatest) == 0)
            vector_push(arena, &kept, *answer_set);
    }
    return kept;
}

static bool is_within(const Literals *restriction, const AtomSet *part, const AtomSet *whole)
{
    VECTOR_EACH (const Literal, literal, restriction)
        if (atom_set_satisfies(part, *literal) && !atom_set_satisfies(whole, *literal))
            return false;
    return true;
}

static AnswerSets minimal_among(Arena *arena, const Literals *restriction, const AnswerSets *all)
{
    AnswerSets kept = {0};
    VECTOR_EACH (const AtomSet, answer_set, all) {
        task_spend(arena_task(arena), all->count);
        bool has_smaller = false;
        VECTOR_EACH (const AtomSet, other, all)
            has_smaller = has_smaller || (is_within(restriction, other, answer_set) &&
                                          !is_within(restriction, answer_set, other));
        if (!has_smaller)
            vector_push(arena, &kept, *answer_set);
    }
    return kept;
}

static void keep_only(Arena *arena, Program *program, const AnswerSets *kept)
{
    Atom is_kept = program_add_atom(program, TERM_NONE);
    Literal *body = NEW_ARRAY(arena, Literal, is_kept);
    VECTOR_EACH (const AtomSet, answer_set, kept) {
        for (Atom atom = 0; atom < is_kept; atom++)
            body[atom] =
                atom_set_has(answer_set, atom) ? literal_positive(atom) : literal_negative(atom);
        program_add_normal_rule(program, is_kept, body, is_kept, 0);
    }
    program_add_normal_rule(program, 0, (Literal[]){literal_negative(is_kept)}, 1, 0);
}

void definitions_keep_preferred(const Setup *setup, const Literals *restriction)
{
    const Inquiry *inquiry = setup->inquiry;
    Arena *arena = arena_child(setup->arena);
    Query query = {setup->program, inquiry->assumptions, .optimal = inquiry->modes.optimal};
    AnswerSets kept = engine_list_by_definition(arena, setup, &query);
    if (inquiry->most_probable)
        kept = most_probable_among(arena, setup->program, &kept);
    if (inquiry->minimal && (double)kept.count * kept.count > MOST_PAIRS)
        engine_refuse_as_too_large(setup);
    if (inquiry->minimal)
        kept = minimal_among(arena, restriction, &kept);
    keep_only(arena, setup->program, &kept);
    arena_free(arena);
}

/* A world has, for each weighted choice, the position of an alternative, or their number for none.
 * This goes on to the next, and returns false after the last. */
static bool next_world(const Program *program, uint32_t *world)
{
    for (uint32_t index = 0; index < program->choices.count; index++) {
        if (world[index]++ < program->choices.items[index].count)
            return true;
        world[index] = 0;
    }
    return false;
}

static Natural weight_of_world(Arena *arena, const Program *program, const uint32_t *world)
{
    Natural product = natural_of(1);
    for (uint32_t index = 0; index < program->choices.count; index++) {
        WeightedChoice choice = program->choices.items[index];
        const WeightedAlternative *alternatives = program->alternatives.items + choice.first;
        Natural weight = natural_copy(arena, &program->denominators.items[index]);
        for (uint32_t i = 0; i < choice.count; i++)
            natural_subtract(&weight, &alternatives[i].numerator);
        if (world[index] < choice.count)
            weight = alternatives[world[index]].numerator;
        product = natural_multiply(arena, &product, &weight);
    }
    return product;
}

/* It has the world's outcome of each choice whose body holds. */
static bool belongs_to(const Program *program, const AtomSet *answer_set, const uint32_t *world)
{
    for (uint32_t index = 0; index < program->choices.count; index++) {
        WeightedChoice choice = program->choices.items[index];
        for (uint32_t i = 0; i < choice.count && atom_set_satisfies(answer_set, choice.applies);
             i++)
            if (atom_set_has(answer_set, program->alternatives.items[choice.first + i].hidden) !=
                (world[index] == i))
                return false;
    }
    return true;
}

static void add_world(Arena *arena, const AnswerSets *own, const Natural *weight,
                      const Literals *assumptions, Literal claim, WorldWeights *sums)
{
    uint32_t count = 0;
    task_spend(arena_task(arena), own->count);
    VECTOR_EACH (const AtomSet, answer_set, own) {
        bool holds = atom_set_satisfies(answer_set, claim);
        VECTOR_EACH (const Literal, assumption, assumptions)
            holds &= atom_set_satisfies(answer_set, *assumption);
        count += holds;
    }
    if (count > 0)
        natural_add(arena, &sums->in_some, weight);
    if (count == own->count)
        natural_add(arena, &sums->in_every, weight);
}

Natural definitions_weigh_worlds(Arena *arena, const Setup *setup, const Program *program,
                                 const Literals *claims, ClaimWeights *weights)
{
    const Literals *assumptions = &setup->inquiry->assumptions;
    AnswerSets all = engine_list_by_definition(arena, setup, &(Query){.program = program});
    double pairs = all.count + 100.0;
    VECTOR_EACH (const WeightedChoice, choice, &program->choices)
        pairs *= choice->count + 1;
    if (pairs > MOST_PAIRS)
        engine_refuse_as_too_large(setup);

    Natural total = {0};
    uint32_t *world = NEW_ARRAY(arena, uint32_t, program->choices.count);
    do {
        Arena *scratch = arena_child(arena);
        Natural weight = weight_of_world(scratch, program, world);
        AnswerSets own = {0};
        task_spend(arena_task(arena), 1 + all.count);
        VECTOR_EACH (const AtomSet, answer_set, &all)
            if (belongs_to(program, answer_set, world))
                vector_push(scratch, &own, *answer_set);
        if (own.count)
            natural_add(arena, &total, &weight);
        for (uint32_t i = 0; own.count && i < claims->count; i++) {
            add_world(arena, &own, &weight, assumptions, claims->items[i], &weights[i].holds);
            add_world(arena, &own, &weight, assumptions, literal_complement(claims->items[i]),
                      &weights[i].fails);
        }
        arena_free(scratch);
    } while (next_world(program, world));
    return total;
}
