/* Reading, generating and converting instances. */
#include "functions.h"

typedef const char *text_getter(const void *owner, size_t index);

static PyObject *list_of_texts(text_getter *text_at, const void *owner) {
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list != NULL && text_at(owner, i) != NULL; i++) {
        PyObject *text = PyBytes_FromString(text_at(owner, i));
        if (text == NULL || PyList_Append(list, text) != 0) {
            Py_CLEAR(list);
        }
        Py_XDECREF(text);
    }
    return list;
}

static const char *note_at(const void *instance, size_t index) {
    return kb_instance_note(instance, index);
}

static const char *name_at(const void *conversion, size_t index) {
    return kb_conversion_name(conversion, index);
}

static const char *csv_at(const void *conversion, size_t index) {
    return kb_conversion_csv(conversion, index);
}

PyObject *core_read(PyObject *module, PyObject *arguments) {
    (void)module;
    library_call call = {0};
    python_file source = {.call = &call};
    const char *name = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(arguments, "OyO", &source.file, &name, &settings) ||
        !call_begin(&call, KB_TASK_SOLVE, settings)) {
        return NULL;
    }
    kb_instance *instance = NULL;
    call_release_gil(&call);
    FILE *stream = python_file_open(&source);
    kb_code code = stream != NULL
                       ? kb_instance_read_csv(stream, name, call.options, &instance, &call.error)
                       : KB_ERROR_MEMORY;
    python_file_close(stream);
    call_take_gil(&call);
    PyObject *notes = call_end(&call, code) ? list_of_texts(note_at, instance) : NULL;
    if (notes == NULL) {
        kb_instance_free(instance);
        return NULL;
    }
    return Py_BuildValue("NN", handle_new(HANDLE_INSTANCE, instance, NULL), notes);
}

static kb_code write_instance(library_call *call, const void *instance, FILE *stream) {
    return kb_instance_write_json(instance, stream, &call->error);
}

PyObject *core_describe(PyObject *module, PyObject *arguments) {
    (void)module;
    library_call call = {0};
    PyObject *handle = NULL;
    const kb_instance *instance =
        PyArg_ParseTuple(arguments, "O", &handle) ? handle_object(handle, HANDLE_INSTANCE) : NULL;
    return instance != NULL ? write_to_bytes(&call, write_instance, instance) : NULL;
}

static kb_code write_generated(library_call *call, const void *options, FILE *stream) {
    return kb_generate_csv(options, stream, &call->error);
}

PyObject *core_generate(PyObject *module, PyObject *arguments) {
    (void)module;
    library_call call = {0};
    PyObject *settings = NULL;
    return PyArg_ParseTuple(arguments, "O", &settings) &&
                   call_begin(&call, KB_TASK_GENERATE, settings)
               ? write_to_bytes(&call, write_generated, call.options)
               : NULL;
}

PyObject *core_convert(PyObject *module, PyObject *arguments) {
    (void)module;
    library_call call = {0};
    python_file source = {.call = &call};
    const char *name = NULL;
    const char *folder = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(arguments, "OyO|y", &source.file, &name, &settings, &folder) ||
        !call_begin(&call, KB_TASK_CONVERT, settings)) {
        return NULL;
    }
    kb_conversion *made = NULL;
    call_release_gil(&call);
    FILE *stream = python_file_open(&source);
    kb_code code = stream != NULL ? kb_convert(stream, name, call.options, &made, &call.error)
                                  : KB_ERROR_MEMORY;
    python_file_close(stream);
    if (code == KB_OK && folder != NULL) {
        code = kb_conversion_save(made, folder, &call.error);
    }
    call_take_gil(&call);
    PyObject *names = call_end(&call, code) ? list_of_texts(name_at, made) : NULL;
    PyObject *answer = names != NULL ? Py_BuildValue("NNy", names, list_of_texts(csv_at, made),
                                                     kb_conversion_note(made))
                                     : NULL;
    kb_conversion_free(made);
    return answer;
}
