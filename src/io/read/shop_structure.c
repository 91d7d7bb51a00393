#include "io/read/shop_structure.h"

#include "base/error.h"
#include "base/name_forms.h"

static size_t row_of(int op) {
    return (size_t)op + 1;
}

static const char *name_of(const shop_instance *instance, int op) {
    return text_at(&instance->operation_names, (size_t)op);
}

/* Data frames write parent 12 as 12.0, because the column has gaps. */
static bool find_operation(const text_index *names, const table *t, const char *cell, size_t *op) {
    if (name_find(names, cell, op)) {
        return true;
    }
    kb_decimal number;
    char plain[KB_DECIMAL_TEXT_SIZE];
    return cell_number(cell, t->mark, &number) == DECIMAL_OK && number.decimals == 0 &&
           kb_decimal_format(number, plain) > 0 && text_index_find(names, plain, op);
}

static kb_code link_parents(const table *t, size_t column, shop_instance *instance,
                            kb_error *error) {
    text_index names;
    if (!text_index_init(&names, &instance->operation_names)) {
        return out_of_memory(error);
    }
    kb_code code = KB_OK;
    for (int op = 0; code == KB_OK && op < instance->values.count; op++) {
        const char *cell = table_cell(t, row_of(op), column);
        size_t parent = 0;
        if (find_operation(&names, t, cell, &parent)) {
            instance->values.operations[op].parent = (int)parent;
        } else if (cell[0] != '\0') {
            code =
                TABLE_FAIL(t, row_of(op), column, error,
                           "the parent of \"%.60s\" is \"%.60s\", but no operation has that name",
                           name_of(instance, op), cell);
        }
    }
    text_index_free(&names);
    return code;
}

/* An operation on a cycle, or NO_OPERATION. A climb that meets its own trail has gone round. */
static int find_cycle(const shop *s) {
    int climbed_by[SHOP_MAX_OPERATIONS] = {0};
    for (int climb = 1; climb <= s->count; climb++) {
        int op = climb - 1;
        for (; op != NO_OPERATION && climbed_by[op] == 0; op = s->operations[op].parent) {
            climbed_by[op] = climb;
        }
        if (op != NO_OPERATION && climbed_by[op] == climb) {
            return op;
        }
    }
    return NO_OPERATION;
}

static kb_code check_no_cycle(const table *t, size_t column, const shop_instance *instance,
                              kb_error *error) {
    int op = find_cycle(&instance->values);
    return op == NO_OPERATION
               ? KB_OK
               : TABLE_FAIL(t, row_of(op), column, error,
                            "the parents form a cycle: \"%.60s\" goes into \"%.60s\", which leads "
                            "back to it",
                            name_of(instance, op), table_cell(t, row_of(op), column));
}

/* A column that says something of a whole product. */
typedef struct {
    size_t column;
    const char *what;
    bool is_needed;
} product_column;

static kb_code check_on_finals_only(const table *t, product_column checked,
                                    const shop_instance *instance, kb_error *error) {
    for (int op = 0; checked.column != NO_COLUMN && op < instance->values.count; op++) {
        const char *cell = table_cell(t, row_of(op), checked.column);
        bool is_last = is_final(&instance->values, op);
        if (is_last ? checked.is_needed && *cell == '\0' : *cell != '\0' && !cell_is_dash(cell)) {
            return TABLE_FAIL(t, row_of(op), checked.column, error, "\"%.60s\" %s %s",
                              name_of(instance, op),
                              is_last ? "has no parent, so it is a final operation and needs a"
                                      : "has a parent, but only a final operation has a",
                              checked.what);
        }
    }
    return KB_OK;
}

kb_code shop_structure_read(const table *t, const shop_columns *columns, shop_instance *instance,
                            kb_error *error) {
    const product_column of_products[] = {
        {columns->due, "due date", true},
        {columns->tardiness, columns->earliness != NO_COLUMN ? "tardiness rate" : "weight", true},
        {columns->of_plant.deadline, "hard deadline", false},
        {columns->of_plant.after, "product that it must follow", false}};
    kb_code code = link_parents(t, columns->parent, instance, error);
    code = code == KB_OK ? check_no_cycle(t, columns->parent, instance, error) : code;
    for (size_t i = 0; code == KB_OK && i < sizeof of_products / sizeof *of_products; i++) {
        code = check_on_finals_only(t, of_products[i], instance, error);
    }
    return code;
}
