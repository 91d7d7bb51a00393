#include "planning/closeness.h"

#include "base/monitor.h"
#include "base/random.h"

#include <string.h>

enum {
    MOST_WORK = 60000000, /* operations timed, which takes about a second */
    FIRST_REACH = 4,
    MOST_STALE_KICKS = 20
};

typedef struct {
    view_plan plan;
    int moved;
    double distance; /* by which all starts together have moved, plus 1 for each other station */
} candidate;

typedef struct {
    const plant_view *view;
    plan_timer *timer;
    const plan_history *history;
    plan_worth target; /* nothing is gained by a plan that is better than this */
    int *homes;        /* by operation: its place in the previous order */
    int64_t *starts;   /* by operation, in the previous plan; 0 for a new one */
    candidate current;
    candidate tried;
    candidate best;
    int64_t work;
    int64_t most_work;
    double stop_at;
    random_stream random;
} closeness_search;

static plan_worth counted_worth(const closeness_search *self, const candidate *own) {
    return worth_is_better(own->plan.worth, self->target) ? self->target : own->plan.worth;
}

static bool is_closer(const closeness_search *self, const candidate *a, const candidate *b) {
    plan_worth one = counted_worth(self, a);
    plan_worth other = counted_worth(self, b);
    if (worth_is_better(one, other) || worth_is_better(other, one)) {
        return worth_is_better(one, other);
    }
    return a->moved != b->moved ? a->moved < b->moved : a->distance < b->distance;
}

static void copy(const closeness_search *self, candidate *to, const candidate *from) {
    view_plan_copy(self->view, &to->plan, &from->plan);
    to->moved = from->moved;
    to->distance = from->distance;
}

static void measure(const closeness_search *self, candidate *own) {
    own->moved = 0;
    own->distance = 0;
    for (int job = 0; job < self->view->site->job_count; job++) {
        if (self->view->jobs[job].is_planned && self->history->finishes[job] != NEVER) {
            own->moved +=
                plan_finish(self->view->site, own->plan.times, job) != self->history->finishes[job];
        }
    }
    for (const int *o = own->plan.order; o < own->plan.order + own->plan.count; o++) {
        const previous_operation *entry = self->history->entries[*o];
        if (entry != NULL) {
            operation_times times = own->plan.times[*o];
            own->distance +=
                (double)(llabs(times.start - self->starts[*o]) + (times.station != entry->station));
        }
    }
}

/* Delays the jobs that would finish sooner than before, as far as that is free. The plan must have
 * its earliest times. Nothing is put off beyond a latest start that keeps every job's cost. */
static void hold_back(closeness_search *self, candidate *own) {
    const plant_view *view = self->view;
    const int64_t *finishes = self->history->finishes;
    plan_timer *timer = self->timer;
    view_plan *plan = &own->plan;
    for (int job = 0; job < view->site->job_count; job++) {
        int64_t finish = plan_finish(view->site, plan->times, job);
        int64_t until = view_free_until(view, job, finish, counted_worth(self, own).cost);
        timer->limits[job] = finish <= finishes[job] ? min64(finishes[job], until) : until;
    }
    timer_backward(timer, plan);
    for (const int *o = plan->order; o < plan->order + plan->count; o++) {
        const plant_operation *op = &view->site->operations[*o];
        int64_t wanted = op->parent == NO_PARENT ? NEVER : self->starts[*o];
        timer->not_before[*o] =
            timer->limits[op->job] == finishes[op->job] ? min64(wanted, timer->latest[*o]) : 0;
    }
    timer_forward_from(timer, plan);
    self->work += 2 * (int64_t)view->site->operation_count;
    measure(self, own);
}

/* Times the tried order, and makes it the current one if it is closer or `is_forced`. */
static bool try_timing(closeness_search *self, bool chooses, bool is_forced) {
    candidate *tried = &self->tried;
    self->work += self->view->site->operation_count;
    if (!timer_forward(self->timer, &tried->plan, chooses) ||
        (!is_forced && worth_is_better(counted_worth(self, &self->current), tried->plan.worth))) {
        return false;
    }
    hold_back(self, tried);
    if (!is_forced && !is_closer(self, tried, &self->current)) {
        return false;
    }
    copy(self, &self->current, tried);
    if (is_closer(self, tried, &self->best)) {
        copy(self, &self->best, tried);
    }
    return true;
}

static bool is_over(const closeness_search *self) {
    return self->work >= self->most_work || monotonic_seconds() >= self->stop_at ||
           (self->best.moved == 0 && !worth_is_better(self->target, self->best.plan.worth));
}

/* A move takes one operation, or all of its job, and puts that before another place in the order.
 */
typedef struct {
    int operation;
    bool takes_job;
    int place;
} move;

static int job_at(const closeness_search *self, int place) {
    return self->view->site->operations[self->current.plan.order[place]].job;
}

static bool is_taken(const closeness_search *self, move made, int place) {
    return made.takes_job ? job_at(self, place) == self->view->site->operations[made.operation].job
                          : self->current.plan.order[place] == made.operation;
}

static bool try_move(closeness_search *self, move made, bool is_forced) {
    const view_plan *from = &self->current.plan;
    view_plan_copy(self->view, &self->tried.plan, from);
    int *next = self->tried.plan.order;
    for (int place = 0; place <= from->count; place++) {
        for (int own = 0; place == made.place && own < from->count; own++) {
            if (is_taken(self, made, own)) {
                *next++ = from->order[own];
            }
        }
        if (place < from->count && !is_taken(self, made, place)) {
            *next++ = from->order[place];
        }
    }
    const plant *site = self->view->site;
    return try_timing(self, false, is_forced) ||
           (site->station_count > site->machine_count + 1 && try_timing(self, true, is_forced));
}

/* With one order, a job may be put only between two others. With free orders, a place differs from
 * its neighbours only if it passes an operation on the same machine. */
static bool is_useful(const closeness_search *self, move made) {
    const view_plan *plan = &self->current.plan;
    const plant_operation *ops = self->view->site->operations;
    if (made.place == 0 || made.place == plan->count) {
        return true;
    }
    return self->view->has_one_order
               ? job_at(self, made.place - 1) != job_at(self, made.place)
               : ops[plan->order[made.place]].machine == ops[made.operation].machine;
}

/* The place behind the last operation that was ahead of this one in the previous plan. */
static int home_of(const closeness_search *self, move made) {
    const view_plan *plan = &self->current.plan;
    int home = 0;
    int nearest = -1;
    for (int place = 0; place < plan->count; place++) {
        int own = self->homes[plan->order[place]];
        if (own > nearest && own < self->homes[made.operation] && !is_taken(self, made, place)) {
            nearest = own;
            home = place + 1;
        }
    }
    return home;
}

/* Tries the operation's previous place, and then the `reach` nearest on either side. */
static bool move_from(closeness_search *self, int place, bool takes_job, int reach) {
    move made = {self->current.plan.order[place], takes_job, 0};
    made.place = home_of(self, made);
    if (try_move(self, made, false)) {
        return true;
    }
    for (int step = -1; step <= 1; step += 2) {
        int left = reach;
        for (made.place = place + step; made.place >= 0 && made.place <= self->current.plan.count &&
                                        left > 0 && !is_over(self);
             made.place += step) {
            left -= is_useful(self, made);
            if (is_useful(self, made) && try_move(self, made, false)) {
                return true;
            }
        }
    }
    return false;
}

static bool ends_job(const closeness_search *self, int place) {
    return self->view->site->operations[self->current.plan.order[place]].parent == NO_PARENT;
}

static void descend(closeness_search *self) {
    for (int reach = FIRST_REACH; !is_over(self);) {
        bool has_gained = false;
        for (int place = 0; place < self->current.plan.count && !is_over(self); place++) {
            has_gained |= (ends_job(self, place) && move_from(self, place, true, reach)) ||
                          (!self->view->has_one_order && move_from(self, place, false, reach));
        }
        if (!has_gained && reach > self->view->site->most_turns) {
            return;
        }
        reach *= has_gained ? 1 : FIRST_REACH;
    }
}

static void kick(closeness_search *self) {
    int count = self->current.plan.count;
    for (int kicks = 0; kicks < 2; kicks++) {
        move made = {self->current.plan.order[random_below(&self->random, count)], true,
                     random_below(&self->random, count)};
        while (!is_useful(self, made)) {
            made.place++;
        }
        try_move(self, made, true);
    }
}

static void take_previous_order(closeness_search *self) {
    const plant_view *view = self->view;
    const plant *site = view->site;
    view_plan *plan = &self->tried.plan;
    if (view->has_one_order) {
        int sequence[PROBLEM_MAX_JOBS];
        memcpy(sequence, self->history->sequence, (size_t)site->job_count * sizeof *sequence);
        view_plan_list_jobs(view, plan, sequence);
    } else {
        memcpy(plan->order, self->history->order,
               (size_t)site->operation_count * sizeof *plan->order);
        view_plan_keep_open(view, plan);
    }
    for (int place = 0; place < plan->count; place++) {
        int o = plan->order[place];
        const previous_operation *entry = self->history->entries[o];
        bool has_station = entry != NULL && entry->station < site->machines[entry->machine].count;
        plan->times[o].station = has_station ? entry->station : ANY_STATION;
        self->homes[o] = place;
        self->timer->not_before[o] = self->starts[o];
    }
}

static void aim_at_best(closeness_search *self, const candidate *own) {
    self->target = worth_is_better(own->plan.worth, self->target) ? own->plan.worth : self->target;
    if (is_closer(self, own, &self->best)) {
        copy(self, &self->best, own);
    }
}

static void search(closeness_search *self, const view_plan *found) {
    take_previous_order(self);
    try_timing(self, false, true);
    aim_at_best(self, &self->current);
    self->most_work = MOST_WORK / 2;
    descend(self);
    self->most_work = MOST_WORK;
    if (found->worth.overrun == 0) {
        view_plan_copy(self->view, &self->tried.plan, found);
        try_timing(self, false, true);
        descend(self);
    }
    for (int stale = 0; stale < MOST_STALE_KICKS && self->best.plan.count > 0 &&
                        self->best.plan.worth.overrun == 0 && !is_over(self);
         stale++) {
        int moved = self->best.moved;
        copy(self, &self->current, &self->best);
        kick(self);
        descend(self);
        stale = self->best.moved < moved ? 0 : stale;
    }
}

/* Just in time, any other timing changes the cost. So only the previous one is tried. */
static void try_previous_times(closeness_search *self) {
    take_previous_order(self);
    timer_forward_from(self->timer, &self->tried.plan);
    timer_put_off(self->timer, &self->tried.plan, self->history->finishes);
    measure(self, &self->tried);
    aim_at_best(self, &self->tried);
}

bool plan_stay_close(plant_view *view, plan_timer *timer, const plan_history *history,
                     double stop_at, view_plan *plan) {
    closeness_search self = {view,
                             timer,
                             history,
                             plan->worth,
                             ARENA_ARRAY(&view->memory, int, view->site->operation_count),
                             ARENA_ARRAY(&view->memory, int64_t, view->site->operation_count),
                             .stop_at = stop_at};
    if (!view_plan_init(&self.current.plan, view) || !view_plan_init(&self.tried.plan, view) ||
        !view_plan_init(&self.best.plan, view)) {
        return false;
    }
    for (int o = 0; o < view->site->operation_count; o++) {
        self.starts[o] =
            history->entries[o] != NULL ? history_time(history, history->entries[o]->start) : 0;
    }
    view_plan_copy(view, &self.best.plan, plan);
    measure(&self, &self.best);
    if (view->site->is_just_in_time) {
        try_previous_times(&self);
    } else {
        search(&self, plan);
    }
    view_plan_copy(view, plan, &self.best.plan);
    return true;
}
