/* One instance of a benchmark file as an ordinary CSV file. */
#ifndef KITBOUND_IO_BENCHMARK_BLOCK_CSV_H
#define KITBOUND_IO_BENCHMARK_BLOCK_CSV_H

#include "io/benchmark/formats.h"

#include <stdio.h>

/* Refuses what kitbound could not read or honour. */
kb_code block_check(const benchmark *set, const benchmark_block *block, kb_error *error);

/* Whether the format leaves the jobs' common due date to the user. */
bool needs_due_factor(const benchmark_format *format);

/* A common due date is `due_factor` times the total duration, rounded down. */
void block_write_csv(const benchmark *set, const benchmark_block *block, kb_decimal due_factor,
                     FILE *stream);

/* Writes the shop file of a format that needs one. `stem` is the instance's name without an ending.
 */
void block_write_shop(const benchmark *set, const benchmark_block *block, int stations,
                      const char *stem, FILE *stream);
void block_write_changeovers(const benchmark *set, const benchmark_block *block, FILE *stream);

#define CHANGEOVERS_ENDING ".changeovers"

#endif
