#include "api/serial/certificate.h"
#include "io/write/writers.h"

const kb_outcome *kb_result_outcome(const kb_result *result) {
    return &result->outcome;
}

const kb_progress *kb_result_progress(const kb_result *result) {
    return &result->progress;
}

const char *kb_result_job(const kb_result *result, size_t position) {
    const schedule *plan = &result->plan;
    return schedule_has_sequence(plan) && position < plan->job_count
               ? schedule_job_name(plan, position)
               : NULL;
}

bool kb_result_finish(const kb_result *result, size_t position, kb_decimal *finish) {
    bool is_there = kb_result_job(result, position) != NULL;
    if (is_there) {
        *finish = schedule_time(&result->plan, result->plan.jobs[position].end);
    }
    return is_there;
}

const char *kb_result_conflict(const kb_result *result, size_t index) {
    return index < result->conflict.count ? text_at(&result->conflict, index) : NULL;
}

bool kb_result_operation(const kb_result *result, size_t index, kb_operation *found) {
    const schedule *plan = &result->plan;
    if (index >= plan->operation_count) {
        return false;
    }
    const scheduled_operation *timed = &plan->operations[index];
    *found = (kb_operation){.job = text_at(plan->job_names, (size_t)timed->job),
                            .machine = text_at(plan->machine_names, (size_t)timed->machine),
                            .start = schedule_time(plan, timed->start),
                            .end = schedule_time(plan, timed->end)};
    return true;
}

int kb_result_station(const kb_result *result, size_t index) {
    return index < result->plan.operation_count ? result->plan.operations[index].station + 1 : 0;
}

bool kb_result_rests_on_same_order(const kb_result *result) {
    return schedule_rests_on_same_order(&result->plan);
}

const kb_statistic *kb_result_statistic(const kb_result *result, size_t index) {
    return index < result->statistics.count ? &result->statistics.items[index] : NULL;
}

kb_code kb_result_write(const kb_result *result, kb_format format, FILE *stream, kb_error *error) {
    switch (format) {
    case KB_FORMAT_TEXT:
        return write_result_text(result, stream, error);
    case KB_FORMAT_LINE:
        write_result_line(result, stream);
        return finish_writing(stream, error);
    case KB_FORMAT_SVG:
        return write_gantt_svg(result, stream, error);
    case KB_FORMAT_CSV:
        return write_schedule_csv(&result->plan, stream, error);
    case KB_FORMAT_CERTIFICATE:
        return certificate_write(result, stream, error);
    case KB_FORMAT_XLSX:
        return write_plan_workbook(result, stream, error);
    case KB_FORMAT_HTML:
        return write_report(result, stream, error);
    case KB_FORMAT_JSON:
        return write_result_json(result, NULL, stream, error);
    }
    return FAIL(error, KB_ERROR_OPTION, "unknown format %d", (int)format);
}
