/* A table of someone's own sequences: a row for each run of a method on a file. */
#ifndef KITBOUND_IO_READ_SEQUENCE_TABLE_H
#define KITBOUND_IO_READ_SEQUENCE_TABLE_H

#include "model/study.h"

kb_code sequence_table_read(FILE *stream, const char *source, kb_study *study, text_list *notes,
                            kb_error *error);

#endif
