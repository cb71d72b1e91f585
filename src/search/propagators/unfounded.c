/* A premise is blocked while it has no source, and in a weight body also while it is false. Each
 * support knows the weight that it is missing for lack of blocked premises. A node with no source
 * is always on one of three lists, which say what it is waiting for.
 *
 * The file follows the order of unfounded_propagate: losing sources, finding new ones, gathering an
 * unfounded set, and falsifying it. */
#include "search/propagators/unfounded.h"

#define NO_SOURCE UINT32_MAX
#define NOT_A_SOURCE (-1)

enum { EFFORT_NODE = 8, EFFORT_EDGE = 3 };

typedef enum {
    WAITING_FOR_NOTHING,
    WAITING_TO_LOOK,      /* for a source */
    WAITING_TO_BE_FALSE,  /* it looked in vain */
    WAITING_TO_BE_UNDONE, /* it is false, and needs no source until then */
} Waiting;

typedef struct {
    uint32_t source;
    uint8_t waiting;
    bool is_in_set;
} NodeState;

/* A source cannot go by its missing weight alone, since premises that came free later may rest on
 * its own heads. It relies on those that it had when it became a source. */
typedef struct {
    Weight missing;
    Weight spare; /* how much of these it can lose, or NOT_A_SOURCE */
    bool is_visited;
} SupportState;

typedef struct {
    LoopNode node;
    uint32_t level;
} FalseNode;

struct Unfounded {
    const Supports *supports;
    NodeState *nodes;
    SupportState *states; /* by support */
    uint8_t *blocks;      /* by premise: for how many of the two reasons it is blocked */
    uint32_t seen_count;  /* how much of the trail is accounted for */
    bool has_weights;

    Indices looking, sourceless;
    VECTOR(FalseNode) false_nodes;
    Indices changed; /* nodes that lost or got a source, and whose dependants do not know yet */
    Indices ready;   /* supports that have just got their weight together */
    Indices set;
    Literals reason;
};

Unfounded *unfounded_new(Arena *arena, const Supports *supports)
{
    uint32_t node_count = supports->node_literals.count;
    Unfounded *unfounded = NEW(arena, Unfounded);
    *unfounded = (Unfounded){
        .supports = supports,
        .nodes = NEW_ARRAY(arena, NodeState, node_count),
        .states = NEW_ARRAY(arena, SupportState, supports->all.count),
        .blocks = NEW_ARRAY(arena, uint8_t, supports->premises.count),
    };
    vector_reserve(arena, &unfounded->changed, node_count);
    vector_reserve(arena, &unfounded->looking, node_count);
    vector_reserve(arena, &unfounded->ready, supports->all.count);
    for (LoopNode node = 0; node < node_count; node++) {
        unfounded->nodes[node] = (NodeState){NO_SOURCE, WAITING_TO_LOOK, false};
        unfounded->looking.items[unfounded->looking.count++] = node;
    }
    for (uint32_t index = 0; index < supports->all.count; index++) {
        unfounded->states[index] =
            (SupportState){supports->all.items[index].bound, NOT_A_SOURCE, false};
        unfounded->has_weights |= supports->all.items[index].is_weighted;
    }
    for (uint32_t index = 0; index < supports->premises.count; index++) {
        const Premise *premise = &supports->premises.items[index];
        unfounded->blocks[index] = premise->node != NO_NODE;
        if (premise->node == NO_NODE)
            unfounded->states[premise->support].missing -= premise->weight;
    }
    return unfounded;
}

static void look_again(Unfounded *unfounded, LoopNode node)
{
    unfounded->nodes[node].waiting = WAITING_TO_LOOK;
    unfounded->looking.items[unfounded->looking.count++] = node;
}

static void withdraw_support(Unfounded *unfounded, uint32_t support)
{
    if (unfounded->states[support].spare == NOT_A_SOURCE)
        return;
    unfounded->states[support].spare = NOT_A_SOURCE;
    Span heads = supports_heads(unfounded->supports, &unfounded->supports->all.items[support]);
    VECTOR_EACH (const LoopNode, head, &heads) {
        NodeState *state = &unfounded->nodes[*head];
        if (state->source != support)
            continue;
        state->source = NO_SOURCE;
        unfounded->changed.items[unfounded->changed.count++] = *head;
        if (state->waiting == WAITING_FOR_NOTHING || state->waiting == WAITING_TO_BE_FALSE)
            look_again(unfounded, *head);
    }
}

static void block_premises(Unfounded *unfounded, Span premises)
{
    VECTOR_EACH (const uint32_t, index, &premises) {
        if (unfounded->blocks[*index]++)
            continue;
        const Premise *premise = &unfounded->supports->premises.items[*index];
        SupportState *state = &unfounded->states[premise->support];
        state->missing += premise->weight;
        if (state->spare >= premise->weight)
            state->spare -= premise->weight;
        else
            withdraw_support(unfounded, premise->support);
    }
}

static void lose_sources(Solver *solver)
{
    Unfounded *unfounded = solver->unfounded;
    const Supports *supports = unfounded->supports;
    solver->effort += EFFORT_EDGE * (solver->trail_count - unfounded->seen_count);
    while (unfounded->seen_count < solver->trail_count) {
        Literal falsified = literal_complement(solver->trail[unfounded->seen_count++]);
        Span lost = graph_successors(&supports->with_literal, falsified);
        VECTOR_EACH (const uint32_t, support, &lost)
            withdraw_support(unfounded, *support);
        if (unfounded->has_weights)
            block_premises(unfounded, graph_successors(&supports->weighted_premises, falsified));
    }
    while (unfounded->changed.count) {
        Span premises =
            graph_successors(&supports->premises_of_node, vector_pop(&unfounded->changed));
        solver_spend(solver, EFFORT_NODE + EFFORT_EDGE * premises.count);
        block_premises(unfounded, premises);
    }
}

/* Returns whether this gave the premise's support the last weight that it was missing. */
static bool unblock_premise(Unfounded *unfounded, uint32_t index)
{
    if (--unfounded->blocks[index])
        return false;
    const Premise *premise = &unfounded->supports->premises.items[index];
    Weight *missing = &unfounded->states[premise->support].missing;
    *missing -= premise->weight;
    return *missing <= 0 && *missing + premise->weight > 0;
}

/* Makes a support that misses no weight the source of its heads that have none, unless it is false.
 */
static void offer_support(Solver *solver, uint32_t index)
{
    Unfounded *unfounded = solver->unfounded;
    const Support *support = &unfounded->supports->all.items[index];
    if (solver_is_false(solver, support->literal))
        return;
    SupportState *state = &unfounded->states[index];
    Span heads = supports_heads(unfounded->supports, support);
    VECTOR_EACH (const LoopNode, head, &heads)
        if (unfounded->nodes[*head].source == NO_SOURCE) {
            unfounded->nodes[*head].source = index;
            state->spare = state->spare == NOT_A_SOURCE ? -state->missing : state->spare;
            unfounded->changed.items[unfounded->changed.count++] = *head;
        }
}

static void look_for_source(Solver *solver, LoopNode node)
{
    Unfounded *unfounded = solver->unfounded;
    const Supports *supports = unfounded->supports;
    Span candidates = graph_successors(&supports->of_node, node);
    uint32_t tried = 0;
    for (; tried < candidates.count && unfounded->nodes[node].source == NO_SOURCE; tried++)
        if (unfounded->states[candidates.items[tried]].missing <= 0)
            offer_support(solver, candidates.items[tried]);
    solver_spend(solver, EFFORT_NODE + EFFORT_EDGE * tried);
}

/* Goes in waves, and offers a support only after the whole wave has reached it. That keeps
 * derivations short, and gives a weight body as much to spare as it can have. */
static void spread_sources(Solver *solver)
{
    Unfounded *unfounded = solver->unfounded;
    const Supports *supports = unfounded->supports;
    Indices *ready = &unfounded->ready;
    while (unfounded->changed.count) {
        while (unfounded->changed.count) {
            Span premises =
                graph_successors(&supports->premises_of_node, vector_pop(&unfounded->changed));
            solver_spend(solver, EFFORT_NODE + EFFORT_EDGE * premises.count);
            VECTOR_EACH (const uint32_t, index, &premises)
                if (unblock_premise(unfounded, *index))
                    ready->items[ready->count++] = supports->premises.items[*index].support;
        }
        while (ready->count)
            offer_support(solver, vector_pop(ready));
    }
}

static bool node_is_false(const Solver *solver, LoopNode node)
{
    return solver_is_false(solver, solver->problem->supports.node_literals.items[node]);
}

/* Whether the node must get a source or become false. If not, it stops waiting for either. */
static bool is_in_need(Solver *solver, LoopNode node)
{
    Unfounded *unfounded = solver->unfounded;
    NodeState *state = &unfounded->nodes[node];
    if (state->source != NO_SOURCE) {
        state->waiting = WAITING_FOR_NOTHING;
    } else if (node_is_false(solver, node)) {
        state->waiting = WAITING_TO_BE_UNDONE;
        vector_push(solver->arena, &unfounded->false_nodes, (FalseNode){node, solver->level});
    } else {
        return true;
    }
    return false;
}

static void find_sources(Solver *solver)
{
    Unfounded *unfounded = solver->unfounded;
    VECTOR_EACH (const LoopNode, node, &unfounded->looking)
        if (!node_is_false(solver, *node))
            look_for_source(solver, *node);
    spread_sources(solver);
    VECTOR_EACH (const LoopNode, node, &unfounded->looking) {
        unfounded->nodes[*node].waiting = WAITING_TO_BE_FALSE;
        if (is_in_need(solver, *node))
            vector_push(solver->arena, &unfounded->sourceless, *node);
    }
    unfounded->looking.count = 0;
}

static bool is_in_set(const Unfounded *unfounded, const Premise *premise)
{
    return premise->node != NO_NODE && unfounded->nodes[premise->node].is_in_set;
}

/* Whether the support is a plain one that needs a node of the set. */
static bool is_internal(const Unfounded *unfounded, const Support *support)
{
    Premises premises = supports_premises(unfounded->supports, support);
    VECTOR_EACH (const Premise, premise, &premises)
        if (!support->is_weighted && is_in_set(unfounded, premise))
            return true;
    return false;
}

static void add_to_set(Solver *solver, LoopNode node)
{
    solver->unfounded->nodes[node].is_in_set = true;
    vector_push(solver->arena, &solver->unfounded->set, node);
}

/* A support that is not false lacks premises with no source. One of them in the set disarms a plain
 * body, and a weight body takes all. */
static void disarm_support(Solver *solver, const Support *support)
{
    Unfounded *unfounded = solver->unfounded;
    solver_spend(solver, EFFORT_EDGE * (support->premise_count + 1));
    if (solver_is_false(solver, support->literal) || is_internal(unfounded, support))
        return;
    Premises premises = supports_premises(unfounded->supports, support);
    VECTOR_EACH (const Premise, premise, &premises) {
        if (premise->node == NO_NODE || unfounded->nodes[premise->node].source != NO_SOURCE ||
            is_in_set(unfounded, premise) || solver_is_false(solver, premise->literal))
            continue;
        add_to_set(solver, premise->node);
        if (!support->is_weighted)
            return;
    }
}

/* Calls the function once for each support of a node in the set, which may grow meanwhile. */
static void visit_supports(Solver *solver, const Indices *nodes,
                           void (*visit)(Solver *solver, const Support *support))
{
    Unfounded *unfounded = solver->unfounded;
    const Supports *supports = unfounded->supports;
    for (uint32_t next = 0; next < nodes->count; next++) {
        Span indices = graph_successors(&supports->of_node, nodes->items[next]);
        VECTOR_EACH (const uint32_t, index, &indices) {
            if (!unfounded->states[*index].is_visited)
                visit(solver, &supports->all.items[*index]);
            unfounded->states[*index].is_visited = true;
        }
    }
    VECTOR_EACH (const LoopNode, node, nodes) {
        Span indices = graph_successors(&supports->of_node, *node);
        VECTOR_EACH (const uint32_t, index, &indices)
            unfounded->states[*index].is_visited = false;
    }
}

/* Adds to the reason why the support cannot derive the set from outside: it is false, or a head
 * outside the set satisfies it, or too many of its addends are false. */
static void explain_support(Solver *solver, const Support *support)
{
    Unfounded *unfounded = solver->unfounded;
    const Supports *supports = unfounded->supports;
    solver_spend(solver, EFFORT_EDGE * (support->premise_count + 1));
    if (is_internal(unfounded, support))
        return;
    if (solver_is_false(solver, support->literal)) {
        vector_push(solver->arena, &unfounded->reason, support->literal);
        return;
    }
    Span heads = support->is_disjunctive ? supports_heads(supports, support) : (Span){0};
    VECTOR_EACH (const LoopNode, head, &heads) {
        Literal literal = supports->node_literals.items[*head];
        if (!unfounded->nodes[*head].is_in_set && solver_is_true(solver, literal)) {
            vector_push(solver->arena, &unfounded->reason, literal_complement(literal));
            return;
        }
    }
    Premises premises = supports_premises(supports, support);
    VECTOR_EACH (const Premise, premise, &premises)
        if (solver_is_false(solver, premise->literal))
            vector_push(solver->arena, &unfounded->reason, premise->literal);
}

bool unfounded_falsify(Solver *solver, const Indices *nodes)
{
    Unfounded *unfounded = solver->unfounded;
    const Literal *literals = unfounded->supports->node_literals.items;
    VECTOR_EACH (const LoopNode, node, nodes)
        unfounded->nodes[*node].is_in_set = true;
    unfounded->reason.count = 0;
    if (solver->strategy == STRATEGY_LEARN)
        visit_supports(solver, nodes, explain_support);

    /* Of the true nodes, the earliest makes the conflict that reaches back furthest. */
    Literal earliest = LITERAL_FALSE;
    VECTOR_EACH (const LoopNode, node, nodes) {
        unfounded->nodes[*node].is_in_set = false;
        if (solver_is_true(solver, literals[*node]) &&
            (earliest == LITERAL_FALSE || solver_assignment(solver, literals[*node])->position <
                                              solver_assignment(solver, earliest)->position))
            earliest = literals[*node];
    }
    Reason reason = solver_record(solver, &unfounded->reason);
    bool is_consistent = solver_imply(solver, literal_complement(earliest), reason);
    VECTOR_EACH (const LoopNode, node, nodes)
        is_consistent =
            is_consistent && solver_imply(solver, literal_complement(literals[*node]), reason);
    return is_consistent;
}

bool unfounded_propagate(Solver *solver)
{
    Unfounded *unfounded = solver->unfounded;
    lose_sources(solver);
    find_sources(solver);
    for (; unfounded->sourceless.count; unfounded->sourceless.count--) {
        LoopNode node = vector_last(&unfounded->sourceless);
        if (unfounded->nodes[node].waiting == WAITING_TO_BE_FALSE && is_in_need(solver, node)) {
            unfounded->set.count = 0;
            add_to_set(solver, node);
            visit_supports(solver, &unfounded->set, disarm_support);
            return unfounded_falsify(solver, &unfounded->set);
        }
    }
    return true;
}

void unfounded_backtrack(Solver *solver, uint32_t level, uint32_t position)
{
    Unfounded *unfounded = solver->unfounded;
    while (unfounded->has_weights && unfounded->seen_count > position) {
        Literal falsified = literal_complement(solver->trail[--unfounded->seen_count]);
        Span premises = graph_successors(&unfounded->supports->weighted_premises, falsified);
        VECTOR_EACH (const uint32_t, index, &premises)
            unblock_premise(unfounded, *index);
    }
    unfounded->seen_count = MIN(unfounded->seen_count, position);
    while (unfounded->false_nodes.count && vector_last(&unfounded->false_nodes).level > level)
        look_again(unfounded, vector_pop(&unfounded->false_nodes).node);
    while (unfounded->sourceless.count) {
        LoopNode node = vector_pop(&unfounded->sourceless);
        if (unfounded->nodes[node].waiting == WAITING_TO_BE_FALSE)
            look_again(unfounded, node);
    }
}
