/* Every operation on a row, for a spreadsheet. */
#include "io/write/text_layout.h"
#include "io/write/writers.h"

#include <string.h>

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
}

static bool write_briefing(const schedule *plan, const operation_brief *own, FILE *stream) {
    fprintf(stream, ",%s", time_text(plan, own->latest_start).text);
    if (frame_has_dates(plan->frame)) {
        fprintf(stream, ",%s",
                format_moment(schedule_moment(plan, own->latest_start, own->length > 0), ' ').text);
    }
    bool has_room = true;
    for (size_t column = 0; has_room && column < plan->carried->headings.count; column++) {
        fputc(',', stream);
        has_room = write_text_cell(carried_cell(plan->carried, own->row, column), stream);
    }
    fputs("\r\n", stream);
    return has_room;
}

/* Programs find a column by its heading, so one of the sheet's must not pass for one of ours. */
static bool write_carried_headings(const text_list *headings, FILE *stream) {
    static const char own[] = ",job,product,machine,setup,start,end,due,lateness,starts_at,ends_at,"
                              "due_at,station,latest_start,latest_start_at,";
    bool has_room = true;
    for (size_t column = 0; has_room && column < headings->count; column++) {
        const char *heading = text_at(headings, column);
        char key[sizeof own];
        snprintf(key, sizeof key, ",%s,", heading);
        if (strchr(heading, ',') == NULL && strstr(own, key) != NULL) {
            fprintf(stream, ",%s (sheet)", heading);
        } else {
            fputc(',', stream);
            has_room = write_text_cell(heading, stream);
        }
    }
    fputs("\r\n", stream);
    return has_room;
}

kb_code write_schedule_csv(const schedule *plan, FILE *stream, kb_error *error) {
    bool has_products = plan->kind == KIND_JOB_SHOP;
    /* Excel needs the mark to read UTF-8, but it trips up scripts, so plain names go without. */
    bool needs_byte_order_mark = !is_ascii(plan->job_names) || !is_ascii(plan->machine_names) ||
                                 !is_ascii(&plan->carried->headings) ||
                                 !is_ascii(&plan->carried->cells);
    fprintf(stream, "%sjob,%smachine,setup,start,end,due,lateness%s%s,latest_start%s",
            needs_byte_order_mark ? "\xef\xbb\xbf" : "", has_products ? "product," : "",
            frame_has_dates(plan->frame) ? ",starts_at,ends_at,due_at" : "",
            schedule_has_stations(plan) ? ",station" : "",
            frame_has_dates(plan->frame) ? ",latest_start_at" : "");
    if (!write_carried_headings(&plan->carried->headings, stream)) {
        return out_of_memory(error);
    }
    for (size_t i = 0; i < plan->operation_count; i++) {
        const scheduled_operation *timed = &plan->operations[i];
        if (!write_name(plan->job_names, timed->job, stream) ||
            (has_products &&
             !write_name(plan->job_names, schedule_product_of(plan, timed), stream)) ||
            !write_name(plan->machine_names, timed->machine, stream)) {
            return out_of_memory(error);
        }
        write_times(plan, timed, stream);
        if (!write_briefing(plan, &plan->brief.operations[i], stream)) {
            return out_of_memory(error);
        }
    }
    return finish_writing(stream, error);
}
