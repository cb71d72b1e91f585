/* The part of a state that comes from positive loops: for each loop that the sweep is inside, the
 * number of its contracted form (contraction.h) in a table of those that the layer has. */
#ifndef COUNT_LOOPS_FOUNDEDNESS_H
#define COUNT_LOOPS_FOUNDEDNESS_H

#include "count/frontier/obligations.h"
#include "count/loops/contraction.h"

typedef struct Foundedness Foundedness;

Foundedness *foundedness_new(Arena *arena, const Occurrences *occurrences,
                             const Decomposition *decomposition, Obligations *obligations);

/* Updates the layer, which has just been split on the variable, and adds to the effort. If the
 * variable is outside the stretch it is only a guess, and switches no rule on. Returns false if a
 * loop's boundary is too large to contract in this order. */
bool foundedness_step(Foundedness *foundedness, Layout *layout, Variable variable, Stretch swept,
                      Layer *layer, uint64_t *effort);

/* A loop, plus one, whose forms account for most bits of so many states, or 0. */
uint32_t foundedness_dominant_loop(const Foundedness *foundedness, uint32_t states);

/* A variable above this one that is the value of a loop atom which this one would bring onto the
 * boundary, or 0. To guess it first spares the state the debts that the atom's own would imply. */
Variable foundedness_next_guess(const Foundedness *foundedness, Variable variable);

/* The loops that a branch has begun and not finished. */
typedef struct OpenLoops OpenLoops;

/* Sets them aside, so that another branch can start. */
OpenLoops *foundedness_suspend(Foundedness *foundedness, Arena *arena);

typedef struct LoopJoin LoopJoin;

/* Goes on with the loops of both branches, after the obligations have. Null if a boundary is too
 * large. */
LoopJoin *foundedness_join(Foundedness *foundedness, const OpenLoops *left, Junction *junction);

/* Contracts the union of the two forms of each loop that both states have, and appends the results
 * to `forms`, in the contractor's arena. Threads may share the join. */
Contraction foundedness_pair(const LoopJoin *join, Contractor *contractor,
                             const uint64_t *const states[SIDES], const uint64_t *joint,
                             Indices *forms, uint64_t *effort);

/* Numbers the forms of one pair, and puts the numbers in its state. */
void foundedness_adopt(const LoopJoin *join, const uint32_t *forms, uint64_t *joint);

/* Frees the forms of the two branches. */
void foundedness_end_join(const LoopJoin *join);

#endif
