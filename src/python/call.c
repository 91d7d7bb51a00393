#include "call.h"

static PyObject *make_error;
static PyObject *decimal_type;
/* Made once, since Python's cache of methods keeps each new string that names one. */
static PyObject *read_name;

static PyObject *import_from(const char *module_name, const char *name) {
    PyObject *module = PyImport_ImportModule(module_name);
    PyObject *found = module != NULL ? PyObject_GetAttrString(module, name) : NULL;
    Py_XDECREF(module);
    return found;
}

bool call_prepare_module(void) {
    make_error = import_from("kitbound._errors", "make_error");
    decimal_type = make_error != NULL ? import_from("decimal", "Decimal") : NULL;
    read_name = decimal_type != NULL ? PyUnicode_InternFromString("read") : NULL;
    return read_name != NULL;
}

PyObject *exact_number(kb_decimal number) {
    if (number.decimals == 0) {
        return PyLong_FromLongLong(number.units);
    }
    char text[KB_DECIMAL_TEXT_SIZE];
    kb_decimal_format(number, text);
    return PyObject_CallFunction(decimal_type, "s", text);
}

PyObject *decimal_infinity(void) {
    return PyObject_CallFunction(decimal_type, "s", "Infinity");
}

PyObject *list_with(PyObject *list, PyObject *item) {
    if (item == NULL || PyList_Append(list, item) != 0) {
        Py_CLEAR(list);
    }
    Py_XDECREF(item);
    return list;
}

/* Takes over the exception, which may be NULL. */
static void raise_exception(PyObject *exception) {
    if (exception != NULL) {
        PyErr_SetObject((PyObject *)Py_TYPE(exception), exception);
        Py_DECREF(exception);
    }
}

static void raise_with_advice(const kb_error *error, PyObject *advice) {
    raise_exception(PyObject_CallFunction(make_error, "iyO", (int)error->code, error->message,
                                          advice != NULL ? advice : Py_None));
}

PyObject *raise_error(const kb_error *error) {
    raise_with_advice(error, NULL);
    return NULL;
}

void call_release_gil(library_call *call) {
    call->thread = PyEval_SaveThread();
}

void call_take_gil(library_call *call) {
    PyEval_RestoreThread(call->thread);
}

void call_keep_exception(library_call *call) {
    PyObject *type = NULL;
    PyObject *value = NULL;
    PyObject *traceback = NULL;
    PyErr_Fetch(&type, &value, &traceback);
    PyErr_NormalizeException(&type, &value, &traceback);
    if (value != NULL && traceback != NULL) {
        PyException_SetTraceback(value, traceback);
    }
    if (call->stop == NULL) {
        call->stop = Py_XNewRef(value);
    }
    Py_XDECREF(type);
    Py_XDECREF(value);
    Py_XDECREF(traceback);
}

void call_tell(library_call *call, PyObject *listener, const char *message) {
    call_take_gil(call);
    PyObject *answer = PyObject_CallFunction(listener, "y", message);
    if (answer == NULL) {
        call_keep_exception(call);
    }
    Py_XDECREF(answer);
    call_release_gil(call);
}

static void hear_warning(const char *message, void *context) {
    library_call *call = context;
    if (call->on_warning != NULL) {
        call_tell(call, call->on_warning, message);
    }
}

static void hear_advice(const kb_advice *advice, void *context) {
    library_call *call = context;
    call_take_gil(call);
    PyObject *settings = PyList_New(0);
    for (size_t i = 0; settings != NULL && i < advice->setting_count; i++) {
        const kb_setting *setting = &advice->settings[i];
        settings = list_with(settings, Py_BuildValue("yy", setting->name, setting->value));
    }
    call->advice = Py_BuildValue("yNi", advice->text, settings, advice->needs_shop_file);
    if (call->advice == NULL) {
        call_keep_exception(call);
    }
    call_release_gil(call);
}

static bool apply_settings(library_call *call, PyObject *settings) {
    Py_ssize_t count = PyList_Size(settings);
    for (Py_ssize_t i = 0; i < count; i++) {
        const char *name = NULL;
        const char *value = NULL;
        if (!PyArg_ParseTuple(PyList_GetItem(settings, i), "sy", &name, &value)) {
            return false;
        }
        if (kb_options_set(call->options, name, value, &call->error) != KB_OK) {
            raise_error(&call->error);
            return false;
        }
    }
    return count >= 0;
}

static ssize_t read_chunk(void *cookie, char *room, size_t size) {
    library_call *call = cookie;
    if (call->stop != NULL) {
        return -1;
    }
    call_take_gil(call);
    PyObject *method = PyErr_CheckSignals() == 0 ? PyObject_GetAttr(call->file, read_name) : NULL;
    PyObject *chunk = method != NULL ? PyObject_CallFunction(method, "n", (Py_ssize_t)size) : NULL;
    Py_XDECREF(method);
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

static void free_call(library_call *call) {
    if (call->input != NULL) {
        fclose(call->input);
    }
    Py_XDECREF(call->advice);
    kb_options_free(call->options);
}

bool call_begin(library_call *call, kb_task task, PyObject *settings) {
    bool has_file = is_given(call->file);
    if (has_file) {
        call->input = fopencookie(call, "rb", (cookie_io_functions_t){.read = read_chunk});
    }
    call->options = kb_options_new(task);
    if (call->options == NULL || (has_file && call->input == NULL)) {
        PyErr_NoMemory();
    } else if (settings == NULL || apply_settings(call, settings)) {
        kb_options_set_advice(call->options, hear_advice, call);
        kb_options_set_warning(call->options, hear_warning, call);
        return true;
    }
    free_call(call);
    return false;
}

bool call_end(library_call *call, kb_code code) {
    bool is_stopped = call->stop != NULL;
    if (is_stopped) {
        raise_exception(call->stop);
    } else if (code != KB_OK) {
        raise_with_advice(&call->error, call->advice);
    }
    free_call(call);
    return code == KB_OK && !is_stopped;
}

PyObject *call_end_solve(library_call *call, kb_code code, PyObject *made) {
    if (made == NULL) {
        if (code == KB_OK) {
            call_keep_exception(call);
        }
        call_end(call, code);
        return NULL;
    }
    /* Python would raise for a late Ctrl-C as soon as this returns, and drop the outcome. */
    if (PyErr_CheckSignals() != 0) {
        call_keep_exception(call);
    }
    PyObject *stop = call->stop != NULL ? call->stop : Py_NewRef(Py_None);
    call->stop = NULL;
    call_end(call, KB_OK);
    return Py_BuildValue("NN", made, stop);
}

bool call_begin_writing(library_call *call) {
    call->output = open_memstream(&call->text, &call->length);
    if (call->output == NULL) {
        free_call(call);
        PyErr_NoMemory();
        return false;
    }
    call_release_gil(call);
    return true;
}

PyObject *call_end_writing(library_call *call, kb_code code) {
    bool has_text = fclose(call->output) == 0 && call->text != NULL;
    call_take_gil(call);
    PyObject *bytes = NULL;
    if (call_end(call, code)) {
        bytes = has_text ? PyBytes_FromStringAndSize(call->text, (Py_ssize_t)call->length)
                         : PyErr_NoMemory();
    }
    free(call->text);
    return bytes;
}
