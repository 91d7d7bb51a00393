#include "io/read/operation_rows.h"

#include "base/error.h"
#include "base/name_forms.h"
#include "io/read/column_hints.h"
#include "io/read/column_values.h"
#include "io/read/csv_reader.h"
#include "io/read/job_links.h"
#include "io/read/open_points.h"

#include <stdlib.h>

size_t column_of_orders(const header *h) {
    return header_has(h, "job") ? header_find(h, "job") : 0;
}

bool looks_like_operations(header *h) {
    if (h->t->rows == 0 || header_has(h, "assembly") || header_has(h, "parent")) {
        return false;
    }
    size_t machines =
        header_has(h, "machine") ? header_find(h, "machine") : only_hinted(h, "machine");
    return machines != NO_COLUMN && machines != column_of_orders(h) &&
           column_sample_of(h->t, machines, 1).has_more &&
           !cells_all_differ(h, column_of_orders(h));
}

/* Renumbers the machines so that the assembly is the last, and names them in the instance. */
static kb_code put_assembly_last(operation_rows *rows, const header *h, size_t column,
                                 const text_list *found, text_list *names, kb_error *error) {
    size_t assembly = found->count;
    bool has_room = true;
    for (size_t k = 0; has_room && k < found->count; k++) {
        if (names_agree(text_at(found, k), h->settings->assembly)) {
            assembly = k;
        } else {
            has_room = text_list_add(names, text_at(found, k));
        }
    }
    if (!has_room || !text_list_add(names, "assembly")) {
        return out_of_memory(error);
    }
    if (assembly == found->count) {
        return TABLE_FAIL(
            h->t, HEADER_ROW, column, error, "--assembly names \"%.60s\", but the machines are %s",
            h->settings->assembly, column_sample_text(h->t, column, MOST_SAMPLED).text);
    }
    for (size_t place = 0; place < h->t->rows; place++) {
        int *k = &rows->machines[place];
        *k = *k == (int)assembly ? (int)found->count - 1 : *k - (*k > (int)assembly);
    }
    return KB_OK;
}

static kb_code make_instance(const header *h, text_list jobs, text_list machines,
                             assembly_instance *instance, kb_error *error) {
    kb_code code = KB_OK;
    int components = h->has_steps ? 0 : (int)machines.count - 1;
    if (jobs.count > PROBLEM_MAX_JOBS || components > PROBLEM_MAX_MACHINES) {
        code = TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error,
                          "too many jobs or component machines: the limits are %d and %d",
                          PROBLEM_MAX_JOBS, PROBLEM_MAX_MACHINES);
    } else if (!assembly_init(instance, (int)jobs.count, components)) {
        code = out_of_memory(error);
    }
    instance->job_names = jobs;
    instance->machine_names = machines;
    return code;
}

bool operation_rows_allocate(operation_rows *rows, const table *t, bool form_trees) {
    *rows = (operation_rows){.jobs = calloc(t->rows, sizeof(int)),
                             .machines = calloc(t->rows, sizeof(int)),
                             .parents = form_trees ? calloc(t->rows, sizeof(int)) : NULL,
                             .assemblies = form_trees ? calloc(t->rows, sizeof(int)) : NULL};
    return rows->jobs != NULL && rows->machines != NULL &&
           (!form_trees || (rows->parents != NULL && rows->assemblies != NULL)) &&
           assembly_init(&rows->by_row, (int)t->rows, 0);
}

kb_code operation_rows_init(operation_rows *rows, header *h, const assembly_columns *columns,
                            assembly_instance *instance, kb_error *error) {
    const table *t = h->t;
    if (!operation_rows_allocate(rows, t, h->has_steps)) {
        return out_of_memory(error);
    }
    text_list jobs = {0};
    text_list found = {0};
    text_list machines = {0};
    kb_code code = column_number_names(t, columns->job, &jobs, rows->jobs, error);
    bool has_assembly = h->settings->assembly != NULL;
    code = code == KB_OK
               ? column_number_names(t, columns->machine, has_assembly ? &found : &machines,
                                     rows->machines, error)
               : code;
    code = code == KB_OK && has_assembly
               ? put_assembly_last(rows, h, columns->machine, &found, &machines, error)
               : code;
    text_list_free(&found);
    if (code != KB_OK) {
        text_list_free(&jobs);
        text_list_free(&machines);
        return code;
    }
    return make_instance(h, jobs, machines, instance, error);
}

void operation_rows_end(operation_rows *rows, assembly_instance *instance) {
    assembly_free(&rows->by_row);
    instance->row_jobs = rows->jobs;
    instance->row_machines = rows->machines;
    free(rows->parents);
    free(rows->assemblies);
    free(rows->earliness);
}

/* Takes a number that belongs to a whole order from its first row. `of_jobs` may be `of_rows`,
 * since no job's number is greater than that of its first row. */
static void fold_order_column(const operation_rows *rows, header *h, size_t column,
                              const int64_t *of_rows, int64_t *of_jobs) {
    int seen = 0;
    for (size_t place = 0; of_rows != NULL && place < h->t->rows; place++) {
        int job = rows->jobs[place];
        if (job == seen) {
            of_jobs[seen++] = of_rows[place];
        } else if (of_jobs[job] != of_rows[place] && column != NO_COLUMN) {
            refuse_cell(
                h, place + 1, column,
                "\"%.60s\" differs from the order's first row, but holds for the whole order",
                table_cell(h->t, place + 1, column));
        }
    }
}

static bool is_on_a_route(header *h, const char *machine) {
    text_list names = {0};
    h->open.lacks_memory |= !csv_split_all(h->settings->routes, &names);
    bool is_named = false;
    for (size_t i = 0; i < names.count; i++) {
        is_named |= names_agree(text_at(&names, i), machine);
    }
    text_list_free(&names);
    return is_named;
}

/* Rows that are listed after the assembly, as others are before it, are likely packing or a test.
 * Taking them for components would give a wrong plan. */
static void question_later_work(const operation_rows *rows, header *h, size_t column,
                                int assembly) {
    for (size_t place = 2; place < h->t->rows && !h->columns[column].is_accepted; place++) {
        if (rows->jobs[place] == rows->jobs[place - 2] && rows->machines[place - 1] == assembly &&
            rows->machines[place] != assembly && rows->jobs[place] == rows->jobs[place - 1] &&
            !is_on_a_route(h, table_cell(h->t, place + 1, column))) {
            REFUSE(
                h, place + 1, column,
                "\"%.60s\" comes after the assembly. If it works on what is assembled, say so with "
                "--route assembly,MACHINE, or leave it out with --skip. If it makes a component, "
                "pass this column to --accept",
                table_cell(h->t, place + 1, column));
            return;
        }
    }
}

static bool add_time(int64_t *sum, int64_t time) {
    *sum += time;
    return *sum <= MAX_VALUE;
}

bool operation_rows_fold(const operation_rows *rows, header *h, const assembly_columns *columns,
                         assembly_instance *instance) {
    const problem *from = &rows->by_row.values;
    problem *p = &instance->values;
    fold_order_column(rows, h, columns->due, from->due, p->due);
    fold_order_column(rows, h, columns->weight, from->weight, p->weight);
    fold_order_column(rows, h, columns->parts_ready, from->parts_ready, p->parts_ready);
    fold_order_column(rows, h, columns->deadline, from->deadline, p->deadline);
    for (promise_kind kind = 0; kind < PROMISE_KINDS; kind++) {
        fold_order_column(rows, h, NO_COLUMN, h->frame->promised[kind], h->frame->promised[kind]);
    }
    if (h->has_steps) {
        return true;
    }
    question_later_work(rows, h, columns->machine, p->machines);
    for (int job = 0; job < p->jobs; job++) {
        p->skips_assembly[job] = true;
    }
    bool fit = true;
    for (int place = 0; fit && place < from->jobs; place++) {
        int job = rows->jobs[place];
        size_t at = (size_t)job * (size_t)p->machines + (size_t)rows->machines[place];
        if (rows->machines[place] < p->machines) {
            fit = add_time(&p->component[at], from->assembly[place] + from->setup[place]) &&
                  add_time(&instance->component_setup[at], from->setup[place]);
        } else if (!from->skips_assembly[place]) {
            p->skips_assembly[job] = false;
            fit = add_time(&p->assembly[job], from->assembly[place]) &&
                  add_time(&p->setup[job], from->setup[place]);
        }
    }
    return fit;
}
