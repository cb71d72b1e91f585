/* What holds in every answer set of a world fails in none, so each weight is one of worlds with
 * some answer set. Claims that the world settles share their queries. */
#include "reason/preferences/credal.h"

#include "reason/auxiliary.h"
#include "reason/preferences/definitions.h"
#include "reason/preferences/worlds.h"

enum { READABLE_BITS = 40 };

/* The main count's shown terms are among these, in the same order. One with no marginal needs no
 * bounds. */
static void add_shown_claims(Arena *arena, const Setup *setup, Program *program, Literals *claims)
{
    const Program *original = setup->inquiry->program;
    Simplified same = {program, literals_identity(arena, program_atom_count(original))};
    ShownTable all = shown_collect(arena, setup->inquiry, &same);
    shown_sort(&all);
    const Shown *next = all.items;
    for (uint32_t index = 0; index < setup->shown.count; index++) {
        bool has_marginal = !natural_is_zero(&setup->findings->figures.marginals[index].count);
        const Shown *own = &setup->shown.items[index];
        while (has_marginal && (next->term != own->term || next->kind != own->kind))
            next++;
        vector_push(arena, claims, has_marginal ? next->literal : LITERAL_FALSE);
    }
}

static Literals claims_of(Arena *arena, const Setup *setup, Program *program)
{
    Literals claims = {0}, literals = {0};
    VECTOR_EACH (const Question, question, &setup->inquiry->questions) {
        literals.count = 0;
        vector_append(arena, &literals, question->literals.items, question->literals.count);
        vector_push(arena, &claims, auxiliary_conjunction(program, &literals));
    }
    if (setup->inquiry->modes.marginals)
        add_shown_claims(arena, setup, program, &claims);
    return claims;
}

static Natural difference(Arena *arena, const Natural *whole, const Natural *part)
{
    Natural rest = natural_copy(arena, whole);
    natural_subtract(&rest, part);
    return rest;
}

/* Returns the weight of the worlds with an answer set. What it gives the open claims is void. */
static Natural weigh_settled(Arena *arena, const Worlds *worlds, const Literals *claims,
                             ClaimWeights *weights)
{
    const Literals *assumptions = &worlds->setup->inquiry->assumptions;
    Literals watched = {0};
    VECTOR_EACH (const Literal, claim, claims)
        vector_push(arena, &watched,
                    worlds->is_open[literal_atom(*claim)] ? LITERAL_FALSE : *claim);
    Reply all = worlds_weigh(arena, worlds, WEIGH_WORLDS_WITH, &(Literals){0}, &watched);
    Reply with = assumptions->count
                     ? worlds_weigh(arena, worlds, WEIGH_WORLDS_WITH, assumptions, &watched)
                     : all;
    Reply against = worlds_weigh(arena, worlds, WEIGH_WORLDS_AGAINST, assumptions, &watched);
    Natural always = difference(arena, &all.total.weight, &against.total.weight);
    for (uint32_t i = 0; i < claims->count; i++) {
        WorldWeights holds = {difference(arena, &all.watched[i].weight, &against.watched[i].weight),
                              with.watched[i].weight};
        weights[i] = (ClaimWeights){holds,
                                    {difference(arena, &always, &holds.in_every),
                                     difference(arena, &with.total.weight, &holds.in_some)}};
    }
    return all.total.weight;
}

static Natural weigh_with_claim(Arena *arena, const Worlds *worlds, Weighing weighing,
                                Literal claim)
{
    Arena *scratch = arena_child(arena);
    Query given = {.assumptions = worlds->setup->inquiry->assumptions};
    given = query_assuming(scratch, &given, &claim, 1);
    Reply reply = worlds_weigh(scratch, worlds, weighing, &given.assumptions, &(Literals){0});
    Natural weight = natural_copy(arena, &reply.total.weight);
    arena_free(scratch);
    return weight;
}

static ClaimWeights weigh_open(Arena *arena, const Worlds *worlds, const Natural *total,
                               Literal claim)
{
    Literal denial = literal_complement(claim);
    ClaimWeights weights = {
        .holds.in_some = weigh_with_claim(arena, worlds, WEIGH_WORLDS_WITH, claim),
        .fails.in_some = weigh_with_claim(arena, worlds, WEIGH_WORLDS_WITH, denial),
    };
    Natural against_claim = weights.fails.in_some, against_denial = weights.holds.in_some;
    if (worlds->setup->inquiry->assumptions.count) {
        against_claim = weigh_with_claim(arena, worlds, WEIGH_WORLDS_AGAINST, claim);
        against_denial = weigh_with_claim(arena, worlds, WEIGH_WORLDS_AGAINST, denial);
    }
    weights.holds.in_every = difference(arena, total, &against_claim);
    weights.fails.in_every = difference(arena, total, &against_denial);
    return weights;
}

static Natural weigh_by_counting(Arena *arena, const Setup *setup, Program *program,
                                 const Literals *claims, ClaimWeights *weights)
{
    Worlds worlds = worlds_of(arena, setup, program);
    Natural total = weigh_settled(arena, &worlds, claims, weights);
    for (uint32_t i = 0; i < claims->count; i++)
        if (worlds.is_open[literal_atom(claims->items[i])])
            weights[i] = weigh_open(arena, &worlds, &total, claims->items[i]);
    return total;
}

static CredalBound bound_of(Arena *arena, const Natural *in_favour, const Natural *against)
{
    CredalBound bound = {natural_copy(arena, in_favour), natural_copy(arena, in_favour)};
    natural_add(arena, &bound.whole, against);
    return bound;
}

/* What can hold with the assumptions, and cannot fail with them, is certain, even if no world makes
 * them certain. */
static CredalBounds bounds_of(Arena *arena, const ClaimWeights *weights)
{
    const WorldWeights *holds = &weights->holds, *fails = &weights->fails;
    bool cannot_fail = natural_is_zero(&fails->in_some);
    return (CredalBounds){
        bound_of(arena, cannot_fail ? &holds->in_some : &holds->in_every, &fails->in_some),
        bound_of(arena, &holds->in_some, &fails->in_every)};
}

static void note_empty_worlds(Arena *arena, const Setup *setup, const Natural *total)
{
    const Natural *scale = &setup->findings->scale;
    Natural lost = difference(arena, scale, total);
    if (natural_is_zero(&lost))
        return;
    Natural common = natural_gcd(arena, &lost, scale);
    Natural part = natural_divide(arena, &lost, &common, NULL);
    Natural whole = natural_divide(arena, scale, &common, NULL);
    const char *weight = natural_bits(&whole) <= READABLE_BITS
                             ? arena_printf(arena, "%s/%s", natural_to_decimal(arena, &part),
                                            natural_to_decimal(arena, &whole))
                             : arena_printf(arena, "about %g", natural_ratio(arena, &part, &whole));
    diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                       "worlds of weight %s have no answer set, and are left out of the bounds",
                       weight);
}

void credal_find_bounds(Setup *setup)
{
    Arena *arena = arena_child(setup->arena);
    Program *program = program_extensible_copy(arena, setup->inquiry->program);
    Literals claims = claims_of(arena, setup, program);
    ClaimWeights *weights = NEW_ARRAY(arena, ClaimWeights, claims.count);
    Natural total = setup->inquiry->engine == ENGINE_REFERENCE
                        ? definitions_weigh_worlds(arena, setup, program, &claims, weights)
                        : weigh_by_counting(arena, setup, program, &claims, weights);
    note_empty_worlds(arena, setup, &total);
    if (!claims.count)
        diagnostics_report(setup->inquiry->diagnostics, SEVERITY_NOTE, NOWHERE,
                           "--credal has nothing to bound; add a question or --marginals");
    CredalBounds *bounds = NEW_ARRAY(setup->arena, CredalBounds, claims.count);
    for (uint32_t i = 0; i < claims.count; i++)
        bounds[i] = bounds_of(setup->arena, &weights[i]);
    setup->findings->bounds = bounds;
    arena_free(arena);
}
