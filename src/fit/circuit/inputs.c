/* The factors are those of ground/instantiate/weights.c, made again from the record of each choice.
 * Equal inputs get one number, so that equal parts of the program stay equal. */
#include "fit/circuit/inputs.h"

#include "base/keyset.h"

typedef struct {
    Program *program;
    FactorInputs inputs;
    KeySet known;
    Indices key;
} InputNumbering;

/* The grounder has forbidden what has the fixed weight 0. */
static void add_factor(InputNumbering *numbering, Literal literal, FactorInput input)
{
    Arena *arena = numbering->program->arena;
    if (literal == LITERAL_FALSE || natural_is_zero(&input.multiple) ||
        (!input.is_of_learned_rule && natural_is_one(&input.multiple)))
        return;
    Indices *key = &numbering->key;
    vector_resize(arena, key, 2 + 2 * (size_t)input.multiple.length);
    key->items[0] = input.outcome;
    key->items[1] = input.is_of_learned_rule;
    memcpy(key->items + 2, natural_limbs(&input.multiple), input.multiple.length * sizeof(Limb));
    uint32_t number = keyset_add(arena, &numbering->known, key->items, key->count);
    if (number == numbering->inputs.count)
        vector_push(arena, &numbering->inputs, input);
    vector_push(arena, &numbering->program->factors, (Factor){literal, natural_of(number)});
    task_spend(arena_task(arena), 32);
}

static void add_fixed_choice(InputNumbering *numbering, const WeightedChoice *choice,
                             const Natural *denominator)
{
    const Program *program = numbering->program;
    Natural remainder = natural_copy(program->arena, denominator);
    for (uint32_t head = 0; head < choice->count; head++) {
        const WeightedAlternative *alternative = &program->alternatives.items[choice->first + head];
        add_factor(numbering, literal_positive(alternative->hidden),
                   (FactorInput){alternative->numerator, NO_OUTCOME, false});
        natural_subtract(&remainder, &alternative->numerator);
    }
    add_factor(numbering, choice->none, (FactorInput){remainder, NO_OUTCOME, false});
    add_factor(numbering, literal_complement(choice->applies),
               (FactorInput){*denominator, NO_OUTCOME, false});
}

static void add_learned_choice(InputNumbering *numbering, const WeightedChoice *choice,
                               const LearnedRule *rule)
{
    const Probabilities *written = rule->written;
    bool needs_scale = natural_compare(&rule->rest, &written->denominator) != 0;
    Natural rest = needs_scale ? rule->rest : natural_of(1);
    Natural whole = needs_scale ? written->denominator : natural_of(1);
    uint32_t outcome = rule->first;
    for (uint32_t head = 0; head < choice->count; head++)
        add_factor(
            numbering,
            literal_positive(numbering->program->alternatives.items[choice->first + head].hidden),
            written->marks[head].weight.start
                ? (FactorInput){rest, outcome++, true}
                : (FactorInput){written->numerators[head], NO_OUTCOME, true});
    add_factor(numbering, choice->none, (FactorInput){rest, outcome, true});
    add_factor(numbering, literal_complement(choice->applies),
               (FactorInput){whole, NO_OUTCOME, true});
}

FactorInputs inputs_replace_factors(Program *program, const Parameters *parameters)
{
    InputNumbering numbering = {.program = program};
    program->factors.count = 0;
    for (uint32_t index = 0; index < program->choices.count; index++) {
        const WeightedChoice *choice = &program->choices.items[index];
        const LearnedRule *rule =
            parameters_rule_at(parameters, program->origins.items[choice->origin].location);
        if (rule)
            add_learned_choice(&numbering, choice, rule);
        else
            add_fixed_choice(&numbering, choice, &program->denominators.items[index]);
    }
    return numbering.inputs;
}
