/* Standard output, buffered. After a failure, the rest is dropped and `state` says why. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <aspcount.h>

enum { OUTPUT_CAPACITY = 1 << 16 };

typedef enum {
    OUTPUT_GOOD,
    OUTPUT_FAILED,    /* `error` is the errno */
    OUTPUT_ABANDONED, /* the run had to stop, and the rest could not be written in time */
} OutputState;

typedef struct {
    OutputState state;
    int error;
    bool is_terminal, can_block;
    double give_up_at; /* 0 until a stop is due */
    size_t length;
    char buffer[OUTPUT_CAPACITY];
} Output;

void output_open(Output *output);
void output_flush(Output *output);

/* An aspcount_writer, whose context is an Output. */
bool output_write(void *context, const char *bytes, size_t length);

void output_string(Output *output, const char *string);

/* For short pieces: the result is cut at 255 bytes. */
__attribute__((format(printf, 2, 3))) void output_printf(Output *output, const char *format, ...);

/* In quotes, and as valid UTF-8. */
void output_json_string(Output *output, const char *string);

/* These two put the separator between the items. */
void output_costs(Output *output, const int64_t *costs, size_t count, const char *separator);
void output_atoms(Output *output, const aspcount_atoms *atoms, const char *separator);

#endif
