/* An inquiry in the engines' terms.
 *
 * The engines get a working program: the simplified one or, for the reference engine, a copy of the
 * original. Everything that is asked about becomes one literal of it, with the help of auxiliary
 * atoms, so that a single query can watch all the questions and marginals at once. */
#ifndef REASON_SETUP_H
#define REASON_SETUP_H

#include "reason/reason.h"
#include "reason/shown.h"
#include "search/enumerate/cubes.h"

typedef struct {
    Arena *arena;
    const Inquiry *inquiry;
    Findings *findings;
    Program *program;
    Literal *image; /* by original atom */
    Query query;    /* selects the answer sets in play, and asks nothing about them */
    Literals questions;
    ShownTable shown; /* in term order if any is to be printed */
    Cubes cubes;      /* the parts of the shard, or else one empty cube */
    uint64_t split;   /* a hash of the cubes of all the shards, since parts of two splits overlap */
    bool may_estimate;
} Setup;

Setup *setup_new(Arena *arena, const Inquiry *inquiry, Findings *findings);

static inline bool setup_restricts_to_shown(const Setup *setup)
{
    return !setup->inquiry->restriction && !setup->inquiry->program->has_projection;
}

/* Whether answer sets that count as one agree on the literal. Without projection they all do. */
bool setup_determines(const Setup *setup, Literal literal);
bool setup_determines_shown(const Setup *setup);

/* A hash of all that decides how the answer sets are split into shards and what is tallied, which
 * is the same on every machine. It is in fingerprint.c. */
uint64_t setup_fingerprint(const Setup *setup);

#endif
