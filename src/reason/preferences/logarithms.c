#include "reason/preferences/logarithms.h"

#include "base/keyset.h"

enum {
    SUM_BITS = 59,
    MANTISSA_BITS = 128, /* all its truncations cost a logarithm less than 2^-125 */
};

/* Factor refinement (Bach, Driscoll and Shallit 1993): two numbers with a common divisor give way
 * to it and their two quotients. */
static void refine_basis(Arena *arena, Logarithms *self, const Natural *factor)
{
    VECTOR(Natural) waiting = {0};
    vector_push(arena, &waiting, *factor);
    while (waiting.count) {
        Natural number = vector_pop(&waiting);
        for (uint32_t index = 0; index < self->basis.count && !natural_is_one(&number); index++) {
            task_spend(arena_task(arena), 16);
            Natural member = self->basis.items[index];
            Natural common = natural_gcd(arena, &member, &number);
            if (natural_is_one(&common))
                continue;
            self->basis.items[index] = vector_last(&self->basis);
            self->basis.count--;
            vector_push(arena, &waiting, natural_divide(arena, &member, &common, NULL));
            vector_push(arena, &waiting, natural_divide(arena, &number, &common, NULL));
            vector_push(arena, &waiting, common);
            number = natural_of(1);
        }
        if (!natural_is_one(&number))
            vector_push(arena, &self->basis, number);
    }
    vector_release(arena, &waiting);
}

static void add_powers(Arena *arena, Logarithms *self, const Factor *factor)
{
    Natural rest = factor->factor;
    for (uint32_t base = 0; !natural_is_one(&rest); base++) {
        LiteralPower power = {factor->literal, base, 0};
        for (;; power.exponent++) {
            task_spend(arena_task(arena), 4);
            Natural remainder;
            Natural quotient = natural_divide(arena, &rest, &self->basis.items[base], &remainder);
            if (!natural_is_zero(&remainder))
                break;
            rest = quotient;
        }
        if (power.exponent)
            vector_push(arena, &self->powers, power);
    }
}

/* The binary logarithm, bit by bit: squaring the mantissa doubles its logarithm. Every step rounds
 * down, and together they lose barely more than one unit, which is added back. */
static Weight logarithm_of(Arena *arena, const Natural *number, unsigned fraction_bits)
{
    size_t whole = natural_bits(number) - 1;
    Natural mantissa = natural_copy(arena, number);
    natural_shift_left(arena, &mantissa, MANTISSA_BITS);
    natural_shift_right(&mantissa, whole);
    Weight logarithm = (Weight)whole;
    for (unsigned bit = 0; bit < fraction_bits; bit++) {
        Natural square = natural_multiply(arena, &mantissa, &mantissa);
        bool reaches_two = natural_bits(&square) > 2 * MANTISSA_BITS + 1;
        natural_shift_right(&square, (size_t)MANTISSA_BITS + reaches_two);
        logarithm = 2 * logarithm + reaches_two;
        natural_release(arena, &mantissa);
        mantissa = square;
    }
    natural_release(arena, &mantissa);
    return logarithm + 1;
}

static void round_logarithms(Arena *arena, Logarithms *self)
{
    uint64_t most = 0;
    VECTOR_EACH (const LiteralPower, power, &self->powers)
        most += (uint64_t)power->exponent * natural_bits(&self->basis.items[power->base]);
    Natural sum = natural_of(most);
    if (2 * natural_bits(&sum) + 2 > SUM_BITS)
        task_fail(arena_task(arena), FAILURE_MEMORY);
    self->rounded = NEW_ARRAY(arena, Weight, self->basis.count);
    for (uint32_t base = 0; base < self->basis.count; base++)
        self->rounded[base] =
            logarithm_of(arena, &self->basis.items[base], SUM_BITS - (unsigned)natural_bits(&sum));
}

Logarithms logarithms_of(Arena *arena, const Program *program)
{
    Logarithms self = {0};
    KeySet seen = {0};
    VECTOR_EACH (const Factor, factor, &program->factors) {
        if (!literal_atom(factor->literal))
            continue;
        uint64_t word = natural_limbs(&factor->factor)[0];
        uint32_t key[] = {(uint32_t)word, (uint32_t)(word >> 32)}, known = keyset_count(&seen);
        if (factor->factor.length > 1 || keyset_add(arena, &seen, key, 2) == known)
            refine_basis(arena, &self, &factor->factor);
    }
    VECTOR_EACH (const Factor, factor, &program->factors)
        if (literal_atom(factor->literal))
            add_powers(arena, &self, factor);
    round_logarithms(arena, &self);
    return self;
}
