/* Every operation on a row, for a spreadsheet. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"

static bool is_ascii(const text_list *names) {
    for (size_t i = 0; i < names->byte_count; i++) {
        if ((unsigned char)names->bytes[i] > 0x7f) {
            return false;
        }
    }
    return true;
}

static bool write_name(const text_list *names, int index, FILE *stream) {
    return write_name_cell(text_at(names, (size_t)index), stream);
}

static number_text time_text(const schedule *plan, int64_t time) {
    return format_trimmed(schedule_time(plan, time));
}

static void write_times(const schedule *plan, const scheduled_operation *timed, FILE *stream) {
    fprintf(stream, "%s,%s,%s,", time_text(plan, timed->setup).text,
            time_text(plan, timed->start).text, time_text(plan, timed->end).text);
    const scheduled_job *job = &plan->jobs[timed->position];
    if (schedule_job_is_due(plan, job)) {
        fprintf(stream, "%s,%s", time_text(plan, job->due).text,
                time_text(plan, job->lateness).text);
    } else {
        fputc(',', stream);
    }
    if (frame_has_dates(plan->frame)) {
        fprintf(stream, ",%s,%s,%s",
                format_moment(schedule_start_moment(plan, timed->start, timed->end), ' ').text,
                format_moment(schedule_moment(plan, timed->end, false), ' ').text,
                schedule_job_is_due(plan, job)
                    ? format_moment(schedule_promised_moment(plan, job, PROMISE_DUE), ' ').text
                    : "");
    }
    if (schedule_has_stations(plan)) {
        fprintf(stream, ",%d", timed->station + 1);
    }
    fputs("\r\n", stream);
}

kb_code write_schedule_csv(const schedule *plan, FILE *stream, kb_error *error) {
    bool has_products = plan->kind == KIND_JOB_SHOP;
    /* Excel needs the mark to read UTF-8, but it trips up scripts, so plain names go without. */
    bool needs_byte_order_mark = !is_ascii(plan->job_names) || !is_ascii(plan->machine_names);
    fprintf(stream, "%sjob,%smachine,setup,start,end,due,lateness%s%s\r\n",
            needs_byte_order_mark ? "\xef\xbb\xbf" : "", has_products ? "product," : "",
            frame_has_dates(plan->frame) ? ",starts_at,ends_at,due_at" : "",
            schedule_has_stations(plan) ? ",station" : "");
    for (size_t i = 0; i < plan->operation_count; i++) {
        const scheduled_operation *timed = &plan->operations[i];
        if (!write_name(plan->job_names, timed->job, stream) ||
            (has_products &&
             !write_name(plan->job_names, schedule_product_of(plan, timed), stream)) ||
            !write_name(plan->machine_names, timed->machine, stream)) {
            return out_of_memory(error);
        }
        write_times(plan, timed, stream);
    }
    return finish_writing(stream, error);
}
