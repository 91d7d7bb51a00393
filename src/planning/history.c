#include "planning/history.h"

#include "base/error.h"
#include "planning/summary.h"

#include <string.h>

/* The times of the previous plan, in the instance's units. */
typedef struct {
    double parts;
    double tolerance; /* dates are rounded to seconds */
    double largest;
    int64_t factor; /* makes all those seen so far whole */
} time_survey;

static void survey_time(time_survey *self, double time) {
    double units = fabs(time * self->parts);
    self->largest = fmax(self->largest, units);
    int64_t factor = self->factor;
    while (factor < DAY &&
           fabs(remainder(units * (double)factor, 1)) > self->tolerance * (double)factor) {
        factor += self->factor;
    }
    self->factor = factor < DAY ? factor : self->factor;
}

/* A plan made at half past ten may have half an hour left of work that comes in whole hours. */
static time_survey survey_times(const previous_plan *previous, const kb_instance *instance) {
    const time_frame *frame = &instance->frame;
    double parts = instance_unit_parts(instance);
    double second =
        frame_has_dates(frame) ? parts / (double)frame_length_of(frame, frame->unit) : 0;
    time_survey times = {parts, fmax(1e-6, 0.501 * second), 0, 1};
    for (size_t i = 0; i < previous->operation_count; i++) {
        const previous_operation *op = &previous->operations[i];
        const double own[] = {fmax(op->start, 0), op->end, op->setup_left, op->work_left};
        for (size_t k = 0; op->name != UNKNOWN_NAME && k < sizeof own / sizeof *own; k++) {
            survey_time(&times, own[k]);
        }
    }
    for (size_t i = 0; i < previous->job_count; i++) {
        survey_time(&times, previous->jobs[i].finish);
    }
    const family_list *absent = &instance->assembly.families.absent;
    for (size_t i = 0; i < absent->names.count; i++) {
        survey_time(&times, absent->items[i].time);
    }
    return times;
}

static unit_refinement refinement_by(int64_t factor) {
    unit_refinement finer = {0, factor};
    for (; finer.divisor % 2 == 0 || finer.divisor % 5 == 0; finer.decimals++) {
        finer.divisor /= common_divisor(10, &finer.divisor, 1);
    }
    return finer;
}

/* Whether times and costs stay in range, when the work can be spread until `end`. */
static bool has_range_for(const plant_view *view, int64_t factor, double end) {
    const plant *site = view->site;
    double rates = site->job_count;
    double span = fmax((double)site->horizon, end);
    for (int job = 0; job < site->job_count; job++) {
        const view_job *own = &view->jobs[job];
        rates += (double)own->weight;
        span = fmax(span, own->due != NEVER ? fabs((double)own->costed_due) : 0);
        span = fmax(span, own->deadline != NEVER ? fabs((double)own->deadline) : 0);
    }
    for (int o = 0; o < site->operation_count; o++) {
        rates += (double)site->operations[o].earliness;
    }
    span *= 4 * (double)factor;
    return span <= (double)PLANT_MOST_TIME && span * rates <= (double)MAX_VALUE;
}

static int match(const plan_history *self, const plant_view *view,
                 const previous_operation *entry) {
    if (entry->name == UNKNOWN_NAME || entry->machine == UNKNOWN_NAME) {
        return NO_OPERATION;
    }
    const plant_job *job = &view->site->jobs[view_job_named(view, entry->name)];
    for (int o = job->end - 1; o >= job->first; o--) {
        const view_operation *op = &view->operations[o];
        const char *step = view_step_of(view, o);
        if (op->name == entry->name && op->machine == entry->machine && self->entries[o] == NULL &&
            (step == NULL || entry->step == NULL || strcmp(step, entry->step) == 0)) {
            return o;
        }
    }
    return NO_OPERATION;
}

static void match_jobs(plan_history *self, const plant_view *view) {
    const previous_plan *previous = self->previous;
    int count = 0;
    for (const previous_job *each = previous->jobs; each < previous->jobs + previous->job_count;
         each++) {
        int job = each->name != UNKNOWN_NAME ? view_job_named(view, each->name) : 0;
        if (view->jobs[job].name == each->name && self->records[job] == NULL) {
            self->records[job] = each;
            self->finishes[job] = history_time(self, each->finish);
            self->sequence[count++] = job;
        }
    }
    int by_due_date[PROBLEM_MAX_JOBS];
    view_list_jobs(view, true, by_due_date);
    for (const int *job = by_due_date; job < by_due_date + view->site->job_count; job++) {
        if (self->records[*job] == NULL) {
            self->finishes[*job] = NEVER;
            self->sequence[count++] = *job;
        }
    }
}

static void match_operations(plan_history *self, const plant_view *view, int64_t *keys) {
    const plant *site = view->site;
    int64_t count = (int64_t)self->previous->operation_count;
    for (int position = 0; position < site->job_count; position++) {
        const plant_job *job = &site->jobs[self->sequence[position]];
        for (int o = job->first; o < job->end; o++) {
            keys[o] = view->operations[o].machine != NO_MACHINE ? count + position : 0;
        }
    }
    for (int64_t i = count - 1; i >= 0; i--) {
        int o = self->operations[i] = match(self, view, &self->previous->operations[i]);
        if (o != NO_OPERATION) {
            self->entries[o] = &self->previous->operations[i];
            keys[o] = i;
        }
    }
    view_list_by_keys(view, keys, self->order);
}

/* A due date that is a plain number counts from the plan's start. If the start has moved and no
 * such number has, they would all be taken for later dates than were promised. */
static bool has_stale_due_dates(const plan_history *self, const plant_view *view) {
    const int64_t *dates = view->frame.promised[PROMISE_DUE];
    int numbers = 0;
    int unchanged = 0;
    for (int job = 0; job < view->site->job_count; job++) {
        const view_job *own = &view->jobs[job];
        if (self->records[job] != NULL && own->due != NEVER &&
            (dates == NULL || dates[own->name] == NO_MOMENT)) {
            numbers++;
            unchanged += fabs(self->records[job]->due * self->parts - (double)own->due) < 0.5;
        }
    }
    return self->previous->starts_earlier && numbers > 0 && unchanged == numbers;
}

kb_code history_init(plan_history *self, const previous_plan *previous, const kb_instance *instance,
                     const objective *goal, plant_view *view, kb_error *error) {
    time_survey times = survey_times(previous, instance);
    unit_refinement finer = refinement_by(times.factor);
    if (!view_init(view, instance, goal, (unit_refinement){0, 1})) {
        return out_of_memory(error);
    }
    if (!has_range_for(view, refinement_factor(finer), times.largest) ||
        view->time_decimals + finer.decimals > DECIMAL_MAX_PLACES) {
        return FAIL(
            error, KB_ERROR_INPUT,
            "cannot go on from %.600s: the times are too large or too fine; --round may help",
            previous->source);
    }
    if (times.factor > 1) {
        view_free(view);
        if (!view_init(view, instance, goal, finer)) {
            return out_of_memory(error);
        }
    }
    const plant *site = view->site;
    arena *memory = &view->memory;
    *self = (plan_history){previous,
                           times.parts * (double)refinement_factor(finer),
                           ARENA_ARRAY(memory, const previous_operation *, site->operation_count),
                           ARENA_ARRAY(memory, int, previous->operation_count),
                           ARENA_ARRAY(memory, bool, previous->operation_count),
                           ARENA_ARRAY(memory, const previous_job *, site->job_count),
                           ARENA_ARRAY(memory, int64_t, site->job_count),
                           ARENA_ARRAY(memory, int, site->operation_count),
                           ARENA_ARRAY(memory, int, site->job_count)};
    int64_t *keys = ARENA_ARRAY(memory, int64_t, site->operation_count);
    if (memory->failed) {
        return out_of_memory(error);
    }
    match_jobs(self, view);
    match_operations(self, view, keys);
    if (has_stale_due_dates(self, view)) {
        return FAIL(error, KB_ERROR_INPUT,
                    "cannot go on from %.600s: the due dates are numbers that count from "
                    "--plan-start, which has moved while they have not; write them as dates",
                    previous->source);
    }
    return KB_OK;
}

/* A figure from another file may be of any size, so it is kept within range. */
static int64_t rounded(double number) {
    return llround(fmax(fmin(number, (double)MAX_VALUE), -(double)MAX_VALUE));
}

/* The figures are those that the previous plan gave itself, whatever has changed since. */
static plan_figures previous_figures(const plan_history *self, const plant_view *view,
                                     const schedule *made) {
    const previous_plan *previous = self->previous;
    plan_figures figures = {.is_known = true};
    double cost = 0;
    for (const previous_job *job = previous->jobs; job < previous->jobs + previous->job_count;
         job++) {
        if (!job->is_finished) {
            figures.jobs++;
            figures.late_jobs += job->lateness > 0;
            figures.worst_lateness =
                max64(figures.worst_lateness, rounded(job->lateness * self->parts));
            figures.last_finish = max64(figures.last_finish, history_time(self, job->finish));
            cost += job->cost;
        }
    }
    cost = (size_t)figures.jobs == previous->job_count ? previous->value : cost;
    figures.has_cost = !isnan(cost) && strcmp(previous->objective, view->goal->name) == 0;
    figures.cost = figures.has_cost
                       ? rounded(cost * pow(10, made->cost_decimals) * (double)made->cost_divisor)
                       : 0;
    return figures;
}

/* The result outlives the previous plan, so it needs its own copy of a name from there. */
static const char *kept_name(briefing *brief, const char *name) {
    size_t size = strlen(name) + 1;
    char *copy = ARENA_ARRAY(&brief->memory, char, size);
    return copy != NULL ? memcpy(copy, name, size) : NULL;
}

static bool list_done(const plan_history *self, const plant_view *view, briefing *brief) {
    for (size_t i = 0; i < self->previous->operation_count; i++) {
        const previous_operation *entry = &self->previous->operations[i];
        int o = self->operations[i];
        done_operation done = {UNKNOWN_NAME, entry->machine, entry->station,
                               .ended_at = min64(entry->ended_at, view->frame.start)};
        if (o != NO_OPERATION && view->operations[o].stage == STAGE_DONE) {
            done.job = entry->name;
            done.family = view_family_of(view, o);
            done.step = view_step_of(view, o);
        } else if (self->sets_station_up[i] && entry->family != NULL) {
            done.family = kept_name(brief, entry->family);
        } else {
            continue;
        }
        brief->done[brief->done_count++] = done;
    }
    for (int job = 0; job < view->site->job_count; job++) {
        brief->finished_count += !view->jobs[job].is_planned;
    }
    return !brief->memory.failed;
}

bool brief_on_history(const plan_history *self, const plant_view *view, schedule *made) {
    briefing *brief = &made->brief;
    brief->moved = ARENA_ARRAY(&brief->memory, int, made->job_count);
    brief->done = ARENA_ARRAY(&brief->memory, done_operation, self->previous->operation_count);
    if (brief->memory.failed) {
        return false;
    }
    for (size_t position = 0; position < made->job_count; position++) {
        int job = view_job_named(view, made->jobs[position].job);
        const previous_job *record = self->records[job];
        int64_t finish = made->jobs[position].end;
        if (record == NULL) {
            continue;
        }
        brief->jobs[position].earlier_finish = self->finishes[job];
        brief->jobs[position].earlier_moment = record->finished_at;
        brief->jobs[position].has_moved =
            frame_has_dates(made->frame)
                ? schedule_moment(made, finish, false) != record->finished_at
                : finish != self->finishes[job];
        if (brief->jobs[position].has_moved) {
            brief->moved[brief->moved_count++] = (int)position;
        }
    }
    bool has_room = list_done(self, view, brief);
    brief->figures[KB_PLAN_PREVIOUS] = previous_figures(self, view, made);
    return has_room;
}
