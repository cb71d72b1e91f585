#include "base/sink.h"

enum { PIECE_SIZE = 1 << 16 };

void outlet_end_line(Outlet *outlet)
{
    task_spend(arena_task(outlet->arena), 16);
    vector_push(outlet->arena, &outlet->text, '\n');
    if (outlet->text.count >= PIECE_SIZE)
        outlet_flush(outlet);
}

bool outlet_flush(Outlet *outlet)
{
    const Sink *sink = &outlet->sink;
    if (!outlet->is_closed && outlet->text.count > 0)
        outlet->is_closed = !sink->write(sink->context, outlet->text.items, outlet->text.count);
    outlet->text.count = 0;
    return !outlet->is_closed;
}
