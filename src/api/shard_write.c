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

/* The ends are rounded outwards. A logarithm, like a share, is never negative. */
static void add_interval(ShardWriter *writer, const char *before, Interval interval, double units)
{
    double low = MAX(interval.low * units, 0), high = MAX(interval.high * units, 0);
    int64_t end = (int64_t)high + ((double)(int64_t)high < high);
    text_printf(writer->arena, &writer->text, "%s[%" PRId64 ", %" PRId64 ", %" PRId64 "]", before,
                (int64_t)low, (int64_t)MAX(low, MIN(interval.value * units, high)), end);
}

static void add_estimate(ShardWriter *writer)
{
    const Estimate *estimate = &writer->findings->estimate;
    text_printf(writer->arena, &writer->text,
                ",\n    \"estimate\": {\"method\": \"%s\", \"proved\": %s, \"risk\": %" PRId64,
                estimate->method, estimate->is_empirical ? "false" : "true",
                (int64_t)((1 - writer->findings->confidence) * SHARD_SHARE_UNITS + 0.5));
    add_interval(writer, ", \"count\": ", estimate->count, SHARD_LOGARITHM_UNITS);
    add_interval(writer, ", \"weight\": ", estimate->weight, SHARD_LOGARITHM_UNITS);
    add(writer, ", \"shares\": [");
    for (uint32_t index = 0; index < estimate->share_count; index++)
        add_interval(writer, index ? ", " : "", estimate->shares[index], SHARD_SHARE_UNITS);
    add(writer, "]}");
}

static void add_label(ShardWriter *writer)
{
    ShardLabel label = writer->findings->label;
    text_printf(writer->arena, &writer->text,
                ",\n  \"shard\": {\"version\": %d, \"index\": %" PRIu32 ", \"parts\": %" PRIu32
                ", \"fingerprint\": \"%016" PRIx64 "\", \"project\": %s",
                SHARD_VERSION, label.index, label.parts, label.fingerprint,
                writer->findings->modes.project ? "true" : "false");
    add_names(writer, ", \"shown\": ", writer->findings->shown);
    if (!writer->findings->is_complete)
        add_estimate(writer);
    add(writer, "}");
}

const char *shard_write(Arena *arena, const Findings *findings)
{
    ShardWriter writer = {arena, {0}, findings, natural_to_decimal(arena, &findings->scale)};
    add(&writer, "{\n  ");
    add_tally(&writer, &findings->figures.total, ",\n  ");
    add(&writer, findings->is_complete ? ",\n  \"complete\": true" : ",\n  \"complete\": false");
    add_questions(&writer);
    if (findings->modes.marginals)
        add_marginals(&writer);
    if (findings->modes.brave)
        add_names(&writer, ",\n  \"brave\": ", result_brave(arena, findings));
    if (findings->modes.cautious)
        add_names(&writer, ",\n  \"cautious\": ", result_cautious(arena, findings));
    if (findings->modes.optimal)
        add_optimum(&writer);
    add_label(&writer);
    add(&writer, "\n}\n");
    return text_string(arena, &writer.text);
}

/* Its tallies are lower bounds, and all but the count are 0. */
const char *shard_write_estimate(Arena *arena, const Findings *findings)
{
    Findings bounds = *findings;
    findings_start(arena, &bounds);
    bounds.figures.total.count = findings_count(arena, findings);
    bounds.figures.possible = findings->figures.possible;
    bounds.figures.avoidable = findings->figures.avoidable;
    bounds.figures.optimum = findings->figures.optimum;
    return shard_write(arena, &bounds);
}
