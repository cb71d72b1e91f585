/* What an answer set prints: the shown atoms and the terms of #show statements, each once. */
#ifndef REASON_SHOWN_H
#define REASON_SHOWN_H

#include "program/simplify/simplify.h"
#include "reason/reason.h"

/* A term that is printed when a literal of the working program holds. */
typedef struct {
    Term term;
    Literal literal;
    const char *name;                                 /* null until it is first needed */
    enum { SHOWN_ATOM, SHOWN_TERM, SHOWN_BARE } kind; /* only those of one kind are merged */
} Shown;

/* A vector, with what it takes to name its items. */
typedef struct {
    Arena *arena;
    const TermTable *terms;
    Shown *items;
    uint32_t count, capacity;
} ShownTable;

/* In no particular order. The working program may get auxiliary atoms. */
ShownTable shown_collect(Arena *arena, const Inquiry *inquiry, const Simplified *working);

/* Into term order. */
void shown_sort(ShownTable *table);

const char *shown_name(ShownTable *table, uint32_t index);

/* Replaces the names, which are in the table's arena, by those that an answer set shows. */
void shown_names_in(ShownTable *table, const bool *answer_set, Names *names);

#endif
