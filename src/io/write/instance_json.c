/* An instance as it was understood: the columns of a plain file, in the unit of the results. */
#include "io/write/json_buffer.h"
#include "io/write/writers.h"

static const char EMPTY[] = "null";
static const char DASH[] = "\"-\"";

typedef struct {
    json_buffer out;
    int rows;
    int time_decimals;
    int rate_decimals;
    const time_frame *frame;
    bool has_column;
} column_writer;

static void begin_column(column_writer *self, json_t *heading) {
    put(&self->out, self->has_column ? "]," : "");
    put_value(&self->out, heading);
    put(&self->out, ":[");
    self->has_column = true;
}

static void begin_cell(column_writer *self, int row) {
    put(&self->out, row == 0 ? "" : ",");
}

/* `absent` stands for the value NEVER. */
static void put_cell(column_writer *self, int row, int64_t value, bool is_rate,
                     const char *absent) {
    begin_cell(self, row);
    if (value == NEVER) {
        put(&self->out, absent);
    } else if (is_rate) {
        put_number(&self->out, decimal_quotient((kb_decimal){value, self->rate_decimals},
                                                self->frame->rate_divisor));
    } else {
        put_number(&self->out, decimal_quotient((kb_decimal){value, self->time_decimals},
                                                self->frame->time_divisor));
    }
}

static void put_name(column_writer *self, int row, const text_list *names, int index) {
    begin_cell(self, row);
    put_value(&self->out, index < 0 ? json_null() : json_string(text_at(names, (size_t)index)));
}

static void put_names(column_writer *self, const char *heading, const text_list *names) {
    begin_column(self, json_string(heading));
    for (int row = 0; row < self->rows; row++) {
        put_name(self, row, names, row);
    }
}

static bool are_all(const int64_t *values, size_t count, int64_t usual) {
    size_t same = 0;
    while (same < count && values[same] == usual) {
        same++;
    }
    return same == count;
}

static void put_times(column_writer *self, const char *heading, const int64_t *times,
                      const char *absent) {
    begin_column(self, json_string(heading));
    for (int row = 0; row < self->rows; row++) {
        put_cell(self, row, times[row], false, absent);
    }
}

static void put_times_unless(column_writer *self, const char *heading, const int64_t *times,
                             int64_t usual) {
    if (!are_all(times, (size_t)self->rows, usual)) {
        put_times(self, heading, times, EMPTY);
    }
}

/* Numbered, since a machine's own heading may state a unit that its times no longer have. */
static void put_components(column_writer *self, const assembly_instance *instance) {
    const problem *p = &instance->values;
    bool has_setups = !are_all(instance->component_setup, (size_t)p->jobs * (size_t)p->machines, 0);
    for (int k = 0; k < p->machines; k++) {
        begin_column(self, json_sprintf("m%d", k + 1));
        for (int job = 0; job < p->jobs; job++) {
            put_cell(self, job,
                     job_components(p, job)[k] - assembly_component_setups(instance, job)[k], false,
                     EMPTY);
        }
        if (has_setups) {
            begin_column(self, json_sprintf("m%d_setup", k + 1));
        }
        for (int job = 0; has_setups && job < p->jobs; job++) {
            put_cell(self, job, assembly_component_setups(instance, job)[k], false, EMPTY);
        }
    }
}

static void put_assembly(column_writer *self, const assembly_instance *instance) {
    const problem *p = &instance->values;
    self->time_decimals = instance->time_decimals;
    self->rate_decimals = instance->weight_decimals;
    put_names(self, "job", &instance->job_names);
    begin_column(self, json_string("weight"));
    for (int job = 0; job < p->jobs; job++) {
        put_cell(self, job, p->weight[job], true, EMPTY);
    }
    if (instance->has_due_dates) {
        put_times(self, "due", p->due, DASH);
    }
    begin_column(self, json_string("assembly"));
    for (int job = 0; job < p->jobs; job++) {
        put_cell(self, job, p->skips_assembly[job] ? NEVER : p->assembly[job], false, DASH);
    }
    put_times_unless(self, "assembly_setup", p->setup, 0);
    put_components(self, instance);
    put_times_unless(self, "parts_ready", p->parts_ready, 0);
    put_times_unless(self, "must_finish_by", p->deadline, NEVER);
}

static void put_structure(column_writer *self, const shop_instance *instance) {
    const operation *operations = instance->values.operations;
    put_names(self, "operation", &instance->operation_names);
    begin_column(self, json_string("parent"));
    for (int op = 0; op < self->rows; op++) {
        put_name(self, op, &instance->operation_names, operations[op].parent);
    }
    begin_column(self, json_string("machine"));
    for (int op = 0; op < self->rows; op++) {
        put_name(self, op, &instance->machine_names, operations[op].machine);
    }
}

static void put_shop(column_writer *self, const shop_instance *instance, problem_kind kind) {
    static const char *const headings[] = {"duration", "due", "earliness", "tardiness"};
    enum { FIRST_RATE = 2, TARDINESS = 3 };
    const shop *s = &instance->values;
    self->time_decimals = instance->time_decimals;
    self->rate_decimals = instance->rate_decimals;
    if (kind == KIND_JOB_SHOP) {
        put_structure(self, instance);
    } else {
        put_names(self, "job", &instance->operation_names);
    }
    for (int column = 0; column < TARDINESS + s->allows_lateness; column++) {
        begin_column(self, json_string(headings[column]));
        for (int op = 0; op < s->count; op++) {
            const operation *each = &s->operations[op];
            int64_t values[] = {each->duration, is_final(s, op) ? each->due : NEVER,
                                each->earliness, is_final(s, op) ? each->tardiness : NEVER};
            put_cell(self, op, values[column], column >= FIRST_RATE, EMPTY);
        }
    }
}

bool write_instance_json(const kb_instance *instance, FILE *stream) {
    column_writer self = {
        .out = {.stream = stream}, .rows = instance_size(instance), .frame = &instance->frame};
    bool is_assembly = instance->kind == KIND_ASSEMBLY;
    const text_list *machines =
        is_assembly ? &instance->assembly.machine_names : &instance->just_in_time.machine_names;
    put(&self.out, "{\"problem\":");
    put_value(&self.out, json_string(problem_names[instance->kind]));
    put(&self.out,
        instance->has_job_names ? ",\"has_job_names\":true" : ",\"has_job_names\":false");
    put(&self.out, ",\"machines\":[");
    for (int k = 0; (size_t)k < machines->count; k++) {
        put_name(&self, k, machines, k);
    }
    put(&self.out, "],\"columns\":{");
    if (is_assembly) {
        put_assembly(&self, &instance->assembly);
    } else {
        put_shop(&self, &instance->just_in_time, instance->kind);
    }
    put(&self.out, "]}}\n");
    drain_json(&self.out);
    return !self.out.lacks_memory;
}
