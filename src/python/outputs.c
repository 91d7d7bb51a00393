/* Writing and saving what a solve found. */
#include "functions.h"

#include <errno.h>

static const kb_result *result_in(PyObject *handle) {
    return handle_is(handle, HANDLE_COMPARISON)
               ? kb_comparison_result(handle_object(handle, HANDLE_COMPARISON))
               : handle_object(handle, HANDLE_RESULT);
}

/* A comparison has its own text and JSON, and is otherwise written as its best result. */
PyObject *core_write(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *handle = NULL;
    int number = 0;
    if (!PyArg_ParseTuple(arguments, "Oi", &handle, &number)) {
        return NULL;
    }
    kb_format format = (kb_format)number;
    if (handle_is(handle, HANDLE_STUDY)) {
        const kb_study *study = handle_object(handle, HANDLE_STUDY);
        return call_begin_writing(&call)
                   ? call_end_writing(&call,
                                      kb_study_write(study, format, call.output, &call.error))
                   : NULL;
    }
    bool is_comparison = handle_is(handle, HANDLE_COMPARISON) && format <= KB_FORMAT_JSON;
    const kb_comparison *comparison =
        is_comparison ? handle_object(handle, HANDLE_COMPARISON) : NULL;
    const kb_result *result = result_in(handle);
    if (result == NULL || !call_begin_writing(&call)) {
        return NULL;
    }
    kb_code code = is_comparison ? kb_comparison_write(comparison, format, call.output, &call.error)
                                 : kb_result_write(result, format, call.output, &call.error);
    return call_end_writing(&call, code);
}

PyObject *core_outputs(PyObject *Py_UNUSED(module), PyObject *arguments) {
    const char *input = NULL;
    const char *checkpoint = NULL;
    if (!PyArg_ParseTuple(arguments, "yy", &input, &checkpoint)) {
        return NULL;
    }
    kb_outputs *outputs = kb_outputs_new(input, checkpoint, 0);
    return outputs != NULL ? handle_new(HANDLE_OUTPUTS, outputs, NULL) : PyErr_NoMemory();
}

PyObject *core_add_output(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *handle = NULL;
    const char *name = NULL;
    const char *path = NULL;
    kb_outputs *outputs = PyArg_ParseTuple(arguments, "Osy", &handle, &name, &path)
                              ? handle_object(handle, HANDLE_OUTPUTS)
                              : NULL;
    if (outputs == NULL) {
        return NULL;
    }
    call_release_gil(&call);
    kb_code code = kb_outputs_add(outputs, name, path, &call.error);
    call_take_gil(&call); /* keeps errno */
    if (code == KB_OK) {
        Py_RETURN_NONE;
    }
    return errno != 0 ? PyErr_SetFromErrnoWithFilename(PyExc_OSError, path)
                      : raise_error(&call.error);
}

PyObject *core_check_outputs(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *files = NULL;
    PyObject *read = NULL;
    if (!PyArg_ParseTuple(arguments, "OO", &files, &read)) {
        return NULL;
    }
    const kb_outputs *outputs = handle_object(files, HANDLE_OUTPUTS);
    const kb_instance *instance = handle_object(read, HANDLE_INSTANCE);
    if (outputs == NULL || instance == NULL) {
        return NULL;
    }
    kb_error error;
    return kb_outputs_check_input(outputs, instance, &error) == KB_OK ? Py_NewRef(Py_None)
                                                                      : raise_error(&error);
}

static void hear_saving(kb_saving event, const char *message, void *context) {
    library_call *call = context;
    call_tell(call, event == KB_SAVING_FAILED ? call->on_failure : call->on_warning, message);
}

PyObject *core_save(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *files = NULL;
    PyObject *found = NULL;
    if (!PyArg_ParseTuple(arguments, "OOOO", &files, &found, &call.on_failure, &call.on_warning)) {
        return NULL;
    }
    kb_outputs *outputs = handle_object(files, HANDLE_OUTPUTS);
    const kb_result *result = result_in(found);
    if (outputs == NULL || result == NULL) {
        return NULL;
    }
    const kb_instance *instance = handle_object(handle_instance(found), HANDLE_INSTANCE);
    call_release_gil(&call);
    kb_outputs_save(outputs, instance, result, hear_saving, &call);
    call_take_gil(&call);
    return call_end(&call, KB_OK) ? Py_NewRef(Py_None) : NULL;
}

typedef struct {
    const char *bytes;
    Py_ssize_t length;
} file_content;

static bool write_bytes(FILE *stream, void *context) {
    const file_content *content = context;
    return fwrite(content->bytes, 1, (size_t)content->length, stream) == (size_t)content->length;
}

PyObject *core_replace_file(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    const char *path = NULL;
    file_content content = {0};
    if (!PyArg_ParseTuple(arguments, "yy#", &path, &content.bytes, &content.length)) {
        return NULL;
    }
    call_release_gil(&call);
    int failure = kb_replace_file(path, write_bytes, &content);
    call_take_gil(&call);
    if (failure == 0) {
        Py_RETURN_NONE;
    }
    errno = failure;
    return PyErr_SetFromErrnoWithFilename(PyExc_OSError, path);
}
