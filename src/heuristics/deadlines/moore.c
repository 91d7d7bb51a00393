#include "heuristics/deadlines/moore.h"

#include "base/bits.h"
#include "heuristics/assembly/dispatch.h"
#include "model/order.h"

static int fewest_late_on(const on_time_rules *rules, int machine, int64_t start) {
    const problem *p = rules->problem;
    int64_t keys[PROBLEM_MAX_JOBS];
    int longest_first[PROBLEM_MAX_JOBS];
    int positions[PROBLEM_MAX_JOBS];
    for (int job = 0; job < p->jobs; job++) {
        keys[job] = -job_time_on(p, job, machine);
    }
    order_by_key(longest_first, p->jobs, keys);
    for (int i = 0; i < p->jobs; i++) {
        positions[longest_first[i]] = i;
        keys[i] = on_time_need(rules, i, ON_TIME, machine);
    }
    int by_need[PROBLEM_MAX_JOBS];
    order_by_key(by_need, p->jobs, keys);
    uint64_t kept[PROBLEM_MAX_JOBS / 64 + 1] = {0};
    int late = 0;
    for (const int *job = by_need; job < by_need + p->jobs; job++) {
        int64_t time = job_time_on(p, *job, machine);
        if (rules->at_root[*job] == LATE || time == 0 || rules->limits[ON_TIME][*job] == NEVER) {
            continue;
        }
        bits_flip(kept, positions[*job]);
        start += time;
        if (start > keys[*job]) {
            int longest = bits_least(kept, bits_words(p->jobs));
            bits_flip(kept, longest);
            start -= job_time_on(p, longest_first[longest], machine);
            late++;
        }
    }
    return late;
}

int64_t moore_bound(const on_time_rules *rules) {
    const problem *p = rules->problem;
    int64_t starts[PROBLEM_MAX_MACHINES + 1];
    on_time_machine_starts(rules, rules->at_root, starts);
    int64_t late = 0;
    for (int k = 0; k <= p->machines; k++) {
        late = max64(late, fewest_late_on(rules, k, starts[k]));
    }
    int lightest_first[PROBLEM_MAX_JOBS];
    order_by_key(lightest_first, p->jobs, p->weight);
    int64_t bound = 0;
    for (const int *job = lightest_first; job < lightest_first + p->jobs; job++) {
        bool counts =
            rules->at_root[*job] == LATE || (rules->at_root[*job] == UNDECIDED && late-- > 0);
        bound += counts ? p->weight[*job] : 0;
    }
    return bound;
}

typedef struct {
    const problem *problem;
    int64_t limits[PROBLEM_MAX_JOBS];
    int sequence[PROBLEM_MAX_JOBS];
    int64_t free_before[PROBLEM_MAX_JOBS + 1]; /* by position */
    int64_t loads[PROBLEM_MAX_MACHINES];       /* before `position` */
    int position;
} moore_state;

static int machine_behind(const moore_state *self, int job) {
    const problem *p = self->problem;
    int behind = p->machines;
    int64_t latest =
        job_visits(p, job, p->machines) ? self->free_before[self->position] + p->setup[job] : -1;
    for (int k = 0; k < p->machines; k++) {
        if (job_time_on(p, job, k) > 0 && self->loads[k] + job_time_on(p, job, k) > latest) {
            latest = self->loads[k] + job_time_on(p, job, k);
            behind = k;
        }
    }
    return behind;
}

/* The assembly machine gains nothing by losing a job from before its last wait for parts. */
static int first_that_delays(const moore_state *self, int machine) {
    const problem *p = self->problem;
    for (int at = self->position - 1;
         machine == p->machines && !problem_has(p, PARTS_AT_HAND) && at > 0; at--) {
        int job = self->sequence[at];
        if (job_visits(p, job, machine) &&
            self->free_before[at + 1] == p->parts_ready[job] + p->assembly[job]) {
            return at;
        }
    }
    return 0;
}

/* The position of the job to give up, or -1 if every job so far is given up or must stay. */
static int worst_so_far(const moore_state *self) {
    const problem *p = self->problem;
    int machine = machine_behind(self, self->sequence[self->position]);
    int worst = -1;
    double most = -1;
    for (int at = first_that_delays(self, machine); at <= self->position; at++) {
        int job = self->sequence[at];
        double burden = (double)job_time_on(p, job, machine) / (double)max64(p->weight[job], 1);
        if (self->limits[job] < p->deadline[job] && burden >= most) {
            most = burden;
            worst = at;
        }
    }
    return worst;
}

static int64_t start_by(const moore_state *self, int job) {
    return self->limits[job] == NEVER ? NEVER : self->limits[job] - self->problem->assembly[job];
}

static void give_up(moore_state *self, int at) {
    const problem *p = self->problem;
    for (; self->position > at; self->position--) {
        for (int k = 0; k < p->machines; k++) {
            self->loads[k] -= job_time_on(p, self->sequence[self->position - 1], k);
        }
    }
    int job = self->sequence[at];
    self->limits[job] = p->deadline[job];
    int to = p->jobs - 1;
    while (start_by(self, self->sequence[to]) > start_by(self, job)) {
        to--;
    }
    order_insert(self->sequence, at, to);
}

void moore_offer(const on_time_rules *rules, const double *lateness, incumbent *best) {
    const problem *p = rules->problem;
    moore_state self = {.problem = p};
    for (int job = 0; job < p->jobs; job++) {
        bool is_late = rules->at_root[job] == LATE || (lateness != NULL && lateness[job] > 0.5);
        self.limits[job] = rules->limits[is_late ? LATE : ON_TIME][job];
        self.free_before[job] = start_by(&self, job);
    }
    order_by_key(self.sequence, p->jobs, self.free_before);
    dispatch(p, self.sequence);
    loads_at_start(p, self.loads);
    self.free_before[0] = label_at_start(p).free_at;
    for (self.position = 0; self.position < p->jobs;) {
        int job = self.sequence[self.position];
        int64_t free_at = self.free_before[self.position];
        int64_t end = job_end(p, job, free_at, job_ready_at(p, job, self.loads));
        bool is_late = end > self.limits[job];
        int worst = is_late && !monitor_out_of_time(best->watch) ? worst_so_far(&self) : -1;
        if (worst >= 0) {
            give_up(&self, worst);
        } else {
            loads_append(p, job, self.loads, self.loads);
            self.free_before[++self.position] = job_frees_at(p, job, free_at, end);
        }
    }
    dispatch_offer(best, self.sequence);
}
