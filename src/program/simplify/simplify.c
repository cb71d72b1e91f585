/* The driver. Deciding atoms uncovers equivalences, and merging atoms decides more, so the steps
 * take turns for as long as they pay. Each program lives only until the next is written. */
#include "program/simplify/simplify.h"

#include "base/sort.h"
#include "program/simplify/steps.h"

#include <assert.h>

/* A round reads the whole program. So there are few, and another comes only after one that removed
 * an atom for every so many literals. */
enum { MOST_ROUNDS = 8, LITERALS_PER_ATOM_WORTH_A_ROUND = 256 };

typedef struct {
    Arena *arena;
    uint32_t original_atom_count;
    Simplified result; /* both null until the first rewriting */
    Substitution step;
    bool has_leftovers, is_inconsistent;
} Simplifier;

static Substitution *begin_step(Simplifier *simplifier, const Program *program)
{
    arena_free(simplifier->step.scratch);
    Substitution *step = &simplifier->step;
    *step = (Substitution){.scratch = arena_child(simplifier->arena), .program = program};
    Arena *home = simplifier->result.image ? step->scratch : simplifier->arena;
    step->image = literals_identity(home, program_atom_count(program));
    return step;
}

static void replace_program(Simplifier *simplifier, Program *program)
{
    if (simplifier->result.program)
        arena_free(simplifier->result.program->arena);
    simplifier->result.program = program;
}

static void apply_step(Simplifier *simplifier)
{
    Substitution *step = &simplifier->step;
    Rewritten rewritten = simplify_rewrite(arena_child(simplifier->arena), step);
    replace_program(simplifier, rewritten.program);
    simplifier->has_leftovers = rewritten.has_leftovers;
    simplifier->is_inconsistent |= step->is_inconsistent;

    Literal *image = simplifier->result.image;
    if (!image)
        simplifier->result.image = step->image;
    for (Atom atom = 0; image && atom < simplifier->original_atom_count; atom++)
        image[atom] = literal_under(step->image, image[atom]);
}

static void remove_facts(Simplifier *simplifier, const Program *program)
{
    Substitution *step = begin_step(simplifier, program);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom))
            step->image[atom] = LITERAL_TRUE;
    apply_step(simplifier);
}

static Literals images_of(Arena *arena, const Simplified *simplified, const Literals *literals)
{
    Literals images = {0};
    VECTOR_EACH (const Literal, literal, literals)
        vector_push(arena, &images, simplified_literal(simplified, *literal));
    return images;
}

/* Deduction keeps several words for each atom, so where atoms are many the facts go first. */
static void first_round(Simplifier *simplifier, const Program *program, Literals assumptions)
{
    if (program_atom_count(program) > program->words.count) {
        remove_facts(simplifier, program);
        program = simplifier->result.program;
        assumptions = images_of(simplifier->arena, &simplifier->result, &assumptions);
    }
    simplify_deduce(begin_step(simplifier, program), &assumptions);
    apply_step(simplifier);
}

/* Returns whether another is worth while. */
static bool next_round(Simplifier *simplifier)
{
    Simplified *result = &simplifier->result;
    uint64_t atoms_before = program_atom_count(result->program);
    Arena *home = arena_child(simplifier->arena);
    Program *with_choices = simplify_to_choices(home, begin_step(simplifier, result->program));
    if (with_choices)
        replace_program(simplifier, with_choices);
    else
        arena_free(home);

    bool needs_deduction = simplifier->has_leftovers;
    if (simplify_merge(begin_step(simplifier, result->program)) || with_choices) {
        apply_step(simplifier);
        needs_deduction = true;
    }
    if (needs_deduction && simplify_deduce(begin_step(simplifier, result->program), &(Literals){0}))
        apply_step(simplifier);

    uint64_t removed = atoms_before - program_atom_count(result->program);
    return removed * LITERALS_PER_ATOM_WORTH_A_ROUND > result->program->words.count;
}

static void make_inconsistent(Simplifier *simplifier)
{
    replace_program(simplifier, program_new(arena_child(simplifier->arena)));
    program_add_rule(simplifier->result.program, &(Rule){.kind = HEAD_DISJUNCTION});
    for (Atom atom = 0; atom < simplifier->original_atom_count; atom++)
        simplifier->result.image[atom] = LITERAL_FALSE;
}

static void carry_costs_and_factors(const Program *original, const Simplified *simplified)
{
    Program *program = simplified->program;
    vector_append(program->arena, &program->costs, original->costs.items, original->costs.count);
    VECTOR_EACH (Cost, cost, &program->costs)
        cost->literal = simplified_literal(simplified, cost->literal);
    VECTOR_EACH (const Factor, factor, &original->factors) {
        Literal literal = simplified_literal(simplified, factor->literal);
        if (literal != LITERAL_FALSE)
            vector_push(program->arena, &program->factors, (Factor){literal, factor->factor});
    }
    vector_append(program->arena, &program->denominators, original->denominators.items,
                  original->denominators.count);
}

Simplified simplify_program(Arena *arena, const Program *program, const Literals *assumptions)
{
    Simplifier simplifier = {.arena = arena, .original_atom_count = program_atom_count(program)};
    first_round(&simplifier, program, assumptions ? *assumptions : (Literals){0});
    for (int round = 1; round < MOST_ROUNDS && !simplifier.is_inconsistent; round++)
        if (!next_round(&simplifier))
            break;
    arena_free(simplifier.step.scratch);
    if (simplifier.is_inconsistent)
        make_inconsistent(&simplifier);
    carry_costs_and_factors(program, &simplifier.result);
    assert(simplify_guarantees_hold(arena, simplifier.result.program));
    return simplifier.result;
}

Query simplified_query(Arena *arena, const Simplified *simplified, const Query *query)
{
    Query result = *query;
    result.program = simplified->program;
    result.watched = images_of(arena, simplified, &query->watched);
    result.assumptions = (Literals){0};
    VECTOR_EACH (const Literal, assumption, &query->assumptions) {
        Literal image = simplified_literal(simplified, *assumption);
        if (image != LITERAL_TRUE)
            vector_push(arena, &result.assumptions, image);
    }
    result.projection = (Atoms){0};
    VECTOR_EACH (const Atom, atom, &query->projection) {
        Atom image = literal_atom(simplified->image[*atom]);
        if (image != 0)
            vector_push(arena, &result.projection, image);
    }
    result.projection.count = sort_unique(arena, result.projection.items, result.projection.count);
    return result;
}
