/* The key of a component determines its solutions, whatever assignment it came from. It is exact:
 * no two components are taken for the same by a hash. */
#ifndef COUNT_COMPONENTS_KEY_H
#define COUNT_COMPONENTS_KEY_H

#include "count/components/split.h"

typedef struct {
    const uint8_t *bytes;
    uint32_t length, hash;
} ComponentKey;

/* Room for any key of the input. */
uint8_t *key_buffer(Arena *arena, const ComponentInput *input);

/* For one of the components that the last split found. */
ComponentKey key_of(uint8_t *buffer, const Splitter *splitter, Component component);

#endif
