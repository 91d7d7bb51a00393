#include "output_table.h"

static kb_code write_schedule(const kb_result *result, FILE *stream, kb_error *error) {
    return kb_result_write(result, KB_FORMAT_CSV, stream, error);
}

static kb_code write_gantt(const kb_result *result, FILE *stream, kb_error *error) {
    return kb_result_write(result, KB_FORMAT_SVG, stream, error);
}

const output_row output_rows[OUTPUT_COUNT] = {
    [OUTPUT_SCHEDULE] = {{"schedule", "FILE", .help = "save every operation as CSV"},
                         write_schedule},
    [OUTPUT_GANTT] = {{"gantt", "FILE", .help = "save a Gantt chart as SVG"}, write_gantt},
};
