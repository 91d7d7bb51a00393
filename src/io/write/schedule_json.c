#include "io/write/schedule_json.h"

/* The list must not be empty. */
static bool encode_names(const text_list *names, text_list *encoded) {
    bool added = false;
    do {
        char *text = encode_json(json_string(text_at(names, encoded->count)), 0);
        added = text != NULL && text_list_add(encoded, text);
        free(text);
    } while (added && encoded->count < names->count);
    return added;
}

bool schedule_json_init(schedule_json *self, json_buffer *out, const schedule *plan) {
    *self = (schedule_json){out, .plan = plan};
    return encode_names(plan->job_names, &self->jobs) &&
           encode_names(plan->machine_names, &self->machines);
}

void schedule_json_free(schedule_json *self) {
    text_list_free(&self->jobs);
    text_list_free(&self->machines);
}

void put_moment(json_buffer *out, const char *key, int64_t moment) {
    put_encoded(out, key, moment == NO_MOMENT ? "null" : "\"");
    if (moment != NO_MOMENT) {
        append_json(out, format_moment(moment, 'T').text);
        append_json(out, "\"");
    }
}

void put_finish(const schedule_json *self, const char *key, const char *key_at, int64_t time) {
    put_time(self, key, time);
    if (frame_has_dates(self->plan->frame)) {
        put_moment(self->out, key_at, schedule_moment(self->plan, time, false));
    }
}

static void put_sequence(const schedule_json *self) {
    const schedule *plan = self->plan;
    put_opening(self->out, "sequence", "[");
    for (size_t i = 0; i < plan->job_count; i++) {
        put_job(self, NULL, plan->jobs[i].job);
    }
    put_closing(self->out, "]");
    put_opening(self->out, "finishes", "[");
    for (size_t i = 0; i < plan->job_count; i++) {
        put_time(self, NULL, plan->jobs[i].end);
    }
    put_closing(self->out, "]");
}

static void put_columns(const schedule_json *self, int row, bool by_operation) {
    const carried_columns *carried = self->plan->carried;
    json_t *cells = NULL;
    for (size_t column = 0; column < carried->headings.count; column++) {
        if (carried->is_by_operation[column] == by_operation) {
            json_t *heading = any_string(text_at(&carried->headings, column));
            cells = cells != NULL ? cells : json_object();
            self->out->lacks_memory |=
                json_object_set_new(cells, json_string_value(heading),
                                    any_string(carried_cell(carried, row, column))) != 0;
            json_decref(heading);
        }
    }
    if (cells != NULL) {
        put_value(self->out, "columns", cells);
    }
}

/* Adds the breaks up to the end of a spell in which the station does not pause. `worked_until` is
 * the moment at which the operation's work last stopped. */
static void put_breaks_of_spell(const schedule_json *self, int64_t from, int64_t to,
                                int64_t *worked_until) {
    const calendar *hours = &self->plan->frame->hours;
    int64_t last = schedule_moment(self->plan, to, false);
    for (int64_t moment = schedule_moment(self->plan, from, true);
         moment < last && moment != NO_MOMENT;) {
        if (moment > *worked_until) {
            put_opening(self->out, NULL, "[");
            put_moment(self->out, NULL, *worked_until);
            put_moment(self->out, NULL, moment);
            put_closing(self->out, "]");
        }
        *worked_until = calendar_next_stop(hours, moment, last);
        moment = calendar_moment(hours, calendar_worked(hours, *worked_until), true);
    }
}

static void put_breaks(const schedule_json *self, const scheduled_operation *timed, int64_t begin,
                       moment_span moments) {
    const schedule *plan = self->plan;
    const timetable *hours = schedule_hours(plan, timed->machine, timed->station);
    const calendar *days = &plan->frame->hours;
    if (moments.to == NO_MOMENT ||
        moments.to - plan->frame->start > (int64_t)DAYS_WITH_BREAKS * DAY) {
        put_encoded(self->out, "breaks", "null");
        return;
    }
    if (uptime_until(hours, timed->end) - uptime_until(hours, begin) == timed->end - begin &&
        calendar_worked(days, moments.to) - calendar_worked(days, moments.from) ==
            moments.to - moments.from) {
        return;
    }
    put_opening(self->out, "breaks", "[");
    for (int64_t time = begin; time < timed->end;) {
        pause_span pause = next_pause(hours, time, timed->end);
        put_breaks_of_spell(self, time, pause.from, &moments.from);
        time = pause.to;
    }
    put_closing(self->out, "]");
}

static void put_dates(const schedule_json *self, const scheduled_operation *timed,
                      const operation_brief *own) {
    const schedule *plan = self->plan;
    int64_t begin = schedule_setup_start(plan, timed);
    moment_span moments = {schedule_start_moment(plan, begin, timed->end),
                           schedule_moment(plan, timed->end, false)};
    put_moment(self->out, "starts_at", schedule_start_moment(plan, timed->start, timed->end));
    put_moment(self->out, "ends_at", moments.to);
    put_moment(self->out, "latest_start_at",
               schedule_moment(plan, own->latest_start, own->length > 0));
    if (timed->setup > 0) {
        put_moment(self->out, "setup_starts_at", moments.from);
    }
    put_breaks(self, timed, begin, moments);
}

static void put_place(const schedule_json *self, int machine, int station) {
    put_machine(self, "machine", machine);
    if (schedule_has_stations(self->plan)) {
        put_number(self->out, "station", (kb_decimal){station + 1, 0});
    }
}

static void put_names(json_buffer *out, const char *family, const char *step) {
    if (family != NULL) {
        put_string(out, "family", family);
    }
    if (step != NULL) {
        put_string(out, "step", step);
    }
}

static void put_operation(const schedule_json *self, const scheduled_operation *timed,
                          const operation_brief *own) {
    const schedule *plan = self->plan;
    json_buffer *out = self->out;
    put_opening(out, NULL, "{");
    put_job(self, "job", timed->job);
    if (plan->kind == KIND_JOB_SHOP) {
        put_job(self, "product", schedule_product_of(plan, timed));
    }
    put_place(self, timed->machine, timed->station);
    put_time(self, "start", timed->start);
    put_time(self, "end", timed->end);
    put_time(self, "latest_start", own->latest_start);
    if (frame_has_dates(plan->frame)) {
        put_dates(self, timed, own);
    }
    if (own->whole_length != timed->end - timed->start) {
        put_time(self, "duration", own->whole_length);
    }
    put_names(out, own->family, own->step);
    if (own->stage != STAGE_OPEN) {
        put_string(out, "state", stage_name(own->stage));
    }
    put_columns(self, own->row, true);
    put_closing(out, "}");
}

static void put_job_entry(const schedule_json *self, const scheduled_job *job,
                          const job_brief *own) {
    const schedule *plan = self->plan;
    put_opening(self->out, NULL, "{");
    put_job(self, "job", job->job);
    put_finish(self, "finish", "finishes_at", job->end);
    if (schedule_job_is_due(plan, job)) {
        put_time(self, "due", job->due);
        put_time(self, "lateness", job->lateness);
    }
    if (plan->costs_add_up) {
        put_number(self->out, "cost", schedule_cost(plan, job->cost));
    }
    if (own->earlier_finish != NEVER) {
        put_time(self, "previous_finish", own->earlier_finish);
    }
    if (own->earlier_finish != NEVER && frame_has_dates(plan->frame)) {
        put_moment(self->out, "previous_finish_at", own->earlier_moment);
    }
    if (own->limit != NEVER) {
        put_time(self, "limit", own->limit);
    }
    put_columns(self, own->row, false);
    put_closing(self->out, "}");
}

static void put_done(const schedule_json *self) {
    const briefing *brief = &self->plan->brief;
    put_opening(self->out, "done", "[");
    for (const done_operation *each = brief->done; each < brief->done + brief->done_count; each++) {
        put_opening(self->out, NULL, "{");
        put_encoded(self->out, "job",
                    each->job >= 0 ? text_at(&self->jobs, (size_t)each->job) : "null");
        put_place(self, each->machine, each->station);
        put_moment(self->out, "ends_at", each->ended_at);
        put_names(self->out, each->family, each->step);
        put_closing(self->out, "}");
    }
    put_closing(self->out, "]");
}

void put_schedule(const schedule_json *self) {
    const schedule *plan = self->plan;
    if (schedule_has_sequence(plan)) {
        put_sequence(self);
    }
    put_opening(self->out, "schedule", "[");
    for (size_t i = 0; i < plan->operation_count; i++) {
        put_operation(self, &plan->operations[i], &plan->brief.operations[i]);
    }
    put_closing(self->out, "]");
    put_opening(self->out, "jobs", "[");
    for (size_t i = 0; i < plan->job_count; i++) {
        put_job_entry(self, &plan->jobs[i], &plan->brief.jobs[i]);
    }
    put_closing(self->out, "]");
    if (schedule_follows_another(plan)) {
        put_done(self);
    }
    if (frame_has_dates(plan->frame)) {
        put_moment(self->out, "plan_start", plan->frame->start);
    }
    if (plan->assembly_name != NULL) {
        put_string(self->out, "assembly_name", plan->assembly_name);
    }
}
