/* A number cut into pieces of a few bits is a polynomial, and polynomials multiply point by point
 * once they are evaluated at the roots of unity. The transform does that evaluation modulo a prime,
 * so nothing is rounded. The pieces are so small that no coefficient of the product reaches the
 * prime, which makes the residues the true coefficients.
 *
 * The file goes from arithmetic modulo the prime, through the transform and its inverse, to the
 * cutting and joining of pieces. */
#include "base/natural/ntt.h"

/* Below twice the prime, and reduced fully only at the end. */
typedef uint64_t Residue;

/* 29 * 2^57 + 1 has roots of unity of every order that is needed, and four times it fits a word. */
static const uint64_t PRIME = 0x3a00000000000001U;
static const uint64_t PRIME_INVERSE = 0xc600000000000001U; /* modulo 2^64 */
enum { PRIME_BITS = 61, GENERATOR = 3 };

/* Subtracts the modulus if that leaves no less than 0, without a branch to mispredict. */
static inline uint64_t fold(uint64_t value, uint64_t modulus)
{
    uint64_t less = value - modulus;
    return less < value ? less : value;
}

/* Montgomery's product a * b / 2^64, where a * b < PRIME * 2^64. Constants are kept multiplied by
 * 2^64 ("scaled"), so that the division cancels. */
static inline Residue times(uint64_t a, uint64_t b)
{
    DoubleLimb product = (DoubleLimb)a * b;
    DoubleLimb multiple = (DoubleLimb)((uint64_t)product * PRIME_INVERSE) * PRIME;
    return (uint64_t)(product >> LIMB_BITS) - (uint64_t)(multiple >> LIMB_BITS) + PRIME;
}

static uint64_t scaled(uint64_t value)
{
    return (uint64_t)(((DoubleLimb)value << LIMB_BITS) % PRIME);
}

static uint64_t scaled_power(uint64_t base, uint64_t exponent)
{
    uint64_t power = scaled(1);
    for (base = scaled(base); exponent; exponent /= 2, base = times(base, base))
        if (exponent & 1)
            power = times(power, base);
    return fold(power, PRIME);
}

/* The roots of unity in bit-reversed order, scaled: roots[2k] and roots[2k + 1] are the square
 * roots of roots[k] and of its negative. */
static void fill_roots(uint64_t *roots, size_t count, uint64_t generator)
{
    roots[0] = scaled(1);
    for (size_t known = 1; known < count; known *= 2) {
        uint64_t step = scaled_power(generator, (PRIME - 1) / (4 * known));
        for (size_t i = 0; i < known; i++)
            roots[known + i] = fold(times(roots[i], step), PRIME);
    }
}

/* Each round splits every block, a polynomial modulo x^(2 half) - r^2, into its remainders modulo
 * x^half - r and x^half + r, where r is the block's root. In the end the blocks are single values.
 */
static void transform(Task *task, Residue *values, size_t size, const uint64_t *roots)
{
    for (size_t half = size / 2; half; half /= 2) {
        task_spend(task, size);
        const uint64_t *next_root = roots;
        for (Residue *block = values; block < values + size; block += 2 * half) {
            uint64_t root = *next_root++;
            for (size_t i = 0; i < half; i++) {
                Residue low = block[i], high = times(block[half + i], root);
                block[i] = fold(low + high, 2 * PRIME);
                block[half + i] = fold(low + 2 * PRIME - high, 2 * PRIME);
            }
        }
    }
}

/* Undoes the transform, given the inverse roots, but for a factor of size. */
static void transform_back(Task *task, Residue *values, size_t size, const uint64_t *inverse_roots)
{
    for (size_t half = 1; half < size; half *= 2) {
        task_spend(task, size);
        const uint64_t *next_root = inverse_roots;
        for (Residue *block = values; block < values + size; block += 2 * half) {
            uint64_t root = *next_root++;
            for (size_t i = 0; i < half; i++) {
                Residue low = block[i], high = block[half + i];
                block[i] = fold(low + high, 2 * PRIME);
                block[half + i] = times(low + 2 * PRIME - high, root);
            }
        }
    }
}

static size_t piece_count(size_t length, unsigned piece_bits)
{
    return (length * LIMB_BITS + piece_bits - 1) / piece_bits;
}

/* A coefficient sums one product of two pieces for each piece of the shorter factor. */
static unsigned widest_piece(size_t shorter_length)
{
    unsigned bits = PRIME_BITS / 2;
    while (piece_count(shorter_length, bits) > (uint64_t)1 << (PRIME_BITS - 2 * bits))
        bits--;
    return bits;
}

static Residue *cut(Arena *arena, const Limb *number, size_t length, unsigned bits, size_t size)
{
    Residue *pieces = NEW_ARRAY(arena, Residue, size);
    for (size_t i = 0, count = piece_count(length, bits); i < count; i++) {
        size_t limb = i * bits / LIMB_BITS;
        DoubleLimb above = limb + 1 < length ? number[limb + 1] : 0;
        DoubleLimb window = above << LIMB_BITS | number[limb];
        pieces[i] = (Residue)(window >> (i * bits % LIMB_BITS)) & (((Residue)1 << bits) - 1);
    }
    return pieces;
}

/* Adds up the coefficients, each `bits` places further left than the one before. */
static void join(Limb *number, size_t length, const Residue *coefficients, size_t size,
                 unsigned bits)
{
    DoubleLimb pending = 0;
    for (size_t limb = 0, i = 0; limb < length; limb++) {
        for (; i < size && i * bits / LIMB_BITS == limb; i++)
            pending += (DoubleLimb)fold(coefficients[i], PRIME) << (i * bits % LIMB_BITS);
        number[limb] = (Limb)pending;
        pending >>= LIMB_BITS;
    }
}

void ntt_multiply(Arena *arena, Limb *product, const Limb *a, size_t a_length, const Limb *b,
                  size_t b_length)
{
    Arena *scratch = arena_child(arena);
    Task *task = arena_task(arena);
    unsigned bits = widest_piece(a_length < b_length ? a_length : b_length);
    size_t size = 2;
    while (size < piece_count(a_length, bits) + piece_count(b_length, bits) - 1)
        size *= 2;

    uint64_t *roots = NEW_ARRAY(scratch, uint64_t, size / 2);
    fill_roots(roots, size / 2, GENERATOR);
    Residue *values = cut(scratch, a, a_length, bits, size), *others = values;
    transform(task, values, size, roots);
    if (a != b || a_length != b_length) {
        others = cut(scratch, b, b_length, bits, size);
        transform(task, others, size, roots);
    }

    /* 1 / size, scaled once for each of the two products. */
    uint64_t correction = scaled(scaled(PRIME - (PRIME - 1) / size));
    for (size_t i = 0; i < size; i++)
        values[i] = times(times(values[i], others[i]), correction);

    uint64_t inverse_generator = times(scaled_power(GENERATOR, PRIME - 2), 1);
    fill_roots(roots, size / 2, inverse_generator);
    transform_back(task, values, size, roots);
    join(product, a_length + b_length, values, size, bits);
    arena_free(scratch);
}
