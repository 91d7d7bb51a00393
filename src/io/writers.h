/* The outputs. A writer leaves faults of the stream to finish_writing. */
#ifndef KITBOUND_IO_WRITERS_H
#define KITBOUND_IO_WRITERS_H

#include "model/comparison.h"
#include "model/error.h"
#include "model/generator.h"

/* False when memory runs out. */
bool write_result_json(const kb_result *result, FILE *stream);
bool write_comparison_json(const kb_comparison *comparison, FILE *stream);

void write_result_summary(const kb_result *result, FILE *stream);
void write_result_text(const kb_result *result, FILE *stream);
void write_result_line(const kb_result *result, FILE *stream);
void write_comparison_text(const kb_comparison *comparison, FILE *stream);
void write_generated_csv(const assembly_instance *instance, const generator_family *family,
                         FILE *stream);

static inline kb_code finish_writing(FILE *stream, kb_error *error) {
    return fflush(stream) == 0 && !ferror(stream)
               ? KB_OK
               : system_failure(error, KB_ERROR_OUTPUT, "cannot write the output");
}

#endif
