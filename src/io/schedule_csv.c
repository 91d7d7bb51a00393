/* Every operation on a row, for a spreadsheet. */
#include "io/text_layout.h"
#include "io/writers.h"
#include "kitbound/names.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

static bool is_ascii(const text_list *names) {
    for (size_t i = 0; i < names->byte_count; i++) {
        if ((unsigned char)names->bytes[i] > 0x7f) {
            return false;
        }
    }
    return true;
}

static bool looks_like_formula(const char *name) {
    char first = name[strspn(name, " ")];
    return first != '\0' && strchr("=+-@", first) != NULL;
}

/* Quotes do not stop a spreadsheet from running a formula, but an apostrophe does. */
static bool add_cell(text_list *cells, const char *name) {
    char *marked = NULL;
    if (asprintf(&marked, "'%s", name) < 0) {
        return false;
    }
    kb_make_printable(marked);
    bool added = text_list_add(cells, looks_like_formula(name) ? marked : marked + 1);
    free(marked);
    return added;
}

static bool make_cells(const text_list *names, text_list *cells) {
    bool added = true;
    for (size_t i = 0; added && i < names->count; i++) {
        added = add_cell(cells, text_at(names, i));
    }
    return added;
}

static void write_name(const text_list *cells, int index, FILE *stream) {
    const char *cell = text_at(cells, (size_t)index);
    csv_fwrite(stream, cell, strlen(cell));
    fputc(',', stream);
}

static number_text time_text(const schedule *plan, int64_t time) {
    return format_trimmed((kb_decimal){time, plan->time_decimals});
}

static void write_times(const schedule *plan, const scheduled_operation *timed, FILE *stream) {
    fprintf(stream, "%s,%s,%s,", time_text(plan, timed->setup).text,
            time_text(plan, timed->start).text, time_text(plan, timed->end).text);
    if (plan->has_due_dates) {
        const scheduled_job *job = &plan->jobs[timed->position];
        fprintf(stream, "%s,%s\r\n", time_text(plan, job->due).text,
                time_text(plan, job->end - job->due).text);
    } else {
        fputs(",\r\n", stream);
    }
}

static void write_rows(const schedule *plan, const text_list *jobs, const text_list *machines,
                       FILE *stream) {
    bool has_products = plan->kind == KIND_JOB_SHOP;
    /* Excel needs the mark to read UTF-8, but it trips up scripts, so plain names go without. */
    bool needs_byte_order_mark = !is_ascii(jobs) || !is_ascii(machines);
    fprintf(stream, "%sjob,%smachine,setup,start,end,due,lateness\r\n",
            needs_byte_order_mark ? "\xef\xbb\xbf" : "", has_products ? "product," : "");
    for (size_t i = 0; i < plan->operation_count; i++) {
        const scheduled_operation *timed = &plan->operations[i];
        write_name(jobs, timed->job, stream);
        if (has_products) {
            write_name(jobs, schedule_product_of(plan, timed), stream);
        }
        write_name(machines, timed->machine, stream);
        write_times(plan, timed, stream);
    }
}

bool write_schedule_csv(const schedule *plan, FILE *stream) {
    text_list jobs = {0};
    text_list machines = {0};
    bool made = make_cells(plan->job_names, &jobs) && make_cells(plan->machine_names, &machines);
    if (made) {
        write_rows(plan, &jobs, &machines, stream);
    }
    text_list_free(&jobs);
    text_list_free(&machines);
    return made;
}
