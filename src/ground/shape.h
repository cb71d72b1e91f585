/* The shape of an atom pattern says which of its parts are known and which are free. With X known,
 * the shape of holds(on(X,Y),T+1) is holds(on(KEY,FREE),KEY), and its keys are X and T+1. Atoms are
 * indexed by shape, and `p(X,_)` is projected by shape.
 *
 * For an index the names of the inner functions are keys too, as in holds(NAME(KEY,FREE),KEY). So
 * the goals that differ only in those share one index, however many they are. */
#ifndef GROUND_SHAPE_H
#define GROUND_SHAPE_H

#include "ground/pattern.h"

/* A shape is a list of these in prefix order. A function is SHAPE_FUNCTION plus its signature, or
 * else SHAPE_NAME and then its arity. The key for a name is the signature, as an integer. */
enum { SHAPE_KEY, SHAPE_FREE, SHAPE_NAME, SHAPE_FUNCTION };

typedef struct {
    Indices words;
    Patterns keys; /* the largest parts without a free variable, from left to right */
} Shape;

/* Arithmetic always counts as a key. */
Shape shape_of(Arena *arena, const Pattern *atom, VariableTest is_free, const void *context);

/* The same, with the names of the inner functions as keys. */
Shape shape_for_index(Arena *arena, TermTable *terms, const Pattern *atom, VariableTest is_free,
                      const void *context);

/* Writes the parts of the term that stand where the shape has keys. False if it has another shape.
 */
bool shape_read_keys(TermTable *terms, const uint32_t *words, Term term, Term *keys);

/* The most general pattern of a shape from shape_of. Its keys are the variables from 0, and its
 * free parts are the variables after those; `variable_count` tells how many there are in all. */
Pattern shape_pattern(Arena *arena, const TermTable *terms, const Shape *shape,
                      uint32_t *variable_count);

#endif
