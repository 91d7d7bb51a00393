/* The result as a planner reads it: status, cost, then a table of the jobs. */
#include "io/write/briefing_text.h"
#include "io/write/writers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char *const stop_phrases[] = {
    [KB_STOP_FINISHED] = "the method does not prove optimality",
    [KB_STOP_TIME_LIMIT] = "stopped at the time limit",
    [KB_STOP_NODE_LIMIT] = "stopped at the node limit",
    [KB_STOP_GAP] = "stopped within the gap asked for",
    [KB_STOP_INTERRUPT] = "interrupted",
};

static bool is_optimal(const kb_result *result) {
    return result->outcome.status == KB_STATUS_OPTIMAL;
}

static bool counts_operations(const schedule *plan) {
    return plan->kind == KIND_JOB_SHOP || plan->has_own_orders;
}

static bool is_beyond_search(const kb_result *result) {
    const schedule *plan = &result->plan;
    return result->most_jobs_searched > 0 &&
           (counts_operations(plan) ? plan->operation_count : plan->job_count) >
               result->most_jobs_searched;
}

/* With free orders and no time limit, the exact method stops by itself where a proof is unlikely.
 */
static bool may_gain_by_time(const kb_result *result) {
    const plant *site = result->plan.plant;
    return plant_has_free_orders(site) && !site->is_just_in_time && result->method_is_exact &&
           result->outcome.stopped_by == KB_STOP_FINISHED;
}

static const char *why_not_proven(const kb_result *result) {
    kb_stop stop = result->outcome.stopped_by;
    if (stop != KB_STOP_FINISHED || !result->method_is_exact) {
        return stop_phrases[stop];
    }
    if (may_gain_by_time(result)) {
        return "stopped after a short search; more time may help, with --time-limit";
    }
    if (result->most_jobs_searched == 0) {
        return result->plan.kind == KIND_ASSEMBLY
                   ? "too many jobs, stations or precedences for a proof"
                   : "a job shop's certificate holds only the price bound";
    }
    return is_beyond_search(result) ? "too many jobs for a proof"
                                    : "the proof could not be finished";
}

/* Only this objective makes every due date a hard one. */
static bool fails_by_due_dates(const kb_result *result) {
    return strcmp(result->outcome.objective, "earliness") == 0;
}

/* What "optimal" means where a promise or fixed work leaves only some plans; otherwise NULL. */
static const char *proof_among_some(const schedule *plan) {
    bool has_fixed_work = false;
    for (size_t i = 0; i < plan->operation_count; i++) {
        has_fixed_work |= plan->brief.operations[i].stage != STAGE_OPEN;
    }
    return plan->brief.promised_job != NULL
               ? "proven: no schedule that keeps the promise and hurts no other costs less"
           : has_fixed_work
               ? "proven: no schedule that goes on from the work begun or frozen costs less"
               : NULL;
}

static const char *status_meaning(const kb_result *result) {
    bool has_one_order = schedule_rests_on_same_order(&result->plan);
    bool by_deadlines = !fails_by_due_dates(result);
    const char *none_found =
        by_deadlines ? "no schedule that meets every hard deadline was found, but one may exist"
                     : "no schedule that meets every due date was found, but one may exist";
    switch (result->outcome.status) {
    case KB_STATUS_OPTIMAL:
        if (!has_one_order && proof_among_some(&result->plan) != NULL) {
            return proof_among_some(&result->plan);
        }
        return has_one_order ? "proven: no schedule with one order on all machines costs less"
                             : "proven: no schedule costs less";
    case KB_STATUS_INFEASIBLE:
        if (has_one_order) {
            return "proven: no schedule with one order on all machines meets every hard deadline";
        }
        return by_deadlines ? "proven: no schedule meets every hard deadline"
                            : "proven: no schedule meets every due date";
    case KB_STATUS_UNKNOWN:
        return result->outcome.stopped_by == KB_STOP_FINISHED && !may_gain_by_time(result)
                   ? none_found
                   : why_not_proven(result);
    default:
        return why_not_proven(result);
    }
}

static void write_conflict(const text_list *jobs, FILE *stream) {
    fputs(jobs->count == 1 ? "job " : "jobs ", stream);
    for (size_t i = 0; i < jobs->count; i++) {
        fputs(i == 0 ? "" : ", ", stream);
        write_printable(text_at(jobs, i), stream);
    }
    fputs(jobs->count == 1 ? " cannot meet its deadline" : " cannot all meet their deadlines",
          stream);
    fputs(", even if nothing else is made", stream);
}

static void write_reason(const kb_result *result, FILE *stream) {
    if (result->conflict.count > 0) {
        write_conflict(&result->conflict, stream);
        return;
    }
    static const char *const phrases[] = {
        [KB_REASON_PATH_TOO_LONG] = " cannot finish by its due date, even if nothing else is made",
        [KB_REASON_MACHINE_OVERLOADED] = " and the work needed before it do not fit on ",
        [KB_REASON_NONE_FOUND] = " was late in the best attempt",
        [KB_REASON_NO_ORDER_FITS] =
            " was late in the best attempt, and every order makes something late",
    };
    const kb_outcome *outcome = &result->outcome;
    bool is_shop = result->plan.kind == KIND_JOB_SHOP;
    fputs(is_shop ? "product " : "job ", stream);
    write_printable(outcome->late_product, stream);
    fputs(phrases[outcome->reason], stream);
    if (outcome->overloaded_machine != NULL) {
        fputs(is_shop ? "machine " : "the machine", stream);
        write_printable(is_shop ? outcome->overloaded_machine : "", stream);
        fputs(" in time", stream);
    }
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
    if (result->outcome.limited_by_memory) {
        fputs("Note:         the memory limit has weakened the search; raise --memory-limit\n",
              stream);
    }
    if (result->outcome.status == KB_STATUS_FEASIBLE && result->plan.has_own_orders &&
        result->proof != NULL) {
        fputs("Note:         with an order for each machine, a certificate holds no tree search, "
              "so a gap may remain however long it runs\n",
              stream);
    } else if (result->outcome.status == KB_STATUS_FEASIBLE && is_beyond_search(result)) {
        fprintf(stream,
                "Note:         above %zu %s there is no tree search%s, so a gap may remain however "
                "long it runs\n",
                result->most_jobs_searched,
                counts_operations(&result->plan) ? "operations" : "jobs",
                result->proof != NULL ? " with a certificate" : "");
    }
}

static void write_cost_lines(const kb_result *result, FILE *stream) {
    fprintf(stream, "Cost:         %s (%s)\n", format_number(result->progress.value).text,
            result->outcome.objective);
    if (!is_optimal(result)) {
        fputs("Lower bound:  ", stream);
        write_bound(&result->progress, stream);
        fputc('\n', stream);
    }
}

static void write_labelled(const text_list *lines, FILE *stream) {
    for (size_t i = 0; i < lines->count; i += 2) {
        const char *label = text_at(lines, i);
        fprintf(stream, "%s:%*s", label, (int)(SUMMARY_LABEL_WIDTH - 1 - strlen(label)), "");
        write_printable(text_at(lines, i + 1), stream);
        fputc('\n', stream);
    }
}

void write_result_summary(const kb_result *result, FILE *stream) {
    const kb_outcome *outcome = &result->outcome;
    const kb_progress *progress = &result->progress;
    fprintf(stream, "Status:       %s (%s)\n", status_name(outcome->status),
            status_meaning(result));
    if (progress->has_schedule) {
        write_cost_lines(result, stream);
    } else {
        fputs("Reason:       ", stream);
        write_reason(result, stream);
        fputs(result->plan.brief.promised_job != NULL ? "\nNote:         for a promise, the other "
                                                        "jobs' due dates count as deadlines too\n"
              : !fails_by_due_dates(result)
                  ? "\nNote:         move a time in must_finish_by, or make it a due date\n"
                  : "\nNote:         move a due date, or allow lateness: the objective "
                    "earliness-tardiness, with a tardiness column\n",
              stream);
    }
    fprintf(stream, "Method:       %s (%" PRId64 " node%s, %s s, %d thread%s)\n", outcome->method,
            progress->nodes, progress->nodes == 1 ? "" : "s",
            format_seconds(progress->seconds).text, outcome->threads,
            outcome->threads == 1 ? "" : "s");
    write_remarks(result, stream);
    write_labelled(result->reading, stream);
}

bool list_result_summary(const kb_result *result, text_list *lines) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream != NULL) {
        write_result_summary(result, stream);
    }
    bool has_room = stream != NULL && fclose(stream) == 0 && text != NULL &&
                    text_list_add(lines, "File") && text_list_add(lines, result->source);
    char *rest = text;
    for (char *line; has_room && (line = strsep(&rest, "\n")) != NULL && *line != '\0';) {
        has_room = text_list_add_bytes(lines, line, strcspn(line, ":")) &&
                   text_list_add(lines, line + SUMMARY_LABEL_WIDTH);
    }
    for (size_t i = 0; has_room && i < result->notes->count; i++) {
        has_room = text_list_add(lines, "Note") && text_list_add(lines, text_at(result->notes, i));
    }
    free(text);
    return has_room;
}

void write_cost_and_bound(const kb_result *result, FILE *stream) {
    fprintf(stream, ", cost %s (%s)", format_number(result->progress.value).text,
            result->outcome.objective);
    if (!is_optimal(result)) {
        fputs(", lower bound ", stream);
        write_bound(&result->progress, stream);
    }
}

void write_result_line(const kb_result *result, FILE *stream) {
    const kb_progress *progress = &result->progress;
    write_printable(result->source, stream);
    fprintf(stream, ": %s", status_name(result->outcome.status));
    if (!is_optimal(result) || schedule_rests_on_same_order(&result->plan)) {
        fprintf(stream, " (%s)", status_meaning(result));
    }
    if (progress->has_schedule) {
        write_cost_and_bound(result, stream);
    } else {
        fputs(", ", stream);
        write_reason(result, stream);
    }
    fputs(result->outcome.limited_by_memory ? ", limited by memory" : "", stream);
    fprintf(stream, ", %s s\n", format_seconds(progress->seconds).text);
}

static void write_station_order(const schedule *plan, int machine, int station, FILE *stream) {
    fputs("  ", stream);
    write_printable(schedule_machine_label(plan, machine), stream);
    if (schedule_stations_of(plan, machine) > 1) {
        fprintf(stream, "#%d", station + 1);
    }
    const char *divider = ": ";
    for (const scheduled_operation *timed = plan->operations;
         timed < plan->operations + plan->operation_count; timed++) {
        if (timed->machine == machine && timed->station == station) {
            fputs(divider, stream);
            write_printable(text_at(plan->job_names, (size_t)timed->job), stream);
            divider = ", ";
        }
    }
    fputs(*divider == ':' ? ": nothing\n" : "\n", stream);
}

static void write_machine_orders(const schedule *plan, FILE *stream) {
    fputs("\nOrder on each machine\n", stream);
    for (int machine = 0; machine < (int)plan->machine_names->count; machine++) {
        for (int station = 0; station < schedule_stations_of(plan, machine); station++) {
            write_station_order(plan, machine, station, stream);
        }
    }
}

static void write_plan(const schedule *plan, FILE *stream) {
    enum { MOST_LATE_JOBS = 5 };
    report_table jobs = job_table(plan);
    write_table(&jobs, stream);
    if (plan->kind == KIND_JOB_SHOP) {
        report_table operations = operation_table(plan);
        write_table(&operations, stream);
    } else if (plan->has_own_orders && plan->job_count > 0) {
        write_machine_orders(plan, stream);
    }
    report_table late = late_table(plan);
    size_t others = late.row_count > MOST_LATE_JOBS ? late.row_count - MOST_LATE_JOBS : 0;
    late.row_count -= others;
    write_table(&late, stream);
    if (others > 0) {
        fprintf(stream, "and %zu more, which --report explains\n", others);
    }
}

kb_code write_result_text(const kb_result *result, FILE *stream, kb_error *error) {
    const schedule *plan = &result->plan;
    bool is_promise = plan->brief.promised_job != NULL;
    text_list lines = {0};
    if (!list_headlines(plan, &lines) ||
        (!is_promise && !(list_loads(plan, &lines) && list_other_plans(plan, &lines)))) {
        text_list_free(&lines);
        return out_of_memory(error);
    }
    write_result_summary(result, stream);
    write_labelled(&lines, stream);
    text_list_free(&lines);
    if (is_promise) {
        report_table dates = dates_table(plan);
        write_table(&dates, stream);
    } else {
        write_plan(plan, stream);
    }
    for (size_t i = 0; i < result->statistics.count; i++) {
        const kb_statistic *statistic = &result->statistics.items[i];
        fprintf(stream, "%s  %-32s %15" PRId64 "\n", i == 0 ? "\nStatistics\n" : "",
                statistic->name, statistic->value);
    }
    return finish_writing(stream, error);
}
