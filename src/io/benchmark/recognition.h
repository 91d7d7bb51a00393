/* Telling which benchmark format a file has. */
#ifndef KITBOUND_IO_BENCHMARK_RECOGNITION_H
#define KITBOUND_IO_BENCHMARK_RECOGNITION_H

#include "io/benchmark/formats.h"

/* Completes a benchmark that has its file, and what the user has said of the format and the jobs.
 * Whatever is in doubt is refused. */
kb_code benchmark_recognise(benchmark *set, kb_error *error);

/* Fails, and points to `kitbound convert`, if the text is nothing but whole numbers. */
kb_code refuse_benchmark_text(const char *text, const char *source, kb_error *error);

#endif
