/* A world is one outcome of every weighted choice, even of one whose body does not hold. To weigh
 * the worlds that have an answer set of some kind is a count that is projected on the outcomes. */
#ifndef REASON_PREFERENCES_WORLDS_H
#define REASON_PREFERENCES_WORLDS_H

#include "reason/setup.h"

typedef struct {
    const Setup *setup;
    Program *program;    /* its factors depend on the world alone */
    const bool *is_open; /* by atom that it had before: answer sets of one world may differ in it */
    bool has_plain_choices;
    Engine engine;
    uint64_t most_effort; /* for each query, as in query.h */
} Worlds;

/* The program is an extensible copy of the original. If it has plain choices it is changed, but
 * keeps the weight of every claim. */
Worlds worlds_of(Arena *arena, const Setup *setup, Program *program);

typedef enum {
    WEIGH_WORLDS_WITH,    /* an answer set in which all the conditions hold */
    WEIGH_WORLDS_AGAINST, /* an answer set in which one of them fails */
    WEIGH_ANSWER_SETS,    /* in which all hold */
} Weighing;

/* The reply has the weights. No watched literal is open. */
Reply worlds_weigh(Arena *arena, const Worlds *worlds, Weighing weighing,
                   const Literals *conditions, const Literals *watched);

#endif
