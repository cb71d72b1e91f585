/* From a JSON value to findings. Every key that is read is checked, since a damaged file that
 * passed would give a wrong count. Lists of atoms follow the order of the label's "shown". */
#include "api/shard_file.h"

#include <errno.h>
#include <stdlib.h>

static const char DIGITS[] = "0123456789";

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Findings *findings;
    const char *scale; /* the text after the slash of every weight, or null without weights */
} ShardReader;

static _Noreturn void refuse(const ShardReader *self, const Json *value, const char *what,
                             const char *help)
{
    diagnostics_report(self->diagnostics, SEVERITY_ERROR, value->location, "%s", what);
    diagnostics_help(self->diagnostics, "%s", help);
    task_fail(arena_task(self->arena), FAILURE_INPUT);
}

static _Noreturn void damaged(const ShardReader *self, const Json *value, const char *what)
{
    refuse(self, value, arena_printf(self->arena, "this shard is damaged: %s", what),
           "run it again");
}

static const Json *of_kind(const ShardReader *self, const Json *value, JsonKind kind)
{
    static const char *const COMPLAINTS[] = {
        [JSON_NULL] = "expected null",       [JSON_BOOLEAN] = "expected true or false",
        [JSON_NUMBER] = "expected a number", [JSON_STRING] = "expected a string",
        [JSON_ARRAY] = "expected an array",  [JSON_OBJECT] = "expected an object",
    };
    task_spend(arena_task(self->arena), 1);
    if (value->kind != kind)
        damaged(self, value, COMPLAINTS[kind]);
    return value;
}

static const Json *optional(const ShardReader *self, const Json *object, const char *key,
                            JsonKind kind)
{
    const Json *found = NULL;
    VECTOR_EACH (const Json, child, &of_kind(self, object, JSON_OBJECT)->children) {
        if (strcmp(child->key, key) != 0)
            continue;
        if (found)
            damaged(self, child, "a key is repeated");
        found = of_kind(self, child, kind);
    }
    return found;
}

static const Json *member(const ShardReader *self, const Json *object, const char *key,
                          JsonKind kind)
{
    const Json *found = optional(self, object, key, kind);
    if (!found)
        damaged(self, object, arena_printf(self->arena, "\"%s\" is missing", key));
    return found;
}

static int64_t read_integer(const ShardReader *self, const Json *value, int64_t least, int64_t most)
{
    char *end;
    errno = 0;
    long long number = strtoll(of_kind(self, value, JSON_NUMBER)->text, &end, 10);
    if (*end || errno || number < least || number > most)
        damaged(self, value, "expected a whole number within range");
    return number;
}

static bool is_true(const Json *value)
{
    return strcmp(value->text, "true") == 0;
}

/* Digits that are followed by `after`. */
static Natural read_natural(const ShardReader *self, const Json *value, const char *text,
                            char after)
{
    size_t length = strspn(text, DIGITS);
    if (!length || text[length] != after)
        damaged(self, value, after ? "expected a fraction" : "expected decimal digits");
    return natural_from_decimal(self->arena, text, length);
}

static void read_scale(ShardReader *self, const Json *weight)
{
    read_natural(self, weight, weight->text, '/');
    self->scale = strchr(weight->text, '/') + 1;
    self->findings->is_weighted = true;
    self->findings->scale = read_natural(self, weight, self->scale, 0);
    if (natural_is_zero(&self->findings->scale))
        damaged(self, weight, "the denominator is 0");
}

static Tally read_tally(const ShardReader *self, const Json *object)
{
    const Json *count = member(self, object, "count", JSON_STRING);
    Tally tally = {.count = read_natural(self, count, count->text, 0)};
    if (self->scale) {
        const Json *weight = member(self, object, "weight", JSON_STRING);
        tally.weight = read_natural(self, weight, weight->text, '/');
        if (strcmp(strchr(weight->text, '/') + 1, self->scale) != 0)
            damaged(self, weight, "the weights have different denominators");
    }
    return tally;
}

static Tally read_share(const ShardReader *self, const Json *object)
{
    const Tally *total = &self->findings->figures.total;
    Tally tally = read_tally(self, object);
    if (natural_compare(&tally.count, &total->count) > 0 ||
        natural_compare(&tally.weight, &total->weight) > 0)
        damaged(self, object, "a part is larger than the whole");
    return tally;
}

static Names read_names(const ShardReader *self, const Json *array)
{
    Names names = {0};
    VECTOR_EACH (const Json, name, &array->children) {
        const char *text = of_kind(self, name, JSON_STRING)->text;
        vector_push(self->arena, &names, text);
    }
    return names;
}

/* The index of a shown atom, which must come at or after `*next`. */
static uint32_t find_shown(const ShardReader *self, const Json *value, const char *name,
                           uint32_t *next)
{
    const Names *shown = &self->findings->shown;
    while (*next < shown->count && strcmp(shown->items[*next], name) != 0)
        ++*next;
    if (*next == shown->count)
        damaged(self, value, "this atom is not among the shown ones, or is out of order");
    return (*next)++;
}

static void read_marginals(const ShardReader *self, const Json *object)
{
    uint32_t next = 0;
    VECTOR_EACH (const Json, marginal, &object->children) {
        uint32_t index = find_shown(self, marginal, marginal->key, &next);
        self->findings->figures.marginals[index] = read_share(self, marginal);
    }
}

/* Sets the flags of the listed atoms to `listed`, and the others to the opposite. */
static void read_flags(const ShardReader *self, const Json *array, bool *flags, bool listed)
{
    uint32_t next = 0;
    memset(flags, !listed, self->findings->shown.count);
    VECTOR_EACH (const Json, name, &array->children)
        flags[find_shown(self, name, of_kind(self, name, JSON_STRING)->text, &next)] = listed;
}

static void read_figures(ShardReader *self, const Json *file, const Json *label)
{
    Findings *findings = self->findings;
    Figures *figures = &findings->figures;
    const Json *weight = optional(self, file, "weight", JSON_STRING);
    const Json *questions = member(self, file, "questions", JSON_ARRAY);
    const Json *marginals = optional(self, file, "marginals", JSON_OBJECT);
    const Json *brave = optional(self, file, "brave", JSON_ARRAY);
    const Json *cautious = optional(self, file, "cautious", JSON_ARRAY);
    const Json *optimum = optional(self, file, "optimum", JSON_ARRAY);
    bool project = is_true(member(self, label, "project", JSON_BOOLEAN));

    findings->modes = (ReasoningModes){marginals != NULL, brave != NULL, cautious != NULL, project,
                                       optimum != NULL};
    findings->shown = read_names(self, member(self, label, "shown", JSON_ARRAY));
    VECTOR_EACH (const Json, question, &questions->children) {
        Names literals = read_names(self, member(self, question, "literals", JSON_ARRAY));
        vector_push(self->arena, &findings->questions, literals);
    }
    if (weight)
        read_scale(self, weight);

    findings_start(self->arena, findings);
    figures->total = read_tally(self, file);
    for (uint32_t index = 0; index < questions->children.count; index++)
        figures->questions[index] = read_share(self, &questions->children.items[index]);
    if (marginals)
        read_marginals(self, marginals);
    if (brave)
        read_flags(self, brave, figures->possible, true);
    if (cautious)
        read_flags(self, cautious, figures->avoidable, false);
    for (uint32_t level = 0; optimum && level < optimum->children.count; level++) {
        Weight cost = read_integer(self, &optimum->children.items[level], INT64_MIN, INT64_MAX);
        vector_push(self->arena, &figures->optimum, cost);
    }
}

static Interval read_interval(const ShardReader *self, const Json *array, double units,
                              int64_t most)
{
    if (of_kind(self, array, JSON_ARRAY)->children.count != 3)
        damaged(self, array, "expected the low end, the value and the high end");
    int64_t low = read_integer(self, &array->children.items[0], 0, most);
    int64_t value = read_integer(self, &array->children.items[1], low, most);
    int64_t high = read_integer(self, &array->children.items[2], value, most);
    return (Interval){(double)value / units, (double)low / units, (double)high / units};
}

static Interval read_logarithms(const ShardReader *self, const Json *object, const char *key)
{
    return read_interval(self, member(self, object, key, JSON_ARRAY), SHARD_LOGARITHM_UNITS,
                         INT64_MAX);
}

static void read_estimate(const ShardReader *self, const Json *object)
{
    const int64_t whole = (int64_t)SHARD_SHARE_UNITS;
    Findings *findings = self->findings;
    const Json *method = member(self, object, "method", JSON_STRING);
    const Json *shares = member(self, object, "shares", JSON_ARRAY);
    if (!*method->text || method->text[strspn(method->text, "abcdefghijklmnopqrstuvwxyz")])
        damaged(self, method, "expected the name of a method");
    if (shares->children.count != findings_share_count(findings))
        damaged(self, shares, "expected a share for each question and marginal");
    if (natural_is_zero(&findings->figures.total.count))
        damaged(self, object, "an estimate rests on some answer set, but the count is 0");

    Estimate *estimate = &findings->estimate;
    *estimate = estimate_new(self->arena, shares->children.count);
    estimate->is_known = true;
    estimate->is_empirical = !is_true(member(self, object, "proved", JSON_BOOLEAN));
    estimate->method = method->text;
    estimate->count = read_logarithms(self, object, "count");
    estimate->weight = read_logarithms(self, object, "weight");
    for (uint32_t index = 0; index < estimate->share_count; index++)
        estimate->shares[index] =
            read_interval(self, &shares->children.items[index], SHARD_SHARE_UNITS, whole);
    int64_t risk = read_integer(self, member(self, object, "risk", JSON_NUMBER), 0, whole);
    findings->confidence = 1 - (double)risk / SHARD_SHARE_UNITS;
}

static ShardLabel read_label(const ShardReader *self, const Json *label)
{
    const Json *version = member(self, label, "version", JSON_NUMBER);
    if (read_integer(self, version, 1, INT64_MAX) > SHARD_VERSION)
        refuse(self, version, "this shard is in a later version of the format",
               "merge it with the release of aspcount that wrote it");

    int64_t parts = read_integer(self, member(self, label, "parts", JSON_NUMBER), 1, UINT32_MAX);
    int64_t index = read_integer(self, member(self, label, "index", JSON_NUMBER), 1, parts);
    const Json *fingerprint = member(self, label, "fingerprint", JSON_STRING);
    if (strspn(fingerprint->text, "0123456789abcdef") != 16 || fingerprint->text[16])
        damaged(self, fingerprint, "expected 16 hexadecimal digits");
    return (ShardLabel){(uint32_t)index, (uint32_t)parts, strtoull(fingerprint->text, NULL, 16)};
}

Shard shard_read(JsonReader *reader)
{
    Shard shard = {0};
    ShardReader self = {reader->arena, reader->diagnostics, &shard.findings, NULL};
    Json file = json_read(reader);
    bool is_object = file.kind == JSON_OBJECT;
    const Json *complete = is_object ? optional(&self, &file, "complete", JSON_BOOLEAN) : NULL;
    const Json *label = is_object ? optional(&self, &file, "shard", JSON_OBJECT) : NULL;
    const Json *estimate = label ? optional(&self, label, "estimate", JSON_OBJECT) : NULL;
    if (complete && !is_true(complete) && !estimate)
        refuse(&self, complete, "this shard is incomplete: its run was stopped",
               "run it again, with more time or memory if it reached a limit");
    if (!complete || !label)
        refuse(&self, &file, "this is not a shard",
               "shards are what 'aspcount --shard I/N' prints");

    shard.label = read_label(&self, label);
    shard.location = label->location;
    read_figures(&self, &file, label);
    if (!is_true(complete))
        read_estimate(&self, estimate);
    return shard;
}
