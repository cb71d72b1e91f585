/* Running the checks that reduct.c compiles. A check's own problem has no loops, so solvers nest
 * only one deep. */
#include "search/propagators/minimality.h"

#include "base/sort.h"
#include "search/cdcl/analyze.h"
#include "search/cdcl/guiding_path.h"
#include "search/propagators/unfounded.h"

typedef struct {
    const Solver *outer;
    const HeadCycle *cycle;
    Solver *solver; /* null until it is first needed */
    Indices order;  /* of the inputs, as they were last assumed */
    bool has_certificate;
    Literals certificate; /* literals of the outer solver */
} Checker;

struct Minimality {
    Checker *checkers; /* by head cycle */
    Steps assumptions;
    Indices unfounded;
};

Minimality *minimality_new(Arena *arena, const Problem *problem)
{
    Minimality *minimality = NEW(arena, Minimality);
    minimality->checkers = NEW_ARRAY(arena, Checker, problem->head_cycles.count);
    return minimality;
}

static bool is_certified(Solver *solver, const Checker *checker)
{
    solver_spend(solver, checker->certificate.count + 2);
    VECTOR_EACH (const Literal, literal, &checker->certificate)
        if (!solver_is_true(solver, *literal))
            return false;
    return checker->has_certificate;
}

static void set_up(Solver *solver, Checker *checker, const HeadCycle *cycle)
{
    checker->outer = solver;
    checker->cycle = cycle;
    checker->solver = solver_new(solver->arena, cycle->check);
    for (uint32_t input = 0; input < cycle->inputs.count; input++)
        vector_push(solver->arena, &checker->order, input);
}

static int by_time_of_assignment(const void *context, uint32_t a, uint32_t b)
{
    const Checker *checker = context;
    const Variable *inputs = checker->cycle->inputs.items;
    return COMPARE(checker->outer->assignments[inputs[a]].position,
                   checker->outer->assignments[inputs[b]].position);
}

/* In the order of the trail, the assumptions change little from one candidate to the next, and the
 * certificate is made of early literals, which last longest. */
static void assume_candidate(Solver *solver, Checker *checker)
{
    const HeadCycle *cycle = checker->cycle;
    Steps *assumptions = &solver->minimality->assumptions;
    sort_by(solver->arena, checker->order.items, checker->order.count, by_time_of_assignment,
            checker);
    assumptions->count = 0;
    VECTOR_EACH (const uint32_t, input, &checker->order) {
        bool is_false = solver_is_false(solver, literal_positive(cycle->inputs.items[*input]));
        vector_push(solver->arena, assumptions,
                    (Step){cycle->input_literals.items[*input] ^ is_false, STEP_CLOSED});
    }
    solver_spend(solver, 20 * (uint64_t)assumptions->count);
    guiding_path_start(checker->solver, assumptions);
}

static void keep_certificate(Solver *solver, Checker *checker)
{
    Span core = analysis_core(checker->solver);
    checker->has_certificate = true;
    checker->certificate.count = 0;
    VECTOR_EACH (const uint32_t, position, &core) {
        Variable variable = checker->cycle->inputs.items[checker->order.items[*position]];
        vector_push(solver->arena, &checker->certificate, solver_true_literal(solver, variable));
    }
}

static void reject_candidate(Solver *solver, const Checker *checker)
{
    const HeadCycle *cycle = checker->cycle;
    Indices *unfounded = &solver->minimality->unfounded;
    unfounded->count = 0;
    for (uint32_t position = 0; position < cycle->dropped.count; position++)
        if (solver_is_true(checker->solver, cycle->dropped.items[position]))
            vector_push(solver->arena, unfounded, cycle->loop.first_node + position);
    unfounded_falsify(solver, unfounded);
}

static bool passes_check(Solver *solver, Checker *checker)
{
    uint64_t before = checker->solver->effort;
    assume_candidate(solver, checker);
    bool is_minimal = solver_search(checker->solver, UINT64_MAX) == OUTCOME_EXHAUSTED;
    if (is_minimal)
        keep_certificate(solver, checker);
    else
        reject_candidate(solver, checker);
    solver->effort += checker->solver->effort - before;
    return is_minimal;
}

bool minimality_holds(Solver *solver)
{
    for (uint32_t index = 0; index < solver->problem->head_cycles.count; index++) {
        Checker *checker = &solver->minimality->checkers[index];
        if (!checker->solver)
            set_up(solver, checker, &solver->problem->head_cycles.items[index]);
        if (!is_certified(solver, checker) && !passes_check(solver, checker))
            return false;
    }
    return true;
}

bool minimality_is_certain(Solver *solver)
{
    for (uint32_t index = 0; index < solver->problem->head_cycles.count; index++)
        if (!is_certified(solver, &solver->minimality->checkers[index]))
            return false;
    return true;
}
