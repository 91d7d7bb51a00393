#include "io/write/briefing_json.h"

#include <math.h>

static void put_count(json_buffer *out, const char *key, int count) {
    put_number(out, key, (kb_decimal){count, 0});
}

static void put_jobs(const schedule_json *self, const char *key, const int *jobs, int count) {
    put_opening(self->out, key, "[");
    for (int i = 0; i < count; i++) {
        put_job(self, NULL, jobs[i]);
    }
    put_closing(self->out, "]");
}

static void put_figures(const schedule_json *self, const plan_figures *figures) {
    put_count(self->out, "jobs", figures->jobs);
    put_count(self->out, "late_jobs", figures->late_jobs);
    put_time(self, "worst_lateness", figures->worst_lateness);
    put_finish(self, "last_finish", "last_finish_at", figures->last_finish);
    put_number_or_null(self->out, "value", schedule_cost(self->plan, figures->cost),
                       figures->has_cost);
}

static void put_loads(const schedule_json *self) {
    const briefing *brief = &self->plan->brief;
    put_machine(self, "bottleneck", brief->bottleneck);
    put_opening(self->out, "machines", "[");
    for (int k = 0; k < (int)self->machines.count; k++) {
        put_opening(self->out, NULL, "{");
        put_machine(self, "machine", k);
        put_time(self, "work", brief->loads[k].work);
        put_number(self->out, "load", (kb_decimal){llround(brief->loads[k].share * 1e4), 4});
        put_closing(self->out, "}");
    }
    put_closing(self->out, "]");
}

static void put_late_job(const schedule_json *self, int position) {
    static const char *const causes[] = {[KB_CAUSE_MACHINE] = "\"machine\"",
                                         [KB_CAUSE_OUTAGE] = "\"outage\"",
                                         [KB_CAUSE_PARTS] = "\"parts\"",
                                         [KB_CAUSE_OTHER_JOB] = "\"other-job\"",
                                         [KB_CAUSE_LENGTH] = "\"length\""};
    const late_cause *why = &self->plan->brief.jobs[position].why;
    put_opening(self->out, NULL, "{");
    put_job(self, "job", self->plan->jobs[position].job);
    put_time(self, "lateness", self->plan->jobs[position].lateness);
    put_encoded(self->out, "cause", causes[why->cause]);
    put_time(self, "time", why->time);
    put_encoded(self->out, "machine",
                why->machine != NO_MACHINE ? text_at(&self->machines, (size_t)why->machine)
                                           : "null");
    put_count(self->out, "ahead_count", why->ahead_count);
    put_jobs(self, "ahead", why->ahead, (int)min64(why->ahead_count, KB_MOST_NAMED_AHEAD));
    put_closing(self->out, "}");
}

static void put_summary(const schedule_json *self) {
    static const char *const keys[PLANS_COMPARED] = {NULL, "previous", "file_order",
                                                     "due_date_order"};
    const briefing *brief = &self->plan->brief;
    put_opening(self->out, "summary", "{");
    put_figures(self, &brief->figures[KB_PLAN_FOUND]);
    put_loads(self);
    put_opening(self->out, "late", "[");
    for (int i = 0; i < brief->figures[KB_PLAN_FOUND].late_jobs; i++) {
        put_late_job(self, brief->late[i]);
    }
    put_closing(self->out, "]");
    for (int which = KB_PLAN_PREVIOUS; which < PLANS_COMPARED; which++) {
        if (brief->figures[which].is_known) {
            put_opening(self->out, keys[which], "{");
            put_figures(self, &brief->figures[which]);
            put_closing(self->out, "}");
        }
    }
    put_closing(self->out, "}");
}

static void put_promise(const schedule_json *self) {
    const briefing *brief = &self->plan->brief;
    json_buffer *out = self->out;
    put_string(out, "promised_job", brief->promised_job);
    if (brief->date_count == 0) {
        put_encoded(out, "promise", "null");
        return;
    }
    put_finish(self, "promise", "promise_at", brief->dates->finish);
    put_time(self, "promise_bound", brief->promise_bound);
    put_encoded(out, "promise_is_proven", brief->dates->is_proven ? "true" : "false");
    put_opening(out, "earlier_dates", "[");
    for (const promised_date *date = brief->dates + 1; date < brief->dates + brief->date_count;
         date++) {
        put_opening(out, NULL, "{");
        put_finish(self, "finish", "finishes_at", date->finish);
        put_number(out, "extra_cost", schedule_cost(self->plan, date->extra_cost));
        put_encoded(out, "is_proven", date->is_proven ? "true" : "false");
        put_jobs(self, "hurt", date->hurt, date->hurt_count);
        put_closing(out, "}");
    }
    put_closing(out, "]");
}

void put_briefing(const schedule_json *self) {
    const schedule *plan = self->plan;
    if (plan->job_count > 0) {
        put_summary(self);
    }
    if (schedule_follows_another(plan)) {
        put_opening(self->out, "moved", "[");
        for (int i = 0; i < plan->brief.moved_count; i++) {
            put_job(self, NULL, plan->jobs[plan->brief.moved[i]].job);
        }
        put_closing(self->out, "]");
    }
    if (plan->brief.promised_job != NULL) {
        put_promise(self);
    }
}
