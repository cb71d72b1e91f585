/* Any bytes as a file of shards: the JSON reader, the checks, the sum and its presentation. */
#include "api/result.h"
#include "api/shard_file.h"

#include <stdlib.h>

typedef struct {
    Arena *arena;
    const char *bytes;
    size_t length;
    Diagnostics *diagnostics;
} Input;

static void merge(void *argument)
{
    Input *input = argument;
    input->diagnostics = diagnostics_new(input->arena);
    const Source *source = source_add_text(sources_new(input->arena), input->diagnostics, "input",
                                           input->bytes, input->length);
    if (source)
        result_of(input->arena, shards_merge(input->arena, input->diagnostics, &source, 1));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Limits limits = {0};
    Task task = {.limits = &limits};
    Input input = {arena_root(&task), size ? (const char *)data : "", size, NULL};
    Failure failure = task_guard(&task, merge, &input);
    if (failure && (failure != FAILURE_INPUT || !diagnostics_error_count(input.diagnostics)))
        abort();
    arena_free(input.arena);
    return 0;
}
