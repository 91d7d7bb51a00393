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
    int place; /* the steps that come of it have the places that follow */
    /* The remaining members are about the path that the finder is on. */
    int earlier_on_machine;
    bool is_on_path;
    bool is_first_visit; /* of its job to its machine */
} path_step;

/* A machine's part of the path that the finder is on. */
typedef struct machine_part {
    int64_t work;
    int64_t paused;
    int jobs;
    int last;
} machine_part;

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

/* The steps form a forest, which this numbers depth first. For each step, `scratch` first counts
 * the steps that come of it, and then has the next place that is free for those. */
static void give_places(delay_finder *self, const view_plan *plan) {
    int count = self->view->fixed_count + plan->count;
    int *scratch = self->scratch;
    for (int at = count - 1; at >= 0; at--) {
        int o = view_plan_at(self->view, plan, at);
        if (self->steps[o].before != NO_OPERATION) {
            scratch[self->steps[o].before] += 1 + scratch[o];
        }
    }
    for (int at = 0, next_root = 0; at < count; at++) {
        int o = view_plan_at(self->view, plan, at);
        path_step *step = &self->steps[o];
        int *next = step->before != NO_OPERATION ? &scratch[step->before] : &next_root;
        step->place = *next;
        *next += 1 + scratch[o];
        scratch[o] = step->place + 1;
    }
}

int delay_turn(const delay_finder *self, int job) {
    return self->steps[view_last_of(self->view, job)].place;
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
                           ARENA_ARRAY(memory, machine_part, site->machine_count),
                           ARENA_ARRAY(memory, int, site->operation_count),
                           NO_OPERATION};
    int *lasts = ARENA_ARRAY(memory, int, site->station_count);
    if (memory->failed) {
        return false;
    }
    for (int s = 0; s < site->station_count; s++) {
        lasts[s] = NO_OPERATION;
    }
    for (int k = 0; k < site->machine_count; k++) {
        self->parts[k].last = NO_OPERATION;
    }
    for (int o = 0; o < site->operation_count; o++) {
        const plant_operation *op = &site->operations[o];
        self->steps[o] =
            (path_step){NO_OPERATION, op->job, op->machine, op->release, .work = op->duration};
    }
    for (int at = 0; at < view->fixed_count + plan->count; at++) {
        link_step(self, view_plan_at(view, plan, at), lasts);
    }
    give_places(self, plan);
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

static bool has_visited(const delay_finder *self, int job, int machine) {
    const plant_job *own = &self->view->site->jobs[job];
    bool has = false;
    for (int o = own->first; o < own->end; o++) {
        has |= self->steps[o].is_on_path && self->steps[o].machine == machine;
    }
    return has;
}

static void extend_path(delay_finder *self, int o) {
    path_step *step = &self->steps[o];
    if (step->machine != NO_MACHINE) {
        machine_part *part = &self->parts[step->machine];
        step->is_first_visit =
            !self->view->site->is_job_shop || !has_visited(self, step->job, step->machine);
        step->earlier_on_machine = part->last;
        *part = (machine_part){part->work + step->work, part->paused + step->paused,
                               part->jobs + step->is_first_visit, o};
    }
    step->is_on_path = true;
    self->tip = o;
}

static void shorten_path(delay_finder *self) {
    path_step *step = &self->steps[self->tip];
    if (step->machine != NO_MACHINE) {
        machine_part *part = &self->parts[step->machine];
        *part = (machine_part){part->work - step->work, part->paused - step->paused,
                               part->jobs - step->is_first_visit, step->earlier_on_machine};
    }
    step->is_on_path = false;
    self->tip = step->before;
}

/* Keeps what the job's critical path shares with the last one, and sums it up by machine. */
static void walk_path(delay_finder *self, int job) {
    const plant *site = self->view->site;
    int count = 0;
    int shared = view_last_of(self->view, job);
    for (; shared != NO_OPERATION && !self->steps[shared].is_on_path;
         shared = self->steps[shared].before) {
        self->scratch[count++] = shared;
    }
    while (self->tip != shared) {
        shorten_path(self);
    }
    while (count > 0) {
        extend_path(self, self->scratch[--count]);
    }
    for (int k = 0; k < site->machine_count; k++) {
        self->queues[k] = self->parts[k].work;
        self->outages[k] = self->parts[k].paused;
    }
    for (int o = site->jobs[job].first; o < site->jobs[job].end; o++) {
        if (self->steps[o].is_on_path && self->steps[o].machine != NO_MACHINE) {
            self->queues[self->steps[o].machine] -= site->operations[o].duration;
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

static void name_jobs_ahead(const delay_finder *self, int job, late_cause *queue) {
    const machine_part *part = &self->parts[queue->machine];
    queue->ahead_count = part->jobs - has_visited(self, job, queue->machine);
    int named = 0;
    for (int o = part->last; named < min64(queue->ahead_count, KB_MOST_NAMED_AHEAD);
         o = self->steps[o].earlier_on_machine) {
        int name = self->view->jobs[self->steps[o].job].name;
        bool is_new = self->steps[o].job != job;
        for (int i = 0; i < named; i++) {
            is_new &= queue->ahead[i] != name;
        }
        if (is_new) {
            queue->ahead[named++] = name;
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
