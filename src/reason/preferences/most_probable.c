/* The optimum under rounded logarithms is the champion. It is the heaviest if it stays optimal
 * however each logarithm is off by a unit, which takes a few more optimisations to show. Where that
 * fails, the weights near the champion's are visited one by one and compared exactly. */
#include "reason/preferences/most_probable.h"

#include "program/costs.h"
#include "reason/engine.h"
#include "reason/preferences/logarithms.h"

typedef struct {
    Arena *arena;
    const Setup *setup;
    Program *program; /* with the user's costs, at the priorities from 0 down */
    uint32_t levels;  /* of those */
    Logarithms logarithms;
    CostVector optimum; /* of the first optimisation */
    const bool *champion;

    /* By member of the basis: a challenger has differed in it. All its powers then err alike, as
     * they truly do, where otherwise each errs against the champion. */
    bool *is_disputed;
} Contest;

/* `errors` is by power, or null. */
static void add_costs(const Contest *self, Program *program, const Weight *errors)
{
    for (uint32_t index = 0; index < self->logarithms.powers.count; index++) {
        LiteralPower power = self->logarithms.powers.items[index];
        Weight logarithm = self->logarithms.rounded[power.base] + (errors ? errors[index] : 0);
        vector_push(program->arena, &program->costs,
                    (Cost){power.literal, -power.exponent * logarithm, -(int64_t)self->levels});
    }
}

static Weight cost_of(const Contest *self, const bool *answer_set, const Weight *errors)
{
    Weight cost = 0;
    for (uint32_t index = 0; index < self->logarithms.powers.count; index++) {
        LiteralPower power = self->logarithms.powers.items[index];
        if (literal_holds(power.literal, answer_set))
            cost -= power.exponent *
                    (self->logarithms.rounded[power.base] + (errors ? errors[index] : 0));
    }
    return cost;
}

/* An optimal answer set of the contest's program or of a narrower one. Null if there is none that
 * is as good under the user's costs as the first was. */
static const bool *optimise(Contest *self, const Program *candidates, const Weight *errors)
{
    Arena *scratch = arena_child(self->arena);
    Simplified simplified = {program_extensible_copy(scratch, candidates), NULL};
    memset(&simplified.program->costs, 0, sizeof candidates->costs);
    vector_append(scratch, &simplified.program->costs, candidates->costs.items,
                  candidates->costs.count);
    add_costs(self, simplified.program, errors);
    simplified = simplify_program(scratch, simplified.program, NULL);
    Query query = {simplified.program, .optimal = true, .goal = GOAL_ANSWER_SET, .sample_count = 1,
                   .threads = self->setup->inquiry->threads};
    Reply reply = {0};
    engine_answer(scratch, self->setup, &query, &reply);
    if (!self->optimum.count)
        vector_append(self->arena, &self->optimum, reply.optimum.items, reply.optimum.count);

    bool *answer_set = NULL;
    if (reply.samples.count &&
        !costs_compare(reply.optimum.items, self->optimum.items, self->levels)) {
        const bool *found = reply_first_sample(scratch, simplified.program, &reply);
        answer_set = NEW_ARRAY(self->arena, bool, program_atom_count(self->program));
        for (Atom atom = 1; atom < program_atom_count(self->program); atom++)
            answer_set[atom] = literal_holds(simplified.image[atom], found);
    }
    arena_free(scratch);
    return answer_set;
}

/* The errors of n disputed members lie in a simplex, and a linear function is greatest at one of
 * its corners: all are -1, or one of them is 2n - 1. `raised` names that one, if any. */
static const bool *challenger_at(Contest *self, uint32_t raised, uint32_t disputed_count)
{
    uint32_t count = self->logarithms.powers.count;
    Weight *errors = NEW_ARRAY(self->arena, Weight, count);
    for (uint32_t index = 0; index < count; index++) {
        LiteralPower power = self->logarithms.powers.items[index];
        if (self->is_disputed[power.base])
            errors[index] = power.base == raised ? 2 * (Weight)disputed_count - 1 : -1;
        else
            errors[index] = literal_holds(power.literal, self->champion) ? -1 : 1;
    }
    const bool *best = optimise(self, self->program, errors);
    bool wins = cost_of(self, best, errors) < cost_of(self, self->champion, errors);
    arena_release(self->arena, errors, count * sizeof *errors);
    return wins ? best : NULL;
}

static const bool *find_challenger(Contest *self)
{
    uint32_t size = self->logarithms.basis.count, disputed_count = 0;
    for (uint32_t base = 0; base < size; base++)
        disputed_count += self->is_disputed[base];
    const bool *challenger = challenger_at(self, size, disputed_count);
    for (uint32_t base = 0; base < size && !challenger; base++)
        if (self->is_disputed[base])
            challenger = challenger_at(self, base, disputed_count);
    return challenger;
}

/* If so, an answer set with other exponents is lighter. It is also dearer under the rounded
 * logarithms, since some error would break a tie in its favour. */
static bool is_rounding_harmless(Contest *self)
{
    for (const bool *challenger; (challenger = find_challenger(self));) {
        bool is_news = false;
        VECTOR_EACH (const LiteralPower, power, &self->logarithms.powers) {
            if (literal_holds(power->literal, challenger) ==
                literal_holds(power->literal, self->champion))
                continue;
            is_news |= !self->is_disputed[power->base];
            self->is_disputed[power->base] = true;
        }
        if (!is_news)
            return false;
    }
    return true;
}

/* By member of the basis: a new atom that holds if its exponent is greater than in the answer set,
 * or else less. */
static Literals exponents_beyond(const Contest *self, Program *program, const bool *answer_set,
                                 bool is_greater)
{
    typedef struct {
        Literals literals;
        VECTOR(Weight) weights;
        Weight reached;
    } ExponentSum;
    Arena *arena = self->arena;
    uint32_t size = self->logarithms.basis.count;
    ExponentSum *sums = NEW_ARRAY(arena, ExponentSum, size);
    VECTOR_EACH (const LiteralPower, power, &self->logarithms.powers) {
        ExponentSum *sum = &sums[power->base];
        Literal literal = is_greater ? power->literal : literal_complement(power->literal);
        vector_push(arena, &sum->literals, literal);
        vector_push(arena, &sum->weights, power->exponent);
        sum->reached += literal_holds(literal, answer_set) ? power->exponent : 0;
    }
    Literals beyond = {0};
    for (const ExponentSum *sum = sums; sum < sums + size; sum++) {
        Atom atom = program_add_atom(program, TERM_NONE);
        program_add_rule(program,
                         &(Rule){HEAD_DISJUNCTION, 1, sum->literals.count, 0, &atom,
                                 sum->literals.items, sum->weights.items, sum->reached + 1});
        vector_push(arena, &beyond, literal_positive(atom));
    }
    return beyond;
}

static Natural weight_of(const Contest *self, const bool *answer_set)
{
    VECTOR(Natural) factors = {0};
    VECTOR_EACH (const Factor, factor, &self->program->factors)
        if (literal_holds(factor->literal, answer_set))
            vector_push(self->arena, &factors, factor->factor);
    return natural_product(self->arena, factors.items, factors.count);
}

/* One that is heavier than another has some greater exponent, and is dearer than the champion by
 * no more than all the errors together. */
static const bool *heaviest_nearby(Contest *self)
{
    Weight dearest = cost_of(self, self->champion, NULL);
    VECTOR_EACH (const LiteralPower, power, &self->logarithms.powers)
        dearest += power->exponent;
    Program *candidates = program_extensible_copy(self->arena, self->program);
    const bool *heaviest = NULL;
    Natural greatest = {0};
    for (const bool *next = self->champion; next && cost_of(self, next, NULL) <= dearest;
         next = optimise(self, candidates, NULL)) {
        Natural weight = weight_of(self, next);
        if (natural_compare(&weight, &greatest) > 0) {
            greatest = weight;
            heaviest = next;
        }
        Literals none_greater = exponents_beyond(self, candidates, next, true);
        VECTOR_EACH (Literal, literal, &none_greater)
            *literal = literal_complement(*literal);
        program_add_normal_rule(candidates, 0, none_greater.items, none_greater.count, 0);
    }
    return heaviest;
}

/* This leaves room below them, whatever they were. */
static uint32_t renumber_priorities(Arena *arena, Program *program)
{
    CostLevels levels = costs_levels(arena, program);
    for (uint32_t index = 0; index < program->costs.count; index++)
        program->costs.items[index].priority = -(int64_t)levels.level_of[index];
    return levels.priorities.count;
}

bool most_probable_keep(const Setup *setup, bool may_add_costs)
{
    Program *program = setup->program;
    Arena *arena = arena_child(setup->arena);
    Contest self = {arena, setup, program, renumber_priorities(arena, program),
                    .logarithms = logarithms_of(arena, program)};
    self.is_disputed = NEW_ARRAY(arena, bool, self.logarithms.basis.count);
    self.champion = self.logarithms.powers.count ? optimise(&self, program, NULL) : NULL;
    bool is_exact = self.champion && is_rounding_harmless(&self);
    if (is_exact && may_add_costs) {
        add_costs(&self, program, NULL);
    } else if (self.champion) {
        const bool *heaviest = is_exact ? self.champion : heaviest_nearby(&self);
        Literals lesser = exponents_beyond(&self, program, heaviest, false);
        VECTOR_EACH (const Literal, literal, &lesser)
            program_add_normal_rule(program, 0, literal, 1, 0);
    }
    arena_free(arena);
    return is_exact && may_add_costs;
}
