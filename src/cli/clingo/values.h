/* The values of clingo's options: lists, parted by commas, of numbers and of keywords in any case.
 * Each function takes one item from the start of the text if it can, and says whether it did. */
#ifndef CLI_CLINGO_VALUES_H
#define CLI_CLINGO_VALUES_H

#include <stdbool.h>
#include <stdint.h>

/* The keywords are parted by |. The position may be null. */
bool take_keyword(const char **text, const char *keywords, unsigned *position);

/* As in C, or one of imin, imax and umax. */
bool take_integer(const char **text, int64_t least, int64_t most, int64_t *number);

/* Any of the ways to say that something is off. */
bool take_no(const char **text);

#endif
