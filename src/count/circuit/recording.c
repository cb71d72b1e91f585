#include "count/circuit/recording.h"

Recording *recording_new(Arena *arena)
{
    Recording *recording = NEW(arena, Recording);
    recording->arena = arena;
    return recording;
}

static uint32_t result_of(Recording *recording, Operation operation)
{
    task_spend(arena_task(recording->arena), 2);
    vector_push(recording->arena, &recording->operations, operation);
    return FIRST_RESULT + recording->operations.count - 1;
}

uint32_t recording_sum(Recording *recording, uint32_t left, uint32_t right)
{
    if (left == RECORDED_ZERO || right == RECORDED_ZERO)
        return MAX(left, right);
    return result_of(recording, (Operation){OPERATION_SUM, left, right});
}

uint32_t recording_product(Recording *recording, uint32_t left, uint32_t right)
{
    if (left == RECORDED_ZERO || right == RECORDED_ZERO)
        return RECORDED_ZERO;
    if (left == RECORDED_ONE || right == RECORDED_ONE)
        return MAX(left, right);
    return result_of(recording, (Operation){OPERATION_PRODUCT, left, right});
}

uint32_t *recording_factors(Arena *arena, Recording *recording, const Program *program,
                            const Literal *image, uint32_t variable_count)
{
    uint32_t *products = NEW_ARRAY(arena, uint32_t, 2 * (size_t)variable_count);
    for (Literal literal = 0; literal < 2 * variable_count; literal++)
        products[literal] = RECORDED_ONE;
    VECTOR_EACH (const Factor, factor, &program->factors) {
        uint32_t number = (uint32_t)natural_limbs(&factor->factor)[0];
        uint32_t input = result_of(recording, (Operation){OPERATION_INPUT, .left = number});
        Literal literal = literal_under(image, factor->literal);
        products[literal] = recording_product(recording, input, products[literal]);
    }
    return products;
}

static uint32_t shifted(uint32_t value, uint32_t shift)
{
    return value < FIRST_RESULT ? value : value + shift;
}

void recording_add(Recording *recording, const Recording *addend)
{
    uint32_t shift = recording->operations.count;
    VECTOR_EACH (const Operation, operation, &addend->operations)
        result_of(recording, operation->kind == OPERATION_INPUT
                                 ? *operation
                                 : (Operation){operation->kind, shifted(operation->left, shift),
                                               shifted(operation->right, shift)});
    recording->total = recording_sum(recording, recording->total, shifted(addend->total, shift));
}
