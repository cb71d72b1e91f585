#include "fit/circuit/arithmetic.h"

enum { CONSTANT_WORDS = sizeof(Wide) / sizeof(uint32_t), BATCH = 1 << 12 };

typedef enum { KIND_CONSTANT, KIND_VARIABLE, KIND_SUM, KIND_PRODUCT } NodeKind;

/* A constant or a variable has its number on the left. */
typedef struct {
    NodeKind kind;
    uint32_t left, right;
} BuiltNode;

/* ---- Building ---- */

static uint32_t intern(ArithmeticBuilder *builder, NodeKind kind, uint32_t left, uint32_t right)
{
    task_spend(arena_task(builder->arena), 16);
    return keyset_add(builder->arena, &builder->nodes, (uint32_t[]){kind, left, right}, 3);
}

static BuiltNode node_at(const ArithmeticBuilder *builder, uint32_t node)
{
    const uint32_t *key = keyset_key(&builder->nodes, node);
    return (BuiltNode){(NodeKind)key[0], key[1], key[2]};
}

static bool is_constant(const ArithmeticBuilder *builder, uint32_t node)
{
    return node_at(builder, node).kind == KIND_CONSTANT;
}

static Wide value_of(const ArithmeticBuilder *builder, uint32_t constant)
{
    Wide value;
    memcpy(&value, keyset_key(&builder->constants, node_at(builder, constant).left), sizeof value);
    return value;
}

ArithmeticBuilder arithmetic_builder(Arena *arena)
{
    ArithmeticBuilder builder = {.arena = arena};
    arithmetic_constant(&builder, WIDE_ZERO);
    arithmetic_constant(&builder, wide_of(1));
    return builder;
}

uint32_t arithmetic_constant(ArithmeticBuilder *builder, Wide value)
{
    uint32_t words[CONSTANT_WORDS];
    memcpy(words, &value, sizeof words);
    return intern(builder, KIND_CONSTANT,
                  keyset_add(builder->arena, &builder->constants, words, CONSTANT_WORDS), 0);
}

uint32_t arithmetic_variable(ArithmeticBuilder *builder, uint32_t number)
{
    return intern(builder, KIND_VARIABLE, number, 0);
}

void arithmetic_complement(ArithmeticBuilder *builder, uint32_t a, uint32_t b)
{
    keyset_add(builder->arena, &builder->complements, (uint32_t[]){MIN(a, b), MAX(a, b)}, 2);
}

static uint32_t plain_sum(ArithmeticBuilder *builder, uint32_t a, uint32_t b)
{
    if (is_constant(builder, a) && is_constant(builder, b))
        return arithmetic_constant(builder, wide_sum(value_of(builder, a), value_of(builder, b)));
    uint32_t pair[] = {MIN(a, b), MAX(a, b)};
    if (node_at(builder, a).kind == KIND_VARIABLE &&
        keyset_find(&builder->complements, pair, 2) != KEY_ABSENT)
        return NODE_ONE;
    return intern(builder, KIND_SUM, pair[0], pair[1]);
}

/* A node is 1 times itself, and a product is also its weight times its rest. */
static BuiltNode as_product(const ArithmeticBuilder *builder, uint32_t node, bool is_opened)
{
    BuiltNode own = node_at(builder, node);
    return is_opened && own.kind == KIND_PRODUCT ? own : (BuiltNode){KIND_PRODUCT, NODE_ONE, node};
}

uint32_t arithmetic_sum(ArithmeticBuilder *builder, uint32_t a, uint32_t b)
{
    if (a == NODE_ZERO || b == NODE_ZERO)
        return MAX(a, b);
    for (int way = 0; way < 4; way++) {
        BuiltNode first = as_product(builder, a, way & 1), second = as_product(builder, b, way & 2);
        if (first.right == second.right)
            return arithmetic_product(builder, plain_sum(builder, first.left, second.left),
                                      first.right);
    }
    return plain_sum(builder, a, b);
}

uint32_t arithmetic_product(ArithmeticBuilder *builder, uint32_t weight, uint32_t rest)
{
    if (weight == NODE_ZERO || rest == NODE_ZERO)
        return NODE_ZERO;
    if (weight == NODE_ONE || rest == NODE_ONE)
        return MAX(weight, rest);
    if (!is_constant(builder, weight))
        return intern(builder, KIND_PRODUCT, weight, rest);
    BuiltNode inner = node_at(builder, rest);
    if (inner.kind == KIND_CONSTANT)
        inner = (BuiltNode){KIND_PRODUCT, rest, NODE_ONE};
    if (inner.kind != KIND_PRODUCT || !is_constant(builder, inner.left))
        return intern(builder, KIND_PRODUCT, weight, rest);
    weight = arithmetic_constant(
        builder, wide_product(value_of(builder, weight), value_of(builder, inner.left)));
    return inner.right == NODE_ONE ? weight : intern(builder, KIND_PRODUCT, weight, inner.right);
}

uint32_t arithmetic_power(ArithmeticBuilder *builder, uint32_t base, uint32_t exponent)
{
    uint32_t power = NODE_ONE;
    for (; exponent; exponent /= 2, base = arithmetic_product(builder, base, base))
        if (exponent % 2)
            power = arithmetic_product(builder, base, power);
    return power;
}

uint32_t arithmetic_import(ArithmeticBuilder *builder, const Recording *recording,
                           const uint32_t *inputs)
{
    Indices nodes = {0};
    vector_resize(builder->arena, &nodes, (size_t)FIRST_RESULT + recording->operations.count);
    nodes.items[RECORDED_ONE] = NODE_ONE;
    uint32_t *result = nodes.items + FIRST_RESULT;
    VECTOR_EACH (const Operation, operation, &recording->operations)
        *result++ = operation->kind == OPERATION_INPUT
                        ? inputs[operation->left]
                        : (operation->kind == OPERATION_SUM ? arithmetic_sum : arithmetic_product)(
                              builder, nodes.items[operation->left], nodes.items[operation->right]);
    uint32_t total = nodes.items[recording->total];
    vector_release(builder->arena, &nodes);
    return total;
}

static bool *needed_nodes(Arena *arena, const ArithmeticBuilder *builder, const Indices *roots)
{
    bool *is_needed = NEW_ARRAY(arena, bool, keyset_count(&builder->nodes));
    VECTOR_EACH (const uint32_t, root, roots)
        is_needed[*root] = true;
    for (uint32_t node = keyset_count(&builder->nodes); node--;) {
        BuiltNode own = node_at(builder, node);
        task_spend(arena_task(arena), 4);
        if (is_needed[node] && own.kind >= KIND_SUM)
            is_needed[own.left] = is_needed[own.right] = true;
    }
    return is_needed;
}

ArithmeticCircuit arithmetic_finish(Arena *arena, const ArithmeticBuilder *builder,
                                    uint32_t variable_count, Indices *roots)
{
    Arena *scratch = arena_child(arena);
    uint32_t count = keyset_count(&builder->nodes);
    const bool *is_needed = needed_nodes(scratch, builder, roots);
    uint32_t *numbers = NEW_ARRAY(scratch, uint32_t, count);
    ArithmeticCircuit circuit = {.variable_count = variable_count};
    for (uint32_t node = 0; node < count; node++) {
        if (!is_needed[node] || !is_constant(builder, node))
            continue;
        numbers[node] = arithmetic_node_count(&circuit);
        vector_push(arena, &circuit.constants, value_of(builder, node));
    }
    for (uint32_t node = 0; node < count; node++) {
        BuiltNode own = node_at(builder, node);
        task_spend(arena_task(arena), 4);
        if (own.kind == KIND_VARIABLE)
            numbers[node] = own.left;
        if (!is_needed[node] || own.kind < KIND_SUM)
            continue;
        numbers[node] = arithmetic_node_count(&circuit);
        vector_push(arena, &circuit.operations,
                    (Operation){own.kind == KIND_SUM ? OPERATION_SUM : OPERATION_PRODUCT,
                                numbers[own.left], numbers[own.right]});
    }
    VECTOR_EACH (uint32_t, root, roots)
        *root = numbers[*root];
    arena_free(scratch);
    return circuit;
}

/* ---- Evaluating ---- */

void arithmetic_evaluate(Task *task, const ArithmeticCircuit *circuit, Wide *values)
{
    Wide *results = values + circuit->variable_count;
    VECTOR_EACH (const Wide, constant, &circuit->constants)
        *results++ = *constant;
    for (uint32_t index = 0; index < circuit->operations.count; index++) {
        Operation operation = circuit->operations.items[index];
        Wide left = values[operation.left], right = values[operation.right];
        results[index] =
            operation.kind == OPERATION_SUM ? wide_sum(left, right) : wide_product(left, right);
        if (index % BATCH == 0)
            task_spend(task, BATCH);
    }
}

/* A product passes its flow to both factors, and a sum divides it by the values of its summands. */
void arithmetic_differentiate(Task *task, const ArithmeticCircuit *circuit, const Wide *values,
                              double *flows)
{
    uint32_t first = circuit->variable_count + circuit->constants.count;
    for (uint32_t index = circuit->operations.count; index--;) {
        Operation operation = circuit->operations.items[index];
        Wide value = values[first + index];
        double flow = flows[first + index];
        if (index % BATCH == 0)
            task_spend(task, BATCH);
        if (operation.kind == OPERATION_PRODUCT) {
            flows[operation.left] += flow;
            flows[operation.right] += flow;
        } else if (flow != 0) {
            flow /= value.digits;
            flows[operation.left] += flow * wide_digits_at(values[operation.left], value.steps);
            flows[operation.right] += flow * wide_digits_at(values[operation.right], value.steps);
        }
    }
}
