/* A comparison for people: what is known of the optimum, then how far each entry is from it. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"
#include "model/study.h"

#include <string.h>

static report_row entry_row(const void *context, size_t index) {
    const kb_comparison *comparison = context;
    const kb_entry *entry = kb_comparison_entry(comparison, index);
    const kb_progress *best = &comparison->best->progress;
    return (report_row){{
        text_cell("%s%s", entry->method,
                  entry->stopped_by == KB_STOP_FINISHED ? "" : " (cut short)"),
        entry->seed >= 0 ? number_cell((kb_decimal){entry->seed, 0}, 1) : text_cell("-"),
        number_cell(entry->value, 1),
        text_cell("%s", format_seconds(entry->seconds).text),
        range_cell(format_number(entry->excess_at_least), format_number(entry->excess_at_most)),
        best->lower_bound.units < 0 ? text_cell("-") : real_range_cell(excess_percent(entry, best)),
    }};
}

static bool has_several_seeds(const kb_comparison *comparison) {
    const comparison_entry *entries = comparison->entries;
    bool has_several = false;
    for (size_t i = 1; i < comparison->entry_count; i++) {
        has_several |=
            entries[i - 1].shown.seed >= 0 && entries[i].shown.seed > entries[i - 1].shown.seed;
    }
    return has_several;
}

static void write_methods(const char *label, const text_list *names, FILE *stream) {
    if (names->count > 0) {
        fprintf(stream, "\n%s: ", label);
    }
    for (size_t i = 0; i < names->count; i++) {
        fprintf(stream, "%s%s", text_at(names, i), i + 1 == names->count ? "\n" : ", ");
    }
}

kb_code kb_comparison_write(const kb_comparison *comparison, kb_format format, FILE *stream,
                            kb_error *error) {
    if (format == KB_FORMAT_JSON) {
        return write_result_json(comparison->best, comparison, stream, error);
    }
    if (format != KB_FORMAT_TEXT) {
        return FAIL(error, KB_ERROR_OPTION, "a comparison is written as text or as JSON");
    }
    report_table entries = {.titles = {"Method", has_several_seeds(comparison) ? "Seed" : NULL,
                                       "Cost", "Seconds", "Above optimal", "Percent"},
                            .row_count = comparison->entry_count - comparison->unscheduled.count,
                            .row = entry_row,
                            .context = comparison};
    write_result_summary(comparison->best, stream);
    write_table(&entries, stream);
    write_methods(strcmp(comparison->best->outcome.objective, "earliness") != 0
                      ? "Missed a hard deadline"
                      : "Found no schedule",
                  &comparison->unscheduled, stream);
    write_methods("Stopped before running", &comparison->skipped, stream);
    return finish_writing(stream, error);
}
