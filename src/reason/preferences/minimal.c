/* The new rules are satisfied by the answer set itself, and their smaller models are its rivals.
 * So the minimality that every answer set has does the work, as in saturation (Eiter and Gottlob
 * 1995). They describe a rival by how it differs, which keeps a local difference local:
 *
 *     stays(l)       l holds here and in the rival; it is required to hold exactly when l does
 *     not_gained(l)  l holds here, or its complement stays
 *
 * A clause of the completion holds in the rival if one of its literals stays or is gained. */
#include "reason/preferences/minimal.h"

#include "base/union_find.h"
#include "reason/preferences/clauses.h"
#include "reason/preferences/open_atoms.h"

typedef struct {
    Arena *arena;
    Program *program;
    bool *is_restricted;      /* by literal; a rival gains none of these */
    Atom *stays, *not_gained; /* by literal; 0 until it is needed */
    uint32_t *parts;          /* a forest of the atoms that clauses connect */
    bool *is_contested;       /* by root: a rival could drop one of the part's literals */
} Rivalry;

static void add_rule_of(Rivalry *self, Atom head, Literal first, Literal second)
{
    program_add_normal_rule(self->program, head, (Literal[]){first, second}, 2, 0);
}

static Atom stays(Rivalry *self, Literal literal)
{
    if (!self->stays[literal]) {
        Atom atom = self->stays[literal] = program_add_atom(self->program, TERM_NONE);
        add_rule_of(self, 0, literal, literal_negative(atom));
        add_rule_of(self, 0, literal_complement(literal), literal_positive(atom));
    }
    return self->stays[literal];
}

static Literal not_gained(Rivalry *self, Literal literal)
{
    if (!self->not_gained[literal]) {
        Atom atom = self->not_gained[literal] = program_add_atom(self->program, TERM_NONE);
        add_rule_of(self, atom, literal, LITERAL_TRUE);
        add_rule_of(self, atom, literal_positive(stays(self, literal_complement(literal))),
                    LITERAL_TRUE);
    }
    return literal_positive(self->not_gained[literal]);
}

/* Such a literal has the same value in every rival. */
static bool is_fixed(const Rivalry *self, Literal literal)
{
    return !literal_atom(literal) ||
           (self->is_restricted[literal] && self->is_restricted[literal_complement(literal)]);
}

static uint32_t part_of(Rivalry *self, Literal literal)
{
    return union_find_root(self->parts, literal_atom(literal));
}

/* The first that is not fixed, or a constant. */
static Literal first_movable(const Rivalry *self, Span clause)
{
    VECTOR_EACH (const Literal, literal, &clause)
        if (!is_fixed(self, *literal))
            return *literal;
    return LITERAL_FALSE;
}

static void find_parts(Rivalry *self, const Lists *clauses, const Literals *restriction)
{
    for (uint32_t index = 0; index < lists_count(clauses); index++) {
        Span clause = lists_at(clauses, index);
        Literal first = first_movable(self, clause);
        task_spend(arena_task(self->arena), clause.count);
        VECTOR_EACH (const Literal, literal, &clause) {
            if (is_fixed(self, *literal))
                continue;
            uint32_t root = part_of(self, first);
            self->parts[part_of(self, *literal)] = root;
        }
    }
    VECTOR_EACH (const Literal, literal, restriction)
        self->is_contested[part_of(self, *literal)] |= !is_fixed(self, *literal);
}

static void hold_rival_to(Rivalry *self, Span clause, Atoms *head, Literals *body)
{
    head->count = body->count = 0;
    task_spend(arena_task(self->arena), 8 * (uint64_t)clause.count);
    VECTOR_EACH (const Literal, literal, &clause) {
        Literal complement = literal_complement(*literal);
        if (is_fixed(self, *literal)) {
            vector_push(self->arena, body, complement);
        } else if (self->is_restricted[complement]) {
            vector_push(self->arena, body, literal_positive(stays(self, complement)));
        } else {
            vector_push(self->arena, head, stays(self, *literal));
            if (!self->is_restricted[*literal])
                vector_push(self->arena, body, not_gained(self, *literal));
        }
    }
    program_add_rule(self->program, &(Rule){HEAD_DISJUNCTION, head->count, body->count,
                                            .head = head->items, .body = body->items});
}

/* An answer set with the same restriction is no rival. So if all the restricted literals of a part
 * stay, its open atoms do, and the clauses then see to the others. */
static void excuse_equals(Rivalry *self, const bool *is_open, Span atoms)
{
    Literals all_stay = {0};
    Atom is_equal = 0;
    VECTOR_EACH (const Atom, atom, &atoms)
        if (is_open[*atom] && !is_equal)
            is_equal = program_add_atom(self->program, TERM_NONE);
    if (!is_equal)
        return;
    VECTOR_EACH (const Atom, atom, &atoms) {
        task_spend(arena_task(self->arena), 16);
        for (Literal literal = literal_positive(*atom); literal_atom(literal) == *atom; literal++)
            if (self->is_restricted[literal])
                vector_push(self->arena, &all_stay, not_gained(self, literal_complement(literal)));
            else if (is_open[*atom])
                add_rule_of(self, stays(self, literal), literal, literal_positive(is_equal));
    }
    program_add_normal_rule(self->program, is_equal, all_stay.items, all_stay.count, 0);
}

static Settlement *settlements_of(Arena *arena, const Program *program, const Literals *restriction)
{
    Settlement *settlements = NEW_ARRAY(arena, Settlement, program_atom_count(program));
    VECTOR_EACH (const Literal, literal, restriction)
        settlements[literal_atom(*literal)] = SETTLED_OUTRIGHT;
    return settlements;
}

/* From each literal to those that its becoming true can make true by a normal rule. */
static Graph influences(Arena *arena, const Program *program, const Settlement *settlements)
{
    GraphBuilder builder = graph_builder(arena, 2 * program_atom_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            if (rule.head_count != 1 || settlements[rule.head[0]] == SETTLED_OUTRIGHT)
                continue;
            for (const Literal *read = rule.body; read < rule.body + rule.body_count; read++) {
                graph_add_edge(&builder, *read, literal_positive(rule.head[0]));
                graph_add_edge(&builder, literal_complement(*read), literal_negative(rule.head[0]));
            }
        }
    return builder.graph;
}

void minimal_widen(Arena *arena, const Program *program, Literals *restriction)
{
    Arena *scratch = arena_child(arena);
    uint32_t count = 2 * program_atom_count(program);
    const Settlement *settlements = settlements_of(scratch, program, restriction);
    const bool *is_open = open_atoms(scratch, program, settlements);
    bool *can_be_gained = NEW_ARRAY(scratch, bool, count);
    for (Literal literal = literal_positive(1); literal < count; literal++)
        can_be_gained[literal] = is_open[literal_atom(literal)] ||
                                 settlements[literal_atom(literal)] == SETTLED_OUTRIGHT;
    VECTOR_EACH (const Literal, literal, restriction)
        can_be_gained[*literal] = false;

    Graph influenced = influences(scratch, program, settlements);
    Literals waiting = {0};
    for (Literal literal = 0; literal < count; literal++)
        if (can_be_gained[literal])
            vector_push(scratch, &waiting, literal);
    while (waiting.count) {
        Span next = graph_successors(&influenced, vector_pop(&waiting));
        task_spend(arena_task(arena), 1 + next.count);
        VECTOR_EACH (const Literal, literal, &next) {
            if (!can_be_gained[*literal])
                vector_push(scratch, &waiting, *literal);
            can_be_gained[*literal] = true;
        }
    }
    restriction->count = 0;
    for (Literal literal = literal_positive(1); literal < count; literal++)
        if (!can_be_gained[literal])
            vector_push(arena, restriction, literal);
    arena_free(scratch);
}

void minimal_require(Program *program, const Literals *restriction)
{
    Arena *arena = arena_child(program->arena);
    Lists clauses = completion_clauses(arena, program);
    Literals widened = {0};
    vector_append(arena, &widened, restriction->items, restriction->count);
    minimal_widen(arena, program, &widened);
    restriction = &widened;
    uint32_t count = program_atom_count(program);
    Rivalry self = {arena,
                    program,
                    NEW_ARRAY(arena, bool, 2 * (size_t)count),
                    NEW_ARRAY(arena, Atom, 2 * (size_t)count),
                    NEW_ARRAY(arena, Atom, 2 * (size_t)count),
                    union_find_new(arena, count),
                    NEW_ARRAY(arena, bool, count)};
    VECTOR_EACH (const Literal, literal, restriction)
        self.is_restricted[*literal] = true;
    const bool *is_open = open_atoms(arena, program, settlements_of(arena, program, restriction));
    find_parts(&self, &clauses, restriction);

    Atoms head = {0};
    Literals body = {0};
    for (uint32_t index = 0; index < lists_count(&clauses); index++) {
        Span clause = lists_at(&clauses, index);
        if (self.is_contested[part_of(&self, first_movable(&self, clause))])
            hold_rival_to(&self, clause, &head, &body);
    }
    VECTOR_EACH (const Literal, literal, restriction)
        if (!is_fixed(&self, *literal))
            stays(&self, *literal);

    uint32_t *roots = NEW_ARRAY(arena, uint32_t, count);
    for (Atom atom = 0; atom < count; atom++)
        roots[atom] = part_of(&self, literal_positive(atom));
    Graph members = graph_group_by(arena, roots, count, count);
    for (Atom root = 1; root < count; root++)
        if (self.is_contested[root])
            excuse_equals(&self, is_open, graph_successors(&members, root));
    arena_free(arena);
}
