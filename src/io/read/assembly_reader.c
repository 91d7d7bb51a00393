#include "io/read/assembly_reader.h"

#include "base/error.h"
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

static kb_code read_times(const table *t, const assembly_columns *columns,
                          assembly_instance *instance, kb_error *error) {
    enum { JOB_TIMES = 3 };
    problem *p = &instance->values;
    size_t machines = (size_t)p->machines;
    number_column times[JOB_TIMES + 2 * PROBLEM_MAX_MACHINES] = {
        {columns->due, p->due, 1, .may_be_negative = true},
        {columns->assembly.time, p->assembly, 1, .may_be_empty = false},
        {columns->assembly.setup, p->setup, 1, .may_be_empty = true},
    };
    size_t count = JOB_TIMES;
    for (size_t k = 0; k < machines; k++) {
        times[count++] = (number_column){columns->component[k].time, p->component + k, machines,
                                         .may_be_empty = true};
        times[count++] = (number_column){columns->component[k].setup, instance->component_setup + k,
                                         machines, .may_be_empty = true};
    }
    kb_code code = number_columns_read(t, times, count, &instance->time_decimals, error);
    for (size_t i = 0; code == KB_OK && i < t->rows * machines; i++) {
        p->component[i] += instance->component_setup[i];
    }
    return code;
}

kb_code assembly_read(const table *t, const assembly_columns *columns, assembly_instance *instance,
                      kb_error *error) {
    if (!assembly_init(instance, (int)t->rows, columns->machines)) {
        return out_of_memory(error);
    }
    instance->has_due_dates = columns->due != NO_COLUMN;
    kb_code code = read_names(t, columns, instance, error);
    if (code == KB_OK) {
        code = read_times(t, columns, instance, error);
    }
    if (code == KB_OK) {
        number_column weights = {columns->weight, instance->values.weight, .stride = 1};
        code = number_columns_read(t, &weights, 1, &instance->weight_decimals, error);
    }
    if (code == KB_OK && !assembly_in_range(instance)) {
        return refuse_overflow(t, "times and weights", error);
    }
    return code;
}
