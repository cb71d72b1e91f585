/* The table of sources. The first half gets bytes into it, from memory, a descriptor or a path, and
 * all three ways end in add_bytes. The second half turns locations back into lines and columns. */
#include "base/text/source.h"

#include "base/keyset.h"
#include "base/text/diagnostics.h"
#include "base/text/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SMALLEST_READ = 1 << 12, LARGEST_READ = 1 << 24, POLL_MILLISECONDS = 100 };

/* All texts together, in bytes. Offsets have 32 bits. */
#define TEXT_LIMIT 4000000000U

typedef struct {
    Source source;
    Indices line_starts; /* empty until a place is asked for */
    bool is_ascii;       /* known along with the lines */
} IndexedSource;

struct Sources {
    Arena *arena;
    VECTOR(IndexedSource *) entries; /* by ascending offset */
    uint32_t next_offset;
    KeySet file_identities;
    VECTOR(const Source *) files; /* by identity; null for one that could not be read */
};

/* One input on its way into the table. */
typedef struct {
    Sources *sources;
    Diagnostics *diagnostics;
    const char *name;
    Location cause;
    int descriptor;
    bool is_file;
    const Source *result;
} PendingSource;

Sources *sources_new(Arena *arena)
{
    Sources *sources = NEW(arena, Sources);
    sources->arena = arena;
    sources->next_offset = 1;
    return sources;
}

static const Source *refuse(const PendingSource *input, const char *reason)
{
    diagnostics_report(input->diagnostics, SEVERITY_ERROR, input->cause, "cannot read '%s': %s",
                       input->name, reason);
    return NULL;
}

static const Source *refuse_for_error(const PendingSource *input, int number)
{
    char reason[128] = "unknown error";
    (void)strerror_r(number, reason, sizeof reason);
    return refuse(input, reason);
}

static bool has_room(const PendingSource *input, uint64_t length)
{
    if (input->sources->next_offset + length < TEXT_LIMIT)
        return true;
    refuse(input, "the input is larger than the limit of 4 GB");
    return false;
}

static Source *add_entry(const PendingSource *input, Text *text)
{
    Sources *sources = input->sources;
    IndexedSource *entry = NEW(sources->arena, IndexedSource);
    entry->source = (Source){
        .name = arena_copy(sources->arena, input->name, strlen(input->name) + 1),
        .text = text_string(sources->arena, text),
        .length = text->count,
        .start = sources->next_offset,
        .is_file = input->is_file,
    };
    vector_push(sources->arena, &sources->entries, entry);
    sources->next_offset += text->count + 1; /* the end of a text is a place too */
    return &entry->source;
}

static const Source *add_bytes(const PendingSource *input, Text *bytes)
{
    Decoding decoding = encoding_decode(input->sources->arena, bytes);
    if (decoding.encoding == ENCODING_BINARY || decoding.encoding == ENCODING_DAMAGED) {
        vector_release(input->sources->arena, bytes);
        refuse(input, decoding.encoding == ENCODING_BINARY
                          ? "it is a binary file, not text"
                          : "it starts as UTF-16 or UTF-32, but is cut short or damaged");
        diagnostics_help(input->diagnostics,
                         "save it as plain text in UTF-8, and a spreadsheet as CSV");
        return NULL;
    }
    if (!has_room(input, bytes->count))
        return NULL;

    const Source *source = add_entry(input, bytes);
    if (decoding.encoding == ENCODING_WINDOWS_1252) {
        uint32_t offset = source->start + decoding.first_guess;
        diagnostics_report(input->diagnostics, SEVERITY_NOTE, (Location){offset, offset + 1},
                           "this text is not UTF-8, so it is read as Windows-1252");
        diagnostics_help(input->diagnostics, "if the marked character is wrong, save it as UTF-8");
    }
    return source;
}

const Source *source_add_text(Sources *sources, Diagnostics *diagnostics, const char *name,
                              const char *bytes, size_t length)
{
    PendingSource input = {.sources = sources, .diagnostics = diagnostics, .name = name};
    if (!has_room(&input, length))
        return NULL;
    Text text = {0};
    vector_reserve(sources->arena, &text, length + 1);
    text_add_bytes(sources->arena, &text, bytes, length);
    return add_bytes(&input, &text);
}

/* Like read, but a silent pipe or terminal does not keep the task from stopping. */
static ssize_t read_patiently(Task *task, int descriptor, char *buffer, size_t size)
{
    for (;;) {
        task_check(task);
        struct pollfd request = {.fd = descriptor, .events = POLLIN};
        int ready = poll(&request, 1, POLL_MILLISECONDS);
        if (ready == 0)
            continue;
        ssize_t length = ready < 0 ? -1 : read(descriptor, buffer, size);
        if (length >= 0 || (errno != EINTR && errno != EAGAIN))
            return length;
    }
}

static const Source *read_to_end(const PendingSource *input, uint64_t expected_length)
{
    Arena *arena = input->sources->arena;
    if (!has_room(input, expected_length))
        return NULL;
    Text bytes = {0};
    vector_reserve(arena, &bytes, expected_length ? (size_t)expected_length + 1 : SMALLEST_READ);
    for (;;) {
        vector_reserve(arena, &bytes, (size_t)bytes.count + 1);
        ssize_t length =
            read_patiently(arena_task(arena), input->descriptor, bytes.items + bytes.count,
                           MIN(bytes.capacity - bytes.count, LARGEST_READ));
        if (length < 0)
            return refuse_for_error(input, errno);
        bool was_short = bytes.count < SMALLEST_READ;
        bytes.count += (uint32_t)length;
        if (!has_room(input, bytes.count))
            return NULL;

        /* A binary stream may never end, so its start decides. */
        if (!length || (was_short && bytes.count >= SMALLEST_READ && encoding_is_binary(&bytes)))
            return add_bytes(input, &bytes);
    }
}

const Source *source_read_descriptor(Sources *sources, Diagnostics *diagnostics, const char *name,
                                     int descriptor)
{
    PendingSource input = {sources, diagnostics, name, .descriptor = descriptor};
    return descriptor < 0 ? refuse_for_error(&input, EBADF) : read_to_end(&input, 0);
}

static const Source *read_once(const PendingSource *input, const struct stat *status)
{
    Sources *sources = input->sources;
    uint64_t device = status->st_dev, node = status->st_ino;
    uint32_t identity[] = {(uint32_t)device, (uint32_t)(device >> 32), (uint32_t)node,
                           (uint32_t)(node >> 32)};
    uint32_t number = keyset_add(sources->arena, &sources->file_identities, identity, 4);
    vector_resize(sources->arena, &sources->files, keyset_count(&sources->file_identities));
    if (!sources->files.items[number])
        return sources->files.items[number] = read_to_end(input, (uint64_t)status->st_size);

    Source *repeat = add_entry(input, &(Text){0});
    repeat->original = sources->files.items[number];
    return repeat;
}

static void read_open_file(void *argument)
{
    PendingSource *input = argument;
    struct stat status;
    if (fstat(input->descriptor, &status) != 0)
        refuse_for_error(input, errno);
    else if (S_ISDIR(status.st_mode))
        refuse(input, "it is a directory, not a file");
    else
        input->result = S_ISREG(status.st_mode) ? read_once(input, &status) : read_to_end(input, 0);
}

const Source *source_read_file(Sources *sources, Diagnostics *diagnostics, const char *path,
                               Location cause)
{
    PendingSource input = {sources, diagnostics, path, cause, .is_file = true};

    /* Without O_NONBLOCK, opening a named pipe would wait past every limit. */
    input.descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (input.descriptor < 0)
        return refuse_for_error(&input, errno);
    Task *task = arena_task(sources->arena);
    Failure failure = task_guard(task, read_open_file, &input);
    close(input.descriptor);
    if (failure)
        task_fail(task, failure);
    return input.result;
}

uint32_t sources_count(const Sources *sources)
{
    return sources->entries.count;
}

const Source *sources_file_at(const Sources *sources, size_t index)
{
    for (uint32_t i = 0; i < sources->files.count; i++)
        if (sources->files.items[i] && index-- == 0)
            return sources->files.items[i];
    return NULL;
}

void sources_forget_files(Sources *sources, uint32_t from)
{
    if (from >= sources->entries.count)
        return;
    const Source **files = sources->files.items;
    for (uint32_t i = 0; i < sources->files.count; i++)
        if (files[i] && files[i]->start >= sources->entries.items[from]->source.start)
            files[i] = NULL;
}

static IndexedSource *entry_at(const Sources *sources, uint32_t offset)
{
    if (offset == 0 || offset >= sources->next_offset)
        return NULL;
    uint32_t low = 0, high = sources->entries.count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        *(sources->entries.items[middle]->source.start <= offset ? &low : &high) = middle;
    }
    return sources->entries.items[low];
}

/* This spends no work, since messages are placed after a task has been stopped too. */
static void index_lines(Arena *arena, IndexedSource *entry)
{
    const Source *source = &entry->source;
    Indices starts = {0};
    vector_push(arena, &starts, 0);
    for (const char *end = source->text; (end = strchr(end, '\n')); end++)
        vector_push(arena, &starts, (uint32_t)(end + 1 - source->text));
    entry->line_starts = starts;
    entry->is_ascii = encoding_count_characters(source->text, source->length) == source->length;
}

Place source_place(Sources *sources, Location location)
{
    IndexedSource *entry = entry_at(sources, location.start);
    if (!entry)
        return (Place){0};
    if (!entry->line_starts.count)
        index_lines(sources->arena, entry);

    const Source *source = &entry->source;
    const Indices *starts = &entry->line_starts;
    uint32_t position = location.start - source->start, line = 0, after = starts->count;
    while (after - line > 1) {
        uint32_t middle = line + (after - line) / 2;
        *(starts->items[middle] <= position ? &line : &after) = middle;
    }
    uint32_t start = starts->items[line], before = position - start;
    uint32_t end = after < starts->count ? starts->items[after] - 1 : source->length;
    if (!entry->is_ascii)
        before = encoding_count_characters(source->text + start, before);
    return (Place){source, line + 1, before + 1, source->text + start, end - start};
}

const char *source_excerpt(Arena *arena, const Sources *sources, Location location)
{
    const IndexedSource *entry = entry_at(sources, location.start);
    if (!entry || location.end < location.start)
        return "";
    uint32_t start = location.start - entry->source.start;
    Text text = {0};
    text_add_bytes(arena, &text, entry->source.text + start,
                   MIN(location.end - location.start, entry->source.length - start));
    return text_string(arena, &text);
}
