#include "io/read/shop_reader.h"

#include "base/error.h"
#include "io/read/assembly_reader.h"
#include "io/read/column_values.h"
#include "io/read/number_columns.h"
#include "io/read/shop_structure.h"

#include <stdlib.h>

_Static_assert((int)PROBLEM_MAX_JOBS <= (int)SHOP_MAX_OPERATIONS, "a shop holds every job");

static kb_code read_machines(const table *t, size_t column, shop_instance *instance,
                             kb_error *error) {
    if (column == NO_COLUMN) {
        return text_list_add(&instance->machine_names, "machine") ? KB_OK : out_of_memory(error);
    }
    int numbers[SHOP_MAX_OPERATIONS];
    kb_code code = column_number_names(t, column, &instance->machine_names, numbers, error);
    for (size_t op = 0; code == KB_OK && op < t->rows; op++) {
        instance->values.operations[op].machine = numbers[op];
    }
    instance->values.machines = (int)instance->machine_names.count;
    return code;
}

enum { DURATION, DUE, EARLINESS, TARDINESS, NUMBERS_PER_ROW };

static kb_code read_numbers(header *h, const shop_columns *columns, shop_instance *instance,
                            kb_error *error) {
    const table *t = h->t;
    int64_t *numbers = calloc(t->rows * NUMBERS_PER_ROW, sizeof *numbers);
    if (numbers == NULL) {
        return out_of_memory(error);
    }
    const number_column times[] = {{columns->duration, numbers + DURATION, NUMBERS_PER_ROW, 0},
                                   {columns->due, numbers + DUE, NUMBERS_PER_ROW, 0}};
    const number_column rates[] = {{columns->earliness, numbers + EARLINESS, NUMBERS_PER_ROW, 0},
                                   {columns->tardiness, numbers + TARDINESS, NUMBERS_PER_ROW, 0}};
    kb_code code = number_columns_read(
        h, times, 2, (common_unit){&instance->time_decimals, &h->frame->time_divisor}, error);
    if (code == KB_OK) {
        code = number_columns_read(
            h, rates, 2, (common_unit){&instance->rate_decimals, &h->frame->rate_divisor}, error);
    }
    for (size_t op = 0; op < t->rows; op++) {
        const int64_t *row = numbers + op * NUMBERS_PER_ROW;
        operation *read = &instance->values.operations[op];
        read->duration = row[DURATION];
        read->due = row[DUE];
        read->earliness = row[EARLINESS];
        read->tardiness = row[TARDINESS];
    }
    free(numbers);
    return code;
}

/* A job shop needs a plant unless it is just in time, with no more than the textbook gives it. */
static bool needs_plant(const header *h, const shop_columns *columns) {
    const assembly_columns *own = &columns->of_plant;
    const size_t features[] = {own->deadline, own->release, own->after, own->assembly.wait,
                               own->assembly.setup};
    bool does = columns->earliness == NO_COLUMN || h->settings->machine_option != NULL;
    for (size_t i = 0; i < sizeof features / sizeof *features; i++) {
        does |= features[i] != NO_COLUMN && header_filled(h, features[i]) > 0;
    }
    return does;
}

kb_code shop_read(header *h, const shop_columns *columns, kb_instance *whole, kb_error *error) {
    const table *t = h->t;
    shop_instance *instance = &whole->just_in_time;
    whole->is_just_in_time = columns->earliness != NO_COLUMN;
    whole->has_tardiness_rates = whole->is_just_in_time && columns->tardiness != NO_COLUMN;
    if (!shop_init(&instance->values, (int)t->rows, 1)) {
        return out_of_memory(error);
    }
    instance->values.allows_lateness = columns->tardiness != NO_COLUMN;
    kb_code code = table_row_names(t, columns->name, &instance->operation_names, error);
    if (code == KB_OK && columns->parent != NO_COLUMN) {
        code = shop_structure_read(t, columns, instance, error);
    }
    if (code == KB_OK) {
        code = read_machines(t, columns->machine, instance, error);
    }
    if (code == KB_OK) {
        code = read_numbers(h, columns, instance, error);
    }
    if (code == KB_OK && whole->kind == KIND_JOB_SHOP && needs_plant(h, columns)) {
        code = job_shop_read(h, columns, instance, &whole->assembly, error);
        shop_instance_free(instance);
        *instance = (shop_instance){0};
        return code;
    }
    return code == KB_OK && !shop_in_range(&instance->values)
               ? refuse_overflow(h, "times and rates", error)
               : code;
}
