#include "io/read/previous_plan.h"

#include "base/decimal.h"
#include "base/error.h"
#include "base/name_forms.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <string.h>

typedef struct {
    const time_frame *frame;
    text_index names;
    text_index machines;
    double frozen_until; /* a time, or with dates a moment */
    const char *fault;   /* the first thing that is wrong with the plan, or NULL */
    previous_plan *plan;
} plan_reader;

static const char MALFORMED[] = "this is no result of kitbound solve --json";

static void find_fault(plan_reader *self, bool is_there, const char *fault) {
    self->fault = self->fault == NULL && is_there ? fault : self->fault;
}

static int64_t moment_of(const char *text, date_order order, int64_t near) {
    written_date date;
    int64_t day = 0;
    return text != NULL && date_parse(text, &date) && date_resolve(date, order, near, &day) == NULL
               ? day + max64(date.time, 0)
               : NO_MOMENT;
}

static int64_t read_moment(plan_reader *self, const json_t *text) {
    int64_t moment = moment_of(json_string_value(text), ORDER_UNSETTLED, NO_MOMENT);
    find_fault(self, moment == NO_MOMENT, MALFORMED);
    return moment != NO_MOMENT ? moment : self->frame->start;
}

static double read_number(plan_reader *self, const json_t *object, const char *key) {
    find_fault(self, !json_is_number(json_object_get(object, key)), MALFORMED);
    return json_number_value(json_object_get(object, key));
}

static double number_or(const json_t *object, const char *key, double otherwise) {
    const json_t *number = json_object_get(object, key);
    return json_is_number(number) ? json_number_value(number) : otherwise;
}

static int read_name(plan_reader *self, const text_index *names, const json_t *text) {
    size_t place = 0;
    find_fault(self, !json_is_string(text) && !json_is_null(text), MALFORMED);
    return json_is_string(text) && name_find(names, json_string_value(text), &place) ? (int)place
                                                                                     : UNKNOWN_NAME;
}

static double length_of(const plan_reader *self, int64_t seconds) {
    return (double)seconds / (double)frame_length_of(self->frame, self->frame->unit);
}

static double time_of(const plan_reader *self, int64_t moment) {
    const calendar *hours = &self->frame->hours;
    return length_of(self,
                     calendar_worked(hours, moment) - calendar_worked(hours, self->frame->start));
}

/* The work that an operation has in this span, from the new start on. It goes by the plan's own
 * breaks, since the calendar and the outages may have changed since. */
static double work_within(plan_reader *self, const json_t *breaks, moment_span part) {
    part.from = max64(part.from, self->frame->start);
    int64_t seconds = max64(part.to - part.from, 0);
    for (size_t i = 0; i < json_array_size(breaks); i++) {
        int64_t from = read_moment(self, json_array_get(json_array_get(breaks, i), 0));
        int64_t to = read_moment(self, json_array_get(json_array_get(breaks, i), 1));
        seconds -= max64(min64(to, part.to) - max64(from, part.from), 0);
    }
    return length_of(self, max64(seconds, 0));
}

static void read_dates(plan_reader *self, const json_t *entry, previous_operation *op) {
    int64_t now = self->frame->start;
    int64_t start = read_moment(self, json_object_get(entry, "starts_at"));
    const json_t *setup = json_object_get(entry, "setup_starts_at");
    int64_t begin = setup != NULL ? read_moment(self, setup) : start;
    op->ended_at = read_moment(self, json_object_get(entry, "ends_at"));
    op->start = time_of(self, start);
    op->end = time_of(self, op->ended_at);
    const char *state = json_string_value(json_object_get(entry, "state"));
    if (begin >= now && (state == NULL || strcmp(state, stage_name(STAGE_UNDER_WAY)) != 0)) {
        op->stage = (double)start < self->frozen_until ? STAGE_FROZEN : STAGE_OPEN;
        return;
    }
    op->stage = op->ended_at <= now ? STAGE_DONE : STAGE_UNDER_WAY;
    if (op->stage == STAGE_UNDER_WAY) {
        const json_t *breaks = json_object_get(entry, "breaks");
        find_fault(self, json_is_null(breaks),
                   "it does not say how much is left of work that goes on for over a year after "
                   "its start");
        op->setup_left = work_within(self, breaks, (moment_span){begin, start});
        op->work_left = work_within(self, breaks, (moment_span){start, op->ended_at});
        op->is_setting_up = start >= now && op->work_left >= op->whole_length - length_of(self, 1);
    }
}

static previous_operation read_operation(plan_reader *self, const json_t *entry, bool is_done) {
    double station = number_or(entry, "station", 1);
    find_fault(self, station < 1 || station > PLANT_MAX_STATIONS, MALFORMED);
    previous_operation op = {read_name(self, &self->names, json_object_get(entry, "job")),
                             read_name(self, &self->machines, json_object_get(entry, "machine")),
                             self->fault == NULL ? (int)station - 1 : 0,
                             json_string_value(json_object_get(entry, "family")),
                             json_string_value(json_object_get(entry, "step")),
                             .stage = STAGE_DONE};
    if (is_done) {
        op.ended_at = read_moment(self, json_object_get(entry, "ends_at"));
        op.start = op.end = time_of(self, op.ended_at);
        return op;
    }
    op.start = read_number(self, entry, "start");
    op.end = read_number(self, entry, "end");
    op.whole_length = number_or(entry, "duration", op.end - op.start);
    op.stage = op.start < self->frozen_until ? STAGE_FROZEN : STAGE_OPEN;
    if (frame_has_dates(self->frame)) {
        read_dates(self, entry, &op);
    }
    return op;
}

static previous_job read_job(plan_reader *self, const json_t *entry) {
    previous_job job = {
        read_name(self, &self->names, json_object_get(entry, "job")),
        .finish = read_number(self, entry, "finish"), .due = number_or(entry, "due", (double)NAN),
        .lateness = number_or(entry, "lateness", 0), .cost = number_or(entry, "cost", (double)NAN)};
    if (frame_has_dates(self->frame)) {
        job.finished_at = read_moment(self, json_object_get(entry, "finishes_at"));
        job.finish = time_of(self, job.finished_at);
        job.is_finished =
            job.finished_at <= self->frame->start && read_number(self, entry, "finish") > 0;
    }
    return job;
}

static void read_head(plan_reader *self, const json_t *result) {
    previous_plan *plan = self->plan;
    const char *unit = json_string_value(json_object_get(result, "unit"));
    const char *own_unit = time_unit_names[self->frame->unit];
    const json_t *start = json_object_get(result, "plan_start");
    bool has_same_unit =
        unit == NULL || own_unit == NULL ? unit == own_unit : strcmp(unit, own_unit) == 0;
    plan->objective = json_string_value(json_object_get(result, "objective"));
    find_fault(self, plan->objective == NULL || !json_is_array(json_object_get(result, "schedule")),
               MALFORMED);
    find_fault(self, json_is_null(json_object_get(result, "value")), "it has no schedule");
    find_fault(self, !json_is_array(json_object_get(result, "jobs")),
               "it is from an earlier version of kitbound; solve that file again");
    plan->value = read_number(self, result, "value");
    find_fault(self, (start != NULL) != frame_has_dates(self->frame),
               "one of the two plans has dates and the other has none; give both a --plan-start");
    find_fault(self, !has_same_unit, "its times are in another unit; give both the same --unit");
    if (start != NULL && self->fault == NULL) {
        find_fault(self, read_moment(self, start) > self->frame->start,
                   "it starts after this plan's --plan-start");
        plan->starts_earlier = time_of(self, read_moment(self, start)) < 0;
    }
}

static bool read_lists(plan_reader *self, const json_t *result) {
    previous_plan *plan = self->plan;
    const json_t *done = frame_has_dates(self->frame) ? json_object_get(result, "done") : NULL;
    const json_t *timed = json_object_get(result, "schedule");
    const json_t *jobs = json_object_get(result, "jobs");
    size_t done_count = json_array_size(done);
    plan->operation_count = done_count + json_array_size(timed);
    plan->job_count = json_array_size(jobs);
    plan->operations = ARENA_ARRAY(&plan->memory, previous_operation, plan->operation_count);
    plan->jobs = ARENA_ARRAY(&plan->memory, previous_job, plan->job_count);
    if (plan->memory.failed) {
        return false;
    }
    for (size_t i = 0; i < plan->operation_count; i++) {
        const json_t *entry =
            i < done_count ? json_array_get(done, i) : json_array_get(timed, i - done_count);
        plan->operations[i] = read_operation(self, entry, i < done_count);
    }
    bool shares_jobs = false;
    for (size_t i = 0; i < plan->job_count; i++) {
        plan->jobs[i] = read_job(self, json_array_get(jobs, i));
        shares_jobs |= plan->jobs[i].name != UNKNOWN_NAME;
    }
    find_fault(self, !shares_jobs, "it has none of this file's jobs");
    return true;
}

static kb_code read_freeze(plan_reader *self, previous_request request, kb_error *error) {
    const time_frame *frame = self->frame;
    kb_decimal time;
    if (request.frozen_until == NULL) {
        return KB_OK;
    }
    bool is_number = decimal_parse(request.frozen_until, &time) == DECIMAL_OK && time.units >= 0;
    int64_t moment = NO_MOMENT;
    if (frame_has_dates(frame)) {
        time_frame plain = *frame;
        plain.time_divisor = 1;
        moment = is_number ? frame_moment(&plain, time, true)
                           : moment_of(request.frozen_until, request.order, frame->start);
    }
    if (frame_has_dates(frame) ? moment == NO_MOMENT : !is_number) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--freeze-until takes a time of 0 or more, or with --plan-start a date such as "
                    "2027-01-08T12:00, not \"%.60s\"",
                    request.frozen_until);
    }
    self->frozen_until = frame_has_dates(frame) ? (double)moment : kb_decimal_to_double(time);
    return KB_OK;
}

kb_code previous_plan_read(previous_request request, const kb_instance *instance,
                           previous_plan *plan, kb_error *error) {
    bool is_text = request.plan[0] == '{';
    *plan =
        (previous_plan){is_text ? "the previous plan" : request.plan, .memory = arena_unlimited()};
    if (!instance->has_job_names) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: --previous finds the jobs by their names, but no column has any",
                    instance->source);
    }
    json_error_t fault;
    errno = 0;
    plan->document = is_text ? json_loads(request.plan, JSON_DECODE_INT_AS_REAL, &fault)
                             : json_load_file(request.plan, JSON_DECODE_INT_AS_REAL, &fault);
    /* Jansson may take a lack of memory for a fault in the text, or overlook it. */
    if (errno == ENOMEM) {
        return out_of_memory(error);
    }
    if (plan->document == NULL) {
        return FAIL(error, KB_ERROR_INPUT,
                    "%.600s: --previous needs the output of kitbound solve --json: %s",
                    plan->source, fault.text);
    }
    plan_reader self = {&instance->frame, .frozen_until = -(double)INFINITY, .plan = plan};
    kb_code code = read_freeze(&self, request, error);
    read_head(&self, plan->document);
    if (code == KB_OK && self.fault == NULL &&
        !(text_index_init(&self.names, instance_job_names(instance)) &&
          text_index_init(&self.machines, instance_machine_names(instance)) &&
          read_lists(&self, plan->document))) {
        code = out_of_memory(error);
    }
    text_index_free(&self.names);
    text_index_free(&self.machines);
    if (code == KB_OK && self.fault != NULL) {
        return FAIL(error, KB_ERROR_INPUT, "cannot go on from %.600s: %s", plan->source,
                    self.fault);
    }
    return code;
}

void previous_plan_free(previous_plan *plan) {
    json_decref(plan->document);
    arena_free(&plan->memory);
}
