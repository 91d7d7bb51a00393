/* Costing sequences. A call for one keeps the GIL, since giving it up would take longer than the
 * work. */
#include "functions.h"

#include <math.h>
#include <string.h>

PyObject *core_evaluator(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *handle = NULL;
    PyObject *settings = NULL;
    const kb_instance *instance = PyArg_ParseTuple(arguments, "OO", &handle, &settings)
                                      ? handle_object(handle, HANDLE_INSTANCE)
                                      : NULL;
    if (instance == NULL || !call_begin(&call, KB_TASK_SOLVE, settings)) {
        return NULL;
    }
    kb_evaluator *evaluator = NULL;
    kb_code code = kb_evaluator_new(instance, call.options, &evaluator, &call.error);
    return call_end(&call, code) ? handle_new(HANDLE_EVALUATOR, evaluator, handle) : NULL;
}

/* The float 7.0 is called "7" in a table too. */
static PyObject *spelling_of(PyObject *job) {
    double number = PyFloat_Check(job) ? PyFloat_AsDouble(job) : (double)NAN;
    return fabs(number) < 0x1p53 && number == floor(number)
               ? PyUnicode_FromFormat("%lld", (long long)number)
               : PyObject_Str(job);
}

/* A job that is given as a number is replaced in the list by its name. */
static const char *name_at(PyObject *jobs, Py_ssize_t position) {
    PyObject *job = PyList_GetItem(jobs, position);
    if (!PyUnicode_CheckExact(job)) {
        job = spelling_of(job);
        if (job == NULL || PyList_SetItem(jobs, position, job) != 0) {
            return NULL;
        }
    }
    Py_ssize_t length = 0;
    const char *name = PyUnicode_AsUTF8AndSize(job, &length);
    if (name != NULL && strlen(name) != (size_t)length) {
        PyErr_SetString(PyExc_ValueError, "a job's name has a null character");
        return NULL;
    }
    return name;
}

static PyObject *number_of(kb_cost cost) {
    return cost.is_feasible ? exact_number(cost.value) : decimal_infinity();
}

static PyObject *cost_of(const kb_evaluator *evaluator, PyObject *jobs, const char **names,
                         bool is_partial) {
    Py_ssize_t count = PyList_Size(jobs);
    for (Py_ssize_t position = 0; position < count; position++) {
        names[position] = name_at(jobs, position);
        if (names[position] == NULL) {
            return NULL;
        }
    }
    kb_cost cost;
    kb_error error;
    if ((is_partial ? kb_evaluate_part : kb_evaluate)(evaluator, names, (size_t)count, &cost,
                                                      &error) != KB_OK) {
        return raise_error(&error);
    }
    return number_of(cost);
}

PyObject *core_evaluate(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *handle = NULL;
    PyObject *sequence = NULL;
    int is_partial = 0;
    const kb_evaluator *evaluator =
        PyArg_ParseTuple(arguments, "OOp", &handle, &sequence, &is_partial)
            ? handle_object(handle, HANDLE_EVALUATOR)
            : NULL;
    PyObject *jobs = evaluator != NULL ? PySequence_List(sequence) : NULL;
    if (jobs == NULL) {
        return NULL;
    }
    const char **names = PyMem_Malloc((size_t)PyList_Size(jobs) * sizeof(const char *));
    PyObject *cost =
        names != NULL ? cost_of(evaluator, jobs, names, is_partial != 0) : PyErr_NoMemory();
    PyMem_Free((void *)names);
    Py_DECREF(jobs);
    return cost;
}

static PyObject *floats_of_orders(const kb_evaluator *evaluator, const kb_orders *orders) {
    kb_cost *costs = PyMem_Calloc(orders->count, sizeof *costs);
    if (costs == NULL) {
        return PyErr_NoMemory();
    }
    library_call call = {0};
    call_release_gil(&call);
    kb_code code = kb_evaluate_orders(evaluator, orders, costs, &call.error);
    call_take_gil(&call);
    PyObject *floats =
        code == KB_OK
            ? PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(orders->count * sizeof(double)))
            : raise_error(&call.error);
    char *room = floats != NULL ? PyByteArray_AsString(floats) : NULL;
    for (size_t i = 0; room != NULL && i < orders->count; i++) {
        double cost =
            costs[i].is_feasible ? kb_decimal_to_double(costs[i].value) : (double)INFINITY;
        memcpy(room + i * sizeof cost, &cost, sizeof cost);
    }
    PyMem_Free(costs);
    return floats;
}

/* Without a count the bytes are one order, whose cost is exact. */
PyObject *core_evaluate_indices(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *handle = NULL;
    const void *indices = NULL;
    Py_ssize_t bytes = 0;
    Py_ssize_t count = -1;
    int are_partial = 0;
    const kb_evaluator *evaluator =
        PyArg_ParseTuple(arguments, "Oy#p|n", &handle, &indices, &bytes, &are_partial, &count)
            ? handle_object(handle, HANDLE_EVALUATOR)
            : NULL;
    if (evaluator == NULL) {
        return NULL;
    }
    kb_orders orders = {indices, count < 0 ? 1 : (size_t)count, 0, are_partial != 0};
    orders.length = orders.count > 0 ? (size_t)bytes / sizeof(int64_t) / orders.count : 0;
    if (count >= 0) {
        return floats_of_orders(evaluator, &orders);
    }
    kb_cost cost;
    kb_error error;
    return kb_evaluate_orders(evaluator, &orders, &cost, &error) == KB_OK ? number_of(cost)
                                                                          : raise_error(&error);
}
