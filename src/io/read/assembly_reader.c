#include "io/read/assembly_reader.h"

#include "base/error.h"
#include "io/read/number_columns.h"
#include "io/read/open_points.h"
#include "io/read/operation_trees.h"
#include "io/read/plant_reader.h"

static kb_code init_by_columns(const table *t, const assembly_columns *columns,
                               assembly_instance *instance, kb_error *error) {
    kb_code code =
        assembly_init(instance, (int)t->rows, columns->machines) ? KB_OK : out_of_memory(error);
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
                          common_unit unit, kb_error *error) {
    enum { JOB_TIMES = 5 };
    problem *p = &instance->values;
    size_t machines = (size_t)p->machines;
    number_column times[JOB_TIMES + 2 * PROBLEM_MAX_MACHINES] = {
        {columns->due, p->due, 1, NEVER},           {columns->assembly.time, p->assembly, 1, 0},
        {columns->assembly.setup, p->setup, 1, 0},  {columns->parts_ready, p->parts_ready, 1, 0},
        {columns->deadline, p->deadline, 1, NEVER},
    };
    size_t count = JOB_TIMES;
    for (size_t k = 0; k < machines; k++) {
        machine_columns machine = columns->component[k];
        times[count++] = (number_column){machine.time, p->component + k, machines, 0};
        times[count++] = (number_column){machine.setup, instance->component_setup + k, machines, 0};
    }
    kb_code code = number_columns_read(h, times, count, unit, error);
    for (size_t i = 0; code == KB_OK && i < h->t->rows * machines; i++) {
        p->component[i] += instance->component_setup[i];
    }
    return code;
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

/* The numbers go to `by_row`, and their units to `instance`. */
static kb_code read_numbers(header *h, const assembly_columns *columns, assembly_instance *instance,
                            assembly_instance *by_row, kb_error *error) {
    instance->has_due_dates = columns->due != NO_COLUMN;
    common_unit of_times = {&instance->time_decimals, &h->frame->time_divisor};
    kb_code code = read_times(h, columns, by_row, of_times, error);
    code = code == KB_OK ? complete_jobs(h->t, columns, &by_row->values, error) : code;
    number_column weights = {columns->weight, by_row->values.weight, 1, 0};
    common_unit unit = {&instance->weight_decimals, &h->frame->rate_divisor};
    return code == KB_OK ? number_columns_read(h, &weights, 1, unit, error) : code;
}

static kb_code read_operations(header *h, const assembly_columns *columns,
                               assembly_instance *instance, kb_error *error) {
    operation_rows rows;
    kb_code code = operation_rows_init(&rows, h, columns, instance, error);
    code = code == KB_OK ? read_numbers(h, columns, instance, &rows.by_row, error) : code;
    if (code == KB_OK && !operation_rows_fold(&rows, h, columns, instance)) {
        code = refuse_overflow(h, "times", error);
    }
    code =
        code == KB_OK && h->has_steps ? steps_link(&rows, h, columns->step, instance, error) : code;
    code = code == KB_OK ? plant_read(h, columns, &rows, instance, error) : code;
    operation_rows_end(&rows, instance);
    for (int job = 0; code == KB_OK && job < instance->values.jobs; job++) {
        if (instance->values.skips_assembly[job]) {
            add_note(h, HEADER_ROW, columns->machine,
                     "an order without a row for %.60s, such as %.60s, is not assembled",
                     h->settings->assembly, text_at(&instance->job_names, (size_t)job));
            break;
        }
    }
    return code;
}

static kb_code read_jobs(header *h, const assembly_columns *columns, assembly_instance *instance,
                         kb_error *error) {
    kb_code code = init_by_columns(h->t, columns, instance, error);
    code = code == KB_OK ? read_numbers(h, columns, instance, instance, error) : code;
    code = code == KB_OK ? plant_read(h, columns, NULL, instance, error) : code;
    return code == KB_OK ? note_empty_assembly(h->t, columns, &instance->values, error) : code;
}

static kb_code survey(header *h, assembly_instance *instance, kb_error *error) {
    if (!assembly_in_range(instance)) {
        return refuse_overflow(h, "times and weights", error);
    }
    problem_survey(&instance->values);
    return KB_OK;
}

kb_code assembly_read(header *h, const assembly_columns *columns, assembly_instance *instance,
                      kb_error *error) {
    kb_code code = h->lists_operations ? read_operations(h, columns, instance, error)
                                       : read_jobs(h, columns, instance, error);
    return code == KB_OK ? survey(h, instance, error) : code;
}

/* The times are read once more, since those that only a plant has may make the unit finer. */
kb_code job_shop_read(header *h, const shop_columns *columns, shop_instance *given,
                      assembly_instance *instance, kb_error *error) {
    operation_rows rows;
    kb_code code = operation_rows_allocate(&rows, h->t, true) &&
                           products_gather(&rows, given, columns->earliness != NO_COLUMN, instance)
                       ? read_numbers(h, &columns->of_plant, instance, &rows.by_row, error)
                       : out_of_memory(error);
    for (int job = 0; code == KB_OK && job < instance->values.jobs; job++) {
        instance->values.due[job] = rows.by_row.values.due[rows.assemblies[job]];
        instance->values.deadline[job] = rows.by_row.values.deadline[rows.assemblies[job]];
    }
    code = code == KB_OK ? plant_read(h, &columns->of_plant, &rows, instance, error) : code;
    operation_rows_end(&rows, instance);
    return code == KB_OK ? survey(h, instance, error) : code;
}
