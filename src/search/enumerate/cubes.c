/* The cubes are the leaves of a search tree that grows in rounds. Each round splits the largest
 * of the leaves, taking the number of variables that propagation leaves open for their size. At the
 * end they are dealt to the shards like cards, in order of size. */
#include "search/enumerate/cubes.h"

#include "base/hash.h"
#include "base/sort.h"
#include "search/cdcl/guiding_path.h"

enum { CUBES_PER_SHARD = 64, MOST_ROUNDS = 1000, LOOKAHEAD_CANDIDATES = 16 };

/* So that a huge number of shards still gets its cubes in good time. */
enum { MOST_CUBES = 1 << 18 };

#define REFUTED UINT32_MAX

typedef struct {
    Steps steps;
    uint32_t size; /* 0 once it is known to have no variable to split on */
} Leaf;

typedef VECTOR(Leaf) Leaves;

typedef struct {
    Arena *scratch;
    Solver *solver;
    Literal *atom_literals; /* by variable: the program's literal for it, if a cube may have it */
    Indices candidates;     /* those variables */
    Leaves leaves;          /* from left to right, so that neighbours share most of their steps */
} Splitter;

static void admit_atom(Splitter *splitter, Atom atom)
{
    Literal literal = splitter->solver->problem->image[atom];
    Variable variable = literal_atom(literal);
    if (variable == 0 || splitter->atom_literals[variable])
        return;
    splitter->atom_literals[variable] = literal_positive(atom) ^ literal_is_negative(literal);
    vector_push(splitter->scratch, &splitter->candidates, variable);
}

/* Returns whether propagation leaves the leaf consistent. */
static bool enter(Solver *solver, const Leaf *leaf)
{
    guiding_path_start(solver, &leaf->steps);
    while (!solver->is_exhausted && solver_propagate(solver)) {
        if (solver->level == solver->path_length)
            return true;
        guiding_path_follow(solver);
    }
    solver->is_inconsistent |= solver->level == 0 && !solver->is_exhausted;
    solver_backtrack(solver, 0);
    return false;
}

/* How many variables the literal assigns, or REFUTED. */
static uint32_t look_ahead(Solver *solver, Literal literal)
{
    uint32_t before = solver->trail_count;
    solver_decide(solver, (Step){literal, STEP_CLOSED});
    uint32_t assigned = solver_propagate(solver) ? solver->trail_count - before : REFUTED;
    solver_backtrack(solver, solver->level - 1);
    return assigned;
}

/* A variable that settles much on both sides, or 0 if none is left. */
static Variable choose_variable(Splitter *splitter)
{
    Variable best = 0;
    uint64_t highest = 0;
    uint32_t tried = 0;
    VECTOR_EACH (const Variable, variable, &splitter->candidates) {
        task_spend(splitter->solver->task, 1);
        if (!solver_is_unset(splitter->solver, literal_positive(*variable)))
            continue;
        uint64_t score = (uint64_t)look_ahead(splitter->solver, literal_positive(*variable)) *
                         look_ahead(splitter->solver, literal_negative(*variable));
        if (score > highest) {
            highest = score;
            best = *variable;
        }
        if (++tried == LOOKAHEAD_CANDIDATES)
            break;
    }
    return best;
}

static void add_child(Splitter *splitter, const Leaf *parent, Literal literal)
{
    Solver *solver = splitter->solver;
    uint32_t assigned = look_ahead(solver, literal);
    if (assigned == REFUTED)
        return;
    Leaf child = {.size = solver->problem->variable_count - solver->trail_count - assigned};
    vector_reserve(splitter->scratch, &child.steps, parent->steps.count + 1);
    vector_append(splitter->scratch, &child.steps, parent->steps.items, parent->steps.count);
    vector_push(splitter->scratch, &child.steps, (Step){literal, STEP_CLOSED});
    vector_push(splitter->scratch, &splitter->leaves, child);
}

static void split_leaf(Splitter *splitter, Leaf *leaf)
{
    if (!enter(splitter->solver, leaf))
        return;
    Variable variable = choose_variable(splitter);
    if (!variable) {
        vector_push(splitter->scratch, &splitter->leaves, (Leaf){leaf->steps, 0});
        return;
    }
    add_child(splitter, leaf, literal_positive(variable));
    add_child(splitter, leaf, literal_negative(variable));
    vector_release(splitter->scratch, &leaf->steps);
}

static int by_falling_size(const void *context, uint32_t a, uint32_t b)
{
    const Leaf *leaves = context;
    return COMPARE(leaves[b].size, leaves[a].size);
}

static Indices largest_first(const Splitter *splitter)
{
    return sort_positions(splitter->scratch, splitter->leaves.count, by_falling_size,
                          splitter->leaves.items);
}

/* Returns whether any leaf could be split. */
static bool grow(Splitter *splitter)
{
    Leaves old = splitter->leaves;
    if (!old.count)
        return false;
    Indices order = largest_first(splitter);
    uint32_t least_size = MAX(old.items[order.items[old.count / 16]].size, 1);
    bool can_grow = old.items[order.items[0]].size > 0;
    splitter->leaves = (Leaves){0};
    VECTOR_EACH (Leaf, leaf, &old) {
        if (leaf->size >= least_size)
            split_leaf(splitter, leaf);
        else
            vector_push(splitter->scratch, &splitter->leaves, *leaf);
    }
    vector_release(splitter->scratch, &order);
    vector_release(splitter->scratch, &old);
    return can_grow;
}

/* Every other round of dealing goes backwards, so that no shard always gets the larger cube. */
static Cubes deal(Arena *arena, const Splitter *splitter, uint32_t index, uint32_t count,
                  uint64_t *split)
{
    Cubes cubes = {0};
    Indices order = largest_first(splitter);
    for (uint32_t rank = 0; rank < order.count; rank++) {
        Literals cube = {0};
        VECTOR_EACH (const Step, step, &splitter->leaves.items[order.items[rank]].steps)
            vector_push(arena, &cube, literal_under(splitter->atom_literals, step->literal));
        *split = hash_mix(*split + 1, cube.count);
        VECTOR_EACH (const Literal, literal, &cube)
            *split = hash_mix(*split + 1, *literal);
        if ((rank / count % 2 ? count - 1 - rank % count : rank % count) == index)
            vector_push(arena, &cubes, cube);
        else
            vector_release(arena, &cube);
    }
    return cubes;
}

Cubes shard_cubes(Arena *arena, const Query *query, uint32_t index, uint32_t count, uint64_t *split)
{
    Arena *scratch = arena_child(arena);
    Query plain = {.program = query->program, .assumptions = query->assumptions};
    const Problem *problem = problem_of_query(scratch, &plain);
    Splitter splitter = {
        .scratch = scratch,
        .solver = solver_new(scratch, problem),
        .atom_literals = NEW_ARRAY(scratch, Literal, problem->variable_count),
    };
    uint32_t atom_count = query->project ? query->projection.count : problem->atom_count;
    for (uint32_t position = 0; position < atom_count; position++)
        admit_atom(&splitter, query->project ? query->projection.items[position] : position);

    vector_push(scratch, &splitter.leaves, (Leaf){.size = problem->variable_count});
    uint64_t wanted = count > 1 ? MIN((uint64_t)count * CUBES_PER_SHARD, MOST_CUBES) : 1;
    /* In a hard problem leaves may be refuted as fast as they grow, so the rounds are limited. */
    for (uint32_t round = 0; round < MOST_ROUNDS && splitter.leaves.count < wanted; round++)
        if (!grow(&splitter))
            break;
    Cubes cubes = deal(arena, &splitter, index, count, split);
    arena_free(scratch);
    return cubes;
}
