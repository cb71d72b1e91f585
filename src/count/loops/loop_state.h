/* What the steps along a branch (foundedness.c) share with the joins of two (loop_join.c). */
#ifndef COUNT_LOOPS_LOOP_STATE_H
#define COUNT_LOOPS_LOOP_STATE_H

#include "count/loops/foundedness.h"

enum { NUMBER_BITS = 28 };

typedef struct {
    uint32_t slot; /* plus one; 0 before the atom's first step in the branch */
    Stretch deriving, reading, demand;
} AtomState;

/* A loop within one branch. */
typedef struct {
    uint32_t index;
    Arena *arena; /* of the rest; null if the branch is not inside the loop */
    Field field;
    HornMember *occupants; /* by slot */
    Slots occupied;
    uint32_t width;
    KeySet forms, new_forms;
} LoopState;

typedef struct {
    bool is_nonlinear;
    Stretch events, demands;
} LoopShape;

/* The atom is closed to deriving, or to reading, in a state that rules out each of some guards. */
typedef struct {
    Slots atom;
    bool is_about_deriving;
    uint32_t first_guard, end_guard; /* in the refuters */
} SlotClosure;

typedef struct {
    Arena *arena;
    VECTOR(SlotClosure) closures;
    VECTOR(Refuter) refuters; /* by guard of a closure */
} Closures;

typedef struct Stepper Stepper;

struct Foundedness {
    Arena *arena;
    const Occurrences *occurrences;
    const Formula *formula;
    const Decomposition *decomposition;
    Obligations *obligations;
    AtomState *atoms;
    LoopShape *shapes;
    LoopState *loops;
    Indices entered; /* the branch's open loops, among some that are finished */

    Stretch swept;
    LoopStep steps[2]; /* by the variable's value */
    Closures closures;
    LoopState *stepping;
    Stepper *steppers[MOST_HANDS];
    Contractor contractor; /* for renaming */
};

static inline LoopState *enter_loop(Foundedness *foundedness, uint32_t index)
{
    LoopState *loop = &foundedness->loops[index];
    *loop = (LoopState){.index = index, .arena = arena_child(foundedness->arena)};
    loop->occupants = NEW_ARRAY(loop->arena, HornMember, MOST_SLOTS);
    vector_push(foundedness->arena, &foundedness->entered, index);
    return loop;
}

static inline void leave_loop(LoopState *loop)
{
    arena_free(loop->arena);
    loop->arena = NULL;
}

static inline void occupy(Foundedness *foundedness, LoopState *loop, uint32_t slot,
                          HornMember member)
{
    foundedness->atoms[member].slot = slot + 1;
    loop->occupants[slot] = member;
    loop->occupied |= slot_set(slot);
    loop->width = MAX(loop->width, slot + 1);
}

static inline void close_atoms(const Closures *found, const uint64_t *state, LoopStep *step)
{
    Slots closed[2] = {0, 0};
    VECTOR_EACH (const SlotClosure, closure, &found->closures) {
        Slots atom = closure->atom;
        for (uint32_t guard = closure->first_guard; guard < closure->end_guard; guard++)
            atom &= -(Slots)refuter_applies(&found->refuters.items[guard], state);
        closed[closure->is_about_deriving] |= atom;
    }
    step->derivable &= ~closed[true];
    step->readable &= ~closed[false];
}

static inline Span form_of(const LoopState *loop, uint32_t form)
{
    return (Span){keyset_key(&loop->forms, form), keyset_length(&loop->forms, form)};
}

static inline Contraction contract(Contractor *contractor, bool is_nonlinear, Span key,
                                   const LoopStep *step, uint64_t *effort)
{
    Contraction outcome = is_nonlinear ? contract_horn(contractor, key, step)
                                       : contract_linear(contractor, key, step);
    *effort += is_nonlinear ? 200 + 30 * contractor->key.count : 40 + 8 * step->width;
    return outcome;
}

void loop_find_boundary(const Foundedness *foundedness, LoopState *loop, LoopStep *step,
                        Closures *found);

#endif
