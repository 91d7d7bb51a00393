/* The calls that take long: solving, comparing and verifying. */
#include "functions.h"
#include "progress.h"

/* A solve for a job is a promise. */
static PyObject *run_on_instance(PyObject *arguments, kb_task task) {
    library_call call = {0};
    PyObject *handle = NULL;
    PyObject *request = NULL;
    const char *job = NULL;
    const kb_instance *instance = PyArg_ParseTuple(arguments, "OO|s", &handle, &request, &job)
                                      ? handle_object(handle, HANDLE_INSTANCE)
                                      : NULL;
    if (instance == NULL || !call_begin_solve(&call, task, request)) {
        return NULL;
    }
    kb_result *result = NULL;
    kb_comparison *comparison = NULL;
    call.instance = instance;
    call_release_gil(&call);
    kb_code code = job != NULL ? kb_promise(instance, job, call.options, &result, &call.error)
                   : task == KB_TASK_SOLVE
                       ? kb_solve(instance, call.options, &result, &call.error)
                       : kb_compare(instance, call.options, &comparison, &call.error);
    call_take_gil(&call);
    if (code == KB_OK) {
        progress_finish(&call, result != NULL ? result : kb_comparison_result(comparison));
    }
    return call_end_solve(&call, code,
                          task == KB_TASK_SOLVE
                              ? handle_new(HANDLE_RESULT, result, handle)
                              : handle_new(HANDLE_COMPARISON, comparison, handle));
}

PyObject *core_solve(PyObject *Py_UNUSED(module), PyObject *arguments) {
    return run_on_instance(arguments, KB_TASK_SOLVE);
}

PyObject *core_compare(PyObject *Py_UNUSED(module), PyObject *arguments) {
    return run_on_instance(arguments, KB_TASK_COMPARE);
}

typedef struct {
    size_t count;
    const char **names;
    const kb_instance **instances;
    const char *table_name;
} study_input;

/* `files` is a tuple of (name, handle), which keeps both alive. */
static bool take_files(PyObject *files, study_input *input) {
    input->count = (size_t)PyTuple_Size(files);
    input->names = PyMem_Calloc(input->count, sizeof(const char *));
    input->instances = PyMem_Calloc(input->count, sizeof(const kb_instance *));
    if (input->names == NULL || input->instances == NULL) {
        PyErr_NoMemory();
        return false;
    }
    for (size_t i = 0; i < input->count; i++) {
        PyObject *handle = NULL;
        if (PyArg_ParseTuple(PyTuple_GetItem(files, (Py_ssize_t)i), "yO", &input->names[i],
                             &handle)) {
            input->instances[i] = handle_object(handle, HANDLE_INSTANCE);
        }
        if (input->instances[i] == NULL) {
            return false;
        }
    }
    return true;
}

static kb_code prepare_study(library_call *call, const study_input *input, kb_study **study) {
    kb_code code = kb_study_new(input->names, input->count, study, &call->error);
    if (code == KB_OK && call->input != NULL) {
        code = kb_study_read_sequences(*study, call->input, input->table_name, call->options,
                                       &call->error);
    }
    for (size_t file = 0; code == KB_OK && file < input->count; file++) {
        code = kb_study_check(*study, file, input->instances[file], call->options, &call->error);
    }
    return code;
}

/* A quick solve makes no report, so signals are also looked for between two files. */
static void run_study(library_call *call, const study_input *input, kb_study *study) {
    for (size_t file = 0; file < input->count && !call_is_stopped(call); file++) {
        kb_result *best = NULL;
        call->instance = input->instances[file];
        call->file_number = file;
        call_release_gil(call);
        kb_code code =
            kb_study_run(study, file, call->instance, call->options, &best, &call->error);
        if (code == KB_OK && file + 1 == input->count) {
            code = kb_study_save(study, call->options, &call->error);
        }
        call_take_gil(call);
        if (code == KB_OK) {
            progress_finish(call, best);
        } else {
            raise_error(&call->error);
        }
        kb_result_free(best);
        if (code != KB_OK || PyErr_CheckSignals() != 0) {
            call_keep_exception(call);
        }
    }
}

static PyObject *prepare_and_run_study(library_call *call, const study_input *input) {
    kb_study *study = NULL;
    call_release_gil(call);
    kb_code code = prepare_study(call, input, &study);
    call_take_gil(call);
    if (code != KB_OK) {
        kb_study_free(study);
        return call_end_solve(call, code, NULL);
    }
    run_study(call, input, study);
    return call_end_solve(call, KB_OK, handle_new(HANDLE_STUDY, study, NULL));
}

PyObject *core_study(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    study_input input = {0};
    PyObject *files = NULL;
    PyObject *request = NULL;
    bool is_ready = PyArg_ParseTuple(arguments, "O!OyO", &PyTuple_Type, &files, &call.file,
                                     &input.table_name, &request) &&
                    take_files(files, &input) && call_begin_solve(&call, KB_TASK_COMPARE, request);
    PyObject *answer = is_ready ? prepare_and_run_study(&call, &input) : NULL;
    PyMem_Free((void *)input.names);
    PyMem_Free((void *)input.instances);
    return answer;
}

PyObject *core_verify(PyObject *Py_UNUSED(module), PyObject *arguments) {
    library_call call = {0};
    PyObject *handle = NULL;
    PyObject *settings = NULL;
    const kb_instance *instance = PyArg_ParseTuple(arguments, "OOO", &handle, &call.file, &settings)
                                      ? handle_object(handle, HANDLE_INSTANCE)
                                      : NULL;
    if (instance == NULL || !call_begin(&call, KB_TASK_SOLVE, settings)) {
        return NULL;
    }
    kb_proven proven = {0};
    call_release_gil(&call);
    kb_code code = kb_verify(instance, call.input, call.options, &proven, &call.error);
    call_take_gil(&call);
    PyObject *bound = call_end(&call, code) ? exact_number(proven.lower_bound) : NULL;
    return bound != NULL ? Py_BuildValue("sNN", proven.objective, bound, exact_number(proven.value))
                         : NULL;
}
