/* The result as a planner reads it: status, cost, then a table of the jobs. */
#include "io/text_layout.h"
#include "io/writers.h"
#include "model/job_set.h"

#include <inttypes.h>
#include <math.h>

static const char *const stop_phrases[] = {
    [KB_STOP_FINISHED] = "the method does not prove optimality",
    [KB_STOP_TIME_LIMIT] = "stopped at the time limit",
    [KB_STOP_GAP] = "stopped within the gap asked for",
    [KB_STOP_INTERRUPT] = "interrupted",
};

static bool is_optimal(const kb_result *result) {
    return result->outcome.status == KB_STATUS_OPTIMAL;
}

static const char *why_not_proven(const kb_result *result) {
    kb_stop stop = result->outcome.stopped_by;
    return stop == KB_STOP_FINISHED && result->method_is_exact ? "too many jobs for a proof"
                                                               : stop_phrases[stop];
}

static void write_bound(const kb_progress *progress, FILE *stream) {
    /* Rounded up, so that a gap never reads as smaller than it is. */
    kb_decimal percent = {(int64_t)ceil(progress->gap * 1e4), 2};
    fprintf(stream, "%s (gap %s%%)", format_number(progress->lower_bound).text,
            format_number(percent).text);
}

static void write_remarks(const kb_result *result, FILE *stream) {
    if (result->outcome.special_case != NULL) {
        fprintf(stream, "Special case: %s (%s)\n", result->outcome.special_case,
                result->special_case_meaning);
    }
    if (!is_optimal(result) && result->method_is_exact &&
        result->plan.job_count > JOB_SET_CAPACITY) {
        fprintf(stream,
                "Note:         above %d jobs there is no tree search, so a gap may remain however "
                "long it runs\n",
                JOB_SET_CAPACITY);
    }
}

void write_result_summary(const kb_result *result, FILE *stream) {
    const kb_outcome *outcome = &result->outcome;
    const kb_progress *progress = &result->progress;
    bool optimal = is_optimal(result);
    fprintf(stream, "Status:       %s (%s)\n", optimal ? "optimal" : "feasible",
            optimal ? "proven: no schedule costs less" : why_not_proven(result));
    fprintf(stream, "Cost:         %s (%s)\n", format_number(progress->value).text,
            outcome->objective);
    if (!optimal) {
        fputs("Lower bound:  ", stream);
        write_bound(progress, stream);
        fputc('\n', stream);
    }
    fprintf(stream, "Method:       %s (%" PRId64 " node%s, %s s, %d thread%s)\n", outcome->method,
            progress->nodes, progress->nodes == 1 ? "" : "s",
            format_seconds(progress->seconds).text, outcome->threads,
            outcome->threads == 1 ? "" : "s");
    write_remarks(result, stream);
}

void write_result_line(const kb_result *result, FILE *stream) {
    const kb_progress *progress = &result->progress;
    write_printable(result->source, stream);
    if (is_optimal(result)) {
        fputs(": optimal", stream);
    } else {
        fprintf(stream, ": feasible (%s)", why_not_proven(result));
    }
    fprintf(stream, ", cost %s (%s)", format_number(progress->value).text,
            result->outcome.objective);
    if (!is_optimal(result)) {
        fputs(", lower bound ", stream);
        write_bound(progress, stream);
    }
    fprintf(stream, ", %s s\n", format_seconds(progress->seconds).text);
}

enum { JOB, FINISH, DUE, LATENESS, COST };

static const char *job_cell(const void *context, size_t position, int column,
                            char room[LAYOUT_CELL_SIZE]) {
    const schedule *plan = context;
    if (column == JOB) {
        return schedule_job_name(plan, position);
    }
    const scheduled_job *job = &plan->jobs[position];
    const int64_t values[] = {[FINISH] = job->end,
                              [DUE] = job->due,
                              [LATENESS] = job->end - job->due,
                              [COST] = job->cost};
    int decimals = column == COST ? plan->cost_decimals : plan->time_decimals;
    kb_decimal_format((kb_decimal){values[column], decimals}, room);
    return room;
}

void write_result_text(const kb_result *result, FILE *stream) {
    const schedule *plan = &result->plan;
    table_layout jobs = {.titles = {[JOB] = "Job",
                                    [FINISH] = "Finish",
                                    [DUE] = plan->has_due_dates ? "Due" : NULL,
                                    [LATENESS] = plan->has_due_dates ? "Lateness" : NULL,
                                    [COST] = "Cost"},
                         .rows = plan->job_count,
                         .cell = job_cell,
                         .context = plan};
    write_result_summary(result, stream);
    fputc('\n', stream);
    write_table(&jobs, stream);
    for (size_t i = 0; i < result->statistic_count; i++) {
        const kb_statistic *statistic = &result->statistics[i];
        fprintf(stream, "%s  %-32s %15" PRId64 "\n", i == 0 ? "\nStatistics\n" : "",
                statistic->name, statistic->value);
    }
}
