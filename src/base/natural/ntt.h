/* Multiplication of very long numbers by a number-theoretic transform. */
#ifndef BASE_NATURAL_NTT_H
#define BASE_NATURAL_NTT_H

#include "base/natural/limbs.h"

/* As limbs_multiply, for factors of at least one limb. */
void ntt_multiply(Arena *arena, Limb *product, const Limb *a, size_t a_length, const Limb *b,
                  size_t b_length);

#endif
