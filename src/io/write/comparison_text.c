/* A comparison for people: what is known of the optimum, then how far each entry is from it. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"

enum { METHOD, COST, SECONDS, EXCESS, PERCENT };

static double percent_of(kb_decimal part, kb_decimal whole) {
    return part.units == 0 ? 0 : 100 * kb_decimal_to_double(part) / kb_decimal_to_double(whole);
}

/* The excess is a percentage of the optimum. */
static const char *describe_percent(const kb_entry *entry, const kb_result *best, char *room) {
    const kb_progress *known = &best->progress;
    return known->lower_bound.units < 0
               ? "-"
               : describe_real_range(percent_of(entry->excess_at_least, known->value),
                                     percent_of(entry->excess_at_most, known->lower_bound), room);
}

static const char *entry_cell(const void *context, size_t row, int column,
                              char room[LAYOUT_CELL_SIZE]) {
    const kb_comparison *comparison = context;
    const kb_entry *entry = &comparison->entries[row].shown;
    switch (column) {
    case METHOD:
        snprintf(room, LAYOUT_CELL_SIZE, "%s%s", entry->method,
                 entry->stopped_by == KB_STOP_FINISHED ? "" : " (cut short)");
        return room;
    case COST:
        kb_decimal_format(entry->value, room);
        return room;
    case SECONDS:
        snprintf(room, LAYOUT_CELL_SIZE, "%s", format_seconds(entry->seconds).text);
        return room;
    case EXCESS:
        return describe_range(format_number(entry->excess_at_least),
                              format_number(entry->excess_at_most), room);
    default:
        return describe_percent(entry, comparison->best, room);
    }
}

static void write_methods(const char *label, const text_list *names, FILE *stream) {
    if (names->count > 0) {
        fprintf(stream, "\n%s: ", label);
    }
    for (size_t i = 0; i < names->count; i++) {
        fprintf(stream, "%s%s", text_at(names, i), i + 1 == names->count ? "\n" : ", ");
    }
}

void write_comparison_text(const kb_comparison *comparison, FILE *stream) {
    table_layout entries = {.titles = {[METHOD] = "Method",
                                       [COST] = "Cost",
                                       [SECONDS] = "Seconds",
                                       [EXCESS] = "Above optimal",
                                       [PERCENT] = "Percent"},
                            .rows = comparison->entry_count,
                            .cell = entry_cell,
                            .context = comparison};
    write_result_summary(comparison->best, stream);
    if (entries.rows > 0) {
        fputc('\n', stream);
        write_table(&entries, stream);
    }
    write_methods(comparison->best->plan.kind == KIND_ASSEMBLY ? "Missed a hard deadline"
                                                               : "Found no schedule",
                  &comparison->unscheduled, stream);
    write_methods("Stopped before running", &comparison->skipped, stream);
}
