/* Ground terms, interned so that equality is one comparison. Ground atoms are terms too. */
#ifndef BASE_TERM_H
#define BASE_TERM_H

#include "base/text.h"

typedef uint32_t Term;
#define TERM_NONE ((Term)0)

typedef struct TermTable TermTable;

#endif
