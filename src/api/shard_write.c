/* A shard's file has the keys of the ordinary JSON output, with two differences. It has no ratios,
 * which mean nothing for a part. And its weights all have one denominator, so that they add up. */
#include "api/result.h"
#include "api/shard_file.h"
#include "base/text/json_string.h"

#include <inttypes.h>

typedef struct {
    Arena *arena;
    Text text;
    const Findings *findings;
    const char *scale;
} ShardWriter;

static void add(ShardWriter *writer, const char *string)
{
    text_add(writer->arena, &writer->text, string);
}

static void add_tally(ShardWriter *writer, const Tally *tally, const char *separator)
{
    text_printf(writer->arena, &writer->text, "\"count\": \"%s\"",
                natural_to_decimal(writer->arena, &tally->count));
    if (writer->findings->is_weighted)
        text_printf(writer->arena, &writer->text, "%s\"weight\": \"%s/%s\"", separator,
                    natural_to_decimal(writer->arena, &tally->weight), writer->scale);
}

static void add_names(ShardWriter *writer, const char *before, Names names)
{
    add(writer, before);
    add(writer, "[");
    for (uint32_t index = 0; index < names.count; index++) {
        add(writer, index ? ", " : "");
        json_add_string(writer->arena, &writer->text, names.items[index]);
    }
    add(writer, "]");
}

static void add_questions(ShardWriter *writer)
{
    const Findings *findings = writer->findings;
    add(writer, ",\n  \"questions\": [");
    for (uint32_t index = 0; index < findings->questions.count; index++) {
        add(writer, index ? "," : "");
        add_names(writer, "\n    {\"literals\": ", findings->questions.items[index]);
        add(writer, ", ");
        add_tally(writer, &findings->figures.questions[index], ", ");
        add(writer, "}");
    }
    add(writer, findings->questions.count ? "\n  ]" : "]");
}

static void add_marginals(ShardWriter *writer)
{
    const Findings *findings = writer->findings;
    bool is_first = true;
    add(writer, ",\n  \"marginals\": {");
    for (uint32_t index = 0; index < findings->shown.count; index++) {
        const Tally *tally = &findings->figures.marginals[index];
        if (natural_is_zero(&tally->count))
            continue;
        add(writer, is_first ? "\n    " : ",\n    ");
        json_add_string(writer->arena, &writer->text, findings->shown.items[index]);
        add(writer, ": {");
        add_tally(writer, tally, ", ");
        add(writer, "}");
        is_first = false;
    }
    add(writer, is_first ? "}" : "\n  }");
}

static void add_optimum(ShardWriter *writer)
{
    const CostVector *optimum = &writer->findings->figures.optimum;
    add(writer, ",\n  \"optimum\": [");
    for (uint32_t level = 0; level < optimum->count; level++)
        text_printf(writer->arena, &writer->text, "%s%" PRId64, level ? ", " : "",
                    optimum->items[level]);
    add(writer, "]");
}

static void add_label(ShardWriter *writer, ShardLabel label)
{
    text_printf(writer->arena, &writer->text,
                ",\n  \"shard\": {\"version\": %d, \"index\": %" PRIu32 ", \"parts\": %" PRIu32
                ", \"fingerprint\": \"%016" PRIx64 "\", \"project\": %s",
                SHARD_VERSION, label.index, label.parts, label.fingerprint,
                writer->findings->modes.project ? "true" : "false");
    add_names(writer, ", \"shown\": ", writer->findings->shown);
    add(writer, "}");
}

const char *shard_write(Arena *arena, const Findings *findings, ShardLabel label)
{
    ShardWriter writer = {arena, {0}, findings, natural_to_decimal(arena, &findings->scale)};
    add(&writer, "{\n  ");
    add_tally(&writer, &findings->figures.total, ",\n  ");
    add(&writer, ",\n  \"complete\": true");
    add_questions(&writer);
    if (findings->modes.marginals)
        add_marginals(&writer);
    if (findings->modes.brave)
        add_names(&writer, ",\n  \"brave\": ", result_brave(arena, findings));
    if (findings->modes.cautious)
        add_names(&writer, ",\n  \"cautious\": ", result_cautious(arena, findings));
    if (findings->modes.optimal)
        add_optimum(&writer);
    add_label(&writer, label);
    add(&writer, "\n}\n");
    return text_string(arena, &writer.text);
}
