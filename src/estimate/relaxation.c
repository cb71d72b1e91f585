/* Constraints are taken in their order. What is kept falls into groups that share no rule, and a
 * constraint is judged by the groups that it would join. */
#include "estimate/relaxation.h"

#include "base/sort.h"
#include "base/union_find.h"

enum {
    SMALL_GROUP = 10,     /* guessed atoms; its answer sets can be listed */
    SHORT_CONSTRAINT = 8, /* groups that it joins; a longer one tends to make a program wide */
    LARGEST_CONE = 256,   /* new atoms and rules that a constraint may bring in */
};

typedef struct {
    Arena *arena;
    const Strata *strata;
    bool *is_kept;     /* by vertex */
    uint32_t *groups;  /* by vertex, for union-find */
    uint32_t *guesses; /* by the root of a group: how many guessed atoms it has */
    Indices cone;      /* the vertices that were kept last */
    Indices touched;
} Relaxer;

/* Keeps all that the vertex reads, and returns false if that has a loop or is too much. */
static bool keep_cone(Relaxer *relaxer, uint32_t start, bool at_any_price)
{
    const Strata *strata = relaxer->strata;
    Indices *cone = &relaxer->cone;
    cone->count = 0;
    if (!relaxer->is_kept[start])
        vector_push(relaxer->arena, cone, start);
    relaxer->is_kept[start] = true;
    for (uint32_t next = 0; next < cone->count; next++) {
        uint32_t vertex = cone->items[next];
        if (!at_any_price &&
            (next > LARGEST_CONE || strata->components.is_cyclic[strata->components.of[vertex]]))
            return false;
        Span read = graph_successors(&strata->reads, vertex);
        task_spend(arena_task(relaxer->arena), read.count + 1);
        VECTOR_EACH (const uint32_t, other, &read) {
            if (!relaxer->is_kept[*other])
                vector_push(relaxer->arena, cone, *other);
            relaxer->is_kept[*other] = true;
        }
    }
    return true;
}

static bool is_free_choice(const Program *program, uint32_t index)
{
    Rule rule = program_rule(program, index);
    return rule.kind == HEAD_CHOICE && !rule.body_count && !rule.weights;
}

static void join_cone(Relaxer *relaxer)
{
    const Program *program = relaxer->strata->program;
    uint32_t atom_count = program_atom_count(program);
    VECTOR_EACH (const uint32_t, vertex, &relaxer->cone) {
        Span read = graph_successors(&relaxer->strata->reads, *vertex);
        VECTOR_EACH (const uint32_t, other, &read) {
            uint32_t a = union_find_root(relaxer->groups, *vertex);
            uint32_t b = union_find_root(relaxer->groups, *other);
            if (a == b || (*other >= atom_count && is_free_choice(program, *other - atom_count)))
                continue;
            relaxer->groups[a] = b;
            relaxer->guesses[b] += relaxer->guesses[a];
        }
    }
}

/* One constraint on atoms that have no other, such as "exactly one", is easy however long it is. */
static bool cone_fits(Relaxer *relaxer, Relaxation relaxation)
{
    Indices *touched = &relaxer->touched;
    touched->count = 0;
    VECTOR_EACH (const uint32_t, vertex, &relaxer->cone) {
        Span read = graph_successors(&relaxer->strata->reads, *vertex);
        VECTOR_EACH (const uint32_t, other, &read) {
            uint32_t root = union_find_root(relaxer->groups, *other);
            if (relaxer->guesses[root])
                vector_push(relaxer->arena, touched, root);
        }
    }
    touched->count = sort_unique(relaxer->arena, touched->items, touched->count);
    uint32_t guesses = 0;
    VECTOR_EACH (const uint32_t, root, touched)
        guesses += relaxer->guesses[*root];
    return touched->count == 1 || guesses == touched->count || guesses <= SMALL_GROUP ||
           (relaxation == RELAXATION_NARROW && touched->count <= SHORT_CONSTRAINT);
}

/* Returns how many constraints it has kept, and counts those that it has not. */
static uint32_t keep_constraints(Relaxer *relaxer, Relaxation relaxation, uint32_t *dropped)
{
    const Program *program = relaxer->strata->program;
    uint32_t kept = *dropped = 0;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        uint32_t vertex = program_atom_count(program) + index;
        if (program_rule(program, index).head_count || relaxer->is_kept[vertex])
            continue;
        if (keep_cone(relaxer, vertex, false) && cone_fits(relaxer, relaxation)) {
            join_cone(relaxer);
            kept++;
            continue;
        }
        VECTOR_EACH (const uint32_t, member, &relaxer->cone)
            relaxer->is_kept[*member] = false;
        ++*dropped;
    }
    return kept;
}

static Program *kept_program(Arena *arena, const Relaxer *relaxer, bool is_weighted)
{
    const Program *original = relaxer->strata->program;
    uint32_t atom_count = program_atom_count(original);
    Program *program = program_new(arena);
    for (Atom atom = 1; atom < atom_count; atom++)
        program_add_atom(program, TERM_NONE);
    for (uint32_t index = 0; index < program_rule_count(original); index++) {
        Rule rule = program_rule(original, index);
        rule.origin = 0;
        if (is_free_choice(original, index))
            for (uint32_t i = 0; i < rule.head_count; i++)
                program_add_rule(program, &(Rule){HEAD_CHOICE, 1, .head = &rule.head[i]});
        else if (relaxer->is_kept[atom_count + index])
            program_add_rule(program, &rule);
    }
    if (is_weighted)
        vector_append(arena, &program->factors, original->factors.items, original->factors.count);
    return program;
}

Program *relax(Arena *arena, const Strata *strata, bool is_weighted, Relaxation relaxation)
{
    const Program *program = strata->program;
    uint32_t vertex_count = strata->reads.vertex_count, dropped;
    Arena *scratch = arena_child(arena);
    Relaxer relaxer = {scratch, strata, NEW_ARRAY(scratch, bool, vertex_count),
                       union_find_new(scratch, vertex_count),
                       .guesses = NEW_ARRAY(scratch, uint32_t, vertex_count)};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        relaxer.guesses[atom] = strata->is_guessed[atom];
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (strata->is_guessed[atom] && keep_cone(&relaxer, atom, true))
            join_cone(&relaxer);
    for (uint32_t index = 0; is_weighted && index < program->factors.count; index++)
        if (keep_cone(&relaxer, literal_atom(program->factors.items[index].literal), true))
            join_cone(&relaxer);

    keep_constraints(&relaxer, RELAXATION_LOCAL, &dropped);
    bool is_of_use = relaxation == RELAXATION_LOCAL ||
                     (keep_constraints(&relaxer, relaxation, &dropped) && dropped);
    Program *relaxed = is_of_use ? kept_program(arena, &relaxer, is_weighted) : NULL;
    arena_free(scratch);
    return relaxed;
}
