/* Output that is too large to hold: text goes to a callback piece by piece. */
#ifndef BASE_TEXT_SINK_H
#define BASE_TEXT_SINK_H

#include "base/text/text.h"

/* `write` returns false if it wants no more. It is not called again after that. */
typedef struct {
    bool (*write)(void *context, const char *bytes, size_t length);
    void *context;
} Sink;

/* Start it as (SinkBuffer){arena, sink}. Add to `text`, and call sink_end_line after each line. */
typedef struct {
    Arena *arena;
    Sink sink;
    Text text;
    bool is_closed; /* the sink has refused, so that further work is wasted */
} SinkBuffer;

/* Adds \n, and passes the text on if enough has gathered. */
void sink_end_line(SinkBuffer *buffer);

/* Passes on what is left. Returns whether the sink took everything. */
bool sink_flush(SinkBuffer *buffer);

#endif
