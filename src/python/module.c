/* kitbound._core: the public C API for the Python package, on Python's stable ABI where there is
 * one. */
#include "functions.h"

#include <hwloc.h>
#include <stdlib.h>

static PyObject *core_version(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(arguments)) {
    return PyUnicode_FromString(kb_version());
}

static PyMethodDef functions[] = {
    {"version", core_version, METH_NOARGS, NULL},
    {"read", core_read, METH_VARARGS, NULL},
    {"init", core_init, METH_VARARGS, NULL},
    {"option", core_option, METH_VARARGS, NULL},
    {"shop_file", core_shop_file, METH_O, NULL},
    {"export", core_export, METH_VARARGS, NULL},
    {"methods", core_methods, METH_NOARGS, NULL},
    {"describe", core_describe, METH_O, NULL},
    {"generate", core_generate, METH_O, NULL},
    {"convert", core_convert, METH_VARARGS, NULL},
    {"solve", core_solve, METH_VARARGS, NULL},
    {"compare", core_compare, METH_VARARGS, NULL},
    {"study", core_study, METH_VARARGS, NULL},
    {"verify", core_verify, METH_VARARGS, NULL},
    {"evaluator", core_evaluator, METH_VARARGS, NULL},
    {"evaluate", core_evaluate, METH_VARARGS, NULL},
    {"evaluate_indices", core_evaluate_indices, METH_VARARGS, NULL},
    {"write", core_write, METH_VARARGS, NULL},
    {"outputs", core_outputs, METH_VARARGS, NULL},
    {"add_output", core_add_output, METH_VARARGS, NULL},
    {"check_outputs", core_check_outputs, METH_VARARGS, NULL},
    {"save", core_save, METH_VARARGS, NULL},
    {"replace_file", core_replace_file, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

/* hwloc's plugins are slow to load, and would bring in the system's hwloc beside a bundled one. It
 * looks for them only while it has no topology, so an empty one is kept for good, and the
 * environment of the process can stay as it was. */
static void keep_hwloc_from_plugins(void) {
    static const char variable[] = "HWLOC_PLUGINS_PATH";
    static hwloc_topology_t kept;
    if (getenv(variable) == NULL && setenv(variable, "", 0) == 0) {
        hwloc_topology_init(&kept);
        unsetenv(variable);
    }
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void) {
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "kitbound._core",
                                     .m_size = -1, .m_methods = functions};
    keep_hwloc_from_plugins();
    PyObject *module = call_prepare_module() ? PyModule_Create(&definition) : NULL;
#ifdef Py_GIL_DISABLED
    /* A call shares only what never changes with other calls. */
    if (module != NULL) {
        PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED);
    }
#endif
    return module;
}
