#include "solve/comparison_entry.h"

#include "base/error.h"

#include <math.h>
#include <string.h>

typedef struct {
    solve_session *session;
    double allowed_seconds;
    monitor watch;
    workspace space;
} entry_run;

static bool must_yield(const monitor *watch, void *context) {
    const entry_run *self = context;
    return monitor_is_interrupted(&self->session->tracker.watch) ||
           monitor_seconds(watch) >= self->allowed_seconds;
}

static bool enter(entry_run *self, solve_session *session, double allowed_seconds) {
    self->session = session;
    self->allowed_seconds = allowed_seconds;
    monitor_init(
        &self->watch,
        &(monitor_settings){.time_limit = (double)INFINITY, .report = must_yield, .context = self});
    self->space = session->space;
    self->space.watch = &self->watch;
    return session->space.instance->kind != KIND_ASSEMBLY ||
           incumbent_init(&self->space.best, session->space.best.problem, &self->watch);
}

static kb_stop stop_of(const entry_run *self) {
    if (monitor_outcome(&self->watch) != STOP_INTERRUPT) {
        return KB_STOP_FINISHED;
    }
    return self->session->tracker.watch.stopped == STOP_INTERRUPT ? KB_STOP_INTERRUPT
                                                                  : KB_STOP_TIME_LIMIT;
}

static void pass_schedule_on(const workspace *from, workspace *to) {
    if (from->instance->kind == KIND_ASSEMBLY) {
        incumbent_offer(&to->best, from->best.sequence);
    } else if (from->watch->value < to->watch->value) {
        memcpy(to->starts, from->starts, sizeof to->starts);
        to->found = from->found;
        monitor_lower_value(to->watch, from->watch->value);
    }
}

/* `code` says whether the entry_run has a schedule, and is passed on. */
static kb_code leave(entry_run *self, kb_code code, comparison_entry *entry) {
    if (code == KB_OK) {
        entry->cost = self->watch.value;
        entry->shown.seconds = monitor_seconds(&self->watch);
        entry->shown.stopped_by = stop_of(self);
        pass_schedule_on(&self->space, &self->session->space);
        monitor_raise_bound(&self->session->tracker.watch, self->watch.lower_bound);
    }
    incumbent_free(&self->space.best);
    return code;
}

kb_code entry_from_sequence(solve_session *session, const text_list *names, comparison_entry *entry,
                            kb_error *error) {
    entry_run self;
    kb_code code = enter(&self, session, (double)INFINITY)
                       ? workspace_take_order(&self.space, names, entry->shown.method, error)
                       : out_of_memory(error);
    return leave(&self, code, entry);
}

kb_code entry_from_method(solve_session *session, const method *chosen, const kb_options *options,
                          double seconds, comparison_entry *entry, kb_error *error) {
    entry_run self;
    kb_options unlimited = *options;
    option_forget(&unlimited, OPTION_TIME_LIMIT);
    option_forget(&unlimited, OPTION_CERTIFY);
    option_forget(&unlimited, OPTION_CHECKPOINT);
    kb_code code = enter(&self, session, seconds)
                       ? session_run(session, chosen, &unlimited, &self.space, error)
                       : out_of_memory(error);
    return leave(&self, code, entry);
}
