/* A whole file as UTF-8, whatever it was saved in. */
#ifndef KITBOUND_IO_READ_TEXT_FILE_H
#define KITBOUND_IO_READ_TEXT_FILE_H

#include "io/read/table.h"

/* `encoding` is a name that iconv knows, or NULL to detect it. The text has no byte-order mark and
 * ends at its only NUL. Free it either way. `t` gives the source's name and takes the notes. */
kb_code text_file_read(FILE *stream, const char *encoding, table *t, char **text, kb_error *error);

#endif
