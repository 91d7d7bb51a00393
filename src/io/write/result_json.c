/* A result or a comparison as one line of JSON. */
#include "base/printable.h"
#include "io/write/briefing_json.h"
#include "io/write/writers.h"

#include <math.h>
#include <stdlib.h>

static const char *const reason_names[] = {
    [KB_REASON_SCHEDULED] = NULL,
    [KB_REASON_PATH_TOO_LONG] = "path-too-long",
    [KB_REASON_MACHINE_OVERLOADED] = "machine-overloaded",
    [KB_REASON_NONE_FOUND] = "none-found",
    [KB_REASON_NO_ORDER_FITS] = "no-order-fits",
    [KB_REASON_DEADLINES_CONFLICT] = "deadlines-conflict",
};

static bool add_statistics(const kb_result *result, json_t *summary) {
    json_t *statistics = json_object();
    bool added = json_object_set_new(summary, "statistics", statistics) == 0;
    for (size_t i = 0; added && i < result->statistics.count; i++) {
        const kb_statistic *statistic = &result->statistics.items[i];
        added =
            json_object_set_new(statistics, statistic->name, json_integer(statistic->value)) == 0;
    }
    return added;
}

/* NULL when memory runs out. */
static json_t *string_array(const text_list *texts) {
    json_t *array = json_array();
    for (size_t i = 0; i < texts->count; i++) {
        if (json_array_append_new(array, any_string(text_at(texts, i))) != 0) {
            json_decref(array);
            return NULL;
        }
    }
    return array;
}

/* Encodes the members that need no exact numbers, without the braces around them. */
static char *encode_summary(const kb_result *result) {
    const kb_outcome *outcome = &result->outcome;
    const kb_progress *progress = &result->progress;
    /* clang-format off */
    json_t *summary = json_pack("{s:s*, s:s, s:s, s:s, s:o, s:s, s:I, s:f, s:i, s:b, s:s*, s:s*, s:s*, s:s*, s:s*}",
        "file", utf8_is_malformed(result->source) ? NULL : result->source,
        "status", status_name(outcome->status),
        "objective", outcome->objective,
        "method", outcome->method,
        "gap", progress->has_schedule ? json_real(progress->gap) : json_null(),
        "stopped_by", stop_name(outcome->stopped_by),
        "nodes", (json_int_t)progress->nodes,
        "seconds", round(progress->seconds * 1e6) / 1e6,
        "threads", outcome->threads,
        "limited_by_memory", outcome->limited_by_memory,
        "unit", time_unit_names[result->plan.frame->unit],
        "special_case", outcome->special_case,
        "reason", reason_names[outcome->reason],
        "late_product", outcome->late_product,
        "overloaded_machine", outcome->overloaded_machine);
    /* clang-format on */
    if (summary != NULL &&
        ((result->statistics.count > 0 && !add_statistics(result, summary)) ||
         (result->conflict.count > 0 &&
          json_object_set_new(summary, "conflict", string_array(&result->conflict)) != 0) ||
         (schedule_rests_on_same_order(&result->plan) &&
          json_object_set_new(summary, "same_order", json_true()) != 0) ||
         json_object_set_new(summary, "notes", string_array(result->notes)) != 0)) {
        json_decref(summary);
        return NULL;
    }
    return encode_json(summary, JSON_EMBED);
}

static void put_comparison(json_buffer *out, const kb_comparison *comparison) {
    put_opening(out, "results", "[");
    const kb_entry *entry = NULL;
    for (size_t i = 0; (entry = kb_comparison_entry(comparison, i)) != NULL; i++) {
        put_opening(out, NULL, "{");
        put_string(out, "method", entry->method);
        put_number(out, "value", entry->value);
        put_number(out, "excess_at_least", entry->excess_at_least);
        put_number(out, "excess_at_most", entry->excess_at_most);
        put_number(out, "seconds", (kb_decimal){llround(entry->seconds * 1e6), 6});
        put_string(out, "stopped_by", stop_name(entry->stopped_by));
        put_number_or_null(out, "seed", (kb_decimal){entry->seed, 0}, entry->seed >= 0);
        put_number(out, "nodes", (kb_decimal){entry->nodes, 0});
        put_closing(out, "}");
    }
    put_closing(out, "]");
    put_value(out, "skipped", string_array(&comparison->skipped));
    put_value(out, "unscheduled", string_array(&comparison->unscheduled));
}

kb_code write_result_json(const kb_result *result, const kb_comparison *comparison, FILE *stream,
                          kb_error *error) {
    json_buffer out = {.stream = stream};
    schedule_json names;
    char *summary = encode_summary(result);
    bool encoded = schedule_json_init(&names, &out, &result->plan) && summary != NULL;
    kb_code code = encoded ? KB_OK : out_of_memory(error);
    if (encoded) {
        put_opening(&out, NULL, "{");
        put_encoded(&out, NULL, summary);
        put_number_or_null(&out, "value", result->progress.value, result->progress.has_schedule);
        put_number(&out, "lower_bound", result->progress.lower_bound);
        if (comparison != NULL) {
            put_comparison(&out, comparison);
        }
        put_schedule(&names);
        put_briefing(&names);
        code = finish_json(&out, error);
    }
    free(summary);
    schedule_json_free(&names);
    return code;
}
