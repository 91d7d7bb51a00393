/* Reading, generating and converting instances. */
#include "functions.h"

PyObject *core_read(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    const char *name = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(arguments, "OyO", &call.file, &name, &settings) ||
        !call_begin(&call, KB_TASK_SOLVE, settings)) {
        return NULL;
    }
    kb_instance *instance = NULL;
    call_release_gil(&call);
    kb_code code = kb_instance_read_csv(call.input, name, call.options, &instance, &call.error);
    call_take_gil(&call);
    PyObject *notes = call_end(&call, code) ? PyList_New(0) : NULL;
    for (size_t i = 0; notes != NULL && kb_instance_note(instance, i) != NULL; i++) {
        notes = list_with(notes, PyBytes_FromString(kb_instance_note(instance, i)));
    }
    if (notes == NULL) {
        kb_instance_free(instance);
        return NULL;
    }
    return Py_BuildValue("NN", handle_new(HANDLE_INSTANCE, instance, NULL), notes);
}

PyObject *core_describe(PyObject *Py_UNUSED(module), PyObject *handle) {
    library_call call = {0};
    const kb_instance *instance = handle_object(handle, HANDLE_INSTANCE);
    return instance != NULL && call_begin_writing(&call)
               ? call_end_writing(&call, kb_instance_write_json(instance, call.output, &call.error))
               : NULL;
}

PyObject *core_generate(PyObject *Py_UNUSED(module), PyObject *settings) {
    library_call call = {0};
    return call_begin(&call, KB_TASK_GENERATE, settings) && call_begin_writing(&call)
               ? call_end_writing(&call, kb_generate_csv(call.options, call.output, &call.error))
               : NULL;
}

PyObject *core_convert(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    const char *name = NULL;
    const char *folder = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(arguments, "OyO|y", &call.file, &name, &settings, &folder) ||
        !call_begin(&call, KB_TASK_CONVERT, settings)) {
        return NULL;
    }
    kb_conversion *made = NULL;
    call_release_gil(&call);
    kb_code code = kb_convert(call.input, name, call.options, &made, &call.error);
    if (code == KB_OK && folder != NULL) {
        code = kb_conversion_save(made, folder, &call.error);
    }
    call_take_gil(&call);
    PyObject *files = call_end(&call, code) ? PyList_New(0) : NULL;
    for (size_t i = 0; files != NULL && kb_conversion_name(made, i) != NULL; i++) {
        files = list_with(
            files, Py_BuildValue("yy", kb_conversion_name(made, i), kb_conversion_csv(made, i)));
    }
    PyObject *answer = files != NULL ? Py_BuildValue("Ny", files, kb_conversion_note(made)) : NULL;
    kb_conversion_free(made);
    return answer;
}
