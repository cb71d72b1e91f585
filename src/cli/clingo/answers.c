#include "cli/clingo/answers.h"

#include "cli/stop.h"

#include <stdlib.h>
#include <string.h>

static bool is_visible(const Answers *answers, const char *atom)
{
    return *atom != '_' || !answers->printer.options->clingo.hides_auxiliary;
}

/* Into one block: the costs, the pointers, and the names that those point to. */
static bool keep(Answers *answers, ClingoWitness witness, bool with_atoms)
{
    size_t count = with_atoms ? witness.atoms->count : 0;
    size_t cost_size = witness.costs.count * sizeof(int64_t),
           size = cost_size + count * sizeof(char *);
    for (size_t index = 0; index < count; index++)
        size += strlen(witness.atoms->items[index]) + 1;
    char *storage = realloc(answers->storage, size + 1);
    if (!storage)
        return false;
    answers->storage = storage;
    if (cost_size)
        witness.costs.items = memcpy(storage, witness.costs.items, cost_size);
    const char **items = (const char **)(void *)(storage + cost_size);
    char *name = (char *)(items + count);
    answers->atoms = (aspcount_atoms){items, 0};
    for (size_t index = 0; index < count; index++) {
        if (is_visible(answers, witness.atoms->items[index])) {
            items[answers->atoms.count++] = name;
            name = stpcpy(name, witness.atoms->items[index]) + 1;
        }
    }
    witness.atoms = with_atoms ? &answers->atoms : witness.atoms;
    witness.consequences = witness.consequences ? witness.atoms : NULL;
    answers->last = witness;
    return true;
}

/* The parts that are no quieter than this. The number of consequences goes with the costs. */
static void print_last(Answers *answers, Quiet level)
{
    const Options *options = answers->printer.options;
    ClingoWitness witness = answers->last;
    if (options->quiet > level)
        witness.atoms = NULL;
    if (options->clingo.quiet_costs > level)
        witness = (ClingoWitness){witness.number, witness.atoms, NULL, {0}};
    if (!witness.atoms && !witness.consequences && !witness.costs.count)
        return;
    answers->form->witness(&answers->printer, &witness);
    answers->printer.printed++;
}

void answers_take(Answers *answers, ClingoWitness witness, bool counts_as_last)
{
    Printer *printer = &answers->printer;
    const Options *options = printer->options;
    printer->last_found_at = seconds_now();
    if (printer->first_found_at == 0)
        printer->first_found_at = printer->last_found_at;

    bool has_figures = witness.costs.count || witness.consequences;
    bool waits =
        !counts_as_last && (options->quiet == QUIET_BUT_LAST ||
                            (options->clingo.quiet_costs == QUIET_BUT_LAST && has_figures));
    if (!keep(answers, witness, waits || witness.consequences || options->clingo.hides_auxiliary)) {
        answers->lacks_memory = true;
        return;
    }
    answers->is_held_back = waits;
    print_last(answers, counts_as_last ? QUIET_BUT_LAST : QUIET_NOT);
}

void answers_finish(Answers *answers)
{
    if (answers->is_held_back)
        print_last(answers, QUIET_BUT_LAST);
    answers->is_held_back = false;
}
