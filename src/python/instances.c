/* Reading, generating, converting and exporting instances, and writing shop files. */
#include "functions.h"

/* Fills in the cells of a Grid of _core.pyi. They borrow its texts. */
static bool unpack_grid(PyObject *given, kb_grid *grid) {
    Py_ssize_t width = 0;
    PyObject *texts = NULL;
    const char *are_typed = NULL;
    Py_ssize_t count = 0;
    if (!PyArg_ParseTuple(given, "nO!y#", &width, &PyTuple_Type, &texts, &are_typed, &count)) {
        return false;
    }
    kb_cell *cells = PyMem_Calloc((size_t)count, sizeof *cells);
    if (cells == NULL) {
        PyErr_NoMemory();
        return false;
    }
    grid->cells = cells;
    grid->column_count = (size_t)width;
    grid->row_count = width > 0 ? (size_t)(count / width - 1) : 0;
    for (Py_ssize_t i = 0; i < count; i++) {
        PyObject *text = PyTuple_GetItem(texts, i);
        cells[i].text = text != NULL ? PyUnicode_AsUTF8AndSize(text, NULL) : NULL;
        cells[i].is_typed = are_typed[i] != 0;
        if (cells[i].text == NULL) {
            return false;
        }
    }
    return true;
}

/* Begins a call that reads a file, or else a grid, whose cells the caller frees unless this fails.
 * Either way, the grid's `source` is the sheet's name. */
static bool begin_reading(library_call *call, PyObject *arguments, kb_grid *grid) {
    PyObject *sheet = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(arguments, "OyO", &sheet, &grid->source, &settings)) {
        return false;
    }
    call->file = PyTuple_Check(sheet) ? NULL : sheet;
    if ((call->file != NULL || unpack_grid(sheet, grid)) &&
        call_begin(call, KB_TASK_SOLVE, settings)) {
        return true;
    }
    PyMem_Free((void *)grid->cells);
    return false;
}

PyObject *core_read(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    kb_grid grid = {0};
    if (!begin_reading(&call, arguments, &grid)) {
        return NULL;
    }
    kb_instance *instance = NULL;
    call_release_gil(&call);
    kb_code code =
        grid.cells != NULL
            ? kb_instance_from_grid(&grid, call.options, &instance, &call.error)
            : kb_instance_read_csv(call.input, grid.source, call.options, &instance, &call.error);
    call_take_gil(&call);
    PyMem_Free((void *)grid.cells);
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

PyObject *core_init(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    kb_grid grid = {0};
    if (!begin_reading(&call, arguments, &grid)) {
        return NULL;
    }
    PyObject *text = NULL;
    if (call_begin_writing(&call)) {
        kb_code code =
            grid.cells != NULL
                ? kb_shop_file_write_for_grid(&grid, call.options, call.output, &call.error)
                : kb_shop_file_write(call.input, grid.source, call.options, call.output,
                                     &call.error);
        text = call_end_writing(&call, code);
    }
    PyMem_Free((void *)grid.cells);
    return text;
}

PyObject *core_option(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *settings = NULL;
    const char *name = NULL;
    if (!PyArg_ParseTuple(arguments, "Os", &settings, &name) ||
        !call_begin(&call, KB_TASK_SOLVE, settings)) {
        return NULL;
    }
    PyObject *texts = PyList_New(0);
    for (size_t i = 0; texts != NULL && kb_options_text(call.options, name, i) != NULL; i++) {
        texts = list_with(texts, PyBytes_FromString(kb_options_text(call.options, name, i)));
    }
    call_end(&call, KB_OK);
    return texts;
}

PyObject *core_shop_file(PyObject *Py_UNUSED(module), PyObject *settings) {
    library_call call = {0};
    return call_begin(&call, KB_TASK_SOLVE, settings) && call_begin_writing(&call)
               ? call_end_writing(&call, kb_options_write(call.options, call.output, &call.error))
               : NULL;
}

PyObject *core_export(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *handle = NULL;
    PyObject *settings = NULL;
    const kb_instance *instance =
        PyArg_ParseTuple(arguments, "OOO", &handle, &settings, &call.on_warning)
            ? handle_object(handle, HANDLE_INSTANCE)
            : NULL;
    return instance != NULL && call_begin(&call, KB_TASK_SOLVE, settings) &&
                   call_begin_writing(&call)
               ? call_end_writing(&call,
                                  kb_export_lp(instance, call.options, call.output, &call.error))
               : NULL;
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
    const char *text = NULL;
    for (size_t i = 0; files != NULL && (name = kb_conversion_side_file(made, i, &text)) != NULL;
         i++) {
        files = list_with(files, Py_BuildValue("yy", name, text));
    }
    PyObject *answer = files != NULL ? Py_BuildValue("Ny", files, kb_conversion_note(made)) : NULL;
    kb_conversion_free(made);
    return answer;
}
