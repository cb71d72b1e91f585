/* Atoms are gathered into nodes, arrows are traced back from each node through the auxiliary atoms,
 * and the arrows that lie in loops of the ground program then group the nodes into boxes. */
#include "explain/picture.h"

#include "base/keyset.h"
#include "explain/prose.h"
#include "program/dependency.h"

#include <assert.h>

enum { MOST_ATOM_NODES = 60 };

typedef enum { NODE_ATOM, NODE_PREDICATE, NODE_CONSTRAINT } PictureNodeKind;

typedef struct {
    PictureNodeKind kind;
    uint32_t name; /* a term, a signature, or the start of a source rule */
    uint32_t atom_count;
    bool is_given, is_open, has_head_cycle; /* it has a fact; it has a choice or a disjunction */
} PictureNode;

typedef struct {
    uint32_t from, to;
    bool is_negative, is_in_loop;
} Arrow;

typedef struct {
    Arena *arena;
    const SourceView *view;
    const Program *program;
    Loops loops;
    Graph rules_by_head;
    KeySet node_keys, arrow_keys;
    VECTOR(PictureNode) nodes;
    VECTOR(Arrow) arrows;
    uint32_t *node_of;    /* by user's atom */
    uint32_t *visited_by; /* by literal: the last node, plus one, that was traced back to it */
} Picture;

static uint32_t node_named(Picture *picture, PictureNodeKind kind, uint32_t name)
{
    uint32_t number = keyset_add(picture->arena, &picture->node_keys, (uint32_t[]){kind, name}, 2);
    if (number == picture->nodes.count)
        vector_push(picture->arena, &picture->nodes, (PictureNode){.kind = kind, .name = name});
    return number;
}

static void gather_atoms(Picture *picture)
{
    const Program *program = picture->program;
    uint32_t users_atoms = 0;
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        users_atoms += view_is_users(picture->view, atom);
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        Term symbol = program->symbols.items[atom];
        task_spend(arena_task(picture->arena), 8);
        if (symbol == TERM_NONE)
            continue;
        picture->node_of[atom] =
            users_atoms <= MOST_ATOM_NODES
                ? node_named(picture, NODE_ATOM, symbol)
                : node_named(picture, NODE_PREDICATE, term_signature(picture->view->terms, symbol));
        PictureNode *node = &picture->nodes.items[picture->node_of[atom]];
        node->atom_count++;
        node->is_given |= program_is_fact(program, atom);
        node->has_head_cycle |= picture->loops.has_head_cycle[picture->loops.loop_of[atom]];
    }
}

/* The bounds of a choice and the consistency of classical negation are not drawn. */
static bool is_written_constraint(const Picture *picture, const Rule *rule)
{
    Origin origin = view_origin(picture->view, rule);
    return rule->head_count == 0 && rule->kind == HEAD_DISJUNCTION &&
           (!origin.text ||
            (origin.location.start != 0 && view_starts_with(picture->view, rule, ":-")));
}

/* A rule and one of its head atoms, or atom 0 for a constraint. */
typedef struct {
    uint32_t rule;
    Atom head;
} RuleWithHead;

typedef struct {
    VECTOR(RuleWithHead) all;
    Indices nodes; /* by definition: the node that it defines */
} NodeDefinitions;

static NodeDefinitions gather_definitions(Picture *picture)
{
    const Program *program = picture->program;
    NodeDefinitions definitions = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = view_rule(picture->view, index);
        task_spend(arena_task(picture->arena), 4 + rule.head_count);
        if (rule.origin == 0 && program->origins.count > 1)
            continue; /* it only translates a recursive aggregate */
        if (is_written_constraint(picture, &rule)) {
            uint32_t start = program->origins.items[rule.origin].location.start;
            uint32_t node = node_named(picture, NODE_CONSTRAINT, start);
            vector_push(picture->arena, &definitions.all, (RuleWithHead){index, 0});
            vector_push(picture->arena, &definitions.nodes, node);
        }
        for (uint32_t i = 0; i < rule.head_count; i++) {
            if (!view_is_users(picture->view, rule.head[i]))
                continue;
            PictureNode *node = &picture->nodes.items[picture->node_of[rule.head[i]]];
            bool is_open = rule.kind == HEAD_CHOICE || rule.head_count > 1;
            node->is_open |= is_open;
            node->is_given |= !is_open && rule.body_count == 0;
            vector_push(picture->arena, &definitions.all, (RuleWithHead){index, rule.head[i]});
            vector_push(picture->arena, &definitions.nodes, picture->node_of[rule.head[i]]);
        }
    }
    return definitions;
}

static void add_arrow(Picture *picture, Arrow arrow)
{
    uint32_t key[] = {arrow.from, arrow.to, arrow.is_negative};
    uint32_t number = keyset_add(picture->arena, &picture->arrow_keys, key, 3);
    if (number == picture->arrows.count)
        vector_push(picture->arena, &picture->arrows, arrow);
    picture->arrows.items[number].is_in_loop |= arrow.is_in_loop;
}

/* Whatever lies behind a negated literal counts as negated, under however many more. */
static void push_body(Picture *picture, Literals *stack, uint32_t index, bool is_negated)
{
    Rule rule = view_rule(picture->view, index);
    task_spend(arena_task(picture->arena), 8 * (1 + (size_t)rule.body_count));
    for (uint32_t i = rule.body_count; i > 0; i--)
        vector_push(picture->arena, stack, rule.body[i - 1] | is_negated);
}

static void trace_arrows(Picture *picture, uint32_t node, RuleWithHead definition, Literals *stack)
{
    push_body(picture, stack, definition.rule, false);
    while (stack->count) {
        Literal literal = vector_pop(stack);
        Atom atom = literal_atom(literal);
        bool is_negative = literal_is_negative(literal);
        if (view_is_users(picture->view, atom)) {
            bool is_in_loop =
                !is_negative && dependency_same_loop(&picture->loops, atom, definition.head);
            add_arrow(picture, (Arrow){picture->node_of[atom], node, is_negative, is_in_loop});
        } else if (picture->visited_by[literal] != node + 1) {
            picture->visited_by[literal] = node + 1;
            Span rules = graph_successors(&picture->rules_by_head, atom);
            VECTOR_EACH (const uint32_t, index, &rules)
                push_body(picture, stack, *index, is_negative);
        }
    }
}

static void gather_arrows(Picture *picture)
{
    NodeDefinitions definitions = gather_definitions(picture);
    Graph by_node = graph_group_by(picture->arena, definitions.nodes.items, definitions.nodes.count,
                                   picture->nodes.count);
    Literals stack = {0};
    for (uint32_t node = 0; node < picture->nodes.count; node++) {
        Span positions = graph_successors(&by_node, node);
        VECTOR_EACH (const uint32_t, position, &positions)
            trace_arrows(picture, node, definitions.all.items[*position], &stack);
    }
}

static StrongComponents boxes_of(const Picture *picture)
{
    GraphBuilder builder = graph_builder(picture->arena, picture->nodes.count);
    while (graph_next_pass(&builder))
        VECTOR_EACH (const Arrow, arrow, &picture->arrows)
            if (arrow->is_in_loop)
                graph_add_edge(&builder, arrow->from, arrow->to);
    return graph_strong_components(picture->arena, &builder.graph);
}

static const char *label_of(const Picture *picture, const PictureNode *node)
{
    Arena *arena = picture->arena;
    const SourceView *view = picture->view;
    if (node->kind == NODE_ATOM)
        return prose_for_dot(arena, term_text(arena, view->terms, node->name));
    if (node->kind == NODE_CONSTRAINT) {
        const char *place = prose_place(view, (Location){node->name, node->name});
        return arena_printf(arena, "constraint%s%s", *place ? "\\n" : "s",
                            prose_for_dot(arena, place));
    }
    Text name = {0};
    signature_print(arena, &name, view->terms, node->name);
    return arena_printf(arena, "%s\\n%u atom%s", prose_for_dot(arena, text_string(arena, &name)),
                        node->atom_count, prose_plural(node->atom_count));
}

static void write_node(SinkBuffer *buffer, const Picture *picture, uint32_t number,
                       const char *indent)
{
    const PictureNode *node = &picture->nodes.items[number];
    const char *look = node->kind == NODE_CONSTRAINT ? ", shape=note, fontsize=10"
                       : node->is_open               ? ", fillcolor=\"#d6e6f7\""
                       : node->is_given              ? ", fillcolor=\"#e4e4e4\""
                                                     : "";
    text_printf(buffer->arena, &buffer->text, "%sn%u [label=\"%s\"%s];", indent, number,
                label_of(picture, node), look);
    sink_end_line(buffer);
}

static void write_nodes(SinkBuffer *buffer, const Picture *picture)
{
    StrongComponents boxes = boxes_of(picture);
    Graph members = graph_group_by(picture->arena, boxes.of, picture->nodes.count, boxes.count);
    for (uint32_t box = 0; box < boxes.count; box++) {
        Span nodes = graph_successors(&members, box);
        assert(nodes.items && nodes.count > 0);
        if (!boxes.is_cyclic[box]) {
            write_node(buffer, picture, nodes.items[0], "  ");
            continue;
        }
        bool has_head_cycle = picture->nodes.items[nodes.items[0]].has_head_cycle;
        text_printf(buffer->arena, &buffer->text,
                    "  subgraph cluster_%u {\n"
                    "    label=\"loop%s\"; labeljust=r; labelloc=b; style=\"rounded,filled\"; "
                    "color=\"#c2571a\"; "
                    "fillcolor=\"#fdf0e3\";\n",
                    box, has_head_cycle ? " with a head cycle" : "");
        VECTOR_EACH (const uint32_t, node, &nodes)
            write_node(buffer, picture, *node, "    ");
        text_add(buffer->arena, &buffer->text, "  }\n");
    }
}

bool picture_write(const SourceView *view, Sink sink)
{
    Arena *arena = view->arena;
    const Program *program = view->program;
    Picture picture = {
        .arena = arena,
        .view = view,
        .program = program,
        .loops = dependency_loops(arena, program),
        .rules_by_head = dependency_rules_by_head(arena, program),
        .node_of = NEW_ARRAY(arena, uint32_t, program_atom_count(program)),
        .visited_by = NEW_ARRAY(arena, uint32_t, 2 * (size_t)program_atom_count(program)),
    };
    vector_reserve(arena, &picture.nodes, MOST_ATOM_NODES);
    gather_atoms(&picture);
    gather_arrows(&picture);

    SinkBuffer buffer = {arena, .sink = sink};
    text_add(arena, &buffer.text,
             "digraph dependencies {\n"
             "  graph [rankdir=LR, fontname=Helvetica, fontsize=10];\n"
             "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];\n"
             "  edge [fontname=Helvetica, fontsize=10];\n");
    write_nodes(&buffer, &picture);
    VECTOR_EACH (const Arrow, arrow, &picture.arrows) {
        text_printf(arena, &buffer.text, "  n%u -> n%u%s;", arrow->from, arrow->to,
                    arrow->is_negative  ? " [style=dashed, label=\"not\"]"
                    : arrow->is_in_loop ? " [color=\"#c2571a\", penwidth=2]"
                                        : "");
        sink_end_line(&buffer);
    }
    text_add(arena, &buffer.text, "}\n");
    return sink_flush(&buffer);
}
