/* An instance as it was understood: the columns of a plain file, in the unit of the results. */
#include "io/write/json_buffer.h"
#include "model/instance.h"

static const char EMPTY[] = "null";
static const char DASH[] = "\"-\"";

/* A column has `rows` whole numbers, each to be divided by 10^decimals and by the divisor. */
typedef struct {
    int rows;
    int decimals;
    int64_t divisor;
} column_form;

/* `absent` stands for the value NEVER. */
static void put_column(json_buffer *out, const char *heading, const int64_t *values,
                       column_form form, const char *absent) {
    put_opening(out, heading, "[");
    for (int row = 0; row < form.rows; row++) {
        if (values[row] == NEVER) {
            put_encoded(out, NULL, absent);
        } else {
            put_number(out, NULL,
                       decimal_quotient((kb_decimal){values[row], form.decimals}, form.divisor));
        }
    }
    put_closing(out, "]");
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

static void put_column_unless(json_buffer *out, const char *heading, const int64_t *values,
                              column_form form, int64_t usual) {
    if (!are_all(values, (size_t)form.rows, usual)) {
        put_column(out, heading, values, form, EMPTY);
    }
}

/* Machines are numbered, since their own headings may state a unit that the times no longer have.
 */
static void put_components(json_buffer *out, const assembly_instance *instance, column_form time) {
    const problem *p = &instance->values;
    bool has_setups = !are_all(instance->component_setup, (size_t)p->jobs * (size_t)p->machines, 0);
    for (int k = 0; k < p->machines; k++) {
        int64_t setups[PROBLEM_MAX_JOBS];
        int64_t times[PROBLEM_MAX_JOBS];
        for (int job = 0; job < time.rows; job++) {
            setups[job] = assembly_component_setups(instance, job)[k];
            times[job] = job_components(p, job)[k] - setups[job];
        }
        char heading[32];
        snprintf(heading, sizeof heading, "m%d", k + 1);
        put_column(out, heading, times, time, EMPTY);
        if (has_setups) {
            snprintf(heading, sizeof heading, "m%d_setup", k + 1);
            put_column(out, heading, setups, time, EMPTY);
        }
    }
}

static void put_assembly(json_buffer *out, const assembly_instance *instance,
                         const time_frame *frame) {
    const problem *p = &instance->values;
    column_form time = {p->jobs, instance->time_decimals, frame->time_divisor};
    column_form rate = {p->jobs, instance->weight_decimals, frame->rate_divisor};
    int64_t assembly[PROBLEM_MAX_JOBS];
    for (int job = 0; job < time.rows; job++) {
        assembly[job] = p->skips_assembly[job] ? NEVER : p->assembly[job];
    }
    put_names(out, "job", &instance->job_names);
    put_column(out, "weight", p->weight, rate, EMPTY);
    if (instance->has_due_dates) {
        put_column(out, "due", p->due, time, DASH);
    }
    put_column(out, "assembly", assembly, time, DASH);
    put_column_unless(out, "assembly_setup", p->setup, time, 0);
    put_components(out, instance, time);
    put_column_unless(out, "parts_ready", p->parts_ready, time, 0);
    put_column_unless(out, "must_finish_by", p->deadline, time, NEVER);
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

static void put_shop(json_buffer *out, const kb_instance *whole) {
    static const char *const headings[] = {"duration", "due", "earliness", "tardiness"};
    enum { FIRST_RATE = 2, TARDINESS = 3 };
    const shop_instance *instance = &whole->just_in_time;
    const shop *s = &instance->values;
    column_form time = {s->count, instance->time_decimals, whole->frame.time_divisor};
    column_form rate = {s->count, instance->rate_decimals, whole->frame.rate_divisor};
    put_names(out, whole->kind == KIND_JOB_SHOP ? "operation" : "job", &instance->operation_names);
    if (whole->kind == KIND_JOB_SHOP) {
        put_structure(out, instance);
    }
    for (int column = 0; column < TARDINESS + s->allows_lateness; column++) {
        int64_t values[SHOP_MAX_OPERATIONS];
        for (int op = 0; op < time.rows; op++) {
            const operation *each = &s->operations[op];
            int64_t row[] = {each->duration, is_final(s, op) ? each->due : NEVER, each->earliness,
                             is_final(s, op) ? each->tardiness : NEVER};
            values[op] = row[column];
        }
        put_column(out, headings[column], values, column < FIRST_RATE ? time : rate, EMPTY);
    }
}

/* A job shop with a plant has its rows in `by_row`, as operations of that plant. */
static void put_plant_names(json_buffer *out, const assembly_instance *instance,
                            const int *by_row) {
    const plant *site = instance->values.plant;
    const text_list *names = &instance->operation_names;
    put_opening(out, names->count > 0 ? "parent" : "job", "[");
    for (const int *o = by_row; o < by_row + site->operation_count; o++) {
        const plant_operation *op = &site->operations[*o];
        put_string(out, NULL,
                   names->count == 0 ? text_at(&instance->job_names, (size_t)op->job)
                   : op->parent != NO_PARENT
                       ? text_at(names, (size_t)instance->listed[op->parent].row)
                       : NULL);
    }
    put_closing(out, "]");
    put_opening(out, "machine", "[");
    for (const int *o = by_row; o < by_row + site->operation_count; o++) {
        put_string(out, NULL,
                   text_at(&instance->machine_names, (size_t)instance->listed[*o].machine));
    }
    put_closing(out, "]");
}

/* Each step repeats what holds for its order, but in a job shop only a final operation has that. */
static void put_plant_shop(json_buffer *out, const kb_instance *whole) {
    enum { STEP, DURATION, SETUP, EARLINESS, DUE, DEADLINE, WEIGHT, COLUMNS };
    const assembly_instance *instance = &whole->assembly;
    const problem *p = &instance->values;
    const plant *site = p->plant;
    bool has_steps = instance->operation_names.count == 0;
    const char *rate = !whole->is_just_in_time      ? "weight"
                       : whole->has_tardiness_rates ? "tardiness"
                                                    : NULL;
    const char *headings[] = {has_steps ? "step" : NULL,
                              "duration",
                              "setup",
                              whole->is_just_in_time ? "earliness" : NULL,
                              instance->has_due_dates ? "due" : NULL,
                              "must_finish_by",
                              rate};
    const column_form time = {site->operation_count, instance->time_decimals,
                              whole->frame.time_divisor};
    const column_form cost = {time.rows, instance->weight_decimals, whole->frame.rate_divisor};
    const column_form forms[] = {{time.rows, 0, 1}, time, time, cost, time, time, cost};
    int by_row[SHOP_MAX_OPERATIONS];
    for (int o = 0; o < time.rows; o++) {
        by_row[instance->listed[o].row] = o;
    }
    if (!has_steps) {
        put_names(out, "operation", &instance->operation_names);
    }
    put_plant_names(out, instance, by_row);
    for (int column = 0; column < COLUMNS; column++) {
        int64_t values[SHOP_MAX_OPERATIONS];
        for (int o = 0; o < time.rows; o++) {
            const plant_operation *op = &site->operations[o];
            int64_t row[] = {o - site->jobs[op->job].first + 1,
                             op->duration,
                             op->setup,
                             op->earliness,
                             p->due[op->job],
                             p->deadline[op->job],
                             p->weight[op->job]};
            bool has_value = column < DUE || has_steps || op->parent == NO_PARENT;
            values[instance->listed[o].row] = has_value ? row[column] : NEVER;
        }
        if (column == SETUP || column == DEADLINE) {
            put_column_unless(out, headings[column], values, time, column == SETUP ? 0 : NEVER);
        } else if (headings[column] != NULL) {
            put_column(out, headings[column], values, forms[column], EMPTY);
        }
    }
}

kb_code kb_instance_write_json(const kb_instance *instance, FILE *stream, kb_error *error) {
    json_buffer out = {.stream = stream};
    bool is_assembly = instance->kind == KIND_ASSEMBLY;
    put_opening(&out, NULL, "{");
    put_string(&out, "problem", problem_names[instance->kind]);
    put_encoded(&out, "has_job_names", instance->has_job_names ? "true" : "false");
    put_names(&out, "machines", instance_machine_names(instance));
    put_opening(&out, "columns", "{");
    if (is_assembly) {
        put_assembly(&out, &instance->assembly, &instance->frame);
    } else if (instance_has_problem(instance)) {
        put_plant_shop(&out, instance);
    } else {
        put_shop(&out, instance);
    }
    put_closing(&out, "}");
    return finish_json(&out, error);
}
