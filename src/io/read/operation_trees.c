#include "io/read/operation_trees.h"

#include "base/error.h"
#include "io/read/cell_number.h"
#include "io/read/open_points.h"
#include "model/order.h"

#include <math.h>
#include <stdlib.h>

static const char DIGITS[] = "0123456789";

typedef struct {
    int job;
    int row;
    double number;
    long fraction; /* the digits after the decimal mark, as a whole number */
} numbered_step;

static int compare_steps(const void *one, const void *other) {
    const numbered_step *a = one;
    const numbered_step *b = other;
    if (a->job != b->job || a->number == b->number) {
        return a->job != b->job ? a->job - b->job : a->row - b->row;
    }
    return a->number < b->number ? -1 : 1;
}

static bool has_digits(const table *t, size_t column) {
    size_t row = 1;
    while (row <= t->rows && strpbrk(table_cell(t, row, column), DIGITS) == NULL) {
        row++;
    }
    return row <= t->rows;
}

/* A number may follow a word that all steps share, as in "Op 10". Steps that have only names go by
 * their rows. */
static kb_code number_steps(header *h, size_t column, numbered_step *steps, kb_error *error) {
    const table *t = h->t;
    const char *first = table_cell(t, 1, column);
    size_t lead = strchr("-.,", first[0]) != NULL ? 0 : strcspn(first, DIGITS);
    bool are_numbered = has_digits(t, column);
    for (size_t row = 1; row <= t->rows; row++) {
        const char *cell = table_cell(t, row, column);
        kb_decimal number = {(int64_t)row, 0};
        if (are_numbered && (strncasecmp(cell, first, lead) != 0 ||
                             cell_number(cell + lead, t->mark, &number) != DECIMAL_OK)) {
            return TABLE_FAIL(t, row, column, error,
                              "\"%.60s\" does not say where the step comes; number each order's "
                              "steps alike, such as 10, 20 and 30",
                              cell);
        }
        steps[row - 1].number = kb_decimal_to_double(number);
        const char *mark = are_numbered ? strpbrk(cell + lead, ".,") : NULL;
        steps[row - 1].fraction = mark != NULL ? strtol(mark + 1, NULL, 10) : 0;
    }
    if (!are_numbered) {
        add_note(h, HEADER_ROW, column,
                 "the steps have no numbers, so they are worked in the order of their rows");
    }
    return KB_OK;
}

static kb_code check_succession(const table *t, size_t column, const numbered_step *before,
                                const numbered_step *own, kb_error *error) {
    size_t row = (size_t)own->row + 1;
    if (before->number == own->number) {
        return TABLE_FAIL(t, row, column, error,
                          "the order has another step \"%.60s\"; give each its own number, or "
                          "if they run side by side, plan a job shop with a parent column",
                          table_cell(t, row, column));
    }
    if (trunc(before->number) == trunc(own->number) && before->fraction >= own->fraction) {
        return TABLE_FAIL(t, row, column, error,
                          "step \"%.60s\" comes after \"%.60s\" as a decimal, but not in an "
                          "outline; write as many digits after the mark in both",
                          table_cell(t, row, column),
                          table_cell(t, (size_t)before->row + 1, column));
    }
    return KB_OK;
}

/* The step that waits for `after` and `parts_ready` is an order's first on the assembly machine,
 * or its very first if it has none there. */
static kb_code link_in_turn(operation_rows *rows, const header *h, size_t column,
                            const numbered_step *steps, int assembly, kb_error *error) {
    for (size_t at = 0; at < h->t->rows; at++) {
        const numbered_step *own = &steps[at];
        bool follows = at > 0 && own[-1].job == own->job;
        kb_code code = follows ? check_succession(h->t, column, own - 1, own, error) : KB_OK;
        if (code != KB_OK) {
            return code;
        }
        int *waiting = &rows->assemblies[own->job];
        bool takes_over =
            rows->machines[own->row] == assembly && rows->machines[*waiting] != assembly;
        *waiting = !follows || takes_over ? own->row : *waiting;
        rows->parents[own->row] = NO_PARENT;
        if (follows) {
            rows->parents[own[-1].row] = own->row;
        }
    }
    return KB_OK;
}

/* A sheet that fills in `after` only on a later step may mean that step alone to wait. */
static kb_code check_waiting(const operation_rows *rows, const header *h,
                             const numbered_step *steps, kb_error *error) {
    size_t column = column_meaning(h, "after");
    bool is_given = false;
    bool has_waited = false;
    for (size_t at = 0; column != NO_COLUMN && at < h->t->rows; at++) {
        if (at > 0 && steps[at - 1].job != steps[at].job) {
            is_given = has_waited = false;
        }
        size_t row = (size_t)steps[at].row + 1;
        bool is_filled = table_cell(h->t, row, column)[0] != '\0';
        if (is_filled && has_waited && !is_given) {
            return TABLE_FAIL(h->t, row, column, error,
                              "an earlier step of the order would wait for this; write it on the "
                              "first step too, or name this step's machine with --assembly");
        }
        is_given |= is_filled;
        has_waited |= steps[at].row == rows->assemblies[steps[at].job];
    }
    return KB_OK;
}

kb_code steps_link(operation_rows *rows, header *h, size_t column, assembly_instance *instance,
                   kb_error *error) {
    numbered_step *steps = calloc(h->t->rows, sizeof *steps);
    if (steps == NULL) {
        return out_of_memory(error);
    }
    for (int row = 0; row < (int)h->t->rows; row++) {
        steps[row] = (numbered_step){.job = rows->jobs[row], .row = row};
    }
    kb_code code = number_steps(h, column, steps, error);
    if (code == KB_OK) {
        int assembly =
            h->settings->assembly != NULL ? (int)instance->machine_names.count - 1 : NO_MACHINE;
        qsort(steps, h->t->rows, sizeof *steps, compare_steps);
        code = link_in_turn(rows, h, column, steps, assembly, error);
    }
    code = code == KB_OK ? check_waiting(rows, h, steps, error) : code;
    for (size_t row = 1; code == KB_OK && row <= h->t->rows; row++) {
        code = text_list_add(&instance->step_names, table_cell(h->t, row, column))
                   ? KB_OK
                   : out_of_memory(error);
    }
    free(steps);
    return code;
}

static int number_products(operation_rows *rows, const shop *s) {
    int count = 0;
    for (int row = 0; row < s->count; row++) {
        rows->machines[row] = s->operations[row].machine;
        rows->parents[row] = s->operations[row].parent;
        if (is_final(s, row)) {
            rows->assemblies[count] = row;
            rows->jobs[row] = count++;
        }
    }
    int parents_first[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, parents_first);
    for (const int *row = parents_first; row < parents_first + s->count; row++) {
        rows->jobs[*row] = rows->jobs[is_final(s, *row) ? *row : rows->parents[*row]];
    }
    return count;
}

bool products_gather(operation_rows *rows, shop_instance *given, bool is_just_in_time,
                     assembly_instance *instance) {
    const shop *s = &given->values;
    rows->earliness = is_just_in_time ? calloc((size_t)s->count, sizeof(int64_t)) : NULL;
    bool has_room = assembly_init(instance, number_products(rows, s), 0) &&
                    (rows->earliness != NULL || !is_just_in_time);
    for (int row = 0; has_room && row < s->count; row++) {
        if (is_just_in_time) {
            rows->earliness[row] = s->operations[row].earliness;
        }
        if (is_final(s, row)) {
            instance->values.weight[rows->jobs[row]] =
                s->allows_lateness || is_just_in_time ? s->operations[row].tardiness : 1;
            has_room =
                text_list_add(&instance->job_names, text_at(&given->operation_names, (size_t)row));
        }
    }
    instance->time_decimals = given->time_decimals;
    instance->weight_decimals = given->rate_decimals;
    instance->operation_names = given->operation_names;
    instance->machine_names = given->machine_names;
    given->operation_names = given->machine_names = (text_list){0};
    return has_room;
}

void trees_in_order(const operation_rows *rows, int *order) {
    int count = rows->by_row.values.jobs;
    int64_t keys[PROBLEM_MAX_JOBS];
    for (int row = 0; row < count; row++) {
        keys[row] = (int64_t)rows->jobs[row] * count;
        for (int above = rows->parents[row]; above != NO_PARENT; above = rows->parents[above]) {
            keys[row]--;
        }
    }
    order_by_key(order, count, keys);
}
