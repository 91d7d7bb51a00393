#include "output_table.h"

const output_row output_rows[OUTPUT_COUNT] = {
    [OUTPUT_SCHEDULE] = {{"schedule", "FILE",
                          .help = "save the plan as CSV, or as a workbook if FILE ends in .xlsx"},
                         KB_FORMAT_CSV,
                         NULL},
    [OUTPUT_GANTT] = {{"gantt", "FILE", .help = "save a Gantt chart as SVG"}, KB_FORMAT_SVG, NULL},
    [OUTPUT_CERTIFICATE] = {{"certificate", "FILE", .help = "save the proof, for kitbound verify"},
                            KB_FORMAT_CERTIFICATE,
                            "certify"},
};
