#include "program/aspif_trial.h"

static void read_source(void *argument)
{
    AspifTrial *trial = argument;
    trial->program =
        aspif_recognise(trial->source)
            ? aspif_read(trial->arena, trial->terms, trial->diagnostics, trial->source, true)
            : smodels_read(trial->arena, trial->terms, trial->diagnostics, trial->source);
}

AspifTrial aspif_trial_read(Arena *arena, const char *bytes, size_t length)
{
    AspifTrial trial = {arena, term_table_new(arena), sources_new(arena),
                        .diagnostics = diagnostics_new(arena)};
    trial.source = source_add_text(trial.sources, trial.diagnostics, "in", bytes, length);
    if (!trial.source || !(aspif_recognise(trial.source) || smodels_recognise(trial.source)))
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

const char *aspif_trial_write(Arena *arena, const Program *program, const TermTable *terms,
                              ProgramWriter *writer)
{
    Collector collector = {.arena = arena};
    writer(arena, program, terms, (Sink){collect, &collector});
    return text_string(arena, &collector.text);
}
