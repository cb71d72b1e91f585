/* Doubles to decimal digits and back, whatever the locale takes for a decimal point. */
#ifndef PROBLOG_TEXT_DECIMALS_H
#define PROBLOG_TEXT_DECIMALS_H

#include "base/text/text.h"

enum { MOST_DECIMAL_DIGITS = 17 };

/* The value d.ddd times ten to the exponent. */
typedef struct {
    char digits[MOST_DECIMAL_DIGITS + 1];
    int exponent;
} Scientific;

/* A finite value's magnitude, with the fewest digits that read back as the same double. */
Scientific decimal_shortest(double value);

/* The nearest value with at most so many significant digits. */
double decimal_rounded(double value, int digits);

/* Reads digits, with perhaps a point and an exponent. The arena lends space. */
double decimal_read(Arena *arena, const char *start, const char *end);

/* As Python prints a finite value. */
void decimal_print(Arena *arena, Text *text, double value);

#endif
