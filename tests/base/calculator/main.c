/* Reads pairs of decimal numbers, and prints what natural.h makes of each pair, for
 * test_natural_against_python.py. */
#include "base/natural/natural.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print(Arena *arena, Natural number)
{
    printf("%s ", natural_to_decimal(arena, &number));
}

static void calculate(Arena *arena, const Natural *a, const Natural *b)
{
    Natural sum = natural_copy(arena, a);
    natural_add(arena, &sum, b);
    print(arena, sum);
    natural_add_product(arena, &sum, a, b);
    natural_subtract(&sum, b);
    print(arena, sum);

    Natural shifted = natural_copy(arena, a);
    natural_shift_left(arena, &shifted, natural_bits(b));
    natural_shift_right(&shifted, natural_bits(a));
    print(arena, shifted);

    Natural remainder;
    print(arena, natural_multiply(arena, a, b));
    print(arena, natural_divide(arena, a, b, &remainder));
    print(arena, remainder);
    print(arena, natural_gcd(arena, a, b));
    printf("%a\n", natural_ratio(arena, a, b));
}

int main(void)
{
    Limits limits = {0};
    Task task = {.limits = &limits};
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        Arena *arena = arena_root(&task);
        size_t space = strcspn(line, " ");
        Natural a = natural_from_decimal(arena, line, space);
        Natural b = natural_from_decimal(arena, line + space + 1, strcspn(line + space + 1, "\n"));
        calculate(arena, &a, &b);
        arena_free(arena);
    }
    free(line);
    return 0;
}
