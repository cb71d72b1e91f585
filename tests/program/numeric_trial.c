#include "program/numeric_trial.h"

#include "program/formats/smodels.h"
#include "program/formats/text_form.h"
#include "program/simplify/simplify.h"

#include <stdlib.h>

static bool is_numeric(const NumericTrial *trial)
{
    return trial->source && (aspif_recognise(trial->source) || smodels_recognise(trial->source));
}

static void read_source(void *argument)
{
    NumericTrial *trial = argument;
    trial->program =
        aspif_recognise(trial->source)
            ? aspif_read(trial->arena, trial->terms, trial->diagnostics, trial->source, true)
            : smodels_read(trial->arena, trial->terms, trial->diagnostics, trial->source);
}

NumericTrial numeric_trial_read(Arena *arena, const char *bytes, size_t length)
{
    NumericTrial trial = {arena, term_table_new(arena), sources_new(arena),
                          .diagnostics = diagnostics_new(arena)};
    trial.source = source_add_text(trial.sources, trial.diagnostics, "in", bytes, length);
    if (!is_numeric(&trial))
        return trial;
    Failure failure = task_guard(arena_task(arena), read_source, &trial);
    if (failure != FAILURE_NONE && failure != FAILURE_INPUT)
        task_fail(arena_task(arena), failure);
    return trial;
}

typedef struct {
    Arena *arena;
    Text text;
} Collector;

static bool collect(void *context, const char *bytes, size_t length)
{
    Collector *collector = context;
    text_add_bytes(collector->arena, &collector->text, bytes, length);
    return true;
}

const char *numeric_trial_write(Arena *arena, const Program *program, const TermTable *terms,
                                ProgramWriter *writer)
{
    Collector collector = {.arena = arena};
    writer(arena, program, terms, (Sink){collect, &collector});
    return text_string(arena, &collector.text);
}

const char *numeric_trial_fault(const NumericTrial *trial)
{
    Text text = {0};
    diagnostic_render(trial->arena, &text, trial->sources, diagnostics_at(trial->diagnostics, 0));
    return text_string(trial->arena, &text);
}

typedef struct {
    Arena *arena;
    const uint8_t *bytes;
    size_t length;
} Input;

static void try_input(void *argument)
{
    const Input *input = argument;
    Arena *arena = input->arena;
    NumericTrial trial = numeric_trial_read(arena, (const char *)input->bytes, input->length);
    if (!trial.program) {
        if (is_numeric(&trial) && !diagnostics_error_count(trial.diagnostics))
            abort();
        return;
    }
    simplify_program(arena, trial.program, NULL);
    numeric_trial_write(arena, trial.program, trial.terms, text_form_write);
    const char *written = numeric_trial_write(arena, trial.program, trial.terms, aspif_write);
    if (!numeric_trial_read(arena, written, strlen(written)).program)
        abort();
}

void numeric_trial_fuzz(const uint8_t *bytes, size_t length)
{
    Limits limits = {.memory_limit = 256 << 20};
    Task task = {.limits = &limits};
    Input input = {arena_root(&task), bytes, length};
    if (!input.arena || task_guard(&task, try_input, &input) != FAILURE_NONE)
        abort();
    arena_free(input.arena);
}
