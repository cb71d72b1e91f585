/* A switch is a free choice that one literal of one rule reads. It makes an arc from each positive
 * atom of that body to the head. If that head is a helper, which one other rule reads and nothing
 * else, the arcs go on to the head of that rule. */
#include "unfold/undirect.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "encode/unread.h"
#include "unfold/unfold.h"

/* These keep the number of arcs linear in the size of the program. */
enum { LONGEST_CHAIN = 3, MOST_TAILS = 8, LONGEST_BODY = 32 };

typedef struct {
    uint32_t rule;   /* the last normal rule with a plain body that reads it, */
    Literal literal; /* and how; or 0 */
    bool has_rule, is_chosen_freely, is_paired;
} AtomUse;

typedef struct {
    Arena *arena, *scratch;
    const Query *query;
    const uint32_t *readers; /* factors aside */
    AtomUse *uses;
    Graph factors; /* by literal */
    Loops loops;   /* only if there can be a head cycle */
    KeySet weights, arcs;
    Atoms switches; /* by arc */
    Program *result;
} Undirector;

static AtomUse *find_uses(Arena *arena, const Program *program)
{
    AtomUse *uses = NEW_ARRAY(arena, AtomUse, program_atom_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), rule.head_count + rule.body_count);
        for (uint32_t i = 0; i < rule.head_count; i++) {
            AtomUse *use = &uses[rule.head[i]];
            use->is_chosen_freely =
                !use->has_rule && rule.kind == HEAD_CHOICE && !rule.weights && !rule.body_count;
            use->has_rule = true;
        }
        if (rule.kind == HEAD_CHOICE || rule.head_count != 1 || rule.weights)
            continue;
        for (uint32_t i = 0; i < rule.body_count; i++) {
            AtomUse *use = &uses[literal_atom(rule.body[i])];
            use->rule = index;
            use->literal = rule.body[i];
        }
    }
    return uses;
}

static Graph factors_by_literal(Arena *arena, const Query *query)
{
    const Program *program = query->program;
    GraphBuilder builder = graph_builder(arena, 2 * program_atom_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; query->weighted && index < program->factors.count; index++)
            graph_add_edge(&builder, program->factors.items[index].literal, index);
    return builder.graph;
}

/* Its own choice counts as a reader. */
static bool is_switch(const Undirector *self, Atom atom)
{
    const AtomUse *use = &self->uses[atom];
    return use->is_chosen_freely && use->literal && self->readers[atom] == 2;
}

static bool is_helper(const Undirector *self, Atom atom)
{
    return self->uses[atom].literal == literal_positive(atom) && self->readers[atom] == 1 &&
           !graph_successors(&self->factors, literal_positive(atom)).count &&
           !graph_successors(&self->factors, literal_negative(atom)).count;
}

/* Literals of equal weight have equal numbers. */
static uint32_t weight_number(Undirector *self, Literal literal)
{
    Natural weight = natural_of(1);
    Span indices = graph_successors(&self->factors, literal);
    VECTOR_EACH (const uint32_t, index, &indices)
        weight = natural_multiply(self->scratch, &weight,
                                  &self->query->program->factors.items[*index].factor);
    Indices words = {0};
    for (uint32_t i = 0; i < 2 * weight.length; i++)
        vector_push(self->scratch, &words, (uint32_t)(natural_limbs(&weight)[i / 2] >> i % 2 * 32));
    uint32_t number = keyset_add(self->scratch, &self->weights, words.items, words.count);
    vector_release(self->scratch, &words);
    return number;
}

static void share_switch(Undirector *self, Atom kept, Atom spare)
{
    if (!self->result)
        self->result = program_extensible_copy(self->arena, self->query->program);
    Rule rule = program_rule(self->result, self->uses[spare].rule);
    Literal *body = self->result->words.items + (rule.body - self->result->words.items);
    for (uint32_t i = 0; i < rule.body_count; i++)
        if (literal_atom(body[i]) == spare)
            body[i] = self->uses[kept].literal;
    sort_unique(self->scratch, body, rule.body_count);
    self->uses[kept].is_paired = self->uses[spare].is_paired = true;
}

/* Pairs the switch with that of the opposite arc, or lets it wait for one. */
static void offer_arc(Undirector *self, Atom choice, Atom tail, Atom head)
{
    if (self->uses[choice].is_paired || tail == head ||
        (self->loops.loop_count && self->loops.has_head_cycle[self->loops.loop_of[head]]))
        return;
    Literal on = self->uses[choice].literal;
    uint32_t arc[] = {tail, head, weight_number(self, on),
                      weight_number(self, literal_complement(on))};
    uint32_t opposite = keyset_find(&self->arcs, (uint32_t[]){head, tail, arc[2], arc[3]}, 4);
    Atom partner = opposite == KEY_ABSENT ? 0 : self->switches.items[opposite];
    if (partner && !self->uses[partner].is_paired &&
        self->uses[partner].rule != self->uses[choice].rule) {
        share_switch(self, partner, choice);
        return;
    }
    uint32_t number = keyset_add(self->scratch, &self->arcs, arc, 4);
    vector_resize(self->scratch, &self->switches, keyset_count(&self->arcs));
    self->switches.items[number] = choice;
}

static void offer_arcs(Undirector *self, Atom choice)
{
    Atom tails[MOST_TAILS], link = choice;
    uint32_t count = 0;
    for (uint32_t length = 0; length < LONGEST_CHAIN && (!length || is_helper(self, link));
         length++) {
        Rule rule = program_rule(self->query->program, self->uses[link].rule);
        if (rule.body_count > LONGEST_BODY)
            return;
        task_spend(arena_task(self->scratch), LONGEST_BODY);
        for (uint32_t i = 0; i < rule.body_count && count < MOST_TAILS; i++) {
            Atom atom = literal_atom(rule.body[i]);
            if (!literal_is_negative(rule.body[i]) && atom != link &&
                !self->uses[atom].is_chosen_freely)
                tails[count++] = atom;
        }
        link = rule.head[0];
        for (uint32_t i = 0; i < count; i++)
            offer_arc(self, choice, tails[i], link);
    }
}

Query undirect_query(Arena *arena, const Query *query)
{
    Query result = *query;
    if (query->goal != GOAL_COUNT || query->sample_count || query->is_symbolic)
        return result;
    const Program *program = query->program;
    Arena *scratch = arena_child(arena);
    result.weighted = false;
    Undirector self = {arena, scratch, query, atom_readers(scratch, &result),
                       .uses = find_uses(scratch, program)};
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        if (!is_switch(&self, atom))
            continue;
        if (!self.factors.vertex_count) {
            self.factors = factors_by_literal(scratch, query);
            if (program_has_disjunction(program))
                self.loops = dependency_loops(scratch, program);
        }
        offer_arcs(&self, atom);
    }
    result.weighted = query->weighted;
    result.program = self.result ? self.result : program;
    arena_free(scratch);
    return result;
}
