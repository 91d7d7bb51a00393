/* The list of the methods. */
#include "functions.h"

static PyObject *parameters_of(const kb_method_info *method) {
    PyObject *list = PyList_New(0);
    const kb_parameter_info *each = NULL;
    for (size_t i = 0; list != NULL && (each = kb_parameter_at(method, i)) != NULL; i++) {
        list =
            list_with(list, Py_BuildValue("sdi", each->name, each->default_value, each->is_whole));
    }
    return list;
}

PyObject *core_methods(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
    PyObject *list = PyList_New(0);
    const kb_method_info *each = NULL;
    for (size_t i = 0; list != NULL && (each = kb_method_at(i)) != NULL; i++) {
        list = list_with(list, Py_BuildValue("sssssN", each->name, each->problem, each->kind,
                                             each->source, each->summary, parameters_of(each)));
    }
    return list;
}
