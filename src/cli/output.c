/* stdio would wait for ever on a reader that has stalled, past any limit or signal. So this writes
 * to a pipe or terminal only what poll says that it will take, and keeps an eye on the time. */
#include "cli/output.h"

#include "cli/stop.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { POLL_MILLISECONDS = 50 };

/* How long what is known may take to print, once the run has to stop. */
static const double GRACE_SECONDS = 0.6;

void output_open(Output *output)
{
    struct stat status;
    output->state = OUTPUT_GOOD;
    output->give_up_at = 0;
    output->length = 0;
    output->is_terminal = isatty(STDOUT_FILENO);
    output->can_block =
        output->is_terminal || (fstat(STDOUT_FILENO, &status) == 0 && !S_ISREG(status.st_mode) &&
                                !S_ISCHR(status.st_mode));
}

static bool is_out_of_grace(Output *output)
{
    if (output->give_up_at == 0 && stop_is_due())
        output->give_up_at = seconds_now() + GRACE_SECONDS;
    return output->give_up_at > 0 && seconds_now() > output->give_up_at;
}

/* Returns how many bytes went out, which may be none. */
static size_t write_some(Output *output, const char *bytes, size_t length)
{
    if (output->can_block) {
        struct pollfd reader = {.fd = STDOUT_FILENO, .events = POLLOUT};
        if (poll(&reader, 1, POLL_MILLISECONDS) <= 0)
            return 0;
        length = length < PIPE_BUF ? length : PIPE_BUF;
    }
    ssize_t written = write(STDOUT_FILENO, bytes, length);
    if (written < 0 && errno != EINTR && errno != EAGAIN) {
        output->state = OUTPUT_FAILED;
        output->error = errno;
    }
    return written < 0 ? 0 : (size_t)written;
}

void output_flush(Output *output)
{
    size_t done = 0;
    while (done < output->length && output->state == OUTPUT_GOOD) {
        size_t written = write_some(output, output->buffer + done, output->length - done);
        done += written;
        /* The last piece is always tried, so that a short report is never lost. */
        bool is_long_or_stalled = !written || output->length == OUTPUT_CAPACITY;
        if (is_long_or_stalled && output->state == OUTPUT_GOOD && is_out_of_grace(output))
            output->state = OUTPUT_ABANDONED;
    }
    output->length = 0;
}

bool output_write(void *context, const char *bytes, size_t length)
{
    Output *output = context;
    while (length > OUTPUT_CAPACITY - output->length && output->state == OUTPUT_GOOD) {
        size_t room = OUTPUT_CAPACITY - output->length;
        memcpy(output->buffer + output->length, bytes, room);
        output->length = OUTPUT_CAPACITY;
        output_flush(output);
        bytes += room;
        length -= room;
    }
    if (output->state != OUTPUT_GOOD)
        return false;
    memcpy(output->buffer + output->length, bytes, length);
    output->length += length;
    return true;
}

void output_string(Output *output, const char *string)
{
    output_write(output, string, strlen(string));
}

void output_json_string(Output *output, const char *string)
{
    aspcount_write_json_string(string, output_write, output);
}

void output_printf(Output *output, const char *format, ...)
{
    char piece[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    output_string(output, piece);
}

void output_atoms(Output *output, const aspcount_atoms *atoms, const char *separator)
{
    size_t separator_length = strlen(separator);
    for (size_t index = 0; index < atoms->count; index++) {
        if (index)
            output_write(output, separator, separator_length);
        output_string(output, atoms->items[index]);
    }
}

void output_costs(Output *output, const int64_t *costs, size_t count, const char *separator)
{
    for (size_t level = 0; level < count; level++)
        output_printf(output, "%s%" PRId64, level ? separator : "", costs[level]);
}
