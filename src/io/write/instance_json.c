/* An instance as it was understood: the columns of a plain file, in the unit of the results. */
#include "io/write/json_buffer.h"
#include "io/write/writers.h"

static const char EMPTY[] = "null";
static const char DASH[] = "\"-\"";

typedef struct {
    json_buffer out;
    int rows;
} column_writer;

/* A whole number stands for itself over 10^decimals and over the divisor. */
typedef struct {
    int decimals;
    int64_t divisor;
} column_unit;

/* `absent` stands for the value NEVER. */
static void put_column(column_writer *self, const char *heading, const int64_t *values,
                       column_unit unit, const char *absent) {
    put_opening(&self->out, heading, "[");
    for (int row = 0; row < self->rows; row++) {
        if (values[row] == NEVER) {
            put_encoded(&self->out, NULL, absent);
        } else {
            put_number(&self->out, NULL,
                       decimal_quotient((kb_decimal){values[row], unit.decimals}, unit.divisor));
        }
    }
    put_closing(&self->out, "]");
}

static void put_names(json_buffer *out, const char *key, const text_list *names) {
    put_opening(out, key, "[");
    for (size_t i = 0; i < names->count; i++) {
        put_string(out, NULL, text_at(names, i));
    }
    put_closing(out, "]");
}

static bool are_all(const int64_t *values, size_t count, int64_t usual) {
    size_t same = 0;
    while (same < count && values[same] == usual) {
        same++;
    }
    return same == count;
}

static void put_column_unless(column_writer *self, const char *heading, const int64_t *values,
                              column_unit unit, int64_t usual) {
    if (!are_all(values, (size_t)self->rows, usual)) {
        put_column(self, heading, values, unit, EMPTY);
    }
}

/* Machines are numbered, since their own headings may state a unit that the times no longer have.
 */
static void put_components(column_writer *self, const assembly_instance *instance,
                           column_unit time) {
    const problem *p = &instance->values;
    bool has_setups = !are_all(instance->component_setup, (size_t)p->jobs * (size_t)p->machines, 0);
    for (int k = 0; k < p->machines; k++) {
        int64_t setups[PROBLEM_MAX_JOBS];
        int64_t times[PROBLEM_MAX_JOBS];
        for (int job = 0; job < self->rows; job++) {
            setups[job] = assembly_component_setups(instance, job)[k];
            times[job] = job_components(p, job)[k] - setups[job];
        }
        char heading[32];
        snprintf(heading, sizeof heading, "m%d", k + 1);
        put_column(self, heading, times, time, EMPTY);
        if (has_setups) {
            snprintf(heading, sizeof heading, "m%d_setup", k + 1);
            put_column(self, heading, setups, time, EMPTY);
        }
    }
}

static void put_assembly(column_writer *self, const assembly_instance *instance,
                         const time_frame *frame) {
    const problem *p = &instance->values;
    column_unit time = {instance->time_decimals, frame->time_divisor};
    column_unit rate = {instance->weight_decimals, frame->rate_divisor};
    int64_t assembly[PROBLEM_MAX_JOBS] = {0};
    for (int job = 0; job < self->rows; job++) {
        assembly[job] = p->skips_assembly[job] ? NEVER : p->assembly[job];
    }
    put_names(&self->out, "job", &instance->job_names);
    put_column(self, "weight", p->weight, rate, EMPTY);
    if (instance->has_due_dates) {
        put_column(self, "due", p->due, time, DASH);
    }
    put_column(self, "assembly", assembly, time, DASH);
    put_column_unless(self, "assembly_setup", p->setup, time, 0);
    put_components(self, instance, time);
    put_column_unless(self, "parts_ready", p->parts_ready, time, 0);
    put_column_unless(self, "must_finish_by", p->deadline, time, NEVER);
}

static void put_structure(json_buffer *out, const shop_instance *instance) {
    const shop *s = &instance->values;
    const text_list *names = &instance->operation_names;
    put_opening(out, "parent", "[");
    for (int op = 0; op < s->count; op++) {
        put_string(out, NULL,
                   is_final(s, op) ? NULL : text_at(names, (size_t)s->operations[op].parent));
    }
    put_closing(out, "]");
    put_opening(out, "machine", "[");
    for (int op = 0; op < s->count; op++) {
        put_string(out, NULL, text_at(&instance->machine_names, (size_t)s->operations[op].machine));
    }
    put_closing(out, "]");
}

static void put_shop(column_writer *self, const kb_instance *whole) {
    static const char *const headings[] = {"duration", "due", "earliness", "tardiness"};
    enum { FIRST_RATE = 2, TARDINESS = 3 };
    const shop_instance *instance = &whole->just_in_time;
    const shop *s = &instance->values;
    column_unit time = {instance->time_decimals, whole->frame.time_divisor};
    column_unit rate = {instance->rate_decimals, whole->frame.rate_divisor};
    put_names(&self->out, whole->kind == KIND_JOB_SHOP ? "operation" : "job",
              &instance->operation_names);
    if (whole->kind == KIND_JOB_SHOP) {
        put_structure(&self->out, instance);
    }
    for (int column = 0; column < TARDINESS + s->allows_lateness; column++) {
        int64_t values[SHOP_MAX_OPERATIONS];
        for (int op = 0; op < self->rows; op++) {
            const operation *each = &s->operations[op];
            int64_t row[] = {each->duration, is_final(s, op) ? each->due : NEVER, each->earliness,
                             is_final(s, op) ? each->tardiness : NEVER};
            values[op] = row[column];
        }
        put_column(self, headings[column], values, column < FIRST_RATE ? time : rate, EMPTY);
    }
}

bool write_instance_json(const kb_instance *instance, FILE *stream) {
    column_writer self = {.out = {.stream = stream}, .rows = instance_size(instance)};
    bool is_assembly = instance->kind == KIND_ASSEMBLY;
    put_opening(&self.out, NULL, "{");
    put_string(&self.out, "problem", problem_names[instance->kind]);
    put_encoded(&self.out, "has_job_names", instance->has_job_names ? "true" : "false");
    put_names(&self.out, "machines",
              is_assembly ? &instance->assembly.machine_names
                          : &instance->just_in_time.machine_names);
    put_opening(&self.out, "columns", "{");
    if (is_assembly) {
        put_assembly(&self, &instance->assembly, &instance->frame);
    } else {
        put_shop(&self, instance);
    }
    put_closing(&self.out, "}");
    return finish_json(&self.out);
}
