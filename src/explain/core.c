/* Deletion-based core extraction. With a selector on every rule, a set of rules is strongly
 * inconsistent just when there is no answer set in which its selectors hold. Assuming more of them
 * never helps, so one pass that tries to drop each rule in turn ends with a core. */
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
    SelectorScope scope;
    SelectorProgram source;
    Program *program;

    Query query;
    Oracle *oracle;
    Literal *selector_literals;
    Literals assumed;
    bool *is_cited; /* by literal, and all false between calls */
} CoreSearch;

static void ground_with_selectors(void *argument)
{
    CoreSearch *search = argument;
    GroundContext context = search->subject->context;
    context.is_quiet = true;
    if (search->scope != SELECT_CONSTRAINTS)
        context.diagnostics = diagnostics_new(search->arena);
    search->source =
        selectors_install(search->arena, context.terms, search->subject->tree, search->scope);
    search->program = ground_program(search->arena, &context, &search->source.tree);
}

/* Selectors on constraints alone add no instance, so that scope needs no allowance of its own. */
static bool try_to_ground(CoreSearch *search)
{
    Task *task = arena_task(search->arena);
    if (search->scope == SELECT_CONSTRAINTS) {
        ground_with_selectors(search);
        return true;
    }
    Limits *limits = task->limits;
    size_t limit = limits->memory_limit, used = atomic_load(&limits->memory_used);
    uint64_t spare = SPARE_BYTES + SPARE_FACTOR * (uint64_t)used;
    limits->memory_limit = used + (size_t)MIN(spare, task_memory_left(task) / 2);
    Failure failure = task_guard(task, ground_with_selectors, search);
    limits->memory_limit = limit;
    if (failure != FAILURE_NONE && failure != FAILURE_MEMORY && failure != FAILURE_INPUT)
        task_fail(task, failure);
    return failure == FAILURE_NONE;
}

static void consult_oracle(CoreSearch *search)
{
    Arena *arena = search->arena;
    AtomIndex atoms = atom_index_new(arena, search->program);
    Literals assumptions = subject_assumptions(arena, search->subject, &atoms);
    Simplified simplified = simplify_program(arena, search->program, &assumptions);
    search->query = (Query){.program = simplified.program};
    search->oracle = oracle_new(arena, &search->query);
    search->is_cited = NEW_ARRAY(arena, bool, 2 * (size_t)program_atom_count(simplified.program));
    search->selector_literals = NEW_ARRAY(arena, Literal, search->source.selectors.count);
    for (uint32_t i = 0; i < search->source.selectors.count; i++)
        search->selector_literals[i] =
            simplified.image[atom_index_find(&atoms, search->source.selectors.items[i].atom)];
}

/* Tests both sets together. On success, the second keeps only those that the proof used. */
static bool is_strongly_inconsistent(CoreSearch *search, const Indices *kept, Indices *doubtful)
{
    const Literal *literals = search->selector_literals;
    search->assumed.count = 0;
    VECTOR_EACH (const uint32_t, index, kept)
        vector_push(search->arena, &search->assumed, literals[*index]);
    VECTOR_EACH (const uint32_t, index, doubtful)
        vector_push(search->arena, &search->assumed, literals[*index]);
    task_spend(arena_task(search->arena), search->assumed.count);
    if (oracle_solve(search->oracle, search->assumed.items, search->assumed.count))
        return false;

    Literals cited = oracle_core(search->oracle);
    VECTOR_EACH (const Literal, literal, &cited)
        search->is_cited[*literal] = true;
    uint32_t count = 0;
    VECTOR_EACH (const uint32_t, index, doubtful)
        if (search->is_cited[literals[*index]])
            doubtful->items[count++] = *index;
    doubtful->count = count;
    VECTOR_EACH (const Literal, literal, &cited)
        search->is_cited[*literal] = false;
    return true;
}

/* Moves to `kept` the doubtful selectors that cannot be dropped. */
static void keep_what_is_needed(CoreSearch *search, Indices *kept, Indices *doubtful)
{
    while (doubtful->count) {
        uint32_t candidate = vector_pop(doubtful);
        if (!is_strongly_inconsistent(search, kept, doubtful))
            vector_push(search->arena, kept, candidate);
    }
}

/* Returns false if the whole program is consistent. That takes an #external whose condition the
 * selectors have put in doubt, since such a condition is not part of the ground program. */
static bool find_needed_selectors(CoreSearch *search, Indices *needed)
{
    Arena *arena = search->arena;
    Indices constraints = {0}, others = {0}, kept = {0};
    for (uint32_t index = 0; index < search->source.selectors.count; index++) {
        Indices *kind =
            search->source.selectors.items[index].is_constraint ? &constraints : &others;
        vector_push(arena, kind, index);
    }
    if (!is_strongly_inconsistent(search, &constraints, &others))
        return false;
    vector_append(arena, &kept, constraints.items, constraints.count);
    keep_what_is_needed(search, &kept, &others);

    for (uint32_t i = constraints.count; i < kept.count; i++)
        vector_push(arena, needed, kept.items[i]);
    keep_what_is_needed(search, needed, &constraints);
    return true;
}

/* The dependencies of the needed rules, with two vertices for each atom. `not` leads from one copy
 * to the other, so a path between an atom's two vertices has an odd number of them. */
static Graph parity_graph(const CoreSearch *search, const Indices *needed)
{
    const Program *program = search->program;
    KeySet starts = {0};
    VECTOR_EACH (const uint32_t, index, needed)
        keyset_add(search->arena, &starts, &search->source.selectors.items[*index].location.start,
                   1);
    GraphBuilder builder = graph_builder(search->arena, 2 * program_atom_count(program));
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

static Indices atoms_on_odd_loops(Arena *arena, const CoreSearch *search, const Indices *needed)
{
    Graph graph = parity_graph(search, needed);
    const uint32_t *component_of = graph_strong_components(search->arena, &graph).of;
    Indices symbols = {0};
    for (Atom atom = 1; atom < program_atom_count(search->program); atom++)
        if (search->program->symbols.items[atom] != TERM_NONE &&
            component_of[literal_positive(atom)] == component_of[literal_negative(atom)])
            vector_push(arena, &symbols, search->program->symbols.items[atom]);
    sort_by(arena, symbols.items, symbols.count, in_term_order, search->subject->context.terms);
    return symbols;
}

static int in_source_order(const void *source, uint32_t a, uint32_t b)
{
    const Selector *selectors = ((const SelectorProgram *)source)->selectors.items;
    return COMPARE(selectors[a].location.start, selectors[b].location.start);
}

static bool find_within_scope(Arena *arena, CoreSearch *search, Core *core)
{
    Indices needed = {0};
    if (!try_to_ground(search))
        return false;
    consult_oracle(search);
    if (!find_needed_selectors(search, &needed))
        return false;
    sort_by(search->arena, needed.items, needed.count, in_source_order, &search->source);
    VECTOR_EACH (const uint32_t, index, &needed)
        vector_push(arena, &core->rules, search->source.selectors.items[*index]);
    core->odd_loop = atoms_on_odd_loops(arena, search, &needed);
    return true;
}

Core core_find(Arena *arena, const Subject *subject)
{
    for (SelectorScope scope = SELECT_EVERYTHING; scope <= SELECT_CONSTRAINTS; scope++) {
        CoreSearch search = {.arena = arena_child(arena), .subject = subject, .scope = scope};
        Core core = {.scope = scope};
        bool has_found = find_within_scope(arena, &search, &core);
        arena_free(search.arena);
        if (has_found)
            return core;
    }
    diagnostics_report(subject->context.diagnostics, SEVERITY_ERROR, NOWHERE,
                       "internal fault: the program has an answer set when it is grounded again");
    task_fail(arena_task(arena), FAILURE_INTERNAL);
}
