#include "count/tables/join_tree.h"

enum { LARGEST_BATCH = 4096 }; /* stays in the processor's cache */

static void select_rows(JoinTree *tree, JoinNode *leaf, const RowKeys *keys, const HeldValues *held)
{
    RowKey mask = 0, wanted = 0;
    VECTOR_EACH (const HeldValue, fixed, held) {
        KeyField field = scope_field(&tree->network->sizes, leaf->relation.scope, fixed->variable);
        mask |= field.mask << field.shift;
        wanted |= (fixed->value & field.mask) << field.shift;
    }
    task_spend(arena_task(tree->arena), 4 + keys->count);
    for (uint32_t row = 0; row < keys->count; row++)
        if ((keys->items[row] & mask) == wanted) {
            vector_push(tree->arena, &leaf->relation.keys, keys->items[row]);
            vector_push(tree->arena, &leaf->origins, row);
        }
    leaf->row_count = leaf->origins.count;
}

/* Until they are numbered, the places only say which rows are needed. */
static void begin_marking(JoinTree *tree, JoinNode *node)
{
    node->places = NEW_ARRAY(tree->arena, uint32_t, node->row_count);
}

static void number_marked(JoinNode *node)
{
    for (uint32_t row = 0; row < node->row_count; row++)
        node->places[row] = node->places[row] ? node->place_count++ : NO_ROW;
}

static void keep_the_root(JoinTree *tree)
{
    JoinNode *root = &tree->nodes[tree->joined - 1];
    begin_marking(tree, root);
    root->place_count = root->row_count;
}

JoinTree *join_tree_new(Arena *arena, const Network *network, const EliminationPlan *plan,
                        const HeldValues *held)
{
    JoinTree *tree = NEW(arena, JoinTree);
    *tree = (JoinTree){.arena = arena,
                       .network = network,
                       .plan = plan,
                       .nodes = NEW_ARRAY(arena, JoinNode, plan->nodes.count),
                       .joined = plan->leaf_count,
                       .pruned = plan->nodes.count,
                       .cursor.arena = arena};
    for (uint32_t index = 0; index < plan->nodes.count; index++)
        tree->nodes[index].relation.scope = &plan->nodes.items[index].scope;
    for (uint32_t index = 0; index < network->tables.count; index++)
        select_rows(tree, &tree->nodes[index], &network->tables.items[index].keys, held);
    select_rows(tree, &tree->nodes[network->tables.count], &(RowKeys){&(RowKey){0}, 1, 1}, held);
    if (tree->joined == plan->nodes.count)
        keep_the_root(tree);
    return tree;
}

static double find_rows(JoinTree *tree, double effort)
{
    const PlanNode *planned = &tree->plan->nodes.items[tree->joined];
    JoinNode *node = &tree->nodes[tree->joined];
    TableRows *left = &tree->nodes[planned->left].relation;
    TableRows *right = &tree->nodes[planned->right].relation;
    double spent = 0;
    if (!node->join.arena) {
        spent = EFFORT_PER_JOIN + EFFORT_PER_ROW * ((double)left->keys.count + right->keys.count);
        node->join = join_begin(tree->arena, &tree->network->sizes, left, right, &planned->scope);
        vector_release(tree->arena, &left->keys);
        vector_release(tree->arena, &right->keys);
    }
    for (double end = spent + effort; !join_is_complete(&node->join) && spent < end;)
        spent += EFFORT_PER_PAIR * (double)join_add_line(&node->join, &node->relation.keys) / 2;
    if (join_is_complete(&node->join)) {
        join_end(&node->join);
        tree->rows += node->row_count = node->relation.keys.count;
        if (++tree->joined == tree->plan->nodes.count)
            keep_the_root(tree);
    }
    return spent;
}

static double prune_rows(JoinTree *tree)
{
    const PlanNode *planned = &tree->plan->nodes.items[tree->pruned - 1];
    JoinNode *node = &tree->nodes[tree->pruned - 1];
    JoinNode *left = &tree->nodes[planned->left], *right = &tree->nodes[planned->right];
    if (!left->places) {
        begin_marking(tree, left);
        begin_marking(tree, right);
    }
    bool is_last = join_next_pairs(&node->join, node->places, &tree->cursor, LARGEST_BATCH);
    VECTOR_EACH (const RowPair, pair, &tree->cursor.pairs)
        left->places[pair->rows[ROW_LEFT]] = right->places[pair->rows[ROW_RIGHT]] = true;
    node->products += tree->cursor.pairs.count;
    if (is_last) {
        number_marked(left);
        number_marked(right);
        for (uint32_t row = 0; row < left->row_count; row++)
            if (left->places[row] == NO_ROW)
                join_forget(&node->join, row);
        tree->pruned--;
    }
    return EFFORT_PER_PAIR * (double)tree->cursor.looked_at / 2;
}

double join_tree_step(JoinTree *tree, double effort)
{
    return tree->joined < tree->plan->nodes.count ? find_rows(tree, effort) : prune_rows(tree);
}
