#include "handles.h"

#include <kitbound/kitbound.h>

static const char *const names[HANDLE_KINDS] = {"kb_instance",   "kb_evaluator", "kb_result",
                                                "kb_comparison", "kb_study",     "kb_outputs"};

static void free_object(handle_kind kind, void *object) {
    switch (kind) {
    case HANDLE_INSTANCE:
        kb_instance_free(object);
        break;
    case HANDLE_EVALUATOR:
        kb_evaluator_free(object);
        break;
    case HANDLE_RESULT:
        kb_result_free(object);
        break;
    case HANDLE_COMPARISON:
        kb_comparison_free(object);
        break;
    case HANDLE_OUTPUTS:
        kb_outputs_free(object);
        break;
    default:
        kb_study_free(object);
    }
}

static void destroy(PyObject *handle) {
    for (handle_kind kind = 0; kind < HANDLE_KINDS; kind++) {
        if (handle_is(handle, kind)) {
            free_object(kind, handle_object(handle, kind));
        }
    }
    Py_XDECREF(handle_instance(handle));
}

PyObject *handle_new(handle_kind kind, void *object, PyObject *instance) {
    PyObject *handle = object != NULL ? PyCapsule_New(object, names[kind], destroy) : NULL;
    if (handle == NULL) {
        free_object(kind, object);
    } else {
        PyCapsule_SetContext(handle, Py_XNewRef(instance));
    }
    return handle;
}

bool handle_is(PyObject *handle, handle_kind kind) {
    return PyCapsule_IsValid(handle, names[kind]) != 0;
}

void *handle_object(PyObject *handle, handle_kind kind) {
    return PyCapsule_GetPointer(handle, names[kind]);
}

PyObject *handle_instance(PyObject *handle) {
    return PyCapsule_GetContext(handle);
}
