/* A key has the variables, the clauses that have lost a literal, and the state of each inequality
 * and unsettled node. The variables alone tell which groups and which other clauses there are.
 *
 * Each function that writes returns the end of what it wrote. */
#include "count/components/key.h"

#include "base/hash.h"

enum { LONGEST_NUMBER = 10 };

uint8_t *key_buffer(Arena *arena, const ComponentInput *input)
{
    size_t numbers = 2 * (size_t)(lists_count(&input->scopes) - input->first_inequality) +
                     input->problem->supports.heads.count + 2;
    size_t members = (size_t)input->problem->variable_count + input->first_group;
    return NEW_ARRAY(arena, uint8_t, members / 4 + LONGEST_NUMBER * numbers);
}

/* Seven bits to a byte, and the eighth says that more follow. */
static inline uint8_t *write_number(uint8_t *end, uint64_t number)
{
    for (; number >= 128; number >>= 7)
        *end++ = (uint8_t)(number | 128);
    *end = (uint8_t)number;
    return end + 1;
}

/* A set is written as the bytes of its bitmap that are not 0, each after its distance from the one
 * before. A distance of 0 ends it. `block` is the number of the last byte, from 1. */
static inline uint8_t *write_member(uint8_t *end, uint32_t *block, uint32_t member)
{
    if (member / 8 + 1 != *block) {
        end = write_number(end, member / 8 + 1 - *block);
        *end++ = 0;
        *block = member / 8 + 1;
    }
    end[-1] |= (uint8_t)(1 << member % 8);
    return end;
}

/* 0 if the support is false, or else 1 more than the weight that it needs of what is in doubt. */
static uint64_t state_of_support(const Splitter *splitter, const Support *support)
{
    if (solver_is_false(splitter->solver, support->literal))
        return 0;
    if (!support->is_weighted)
        return 1;
    Weight missing = support->bound;
    Premises premises = supports_premises(&splitter->input->problem->supports, support);
    VECTOR_EACH (const Premise, premise, &premises)
        if (solver_is_true(splitter->solver, premise->literal) &&
            !unsettled_has_premise(&splitter->unsettled, premise))
            missing -= premise->weight;
    return 1 + (uint64_t)MAX(missing, 0);
}

static uint8_t *write_state(uint8_t *end, const Splitter *splitter, uint32_t constraint)
{
    const ComponentInput *input = splitter->input;
    end = write_number(end, constraint - input->first_inequality);
    if (constraint < input->first_node)
        return write_number(end, (uint64_t)splitter_missing_weight(splitter, constraint));
    const Supports *supports = &input->problem->supports;
    Span indices = graph_successors(&supports->of_node, constraint - input->first_node);
    VECTOR_EACH (const uint32_t, index, &indices)
        end = write_number(end, state_of_support(splitter, &supports->all.items[*index]));
    return end;
}

ComponentKey key_of(uint8_t *buffer, const Splitter *splitter, Component component)
{
    const ComponentInput *input = splitter->input;
    uint8_t *end = buffer;
    uint32_t block = 0;
    VECTOR_EACH (const Variable, variable, &component.variables)
        end = write_member(end, &block, *variable);
    end = write_number(end, block = 0);

    Span constraints = component.constraints;
    uint32_t next = 0;
    for (; next < constraints.count && constraints.items[next] < input->first_group; next++)
        if (splitter->states[constraints.items[next]] == CLAUSE_SHORTENED)
            end = write_member(end, &block, constraints.items[next]);
    end = write_number(end, 0);
    for (; next < constraints.count; next++)
        if (constraints.items[next] >= input->first_inequality)
            end = write_state(end, splitter, constraints.items[next]);
    uint32_t length = (uint32_t)(end - buffer);
    return (ComponentKey){buffer, length, (uint32_t)hash_bytes(buffer, length)};
}
