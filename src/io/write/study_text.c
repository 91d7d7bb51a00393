/* A study for people: how many optima are proven, then a row for each method. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"

#include <math.h>

enum { METHOD, RUNS, OPTIMAL, MEAN_PERCENT, WORST_PERCENT, MEAN_EXCESS, WORST_EXCESS, SECONDS };

static const char *standing_cell(const void *context, size_t row, int column,
                                 char room[LAYOUT_CELL_SIZE]) {
    const kb_standing *standing = kb_study_standing(context, row);
    const kb_range ranges[] = {[MEAN_PERCENT] = standing->mean_percent,
                               [WORST_PERCENT] = standing->worst_percent,
                               [MEAN_EXCESS] = standing->mean_excess,
                               [WORST_EXCESS] = standing->worst_excess};
    switch (column) {
    case METHOD:
        return standing->method;
    case RUNS:
    case OPTIMAL:
        snprintf(room, LAYOUT_CELL_SIZE, "%zu",
                 column == RUNS ? standing->runs : standing->optimal);
        return room;
    case SECONDS:
        snprintf(room, LAYOUT_CELL_SIZE, "%s",
                 isnan(standing->mean_seconds) ? "-" : format_seconds(standing->mean_seconds).text);
        return room;
    default:
        return describe_real_range(ranges[column].at_least, ranges[column].at_most, room);
    }
}

static void write_files(const kb_study *study, study_totals totals, FILE *stream) {
    fprintf(stream, "%-*s%zu", SUMMARY_LABEL_WIDTH, "Files:", totals.run);
    if (totals.run < study->file_names.count) {
        fprintf(stream, " of %zu", study->file_names.count);
    }
    fprintf(stream, "\n%-*s%zu\n", SUMMARY_LABEL_WIDTH, "Proven:", totals.proven);
    if (totals.objective != NULL) {
        fprintf(stream, "%-*s%s\n", SUMMARY_LABEL_WIDTH, "Objective:",
                totals.mixes_objectives ? "not the same for all files" : totals.objective);
    }
}

static void write_footnotes(const kb_study *study, study_totals totals, FILE *stream) {
    const char *before = "\n";
    if (totals.without_percentages > 0) {
        fprintf(
            stream,
            "%sPercentages leave out the files whose optimum is not proven to be above 0: %zu.\n",
            before, totals.without_percentages);
        before = "";
    }
    for (size_t i = 0; i < study->method_count; i++) {
        const kb_standing *standing = kb_study_standing(study, i);
        if (standing->unscheduled > 0) {
            fprintf(stream, "%sThe figures of ", before);
            write_printable(standing->method, stream);
            fprintf(stream, " leave out its runs that miss a hard deadline: %zu.\n",
                    standing->unscheduled);
            before = "";
        }
    }
}

void write_study_text(const kb_study *study, FILE *stream) {
    table_layout standings = {.titles = {"Method", "Runs", "Optimal", "Mean %", "Worst %",
                                         "Mean excess", "Worst excess", "Seconds"},
                              .rows = study->method_count,
                              .cell = standing_cell,
                              .context = study};
    study_totals totals = study_totals_of(study);
    write_files(study, totals, stream);
    if (standings.rows > 0) {
        fputc('\n', stream);
        write_table(&standings, stream);
        write_footnotes(study, totals, stream);
    }
}
