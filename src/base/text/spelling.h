/* The nearest known name, for "did you mean". Start from (Spelling){.word = misspelt}, offer every
 * known name, and read `nearest`. */
#ifndef BASE_TEXT_SPELLING_H
#define BASE_TEXT_SPELLING_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *word;
    const char *nearest; /* the offered string itself, or null if none is close enough to suggest */
    uint32_t distance;
} Spelling;

/* Returns whether the candidate is now the nearest. Of equally near ones, the first stays. */
bool spelling_offer(Spelling *spelling, const char *candidate);

#endif
