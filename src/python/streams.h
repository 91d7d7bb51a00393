/* C streams that read from a Python file, or write to bytes. */
#ifndef KITBOUND_PYTHON_STREAMS_H
#define KITBOUND_PYTHON_STREAMS_H

#include "call.h"

typedef struct {
    library_call *call;
    PyObject *file; /* borrowed, and binary */
} python_file;

/* Use the stream only while the call has released the GIL. Ctrl-C makes it fail, and so ends a long
 * check. NULL, with the call's error filled in, when memory runs out. */
FILE *python_file_open(python_file *source);
void python_file_close(FILE *stream);

typedef kb_code stream_writer(library_call *call, const void *subject, FILE *stream);

/* Runs the writer without the GIL, and ends the call. */
PyObject *write_to_bytes(library_call *call, stream_writer *write, const void *subject);

#endif
