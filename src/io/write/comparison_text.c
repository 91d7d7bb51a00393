/* A comparison for people: what is known of the optimum, then how far each entry is from it. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"

#include <math.h>
#include <string.h>

enum { METHOD, COST, SECONDS, EXCESS, PERCENT };

/* Hundredths of a percent that no longer fit a kb_decimal. */
static const double TOO_LARGE = 1e18;

/* "-" where there is no such figure, as for a percentage of 0. */
static number_text format_percent(kb_decimal part, kb_decimal whole, double (*rounding)(double)) {
    double hundredths =
        part.units == 0 ? 0 : 1e4 * kb_decimal_to_double(part) / kb_decimal_to_double(whole);
    return hundredths < TOO_LARGE ? format_number((kb_decimal){(int64_t)rounding(hundredths), 2})
                                  : (number_text){"-"};
}

static const char *describe_range(number_text least, number_text most, char *room) {
    if (strcmp(least.text, most.text) == 0) {
        snprintf(room, LAYOUT_CELL_SIZE, "%s", least.text);
    } else if (strcmp(most.text, "-") == 0) {
        snprintf(room, LAYOUT_CELL_SIZE, "%s or more", least.text);
    } else {
        snprintf(room, LAYOUT_CELL_SIZE, "%s to %s", least.text, most.text);
    }
    return room;
}

/* The excess is a percentage of the optimum. A range is rounded outwards, so that it stays true. */
static const char *describe_percent(const kb_entry *entry, const kb_result *best, char *room) {
    bool proven = best->outcome.status == KB_STATUS_OPTIMAL;
    kb_decimal value = best->progress.value;
    kb_decimal bound = best->progress.lower_bound;
    if (bound.units < 0) {
        return "-";
    }
    return describe_range(format_percent(entry->excess_at_least, value, proven ? round : floor),
                          format_percent(entry->excess_at_most, bound, proven ? round : ceil),
                          room);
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
