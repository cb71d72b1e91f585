/* Which answers are printed, and when: clingo's --quiet. */
#ifndef CLI_CLINGO_ANSWERS_H
#define CLI_CLINGO_ANSWERS_H

#include "cli/clingo/printer.h"

/* A zeroed one with its first two members set is ready. */
typedef struct {
    const ClingoForm *form;
    Printer printer;
    ClingoWitness last; /* its atoms, if it is held back, and its costs are in `storage` */
    bool is_held_back;
    aspcount_atoms atoms;
    void *storage; /* from malloc, for the owner to free */
    bool lacks_memory;
} Answers;

/* Prints what is to be printed of it now, and keeps the rest in case it is the last. Each of the
 * optimal answer sets that follow the search for the optimum counts as a last one. */
void answers_take(Answers *answers, ClingoWitness witness, bool counts_as_last);

/* Prints what was held back, if anything. */
void answers_finish(Answers *answers);

#endif
