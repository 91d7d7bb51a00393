/* A schedule as text: the jobs or products, and in a job shop the operations too. */
#include "io/write/schedule_tables.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"

static const char *cell_text(plan_cell cell, char room[LAYOUT_CELL_SIZE]) {
    switch (cell.shows) {
    case SHOWS_NOTHING:
        return "-";
    case SHOWS_NAME:
        return cell.name;
    case SHOWS_NUMBER:
        kb_decimal_format(decimal_for_people(cell.number, cell.divisor), room);
        return room;
    default:
        snprintf(room, LAYOUT_CELL_SIZE, "%s %s", weekday_name(cell.moment),
                 format_moment(cell.moment, ' ').text);
        return room;
    }
}

static const char *job_text(const void *plan, size_t position, int column,
                            char room[LAYOUT_CELL_SIZE]) {
    return cell_text(job_cell(plan, position, column), room);
}

static const char *step_text(const void *plan, size_t index, int column,
                             char room[LAYOUT_CELL_SIZE]) {
    return cell_text(step_cell(plan, index, column), room);
}

void write_schedule_text(const schedule *plan, FILE *stream) {
    table_layout jobs = {.rows = plan->job_count, .cell = job_text, .context = plan};
    for (int column = 0; column < JOB_COLUMNS; column++) {
        jobs.titles[column] = job_title(plan, column);
    }
    fputc('\n', stream);
    write_table(&jobs, stream);
    if (plan->kind != KIND_JOB_SHOP) {
        return;
    }
    table_layout steps = {.last_name_column = STEP_MACHINE,
                          .rows = plan->operation_count,
                          .cell = step_text,
                          .context = plan};
    for (int column = 0; column < STEP_COLUMNS; column++) {
        steps.titles[column] = step_title(plan, column);
    }
    fputc('\n', stream);
    write_table(&steps, stream);
}
