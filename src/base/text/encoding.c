/* Decoding goes in three steps: find the width of the code units, transcode to UTF-8 if the bytes
 * are anything else, and even out the line ends. A clean file is only scanned, and never copied. */
#include "base/text/encoding.h"

enum { LAST_CHARACTER = 0x10FFFF, HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00 };

typedef struct {
    const char *mark;
    uint32_t mark_length, unit_size;
    bool is_big_endian;
} UnicodeForm;

static bool is_surrogate(uint32_t character)
{
    return character >= HIGH_SURROGATES && character < 0xE000;
}

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

uint32_t encoding_read_utf8(const char *bytes, size_t length, uint32_t *character)
{
    static const uint32_t least_of_size[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t value = *character = (unsigned char)bytes[0];
    if (value < 0x80)
        return 1;
    uint32_t size = value >= 0xF0 ? 4 : value >= 0xE0 ? 3 : 2;
    if (value < 0xC0 || value > 0xF4 || size > length)
        return 0;
    value &= 0x7FU >> size;
    for (uint32_t i = 1; i < size; i++) {
        if (!is_continuation(bytes[i]))
            return 0;
        value = value << 6 | ((unsigned char)bytes[i] & 0x3F);
    }
    if (value < least_of_size[size] || value > LAST_CHARACTER || is_surrogate(value))
        return 0;
    *character = value;
    return size;
}

/* The last two ranges change the direction of the text. */
bool encoding_is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0) ||
           (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

uint32_t encoding_count_characters(const char *text, size_t length)
{
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += !is_continuation(text[i]);
    return count;
}

void encoding_add_utf8(Arena *arena, Text *text, uint32_t character)
{
    static const uint32_t lead_of_size[] = {0, 0, 0xC0, 0xE0, 0xF0};
    uint32_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    vector_push(arena, text, (char)(lead_of_size[size] | character >> 6 * (size - 1)));
    while (--size)
        vector_push(arena, text, (char)(0x80 | (character >> 6 * (size - 1) & 0x3F)));
    task_spend(arena_task(arena), 4);
}

/* A program is mostly ASCII, so UTF-16 without a mark has a zero in most of its high bytes and in
 * hardly any low byte. */
static UnicodeForm form_without_mark(const Text *text)
{
    uint32_t units = MIN(text->count / 2, 512), zeros[2] = {0, 0};
    for (uint32_t i = 0; i < 2 * units; i++)
        zeros[i % 2] += text->items[i] == 0;
    bool is_wide = MAX(zeros[0], zeros[1]) > units / 2 && MIN(zeros[0], zeros[1]) <= units / 16;
    return (UnicodeForm){.unit_size = is_wide ? 2 : 1, .is_big_endian = zeros[0] > zeros[1]};
}

static UnicodeForm form_of(const Text *text)
{
    static const UnicodeForm marked[] = {
        {"\xEF\xBB\xBF", 3, 1, false}, {"\xFF\xFE\0\0", 4, 4, false}, {"\0\0\xFE\xFF", 4, 4, true},
        {"\xFF\xFE", 2, 2, false},     {"\xFE\xFF", 2, 2, true},
    };
    for (size_t i = 0; i < sizeof marked / sizeof *marked; i++)
        if (text->count >= marked[i].mark_length &&
            memcmp(text->items, marked[i].mark, marked[i].mark_length) == 0)
            return marked[i];
    return form_without_mark(text);
}

static bool has_zero_byte(const Text *text)
{
    return text->count && memchr(text->items, 0, text->count);
}

bool encoding_is_binary(const Text *start)
{
    return form_of(start).unit_size == 1 && has_zero_byte(start);
}

static uint32_t unit_at(const Text *text, uint32_t position, UnicodeForm form)
{
    uint32_t unit = 0;
    for (uint32_t i = 0; i < form.unit_size; i++) {
        uint32_t byte = form.is_big_endian ? i : form.unit_size - 1 - i;
        unit = unit << 8 | (unsigned char)text->items[position + byte];
    }
    return unit;
}

/* Returns false if the units are damaged. */
static bool transcode_wide(Arena *arena, Text *text, UnicodeForm form)
{
    if (text->count % form.unit_size)
        return false;
    Text decoded = {0};
    for (uint32_t i = 0; i < text->count; i += form.unit_size) {
        uint32_t character = unit_at(text, i, form);
        if (form.unit_size == 2 && character >> 10 == HIGH_SURROGATES >> 10 &&
            i + 2 < text->count) {
            uint32_t low = unit_at(text, i += 2, form);
            if (low >> 10 != LOW_SURROGATES >> 10)
                return false;
            character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
        }
        if (character > LAST_CHARACTER || is_surrogate(character))
            return false;
        encoding_add_utf8(arena, &decoded, character);
    }
    vector_release(arena, text);
    *text = decoded;
    return true;
}

/* The length of the longest start of the text that is UTF-8. */
static uint32_t utf8_prefix(Task *task, const Text *text)
{
    uint32_t position = 0;
    while (position < text->count) {
        uint64_t word = UINT64_MAX;
        uint32_t character, size = sizeof word;
        if (text->count - position >= sizeof word)
            memcpy(&word, text->items + position, sizeof word);
        if (word & 0x8080808080808080U)
            size = encoding_read_utf8(text->items + position, text->count - position, &character);
        if (!size)
            break;
        position += size;
        task_spend(task, 1);
    }
    return position;
}

/* Windows-1252 is the first 256 characters of Unicode, but for these. */
static uint32_t windows_1252(unsigned char byte)
{
    static const uint16_t from_0x80[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* Tells UTF-8 with a few stray bytes from Windows-1252 with a few pairs that are valid by chance.
 */
static bool is_mostly_utf8(Task *task, const Text *text)
{
    uint32_t valid = 0, stray = 0;
    for (uint32_t i = 0; i < text->count;) {
        uint32_t character;
        uint32_t size = encoding_read_utf8(text->items + i, text->count - i, &character);
        valid += size > 1;
        stray += size == 0;
        i += MAX(size, 1);
        task_spend(task, 1);
    }
    return valid >= stray;
}

/* Returns where the first guessed character went. */
static uint32_t transcode_windows_1252(Arena *arena, Text *text, bool keeps_utf8)
{
    Text decoded = {0};
    uint32_t first_guess = UINT32_MAX;
    for (uint32_t i = 0; i < text->count;) {
        uint32_t character;
        uint32_t size = encoding_read_utf8(text->items + i, text->count - i, &character);
        if (size == 0 || (size > 1 && !keeps_utf8)) {
            first_guess = MIN(first_guess, decoded.count);
            character = windows_1252((unsigned char)text->items[i]);
            size = 1;
        }
        encoding_add_utf8(arena, &decoded, character);
        i += size;
    }
    vector_release(arena, text);
    *text = decoded;
    return first_guess;
}

static void even_out_line_ends(Task *task, Text *text)
{
    const char end_of_dos_file = 0x1A;
    if (text->count && vector_last(text) == end_of_dos_file)
        text->count--;
    if (!text->count || !memchr(text->items, '\r', text->count))
        return;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < text->count; i++) {
        bool is_return = text->items[i] == '\r';
        if (!is_return)
            text->items[kept++] = text->items[i];
        else if (i + 1 == text->count || text->items[i + 1] != '\n')
            text->items[kept++] = '\n';
        task_spend(task, 1);
    }
    text->count = kept;
}

static bool starts_with_unix_line(const Text *text)
{
    const char *end = memchr(text->items, '\n', text->count);
    return end && end[-1] != '\r';
}

bool encoding_is_aspif(const char *bytes, size_t length)
{
    size_t lead = strlen("asp ");
    return length > lead && memcmp(bytes, "asp ", lead) == 0 && text_is_digit(bytes[lead]);
}

void encoding_make_utf8(Arena *arena, Text *text)
{
    Task *task = arena_task(arena);
    if (utf8_prefix(task, text) < text->count)
        transcode_windows_1252(arena, text, is_mostly_utf8(task, text));
}

Decoding encoding_decode(Arena *arena, Text *text)
{
    UnicodeForm form = form_of(text);
    if (form.mark_length) {
        text->count -= form.mark_length;
        memmove(text->items, text->items + form.mark_length, text->count);
    }
    if (form.unit_size > 1 && !transcode_wide(arena, text, form))
        return (Decoding){.encoding = form.mark ? ENCODING_DAMAGED : ENCODING_BINARY};
    if (has_zero_byte(text))
        return (Decoding){.encoding = ENCODING_BINARY};

    bool is_aspif = encoding_is_aspif(text->items, text->count);
    if (!is_aspif || !starts_with_unix_line(text))
        even_out_line_ends(arena_task(arena), text);
    uint32_t valid = utf8_prefix(arena_task(arena), text);
    if (valid == text->count)
        return (Decoding){.encoding = ENCODING_UNICODE};
    if (is_aspif)
        return (Decoding){ENCODING_WINDOWS_1252, valid};
    bool keeps_utf8 = form.mark || is_mostly_utf8(arena_task(arena), text);
    return (Decoding){ENCODING_WINDOWS_1252, transcode_windows_1252(arena, text, keeps_utf8)};
}
