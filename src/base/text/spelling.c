/* Nearness is the Damerau-Levenshtein distance in its restricted form: the fewest insertions,
 * deletions, replacements and swaps of neighbours that turn one word into the other. */
#include "base/text/spelling.h"

#include "base/vector.h"

/* Longer words get no suggestion, which bounds the work and the table. */
enum { LONGEST_WORD = 100, LARGEST_DISTANCE = 3 };

static int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* Case makes no difference. Only the last three rows of the textbook table are kept. */
static uint32_t edit_distance(const char *a, uint32_t a_length, const char *b, uint32_t b_length)
{
    uint32_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (uint32_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (uint32_t i = 1; i <= a_length; i++) {
        uint32_t *row = rows[i % 3];
        const uint32_t *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (uint32_t j = 1; j <= b_length; j++) {
            uint32_t replaced = above[j - 1] + (lower_case(a[i - 1]) != lower_case(b[j - 1]));
            row[j] = MIN(replaced, MIN(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = MIN(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

bool spelling_offer(Spelling *spelling, const char *candidate)
{
    uint32_t length = (uint32_t)strnlen(spelling->word, LONGEST_WORD + 1);
    uint32_t other_length = (uint32_t)strnlen(candidate, LONGEST_WORD + 1);
    uint32_t longer = MAX(length, other_length), shorter = MIN(length, other_length);
    uint32_t allowed = MIN(longer / 3, LARGEST_DISTANCE);
    if (longer > LONGEST_WORD || longer - shorter > allowed)
        return false;

    uint32_t distance = edit_distance(spelling->word, length, candidate, other_length);
    if (distance > allowed || (spelling->nearest && distance >= spelling->distance))
        return false;
    spelling->nearest = candidate;
    spelling->distance = distance;
    return true;
}
