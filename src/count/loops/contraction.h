/* What the sweep must remember of a positive loop, and how one step changes that.
 *
 * The swept guards have switched some Horn rules on. Only the atoms on the boundary, those that a
 * later rule still derives or reads, have a slot here. All others have been unfolded: what is kept
 * is which boundary atoms derive which, which must not be derived, and the debts. A debt is an atom
 * that must hold and is not derived yet, and all that matters of it is what could still pay it.
 *
 * A contracted loop is a key of 32-bit words, and the empty key is a loop with nothing in it. */
#ifndef COUNT_LOOPS_CONTRACTION_H
#define COUNT_LOOPS_CONTRACTION_H

#include "base/graph.h"

enum { MOST_SLOTS = 64 };

/* A set of slots. */
typedef uint64_t Slots;

typedef struct {
    Slots body;
    uint32_t head;
} SlotRule;

typedef VECTOR(SlotRule) SlotRules;

typedef struct {
    SlotRules rules;           /* switched on at this step */
    Slots required, forbidden; /* atoms that, as of this step, must or must not be derived */
    Slots derivable, readable; /* atoms that a later step may derive, or read */
    bool has_later_demands;    /* a later step requires or forbids some atom */
    uint32_t old_width, width; /* the slots of the old and of the new key are below these */
    Span other;                /* at a join: the other branch's key, renamed to the new slots */
} LoopStep;

typedef enum {
    CONTRACTION_DONE,
    CONTRACTION_FAILED,    /* a debt cannot be paid, or a forbidden atom is derived */
    CONTRACTION_TOO_LARGE, /* unfolding would take too many rules */
} Contraction;

/* Space for the functions below to work in. Start it as (Contractor){arena}. */
typedef struct {
    Arena *arena;
    Indices key; /* the result */
    VECTOR(Slots) debts;
    SlotRules rules, spare;
    Indices order, starts;
} Contractor;

/* For a loop whose bodies have at most one atom each. Equivalent loops get equal keys. */
Contraction contract_linear(Contractor *contractor, Span key, const LoopStep *step);

/* For any loop. It is slower, and equivalent loops may differ in their keys. */
Contraction contract_horn(Contractor *contractor, Span key, const LoopStep *step);

/* Leave in the contractor the key with each slot below the step's old width moved to its place. */
void rename_linear(Contractor *contractor, Span key, const LoopStep *step, const uint8_t *places);
void rename_horn(Contractor *contractor, Span key, const uint8_t *places);

static inline Slots slot_set(uint32_t slot)
{
    return (Slots)1 << slot;
}

static inline uint32_t slots_first(Slots slots)
{
    return (uint32_t)__builtin_ctzll(slots);
}

static inline Slots slots_renamed(Slots slots, const uint8_t *places)
{
    Slots renamed = 0;
    for (; slots; slots &= slots - 1)
        renamed |= slot_set(places[slots_first(slots)]);
    return renamed;
}

#endif
