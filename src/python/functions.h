/* The functions of kitbound._core. python/kitbound/_core.pyi gives their signatures. */
#ifndef KITBOUND_PYTHON_FUNCTIONS_H
#define KITBOUND_PYTHON_FUNCTIONS_H

#include "call.h"
#include "handles.h"

typedef PyObject *core_function(PyObject *module, PyObject *arguments);

core_function core_read, core_init, core_option, core_shop_file, core_describe, core_generate,
    core_convert, core_export;
core_function core_solve, core_compare, core_study, core_verify, core_methods;
core_function core_evaluator, core_evaluate, core_evaluate_indices;
core_function core_write, core_outputs, core_add_output, core_check_outputs, core_save;
core_function core_replace_file;

#endif
