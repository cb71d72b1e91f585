/* The quotient may be far beyond a double, so its exponent is taken from the numbers of digits. */
#include "cli/fraction.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_FRACTION = 24, SIGNIFICANT_DIGITS = 6, DIGITS_OF_A_DOUBLE = 17 };

typedef struct {
    const char *digits;
    size_t length;
} Numeral;

/* With the point after the first digit. */
static double mantissa_of(Numeral numeral)
{
    double mantissa = 0;
    for (size_t left = numeral.length < DIGITS_OF_A_DOUBLE ? numeral.length : DIGITS_OF_A_DOUBLE;
         left > 0; left--)
        mantissa = mantissa / 10 + (numeral.digits[left - 1] - '0');
    return mantissa;
}

static void print_decimal(Output *output, Numeral numerator, Numeral denominator)
{
    char text[48];
    snprintf(text, sizeof text, "%.*e", SIGNIFICANT_DIGITS - 1,
             mantissa_of(numerator) / mantissa_of(denominator));
    char *mark = text + strcspn(text, "e");
    long exponent = strtol(mark + 1, NULL, 10) + (long)numerator.length - (long)denominator.length;
    snprintf(mark, sizeof text - (size_t)(mark - text), "e%ld", exponent);
    if (*numerator.digits == '0')
        output_string(output, "0");
    else if (exponent < -4 || exponent >= SIGNIFICANT_DIGITS)
        output_string(output, text);
    else
        output_printf(output, "%.*f", SIGNIFICANT_DIGITS - 1 - (int)exponent, strtod(text, NULL));
}

static void print_either_way(Output *output, Numeral numerator, Numeral denominator)
{
    if (output->is_terminal && numerator.length + denominator.length > LONGEST_FRACTION) {
        print_decimal(output, numerator, denominator);
        return;
    }
    output_write(output, numerator.digits, numerator.length);
    output_string(output, "/");
    output_write(output, denominator.digits, denominator.length);
}

void fraction_print(Output *output, const char *fraction)
{
    size_t length = strcspn(fraction, "/");
    const char *rest = fraction + length + 1;
    print_either_way(output, (Numeral){fraction, length}, (Numeral){rest, strlen(rest)});
}

void fraction_print_quotient(Output *output, const char *numerator, const char *denominator)
{
    print_either_way(output, (Numeral){numerator, strlen(numerator)},
                     (Numeral){denominator, strlen(denominator)});
}
