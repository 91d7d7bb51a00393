/* A whole file as UTF-8, whatever it was saved in. */
#ifndef KITBOUND_IO_READ_TEXT_FILE_H
#define KITBOUND_IO_READ_TEXT_FILE_H

#include "io/read/table.h"

typedef struct {
    table *t; /* gives the source's name and takes the notes */
    kb_error *error;
    char *bytes; /* followed by a NUL; the owner frees them */
    size_t length;
} text_file;

kb_code text_file_load(text_file *file, FILE *stream);

bool text_file_is_zip(const text_file *file);

/* `encoding` is a name that iconv knows, or NULL to detect it. Afterwards the text has no
 * byte-order mark and ends at its only NUL. */
kb_code text_file_decode(text_file *file, const char *encoding);

/* Loads and decodes a file that cannot be a workbook. */
kb_code text_file_read_plain(text_file *file, FILE *stream);

#endif
