/* The first half keeps messages, and decides which to drop. The second half lays one out. */
#include "base/text/diagnostics.h"

#include "base/text/encoding.h"

/* How much of a long line is shown, in bytes. */
enum { SHOWN_BEFORE_CARET = 80, SHOWN_FROM_CARET = 100 };

/* The messages that are limited together: all errors, or the others of one format. */
typedef struct {
    const char *format; /* null for errors */
    uint32_t kept;
    bool is_full;
} MessageGroup;

struct Diagnostics {
    Arena *arena;
    VECTOR(Diagnostic) kept;
    VECTOR(MessageGroup) groups;
    Text draft;
    uint64_t error_count;
    bool kept_last_report;
};

Diagnostics *diagnostics_new(Arena *arena)
{
    Diagnostics *diagnostics = NEW(arena, Diagnostics);
    diagnostics->arena = arena;
    return diagnostics;
}

static MessageGroup *group_of(Diagnostics *diagnostics, const char *format)
{
    VECTOR_EACH (MessageGroup, group, &diagnostics->groups)
        if (group->format == format)
            return group;
    vector_push(diagnostics->arena, &diagnostics->groups, (MessageGroup){.format = format});
    return &vector_last(&diagnostics->groups);
}

static bool is_repeat(const Diagnostics *diagnostics, Location location, const char *message)
{
    VECTOR_EACH (const Diagnostic, earlier, &diagnostics->kept)
        if (earlier->location.start == location.start && strcmp(earlier->message, message) == 0)
            return true;
    return false;
}

static void close_group(Diagnostics *diagnostics, MessageGroup *group, Severity severity,
                        const char *first_dropped)
{
    const char *message =
        severity == SEVERITY_ERROR
            ? "further errors are not shown"
            : arena_printf(diagnostics->arena, "further %ss like this are not shown: %s",
                           severity_name(severity), first_dropped);
    vector_push(diagnostics->arena, &diagnostics->kept, (Diagnostic){.message = message});
    group->is_full = true;
}

bool diagnostics_vreport(Diagnostics *diagnostics, Severity severity, Location location,
                         const char *format, va_list arguments)
{
    Arena *arena = diagnostics->arena;
    bool is_error = severity == SEVERITY_ERROR;
    diagnostics->error_count += is_error;
    diagnostics->kept_last_report = false;
    MessageGroup *group = group_of(diagnostics, is_error ? NULL : format);
    if (group->is_full)
        return false;

    diagnostics->draft.count = 0;
    text_vprintf(arena, &diagnostics->draft, format, arguments);
    const char *message = text_string(arena, &diagnostics->draft);
    if (is_repeat(diagnostics, location, message))
        return false;
    if (group->kept == (is_error ? ERROR_LIMIT : REPEAT_LIMIT)) {
        close_group(diagnostics, group, severity, message);
        return false;
    }

    message = arena_copy(arena, message, diagnostics->draft.count + 1);
    vector_push(arena, &diagnostics->kept, (Diagnostic){severity, location, message, NULL, NULL});
    group->kept++;
    diagnostics->kept_last_report = true;
    return true;
}

bool diagnostics_report(Diagnostics *diagnostics, Severity severity, Location location,
                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool is_kept = diagnostics_vreport(diagnostics, severity, location, format, arguments);
    va_end(arguments);
    return is_kept;
}

void diagnostics_help(Diagnostics *diagnostics, const char *format, ...)
{
    if (!diagnostics->kept_last_report)
        return;
    Text help = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(diagnostics->arena, &help, format, arguments);
    va_end(arguments);
    vector_last(&diagnostics->kept).help = text_string(diagnostics->arena, &help);
}

void diagnostics_categorise(Diagnostics *diagnostics, const char *category)
{
    if (diagnostics->kept_last_report)
        vector_last(&diagnostics->kept).category = category;
}

uint32_t diagnostics_count(const Diagnostics *diagnostics)
{
    return diagnostics->kept.count;
}

const Diagnostic *diagnostics_at(const Diagnostics *diagnostics, uint32_t index)
{
    return &diagnostics->kept.items[index];
}

uint64_t diagnostics_error_count(const Diagnostics *diagnostics)
{
    return diagnostics->error_count;
}

const char *severity_name(Severity severity)
{
    return severity == SEVERITY_ERROR ? "error" : severity == SEVERITY_WARNING ? "warning" : "note";
}

/* The columns that a terminal gives a character, for the common scripts. */
static uint32_t character_width(uint32_t character)
{
    static const struct {
        uint32_t first, last, width;
    } ranges[] = {
        {0x0300, 0x036F, 0}, {0x1100, 0x115F, 2}, {0x200B, 0x200D, 0},
        {0x2E80, 0xA4CF, 2}, {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2},
        {0xFEFF, 0xFEFF, 0}, {0xFF01, 0xFF60, 2}, {0x1F300, 0x1FAFF, 2},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (character >= ranges[i].first && character <= ranges[i].last)
            return ranges[i].width;
    return 1;
}

/* Adds text that is safe to print on one line, and returns its width. */
static uint32_t add_printable(Arena *arena, Text *text, const char *bytes, size_t length)
{
    uint32_t width = 0;
    for (size_t i = 0; i < length;) {
        uint32_t character, size = encoding_read_utf8(bytes + i, length - i, &character);
        if (size && !encoding_is_control(character))
            text_add_bytes(arena, text, bytes + i, size);
        else
            text_add(arena, text, character == '\t' || character == '\n' ? " " : "?");
        width += character_width(character);
        i += MAX(size, 1);
    }
    return width;
}

static void add_line(Arena *arena, Text *text, const char *label, const char *message)
{
    text_printf(arena, text, "%s: ", label);
    add_printable(arena, text, message, strlen(message));
    text_add(arena, text, "\n");
}

/* The first position from here on that is not inside a character. */
static uint32_t character_boundary(const Place *place, uint32_t position)
{
    while (position < place->line_length &&
           encoding_count_characters(place->line_text + position, 1) == 0)
        position++;
    return MIN(position, place->line_length);
}

static void add_marked_line(Arena *arena, Text *text, const Place *place, Location location)
{
    const char *line = place->line_text;
    uint32_t caret = location.start - place->source->start - (uint32_t)(line - place->source->text);
    uint32_t first = character_boundary(place, caret - MIN(caret, SHOWN_BEFORE_CARET));
    uint32_t last = character_boundary(place, caret + SHOWN_FROM_CARET);
    uint32_t length = location.end > location.start ? location.end - location.start : 0;
    uint32_t marked_end = character_boundary(place, caret + MIN(length, last - caret));

    uint32_t start = text->count;
    text_printf(arena, text, "%5u ", place->line);
    int margin = (int)(text->count - start);
    text_add(arena, text, first ? "| ..." : "| ");
    uint32_t indent = (first ? 3 : 0) + add_printable(arena, text, line + first, caret - first);
    uint32_t width = add_printable(arena, text, line + caret, marked_end - caret);
    add_printable(arena, text, line + marked_end, last - marked_end);
    text_add(arena, text, last < place->line_length ? "...\n" : "\n");

    text_printf(arena, text, "%*s| %*s^", margin, "", (int)indent, "");
    for (uint32_t i = 1; i < width; i++)
        text_add(arena, text, "~");
    text_add(arena, text, "\n");
}

void diagnostic_render(Arena *arena, Text *text, Sources *sources, const Diagnostic *diagnostic)
{
    Place place = source_place(sources, diagnostic->location);
    if (place.source) {
        add_printable(arena, text, place.source->name, strlen(place.source->name));
        text_printf(arena, text, ":%u:%u: ", place.line, place.column);
    } else {
        text_add(arena, text, "aspcount: ");
    }
    add_line(arena, text, severity_name(diagnostic->severity), diagnostic->message);
    if (place.source)
        add_marked_line(arena, text, &place, diagnostic->location);
    if (diagnostic->help)
        add_line(arena, text, "help", diagnostic->help);
}
