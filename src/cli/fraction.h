/* Fractions for people: exact, except that a terminal gets a long one as a decimal. */
#ifndef CLI_FRACTION_H
#define CLI_FRACTION_H

#include "cli/output.h"

/* As in "2/5". */
void fraction_print(Output *output, const char *fraction);

/* Of two decimal numbers, of which the second is not 0. */
void fraction_print_quotient(Output *output, const char *numerator, const char *denominator);

#endif
