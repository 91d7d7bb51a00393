#include "io/read/assembly_reader.h"

#include "base/error.h"
#include "io/read/busy_times.h"
#include "io/read/number_columns.h"

static kb_code read_names(const table *t, const assembly_columns *columns,
                          assembly_instance *instance, kb_error *error) {
    kb_code code = KB_OK;
    for (int k = 0; code == KB_OK && k < columns->machines; k++) {
        code =
            table_name(t, HEADER_ROW, columns->component[k].time, &instance->machine_names, error);
    }
    if (code == KB_OK && !text_list_add(&instance->machine_names, "assembly")) {
        return out_of_memory(error);
    }
    return code == KB_OK ? table_row_names(t, columns->job, &instance->job_names, error) : code;
}

static kb_code read_times(header *h, const assembly_columns *columns, assembly_instance *instance,
                          kb_error *error) {
    enum { JOB_TIMES = 5 };
    problem *p = &instance->values;
    size_t machines = (size_t)p->machines;
    number_column times[JOB_TIMES + 2 * PROBLEM_MAX_MACHINES] = {
        {columns->due, p->due, 1, .may_be_dash = true, .may_be_negative = true, .absent = NEVER},
        {columns->assembly.time, p->assembly, 1, .may_be_dash = true},
        {columns->assembly.setup, p->setup, 1, .may_be_empty = true, .may_be_dash = true},
        {columns->parts_ready, p->parts_ready, 1, .may_be_empty = true, .may_be_dash = true,
         .may_be_negative = true},
        {columns->deadline, p->deadline, 1, .may_be_empty = true, .may_be_dash = true,
         .may_be_negative = true, .absent = NEVER},
    };
    size_t count = JOB_TIMES;
    for (size_t k = 0; k < machines; k++) {
        times[count++] = (number_column){columns->component[k].time, p->component + k, machines,
                                         .may_be_empty = true, .may_be_dash = true};
        times[count++] = (number_column){columns->component[k].setup, instance->component_setup + k,
                                         machines, .may_be_empty = true, .may_be_dash = true};
    }
    kb_code code = number_columns_read(
        h, times, count, (common_unit){&instance->time_decimals, &h->frame->time_divisor}, error);
    for (size_t i = 0; code == KB_OK && i < h->t->rows * machines; i++) {
        p->component[i] += instance->component_setup[i];
    }
    return code;
}

/* The decimals in --busy-until make the unit of time finer, as those in a cell do. */
static kb_code read_busy_and_other_times(header *h, const assembly_columns *columns,
                                         assembly_instance *instance, kb_error *error) {
    problem *p = &instance->values;
    common_unit unit = {&instance->time_decimals, &h->frame->time_divisor};
    amount busy[PROBLEM_MAX_MACHINES + 1];
    for (int k = 0; k <= p->machines; k++) {
        busy[k] = (amount){0, 0, 1};
    }
    kb_code code = busy_times_read(h, &instance->machine_names, busy, error);
    bool fit = true;
    for (int round = 0; code == KB_OK && fit && round < 2; round++) {
        for (int k = 0; k <= p->machines; k++) {
            fit = fit && amount_in_unit(busy[k], unit, &p->busy_until[k]);
        }
        code = fit && round == 0 ? read_times(h, columns, instance, error) : code;
    }
    return fit ? code : refuse_overflow(h, "times", error);
}

/* Parts that came before the plan's start are simply there. */
static kb_code complete_jobs(const table *t, const assembly_columns *columns, problem *p,
                             kb_error *error) {
    for (int job = 0; job < p->jobs; job++) {
        size_t row = (size_t)job + 1;
        p->parts_ready[job] = max64(p->parts_ready[job], 0);
        p->skips_assembly[job] = cell_is_dash(table_cell(t, row, columns->assembly.time));
        if (p->skips_assembly[job] && p->setup[job] > 0) {
            return TABLE_FAIL(
                t, row, columns->assembly.setup, error,
                "a job without an assembly can have no setup for it; clear this cell, "
                "or give an assembly of 0");
        }
    }
    return KB_OK;
}

static kb_code note_empty_assembly(table *t, const assembly_columns *columns, const problem *p,
                                   kb_error *error) {
    size_t row = HEADER_ROW;
    bool is_machine_used = false;
    for (int job = p->jobs - 1; job >= 0; job--) {
        row = job_span(p, job) == 0 && !p->skips_assembly[job] ? (size_t)job + 1 : row;
        is_machine_used |= job_span(p, job) > 0;
    }
    if (row == HEADER_ROW || !is_machine_used) {
        return KB_OK;
    }
    kb_error note;
    table_describe(t, row, columns->assembly.time, &note,
                   "an assembly of 0 still waits for its turn on the machine; write - for a job "
                   "that is not assembled");
    return table_add_note(t, &note, error);
}

kb_code assembly_read(header *h, const assembly_columns *columns, assembly_instance *instance,
                      kb_error *error) {
    table *t = h->t;
    if (!assembly_init(instance, (int)t->rows, columns->machines)) {
        return out_of_memory(error);
    }
    instance->has_due_dates = columns->due != NO_COLUMN;
    kb_code code = read_names(t, columns, instance, error);
    if (code == KB_OK) {
        code = read_busy_and_other_times(h, columns, instance, error);
    }
    if (code == KB_OK) {
        code = complete_jobs(t, columns, &instance->values, error);
    }
    if (code == KB_OK) {
        number_column weights = {columns->weight, instance->values.weight, .stride = 1};
        code = number_columns_read(
            h, &weights, 1, (common_unit){&instance->weight_decimals, &h->frame->rate_divisor},
            error);
    }
    if (code != KB_OK) {
        return code;
    }
    if (!assembly_in_range(instance)) {
        return refuse_overflow(h, "times and weights", error);
    }
    problem_survey(&instance->values);
    return note_empty_assembly(t, columns, &instance->values, error);
}
