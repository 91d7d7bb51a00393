/* A schedule as tables: the jobs or products, and in a job shop the operations too. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"

enum { JOB, START, FINISH, DUE, LATENESS, DEADLINE, COST };

static const char *job_cell(const void *context, size_t position, int column,
                            char room[LAYOUT_CELL_SIZE]) {
    const schedule *plan = context;
    if (column == JOB) {
        return schedule_job_name(plan, position);
    }
    const scheduled_job *job = &plan->jobs[position];
    if (column == DEADLINE ? job->deadline == NEVER
                           : (column == DUE || column == LATENESS) && job->due == NEVER) {
        return "-";
    }
    const int64_t values[] = {[START] = job->start,       [FINISH] = job->end,
                              [DUE] = job->due,           [LATENESS] = job->end - job->due,
                              [DEADLINE] = job->deadline, [COST] = job->cost};
    int decimals = column == COST ? plan->cost_decimals : plan->time_decimals;
    kb_decimal_format((kb_decimal){values[column], decimals}, room);
    return room;
}

static void write_jobs(const schedule *plan, FILE *stream) {
    /* In two-stage assembly nothing waits on purpose, so the order says it all. */
    table_layout jobs = {
        .titles = {[JOB] = plan->kind == KIND_JOB_SHOP ? "Product" : "Job",
                   [START] = plan->kind == KIND_ASSEMBLY ? NULL : "Start",
                   [FINISH] = "Finish",
                   [DUE] = plan->has_due_dates ? "Due" : NULL,
                   [LATENESS] = plan->has_due_dates ? "Lateness" : NULL,
                   [DEADLINE] = schedule_has_deadlines(plan) ? "Must finish by" : NULL,
                   [COST] = plan->costs_add_up ? "Cost" : NULL},
        .rows = plan->job_count,
        .cell = job_cell,
        .context = plan};
    fputc('\n', stream);
    write_table(&jobs, stream);
}

enum { OPERATION, PRODUCT, MACHINE, OPERATION_START, OPERATION_END };

static const char *operation_cell(const void *context, size_t index, int column,
                                  char room[LAYOUT_CELL_SIZE]) {
    const schedule *plan = context;
    const scheduled_operation *timed = &plan->operations[index];
    if (column == OPERATION || column == PRODUCT) {
        return text_at(plan->job_names,
                       (size_t)(column == PRODUCT ? schedule_product_of(plan, timed) : timed->job));
    }
    if (column == MACHINE) {
        return text_at(plan->machine_names, (size_t)timed->machine);
    }
    int64_t time = column == OPERATION_START ? timed->start : timed->end;
    kb_decimal_format((kb_decimal){time, plan->time_decimals}, room);
    return room;
}

static void write_operations(const schedule *plan, FILE *stream) {
    table_layout operations = {.titles = {"Operation", "Product", "Machine", "Start", "Finish"},
                               .last_name_column = MACHINE,
                               .rows = plan->operation_count,
                               .cell = operation_cell,
                               .context = plan};
    fputc('\n', stream);
    write_table(&operations, stream);
}

void write_schedule_text(const schedule *plan, FILE *stream) {
    write_jobs(plan, stream);
    if (plan->kind == KIND_JOB_SHOP) {
        write_operations(plan, stream);
    }
}
