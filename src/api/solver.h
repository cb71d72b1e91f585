/* The inside of a handle, and the frame in which every call of aspcount.h runs.
 *
 * A call gets a fresh arena and fresh diagnostics, and does its work under a guard. Whether or not
 * that fails, the diagnostics are then laid out for the caller. What the call returns lives in its
 * arena, which the next call frees. */
#ifndef API_SOLVER_H
#define API_SOLVER_H

#include "api/machine.h"
#include "ground/ground.h"
#include "problog/problog.h"
#include "reason/reason.h"
#include "syntax/parse.h"

#include <aspcount.h>

enum { OPTION_COUNT = ASPCOUNT_DOMAIN + 1 };

typedef struct {
    Arena *arena;
    Arena *previous; /* the last call's, which the arguments of this one may point into */
    Diagnostics *diagnostics;
    Sources *sources; /* that their locations refer to */
    VECTOR(aspcount_diagnostic) published;
    bool is_misuse; /* the caller is at fault, not the program */

    Findings *findings;
    aspcount_result result;
    aspcount_explanation explanation;
} Call;

struct aspcount_solver {
    Limits limits;
    Task task;
    Arena *arena;
    Call call;

    TermTable *terms;
    Sources *sources;
    SyntaxTree tree;
    const Source *first_source;
    bool stands_in; /* the language is ASPCOUNT_LANGUAGE_STAND_IN */
    bool is_ground; /* the input was: the program is there from the start, and the tree is not used
                     */
    Problog *problog; /* null unless that is the language; the tree is then not used either */
    ProblogTranslation translation; /* in the program's arena */

    Arena *program_arena;
    Program *program; /* null until it is grounded */

    uint64_t options[OPTION_COUNT];
    uint32_t shard_index, shard_parts;
    double tolerance, confidence;
    CostVector cost_bound;
    GroundLiterals questions, assumptions;
    bool is_advised; /* the notes and warnings about these settings have been given */

    double deadline;
    MachineShare defaults;
    aspcount_listener listener;
    void *listener_context;
    aspcount_visitor improver;
    void *improver_context;
    ProgramSize ground_so_far; /* by a grounding that was stopped */
    Workload workload;         /* of the last count, as are the next */
    char bottleneck[64];       /* empty if none is known */
    uint64_t simplified_atoms, simplified_rules, verified;
    double reading_seconds, grounding_seconds, reasoning_seconds;
};

typedef void (*CallWork)(aspcount_solver *solver, void *argument);

aspcount_status solver_call(aspcount_solver *solver, CallWork work, void *argument);

/* A copy of an argument, in the call's arena. It refuses null. */
const char *solver_keep(aspcount_solver *solver, const char *string);

/* Frees the last call's results and puts the limits in force. Calls that only change a setting do
 * without this, so that a limit which was reached can be raised. */
void solver_start_work(aspcount_solver *solver);

/* Ends the call with ASPCOUNT_BAD_USE. */
_Noreturn void solver_refuse(aspcount_solver *solver, const char *message);

/* Refuses a null argument. */
void solver_require(aspcount_solver *solver, const void *argument);

/* Parses into the solver's own arena, and reports to the current call. */
ParseContext solver_parse_context(aspcount_solver *solver);

/* This is in progress.c. It cannot fail. */
void solver_describe(aspcount_solver *solver, const Bottleneck *bottleneck);

/* These two are in load.c. Reading goes into the call's sources, and "-" is standard input. The
 * program is grounded unless that is done. */
const Source *solver_read(aspcount_solver *solver, const char *path);
void solver_ground(aspcount_solver *solver);

/* These are in count.c. The inquiry is about the grounded program, in the call's arena. */
Engine solver_engine(const aspcount_solver *solver);
uint32_t solver_threads(const aspcount_solver *solver);
ReasoningModes solver_modes(const aspcount_solver *solver);
Inquiry solver_inquiry(aspcount_solver *solver);

#endif
