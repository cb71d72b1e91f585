/* A libFuzzer target: any bytes are decoded, parsed and grounded, and every message is rendered. */
#include "ground/ground.h"
#include "syntax/parsed.h"

#include <stdlib.h>

typedef struct {
    Arena *arena;
    const char *bytes;
    size_t length;
    ParseContext context;
} Job;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void parse_and_ground(void *argument)
{
    Job *job = argument;
    ParseContext context = job->context = context_new(job->arena);
    const Source *source =
        source_add_text(context.sources, context.diagnostics, "input", job->bytes, job->length);
    if (!source || strstr(source->text, "#include")) /* the machine's files are not the subject */
        return;
    SyntaxTree tree = {0};
    parse_program(&context, &tree, source);
    ground_program(job->arena,
                   &(GroundContext){.terms = context.terms,
                                    .sources = context.sources,
                                    .diagnostics = context.diagnostics},
                   &tree);
}

static void render_messages(void *argument)
{
    const Job *job = argument;
    Text text = {0};
    for (uint32_t i = 0; i < diagnostics_count(job->context.diagnostics); i++)
        diagnostic_render(job->arena, &text, job->context.sources,
                          diagnostics_at(job->context.diagnostics, i));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Limits limits = {.memory_limit = 1 << 24, .deadline = clock_seconds() + 0.02};
    Task task = {.limits = &limits};
    Job job = {.arena = arena_root(&task), .bytes = (const char *)data, .length = size};

    Failure failure = task_guard(&task, parse_and_ground, &job);
    if (failure == FAILURE_INTERNAL ||
        (failure == FAILURE_INPUT && !diagnostics_error_count(job.context.diagnostics)))
        abort();
    limits.memory_limit = 0;
    if (task_guard(&task, render_messages, &job) != FAILURE_NONE)
        abort();
    arena_free(job.arena);
    return 0;
}
