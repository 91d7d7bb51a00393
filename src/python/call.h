/* One call of the library from Python: its options, its callbacks and how it fails. */
#ifndef KITBOUND_PYTHON_CALL_H
#define KITBOUND_PYTHON_CALL_H

#include <Python.h>
#include <kitbound/kitbound.h>

typedef struct {
    kb_options *options;
    kb_error error;
    PyThreadState *thread; /* while the GIL is released */
    /* The listeners are borrowed. */
    PyObject *on_progress; /* NULL or None if nobody listens */
    PyObject *on_warning;
    PyObject *on_failure;  /* hears of an output that cannot be saved */
    PyObject *advice;      /* on a sheet that cannot be read as it is */
    bool is_asked_to_stop; /* by the progress function */
    PyObject *stop;        /* the first exception that a callback or a signal handler raised */
} library_call;

/* Finds what the module needs of the Python side. False with an exception set, as below. */
bool call_prepare_module(void);

/* `settings` is a list of (name, value). If this fails, there is nothing to end. A call without
 * options needs no beginning. */
bool call_begin(library_call *call, kb_task task, PyObject *settings);

/* Has the solve report to the Python functions, and stop for a signal if `watches_signals`. */
void call_listen(library_call *call, bool watches_signals);

/* Other threads may run Python between these two. A callback uses them the other way round. */
void call_release_gil(library_call *call);
void call_take_gil(library_call *call);

/* Passes a message to a Python function, from a callback of the library. */
void call_tell(library_call *call, PyObject *listener, const char *message);

static inline bool call_is_stopped(const library_call *call) {
    return call->is_asked_to_stop || call->stop != NULL;
}

/* Keeps the exception that is set, unless there is one already. */
void call_keep_exception(library_call *call);

/* False, with an exception set, if the call failed or was stopped. */
bool call_end(library_call *call, kb_code code);

/* For a solve, whose outcome counts even if it was stopped. Gives (made, exception or None), and
 * takes over `made`, which is NULL after a failure. */
PyObject *call_end_solve(library_call *call, kb_code code, PyObject *made);

/* Always NULL. */
PyObject *raise_error(const kb_error *error);

/* An int or a Decimal. */
PyObject *exact_number(kb_decimal number);
PyObject *decimal_infinity(void);

#endif
