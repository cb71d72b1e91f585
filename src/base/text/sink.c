#include "base/text/sink.h"

enum { PIECE_SIZE = 1 << 16 };

void sink_end_line(SinkBuffer *buffer)
{
    task_spend(arena_task(buffer->arena), 16);
    vector_push(buffer->arena, &buffer->text, '\n');
    if (buffer->text.count >= PIECE_SIZE)
        sink_flush(buffer);
}

bool sink_flush(SinkBuffer *buffer)
{
    const Sink *sink = &buffer->sink;
    if (!buffer->is_closed && buffer->text.count > 0)
        buffer->is_closed = !sink->write(sink->context, buffer->text.items, buffer->text.count);
    buffer->text.count = 0;
    return !buffer->is_closed;
}
