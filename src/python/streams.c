#include "streams.h"

#include <stdlib.h>
#include <string.h>

static kb_code lack_memory(library_call *call) {
    call->error = (kb_error){KB_ERROR_MEMORY, "out of memory"};
    return KB_ERROR_MEMORY;
}

static ssize_t read_chunk(void *cookie, char *room, size_t size) {
    const python_file *source = cookie;
    library_call *call = source->call;
    if (call->stop != NULL) {
        return -1;
    }
    call_take_gil(call);
    PyObject *chunk = PyErr_CheckSignals() == 0
                          ? PyObject_CallMethod(source->file, "read", "n", (Py_ssize_t)size)
                          : NULL;
    char *bytes = NULL;
    Py_ssize_t length = -1;
    if (chunk != NULL && PyBytes_AsStringAndSize(chunk, &bytes, &length) == 0) {
        length = (size_t)length < size ? length : (Py_ssize_t)size;
        memcpy(room, bytes, (size_t)length);
    } else {
        call_keep_exception(call);
    }
    Py_XDECREF(chunk);
    call_release_gil(call);
    return length;
}

FILE *python_file_open(python_file *source) {
    FILE *stream = fopencookie(source, "rb", (cookie_io_functions_t){.read = read_chunk});
    if (stream == NULL) {
        lack_memory(source->call);
    }
    return stream;
}

void python_file_close(FILE *stream) {
    if (stream != NULL) {
        fclose(stream);
    }
}

PyObject *write_to_bytes(library_call *call, stream_writer *write, const void *subject) {
    char *text = NULL;
    size_t length = 0;
    call_release_gil(call);
    FILE *stream = open_memstream(&text, &length);
    kb_code code = stream != NULL ? write(call, subject, stream) : lack_memory(call);
    if (stream != NULL && (fclose(stream) != 0 || text == NULL) && code == KB_OK) {
        code = lack_memory(call);
    }
    call_take_gil(call);
    PyObject *bytes =
        call_end(call, code) ? PyBytes_FromStringAndSize(text, (Py_ssize_t)length) : NULL;
    free(text);
    return bytes;
}
