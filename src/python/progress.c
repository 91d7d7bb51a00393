#include "progress.h"

#include <poll.h>

/* Each of the next two functions gives a list of names, which is empty if there is no order. */
static PyObject *order_so_far(const kb_instance *instance, const kb_progress *progress) {
    size_t count = kb_instance_job_count(instance);
    int64_t *jobs = PyMem_Calloc(count, sizeof *jobs);
    if (jobs == NULL) {
        return PyErr_NoMemory();
    }
    PyObject *names = PyList_New(0);
    bool has_order = names != NULL && kb_progress_order(progress, jobs);
    for (size_t i = 0; has_order && names != NULL && i < count; i++) {
        names =
            list_with(names, PyUnicode_FromString(kb_instance_job_name(instance, (size_t)jobs[i])));
    }
    PyMem_Free(jobs);
    return names;
}

static PyObject *final_order(const kb_result *result) {
    PyObject *names = PyList_New(0);
    for (size_t i = 0; names != NULL && kb_result_job(result, i) != NULL; i++) {
        names = list_with(names, PyUnicode_FromString(kb_result_job(result, i)));
    }
    return names;
}

/* `answer` is what a ProgressListener of _core.pyi returns. False if an exception is set. */
static bool take_answer(library_call *call, const kb_progress *progress, PyObject *answer) {
    int stops = 0;
    const void *offer = NULL;
    Py_ssize_t bytes = 0;
    if (answer == NULL || !PyArg_ParseTuple(answer, "py#", &stops, &offer, &bytes)) {
        return false;
    }
    call->is_asked_to_stop = stops != 0;
    kb_error error;
    if (bytes > 0 &&
        kb_progress_offer(progress, offer, (size_t)bytes / sizeof(int64_t), &error) != KB_OK) {
        raise_error(&error);
        return false;
    }
    return true;
}

/* Takes over `order`. */
static void tell_listener(library_call *call, const kb_progress *progress, PyObject *order,
                          bool is_final) {
    PyObject *bound = order != NULL ? exact_number(progress->lower_bound) : NULL;
    PyObject *value = bound != NULL && progress->has_schedule ? exact_number(progress->value)
                                                              : Py_NewRef(Py_None);
    PyObject *answer =
        bound != NULL && value != NULL
            ? PyObject_CallFunction(call->on_progress, "(OOdLd)Oin", value, bound, progress->gap,
                                    (long long)progress->nodes, progress->seconds, order, is_final,
                                    (Py_ssize_t)call->file_number)
            : NULL;
    if (!take_answer(call, progress, answer)) {
        call_keep_exception(call);
    }
    Py_XDECREF(order);
    Py_XDECREF(bound);
    Py_XDECREF(value);
    Py_XDECREF(answer);
}

/* Another thread may hold the GIL for seconds, so the solve asks for it only if Python has
 * something to do. */
static bool hear_progress(const kb_progress *progress, void *context) {
    library_call *call = context;
    bool has_listener = is_given(call->on_progress);
    if (call_is_stopped(call) ||
        (!has_listener && poll(&(struct pollfd){call->signal_pipe, POLLIN, 0}, 1, 0) == 0)) {
        return call_is_stopped(call);
    }
    call_take_gil(call);
    if (PyErr_CheckSignals() != 0) {
        call_keep_exception(call);
    } else if (has_listener) {
        tell_listener(call, progress, order_so_far(call->instance, progress), false);
    }
    call_release_gil(call);
    return call_is_stopped(call);
}

bool call_begin_solve(library_call *call, kb_task task, PyObject *request) {
    PyObject *settings = NULL;
    double seconds_spent = 0;
    if (!PyArg_ParseTuple(request, "OOOid", &settings, &call->on_progress, &call->on_warning,
                          &call->signal_pipe, &seconds_spent) ||
        !call_begin(call, task, settings)) {
        return false;
    }
    if (call->signal_pipe >= 0 || is_given(call->on_progress)) {
        kb_options_set_progress(call->options, hear_progress, call);
    }
    kb_options_set_seconds_spent(call->options, seconds_spent);
    return true;
}

void progress_finish(library_call *call, const kb_result *result) {
    if (is_given(call->on_progress) && !call_is_stopped(call)) {
        tell_listener(call, kb_result_progress(result), final_order(result), true);
    }
}
