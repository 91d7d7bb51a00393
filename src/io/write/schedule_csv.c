/* Every operation on a row, for a spreadsheet. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"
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
static bool write_name(const text_list *names, int index, FILE *stream) {
    char *marked = NULL;
    if (asprintf(&marked, "'%s", text_at(names, (size_t)index)) < 0) {
        return false;
    }
    kb_make_printable(marked);
    const char *cell = looks_like_formula(marked + 1) ? marked : marked + 1;
    csv_fwrite(stream, cell, strlen(cell));
    fputc(',', stream);
    free(marked);
    return true;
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

bool write_schedule_csv(const schedule *plan, FILE *stream) {
    bool has_products = plan->kind == KIND_JOB_SHOP;
    /* Excel needs the mark to read UTF-8, but it trips up scripts, so plain names go without. */
    bool needs_byte_order_mark = !is_ascii(plan->job_names) || !is_ascii(plan->machine_names);
    fprintf(stream, "%sjob,%smachine,setup,start,end,due,lateness\r\n",
            needs_byte_order_mark ? "\xef\xbb\xbf" : "", has_products ? "product," : "");
    for (size_t i = 0; i < plan->operation_count; i++) {
        const scheduled_operation *timed = &plan->operations[i];
        if (!write_name(plan->job_names, timed->job, stream) ||
            (has_products &&
             !write_name(plan->job_names, schedule_product_of(plan, timed), stream)) ||
            !write_name(plan->machine_names, timed->machine, stream)) {
            return false;
        }
        write_times(plan, timed, stream);
    }
    return true;
}
