/* Any bytes are read or refused with a message. What is read can be simplified, and written in a
 * form that is read again. */
#include "program/aspif_trial.h"
#include "program/formats/text_form.h"
#include "program/simplify/simplify.h"

#include <stdlib.h>

typedef struct {
    Arena *arena;
    const uint8_t *bytes;
    size_t length;
} Input;

static void try_input(void *argument)
{
    const Input *input = argument;
    Arena *arena = input->arena;
    AspifTrial trial = aspif_trial_read(arena, (const char *)input->bytes, input->length);
    if (!trial.program) {
        if (trial.source && aspif_recognise(trial.source) &&
            !diagnostics_error_count(trial.diagnostics))
            abort();
        return;
    }
    simplify_program(arena, trial.program, NULL);
    aspif_trial_write(arena, trial.program, trial.terms, text_form_write);
    const char *written = aspif_trial_write(arena, trial.program, trial.terms, aspif_write);
    if (!aspif_trial_read(arena, written, strlen(written)).program)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Limits limits = {.memory_limit = 256 << 20};
    Task task = {.limits = &limits};
    Input input = {arena_root(&task), bytes, length};
    if (!input.arena || task_guard(&task, try_input, &input) != FAILURE_NONE)
        abort();
    arena_free(input.arena);
    return 0;
}
