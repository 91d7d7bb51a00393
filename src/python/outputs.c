/* Writing and saving what a solve found. */
#include "functions.h"

#include <errno.h>

typedef struct {
    kb_format format;
    const kb_study *study; /* the first of these three that is set is written */
    const kb_comparison *comparison;
    const kb_result *result;
} output;

/* A comparison has its own text and JSON, and is otherwise written as its best result. */
static bool find_output(PyObject *handle, int format, output *found) {
    *found = (output){.format = (kb_format)format};
    if (handle_is(handle, HANDLE_STUDY)) {
        found->study = handle_object(handle, HANDLE_STUDY);
    } else if (handle_is(handle, HANDLE_COMPARISON)) {
        const kb_comparison *comparison = handle_object(handle, HANDLE_COMPARISON);
        found->comparison =
            format == KB_FORMAT_TEXT || format == KB_FORMAT_JSON ? comparison : NULL;
        found->result = kb_comparison_result(comparison);
    } else {
        found->result = handle_object(handle, HANDLE_RESULT);
    }
    return found->study != NULL || found->result != NULL;
}

static kb_code write_output(library_call *call, const void *subject, FILE *stream) {
    const output *what = subject;
    if (what->study != NULL) {
        return kb_study_write(what->study, what->format, stream, &call->error);
    }
    return what->comparison != NULL
               ? kb_comparison_write(what->comparison, what->format, stream, &call->error)
               : kb_result_write(what->result, what->format, stream, &call->error);
}

PyObject *core_write(PyObject *module, PyObject *arguments) {
    (void)module;
    library_call call = {0};
    PyObject *handle = NULL;
    int format = 0;
    output what;
    return PyArg_ParseTuple(arguments, "Oi", &handle, &format) && find_output(handle, format, &what)
               ? write_to_bytes(&call, write_output, &what)
               : NULL;
}

PyObject *core_check_output(PyObject *module, PyObject *arguments) {
    (void)module;
    int format = 0;
    const char *path = NULL;
    kb_error error;
    if (!PyArg_ParseTuple(arguments, "iy", &format, &path)) {
        return NULL;
    }
    if (kb_format_check((kb_format)format, &error) != KB_OK) {
        return raise_error(&error);
    }
    errno = kb_replace_file(path, NULL, NULL);
    return errno == 0 ? Py_NewRef(Py_None) : PyErr_SetFromErrnoWithFilename(PyExc_OSError, path);
}

PyObject *core_save(PyObject *module, PyObject *arguments) {
    (void)module;
    library_call call = {0};
    PyObject *handle = NULL;
    int format = 0;
    const char *path = NULL;
    output what;
    const kb_instance *instance = PyArg_ParseTuple(arguments, "Oiy", &handle, &format, &path) &&
                                          find_output(handle, format, &what)
                                      ? handle_object(handle_instance(handle), HANDLE_INSTANCE)
                                      : NULL;
    if (instance == NULL) {
        return NULL;
    }
    kb_renewal renewal;
    call_release_gil(&call);
    kb_code code = kb_result_save(instance, what.result, what.format, path, &renewal, &call.error);
    call_take_gil(&call);
    return call_end(&call, code) ? PyBool_FromLong(renewal == KB_RENEWAL_MERGED) : NULL;
}
