/* Writing and saving what a solve found. */
#include "functions.h"

#include <errno.h>

/* One of the three objects is set. A comparison has its own text and JSON, and is otherwise written
 * as its best result. */
typedef struct {
    int format;
    const kb_study *study;
    const kb_comparison *comparison;
    const kb_result *result;
} output;

static const kb_result *result_in(PyObject *handle) {
    return handle_is(handle, HANDLE_COMPARISON)
               ? kb_comparison_result(handle_object(handle, HANDLE_COMPARISON))
               : handle_object(handle, HANDLE_RESULT);
}

static kb_code write_output(library_call *call, const void *subject, FILE *stream) {
    const output *what = subject;
    kb_format format = (kb_format)what->format;
    if (what->study != NULL) {
        return kb_study_write(what->study, format, stream, &call->error);
    }
    return what->comparison != NULL
               ? kb_comparison_write(what->comparison, format, stream, &call->error)
               : kb_result_write(what->result, format, stream, &call->error);
}

PyObject *core_write(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *handle = NULL;
    output what = {0};
    if (!PyArg_ParseTuple(arguments, "Oi", &handle, &what.format)) {
        return NULL;
    }
    if (handle_is(handle, HANDLE_STUDY)) {
        what.study = handle_object(handle, HANDLE_STUDY);
    } else if (handle_is(handle, HANDLE_COMPARISON) && what.format <= KB_FORMAT_JSON) {
        what.comparison = handle_object(handle, HANDLE_COMPARISON);
    } else {
        what.result = result_in(handle);
    }
    return PyErr_Occurred() ? NULL : write_to_bytes(&(library_call){0}, write_output, &what);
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
