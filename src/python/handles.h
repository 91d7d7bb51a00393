/* The library's objects as Python capsules, which free them. */
#ifndef KITBOUND_PYTHON_HANDLES_H
#define KITBOUND_PYTHON_HANDLES_H

#include <Python.h>
#include <stdbool.h>

typedef enum {
    HANDLE_INSTANCE,
    HANDLE_EVALUATOR,
    HANDLE_RESULT,
    HANDLE_COMPARISON,
    HANDLE_STUDY,
    HANDLE_OUTPUTS,
    HANDLE_KINDS
} handle_kind;

/* Takes over the object, and keeps the handle of its instance alive if there is one. NULL for a
 * NULL object, and with an exception set when memory runs out. */
PyObject *handle_new(handle_kind kind, void *object, PyObject *instance);

bool handle_is(PyObject *handle, handle_kind kind);

/* NULL, with an exception set, if the handle is of another kind. */
void *handle_object(PyObject *handle, handle_kind kind);

/* A borrowed reference to the handle of the instance that the object was made from. */
PyObject *handle_instance(PyObject *handle);

#endif
