#include "planning/delays.h"

#include <string.h>

/* An operation on a critical path, and the one that it had to wait for. */
typedef struct path_step {
    int before;
    int job;
    int machine;
    int64_t since; /* when it could have started, as far as is known */
    int64_t work;  /* what it adds to the path, beside the pauses */
    int64_t paused;
} path_step;

/* `last` is the station's last operation so far, or NO_OPERATION. */
static void join_station(delay_finder *self, int o, const plant_station *station, int last) {
    path_step *step = &self->steps[o];
    operation_times times = self->times[o];
    const timetable *hours = &station->hours;
    int64_t free_at = last != NO_OPERATION ? self->times[last].end : station->busy_until;
    if (uptime_until(hours, free_at) + times.setup >= uptime_until(hours, step->since)) {
        step->before = last;
        step->since = free_at;
        step->work += times.setup + (last == NO_OPERATION ? free_at : 0);
    }
    step->paused = times.end - step->since -
                   (uptime_until(hours, times.end) - uptime_until(hours, step->since));
}

static void link_step(delay_finder *self, int o, int *lasts) {
    const plant *site = self->view->site;
    const plant_operation *op = &site->operations[o];
    if (op->machine != NO_MACHINE) {
        int station = site->machines[op->machine].first_station + self->times[o].station;
        join_station(self, o, &site->stations[station], lasts[station]);
        lasts[station] = o;
    }
    int64_t delivered = self->times[o].end + op->wait;
    for (int i = 0; i < follower_count(site, o); i++) {
        int next = follower_of(site, o, i);
        if (delivered > self->steps[next].since && delivered <= self->times[next].start) {
            self->steps[next].since = delivered;
            self->steps[next].before = o;
        }
    }
}

bool delay_finder_init(delay_finder *self, plant_view *view, const view_plan *plan) {
    const plant *site = view->site;
    arena *memory = &view->memory;
    *self = (delay_finder){view,
                           plan->times,
                           ARENA_ARRAY(memory, path_step, site->operation_count),
                           ARENA_ARRAY(memory, int64_t, site->most_operations),
                           ARENA_ARRAY(memory, int64_t, site->most_operations),
                           ARENA_ARRAY(memory, int64_t, site->machine_count),
                           ARENA_ARRAY(memory, int64_t, site->machine_count),
                           ARENA_ARRAY(memory, int, site->job_count)};
    int *lasts = ARENA_ARRAY(memory, int, site->station_count);
    if (memory->failed) {
        return false;
    }
    for (int s = 0; s < site->station_count; s++) {
        lasts[s] = NO_OPERATION;
    }
    for (int o = 0; o < site->operation_count; o++) {
        const plant_operation *op = &site->operations[o];
        self->steps[o] =
            (path_step){NO_OPERATION, op->job, op->machine, op->release, op->duration, 0};
    }
    for (int at = 0; at < view->fixed_count + plan->count; at++) {
        link_step(self, view_plan_at(view, plan, at), lasts);
    }
    return true;
}

/* What holds an operation back besides machines and its own parts. */
static late_cause gate_of(const delay_finder *self, int o) {
    const plant *site = self->view->site;
    const plant_job *job = &site->jobs[site->operations[o].job];
    late_cause gate = {KB_CAUSE_PARTS, site->operations[o].release, .machine = NO_MACHINE};
    for (int i = 0; o == job->assembly && i < job->need_counts[FROM_FRONT]; i++) {
        int other = job->needs[FROM_FRONT][i];
        int64_t finish =
            self->view->jobs[other].is_planned ? plan_finish(site, self->times, other) : 0;
        if (finish > gate.time && finish <= self->times[o].start) {
            gate = (late_cause){
                KB_CAUSE_OTHER_JOB, finish, NO_MACHINE, 1, {self->view->jobs[other].name}};
        }
    }
    return gate;
}

/* Times the job as if it had all machines to itself. `lengths` then has each operation's delivery
 * without any gate, and `alone` has it with them. Returns the gate that matters most. */
static late_cause time_alone(delay_finder *self, int job) {
    const plant *site = self->view->site;
    const plant_job *own = &site->jobs[job];
    size_t bytes = (size_t)(own->end - own->first) * sizeof(int64_t);
    memset(self->lengths, 0, bytes);
    memset(self->alone, 0, bytes);
    late_cause worst = {.time = 0};
    int64_t worst_finish = 0;
    for (int o = own->first; o < own->end; o++) {
        const plant_operation *op = &site->operations[o];
        int at = o - own->first;
        bool is_done = self->view->operations[o].stage == STAGE_DONE;
        int64_t lead = is_done ? max64(self->times[o].end + op->wait, 0) : op->duration + op->wait;
        late_cause gate = gate_of(self, o);
        self->lengths[at] = max64(self->lengths[at], self->times[o].setup) + lead;
        self->alone[at] = max64(max64(self->alone[at], gate.time) + lead, self->lengths[at]);
        if (gate.time > 0 && gate.time + lead + op->tail > worst_finish) {
            worst = gate;
            worst_finish = gate.time + lead + op->tail;
        }
        if (op->parent != NO_PARENT) {
            int next = op->parent - own->first;
            self->lengths[next] = max64(self->lengths[next], self->lengths[at]);
            self->alone[next] = max64(self->alone[next], self->alone[at]);
        }
    }
    return worst;
}

static void walk_path(delay_finder *self, int job) {
    size_t bytes = (size_t)self->view->site->machine_count * sizeof(int64_t);
    memset(self->queues, 0, bytes);
    memset(self->outages, 0, bytes);
    for (int o = view_last_of(self->view, job); o != NO_OPERATION; o = self->steps[o].before) {
        const path_step *step = &self->steps[o];
        if (step->machine != NO_MACHINE) {
            int64_t own = step->job == job ? self->view->site->operations[o].duration : 0;
            self->queues[step->machine] += step->work - own;
            self->outages[step->machine] += step->paused;
        }
    }
}

static late_cause longest_of(const delay_finder *self, kb_cause cause, const int64_t *times) {
    int most = 0;
    for (int k = 1; k < self->view->site->machine_count; k++) {
        most = times[k] > times[most] ? k : most;
    }
    return (late_cause){cause, times[most], .machine = most};
}

static void name_jobs_ahead(delay_finder *self, int job, late_cause *queue) {
    self->counted_for[job] = job + 1;
    for (int o = view_last_of(self->view, job); o != NO_OPERATION; o = self->steps[o].before) {
        const path_step *step = &self->steps[o];
        if (step->machine == queue->machine && self->counted_for[step->job] != job + 1) {
            self->counted_for[step->job] = job + 1;
            if (queue->ahead_count < KB_MOST_NAMED_AHEAD) {
                queue->ahead[queue->ahead_count] = self->view->jobs[step->job].name;
            }
            queue->ahead_count++;
        }
    }
}

late_cause delay_of(delay_finder *self, int job) {
    const plant_view *view = self->view;
    int last = view_last_of(view, job) - view->site->jobs[job].first;
    int64_t due = view_on_time_until(view, job);
    int64_t half = (plan_finish(view->site, self->times, job) - due + 1) / 2;
    late_cause gate = time_alone(self, job);
    late_cause length = {KB_CAUSE_LENGTH, self->lengths[last], .machine = NO_MACHINE};
    if (self->alone[last] - due >= half) {
        return length.time - due >= half ? length : gate;
    }
    walk_path(self, job);
    late_cause outage = longest_of(self, KB_CAUSE_OUTAGE, self->outages);
    late_cause queue = longest_of(self, KB_CAUSE_MACHINE, self->queues);
    if (outage.time >= half || outage.time > queue.time) {
        return outage;
    }
    name_jobs_ahead(self, job, &queue);
    return queue.time > 0 ? queue : length;
}
