#include "search/optimise/totalizer.h"

struct Totalizer {
    uint32_t input_count;
    Totalizer *left, *right; /* null for a single input */
    Literals outputs;        /* for at least 1, 2, ... */
};

Totalizer *totalizer_new(Arena *arena, Span inputs)
{
    Totalizer *node = NEW(arena, Totalizer);
    node->input_count = inputs.count;
    uint32_t half = inputs.count / 2;
    if (!half) {
        vector_push(arena, &node->outputs, inputs.items[0]);
        return node;
    }
    node->left = totalizer_new(arena, (Span){inputs.items, half});
    node->right = totalizer_new(arena, (Span){inputs.items + half, inputs.count - half});
    return node;
}

static Literal fewer_than(const Totalizer *node, uint32_t count)
{
    return count ? literal_complement(node->outputs.items[count - 1]) : LITERAL_FALSE;
}

static void add_output(Extension *extension, Totalizer *node)
{
    uint32_t count = node->outputs.count + 1;
    uint32_t most_left = MIN(count, node->left->input_count);
    uint32_t most_right = MIN(count, node->right->input_count);
    totalizer_at_least(extension, node->left, most_left);
    totalizer_at_least(extension, node->right, most_right);
    Literal output = extension_add_variable(extension);
    vector_push(extension->arena, &node->outputs, output);
    for (uint32_t left = count - most_right; left <= most_left; left++) {
        Literal clause[] = {output, fewer_than(node->left, left),
                            fewer_than(node->right, count - left)};
        extension_add_clause(extension, (Span){clause, 3});
    }
}

Literal totalizer_at_least(Extension *extension, Totalizer *totalizer, uint32_t count)
{
    while (totalizer->outputs.count < count)
        add_output(extension, totalizer);
    return totalizer->outputs.items[count - 1];
}
