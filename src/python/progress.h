/* Passing a solve's progress to Python, and Python's signals and offers back. */
#ifndef KITBOUND_PYTHON_PROGRESS_H
#define KITBOUND_PYTHON_PROGRESS_H

#include "call.h"

/* Begins a call that reports to the listeners in `request`, which is a Request of _core.pyi. */
bool call_begin_solve(library_call *call, kb_task task, PyObject *request);

/* Tells the listener where the solve has ended, unless the listener or a signal has stopped it.
 * Call this with the GIL. */
void progress_finish(library_call *call, const kb_result *result);

#endif
