/* One call of the library from Python: its options, streams and callbacks, and how it fails. */
#ifndef KITBOUND_PYTHON_CALL_H
#define KITBOUND_PYTHON_CALL_H

#include <Python.h>
#include <kitbound/kitbound.h>

typedef struct {
    kb_options *options;
    kb_error error;
    PyThreadState *thread; /* while the GIL is released */
    /* Reads `file`, and only while the GIL is released. Ctrl-C makes it fail, which ends a long
     * check. */
    FILE *input;
    FILE *output; /* fills `text` and `length` */
    char *text;
    size_t length;
    /* The file and the listeners are borrowed. */
    PyObject *file;        /* binary; NULL or None if the call reads nothing */
    PyObject *on_progress; /* NULL or None if nobody listens */
    PyObject *on_warning;
    PyObject *on_failure;        /* hears of an output that cannot be saved */
    PyObject *advice;            /* what is open about a sheet that cannot be read as it is */
    const kb_instance *instance; /* that a solve is running on */
    size_t file_number;          /* of that instance in a study */
    int signal_pipe;       /* readable once a signal has come; -1 on any thread but the main one */
    bool is_asked_to_stop; /* by the progress function */
    PyObject *stop;        /* the first exception that a callback or a signal handler raised */
} library_call;

static inline bool is_given(PyObject *argument) {
    return argument != NULL && argument != Py_None;
}

/* Finds what the module needs of the Python side. Each function here that fails sets an
 * exception. */
bool call_prepare_module(void);

/* `settings` is a list of (name, value), or NULL. After a failure there is nothing to end. A call
 * without options or a file needs no beginning. */
bool call_begin(library_call *call, kb_task task, PyObject *settings);

/* Other threads may run Python between these two. A callback uses them the other way round. */
void call_release_gil(library_call *call);
void call_take_gil(library_call *call);

/* Passes a message to a Python function, from a callback of the library. */
void call_tell(library_call *call, PyObject *listener, const char *message);

static inline bool call_is_stopped(const library_call *call) {
    return call->is_asked_to_stop || call->stop != NULL;
}

/* Moves the exception that is set into `stop`, unless that holds one already. */
void call_keep_exception(library_call *call);

/* False, with an exception set, if the call failed or was stopped. */
bool call_end(library_call *call, kb_code code);

/* Ends a solve, whose outcome counts even if it was stopped. Gives (made, exception or None), and
 * takes over `made`, which is NULL after a failure. */
PyObject *call_end_solve(library_call *call, kb_code code, PyObject *made);

/* Between these two, the GIL is released and `output` is open. The second ends the call and gives
 * the bytes written. If the first fails, it has ended the call. */
bool call_begin_writing(library_call *call);
PyObject *call_end_writing(library_call *call, kb_code code);

/* Raises the exception that stands for the error, and returns NULL. */
PyObject *raise_error(const kb_error *error);

/* Appends the item, and takes over both. NULL if the item is NULL or memory runs out. */
PyObject *list_with(PyObject *list, PyObject *item);

/* The number as an int or a Decimal. */
PyObject *exact_number(kb_decimal number);
PyObject *decimal_infinity(void);

#endif
