/* With a switch on every rule, a set of rules is hopeless just when there is no answer set in which
 * its switches are on. Turning more switches on never helps, so one pass that tries to drop each
 * rule in turn ends with a core. */
#include "explain/core.h"

#include "base/graph.h"
#include "base/sort.h"
#include "program/atom_index.h"
#include "program/simplify/simplify.h"
#include "search/oracle.h"

/* With its facts in doubt a program may have far more instances, or no end of them. Grounding is
 * given up when it takes this much memory beside what is in use, plus so many times that. */
enum { SPARE_BYTES = 64 << 20, SPARE_FACTOR = 24 };

typedef struct {
    Arena *arena;
    const Subject *subject;
    SwitchScope scope;
    Switchboard board;
    Program *program;

    Query query;
    Oracle *oracle;
    Literal *switch_literals;
    Literals assumed;
    bool *is_cited; /* by literal, and all false between calls */
} Trial;

static void ground_with_switches(void *argument)
{
    Trial *trial = argument;
    GroundContext context = trial->subject->context;
    context.is_quiet = true;
    if (trial->scope != SWITCH_CONSTRAINTS)
        context.diagnostics = diagnostics_new(trial->arena);
    trial->board =
        switches_install(trial->arena, context.terms, trial->subject->tree, trial->scope);
    trial->program = ground_program(trial->arena, &context, &trial->board.tree);
}

/* Switches on constraints alone add no instance, so that scope needs no allowance of its own. */
static bool try_to_ground(Trial *trial)
{
    Task *task = arena_task(trial->arena);
    if (trial->scope == SWITCH_CONSTRAINTS) {
        ground_with_switches(trial);
        return true;
    }
    Limits *limits = task->limits;
    size_t limit = limits->memory_limit, used = atomic_load(&limits->memory_used);
    limits->memory_limit =
        used + MIN(SPARE_BYTES + SPARE_FACTOR * used, task_memory_left(task) / 2);
    Failure failure = task_guard(task, ground_with_switches, trial);
    limits->memory_limit = limit;
    if (failure != FAILURE_NONE && failure != FAILURE_MEMORY && failure != FAILURE_INPUT)
        task_fail(task, failure);
    return failure == FAILURE_NONE;
}

static void consult_oracle(Trial *trial)
{
    Arena *arena = trial->arena;
    AtomIndex atoms = atom_index_new(arena, trial->program);
    Literals assumptions = subject_assumptions(arena, trial->subject, &atoms);
    Simplified simplified = simplify_program(arena, trial->program, &assumptions);
    trial->query = (Query){.program = simplified.program};
    trial->oracle = oracle_new(arena, &trial->query);
    trial->is_cited = NEW_ARRAY(arena, bool, 2 * (size_t)program_atom_count(simplified.program));
    trial->switch_literals = NEW_ARRAY(arena, Literal, trial->board.switches.count);
    for (uint32_t i = 0; i < trial->board.switches.count; i++)
        trial->switch_literals[i] =
            simplified.image[atom_index_find(&atoms, trial->board.switches.items[i].atom)];
}

/* Whether the two sets of switches together are hopeless. If so, the second loses those that the
 * proof did not use. */
static bool is_hopeless(Trial *trial, const Indices *kept, Indices *doubtful)
{
    const Literal *literals = trial->switch_literals;
    trial->assumed.count = 0;
    VECTOR_EACH (const uint32_t, index, kept)
        vector_push(trial->arena, &trial->assumed, literals[*index]);
    VECTOR_EACH (const uint32_t, index, doubtful)
        vector_push(trial->arena, &trial->assumed, literals[*index]);
    task_spend(arena_task(trial->arena), trial->assumed.count);
    if (oracle_solve(trial->oracle, trial->assumed.items, trial->assumed.count))
        return false;

    Literals cited = oracle_core(trial->oracle);
    VECTOR_EACH (const Literal, literal, &cited)
        trial->is_cited[*literal] = true;
    uint32_t count = 0;
    VECTOR_EACH (const uint32_t, index, doubtful)
        if (trial->is_cited[literals[*index]])
            doubtful->items[count++] = *index;
    doubtful->count = count;
    VECTOR_EACH (const Literal, literal, &cited)
        trial->is_cited[*literal] = false;
    return true;
}

/* Moves to `kept` the doubtful switches that cannot be dropped. */
static void keep_what_is_needed(Trial *trial, Indices *kept, Indices *doubtful)
{
    while (doubtful->count) {
        uint32_t candidate = vector_pop(doubtful);
        if (!is_hopeless(trial, kept, doubtful))
            vector_push(trial->arena, kept, candidate);
    }
}

/* Returns false if the whole program is not hopeless. That takes an #external whose condition the
 * switches have put in doubt, since such a condition is not part of the ground program. */
static bool find_needed_switches(Trial *trial, Indices *needed)
{
    Arena *arena = trial->arena;
    Indices constraints = {0}, others = {0}, kept = {0};
    for (uint32_t index = 0; index < trial->board.switches.count; index++) {
        Indices *kind = trial->board.switches.items[index].is_constraint ? &constraints : &others;
        vector_push(arena, kind, index);
    }
    if (!is_hopeless(trial, &constraints, &others))
        return false;
    vector_append(arena, &kept, constraints.items, constraints.count);
    keep_what_is_needed(trial, &kept, &others);

    for (uint32_t i = constraints.count; i < kept.count; i++)
        vector_push(arena, needed, kept.items[i]);
    keep_what_is_needed(trial, needed, &constraints);
    return true;
}

/* The dependencies of the needed rules, with two vertices for each atom. `not` leads from one copy
 * to the other, so a path between an atom's two vertices has an odd number of them. */
static Graph parity_graph(const Trial *trial, const Indices *needed)
{
    const Program *program = trial->program;
    KeySet starts = {0};
    VECTOR_EACH (const uint32_t, index, needed)
        keyset_add(trial->arena, &starts, &trial->board.switches.items[*index].location.start, 1);
    GraphBuilder builder = graph_builder(trial->arena, 2 * program_atom_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            const Location *location = &program->origins.items[rule.origin].location;
            if (rule.kind == HEAD_CHOICE || rule.head_count != 1 ||
                keyset_find(&starts, &location->start, 1) == KEY_ABSENT)
                continue;
            for (uint32_t i = 0; i < rule.body_count; i++) {
                graph_add_edge(&builder, literal_positive(rule.head[0]), rule.body[i]);
                graph_add_edge(&builder, literal_negative(rule.head[0]),
                               literal_complement(rule.body[i]));
            }
        }
    return builder.graph;
}

static int in_term_order(const void *terms, Term a, Term b)
{
    return term_compare(terms, a, b);
}

static Indices atoms_on_odd_loops(Arena *arena, const Trial *trial, const Indices *needed)
{
    Graph graph = parity_graph(trial, needed);
    const uint32_t *component_of = graph_strong_components(trial->arena, &graph).of;
    Indices symbols = {0};
    for (Atom atom = 1; atom < program_atom_count(trial->program); atom++)
        if (trial->program->symbols.items[atom] != TERM_NONE &&
            component_of[literal_positive(atom)] == component_of[literal_negative(atom)])
            vector_push(arena, &symbols, trial->program->symbols.items[atom]);
    sort_by(arena, symbols.items, symbols.count, in_term_order, trial->subject->context.terms);
    return symbols;
}

static int in_source_order(const void *board, uint32_t a, uint32_t b)
{
    const Switch *switches = ((const Switchboard *)board)->switches.items;
    return COMPARE(switches[a].location.start, switches[b].location.start);
}

static bool find_within_scope(Arena *arena, Trial *trial, Core *core)
{
    Indices needed = {0};
    if (!try_to_ground(trial))
        return false;
    consult_oracle(trial);
    if (!find_needed_switches(trial, &needed))
        return false;
    sort_by(trial->arena, needed.items, needed.count, in_source_order, &trial->board);
    VECTOR_EACH (const uint32_t, index, &needed)
        vector_push(arena, &core->rules, trial->board.switches.items[*index]);
    core->odd_loop = atoms_on_odd_loops(arena, trial, &needed);
    return true;
}

Core core_find(Arena *arena, const Subject *subject)
{
    for (SwitchScope scope = SWITCH_EVERYTHING; scope <= SWITCH_CONSTRAINTS; scope++) {
        Trial trial = {.arena = arena_child(arena), .subject = subject, .scope = scope};
        Core core = {.scope = scope};
        bool has_found = find_within_scope(arena, &trial, &core);
        arena_free(trial.arena);
        if (has_found)
            return core;
    }
    diagnostics_report(subject->context.diagnostics, SEVERITY_ERROR, NOWHERE,
                       "internal fault: the program has an answer set when it is grounded again");
    task_fail(arena_task(arena), FAILURE_INTERNAL);
}
