#include "bnb/deadlines/all_sets.h"
#include "base/vector.h"

#include "bnb/core/layering.h"
#include "model/assembly/state.h"
#include "model/order.h"

/* A record holds its parent's label. Its job is appended only once its set is expanded, so the
 * loads are added up once for each set, and not for each child. */
enum { LABEL_WORDS = 2 };

typedef struct {
    prefix_label label;
    uint64_t name;
} named_label;

typedef struct {
    int job;
    int64_t ready_at; /* at the earliest, if the job comes next */
} open_job;

/* The prefixes of one set. */
typedef struct {
    const problem *problem;
    int64_t cutoff;
    int64_t loads[MOST_SUMS];
    int64_t loads_end;
    int64_t open_weight;
    int64_t first_use; /* no open job takes the assembly machine sooner */
    /* Some open job is this late, plus the time at which the assembly machine is free. */
    int64_t lateness;
    int open_count;
    open_job open[ALL_SETS_MOST_JOBS]; /* by due date */
    size_t count;
    named_label *labels;
} set_of_prefixes;

/* Returns the machine whose components end last, or -1. */
static inline int find_loads(const all_sets *self, const uint64_t *open, set_of_prefixes *set) {
    const problem *p = set->problem;
    set_sums_of(&self->sums, open, set->loads);
    /* NOLINTBEGIN(clang-analyzer-core.*): the sums have a load for each machine, and a weight */
    set->open_weight = set->loads[p->machines];
    for (int k = 0; k < p->machines; k++) {
        set->loads[k] = self->final_loads[k] - set->loads[k];
    }
    set->loads_end = loads_end_at(p, set->loads);
    int busiest = p->machines - 1;
    while (busiest >= 0 && set->loads[busiest] != set->loads_end) {
        busiest--;
    }
    /* NOLINTEND(clang-analyzer-core.*) */
    return busiest;
}

/* The lateness is that of the assembly machine alone, where the earliest due date first is best. */
static inline void survey(const all_sets *self, const uint64_t *open, set_of_prefixes *set) {
    const problem *p = set->problem;
    int busiest = find_loads(self, open, set);
    uint64_t ranks = 0;
    for (uint64_t jobs = *open; jobs != 0; jobs &= jobs - 1) {
        ranks |= UINT64_C(1) << self->due_ranks[__builtin_ctzll(jobs)];
    }
    int64_t first_use = NEVER;
    int64_t lateness = -MAX_VALUE;
    int64_t spans = 0;
    int count = 0;
    for (; ranks != 0; ranks &= ranks - 1) {
        int job = self->by_due[__builtin_ctzll(ranks)];
        int64_t work = busiest >= 0 ? job_components(p, job)[busiest] : 0;
        int64_t ready_at = max64(p->parts_ready[job], work > 0 ? set->loads_end + work : 0);
        set->open[count++] = (open_job){job, ready_at};
        first_use = min64(first_use, job_first_use(p, job, ready_at));
        spans += job_span(p, job);
        lateness =
            job_visits(p, job, p->machines) ? max64(lateness, spans - p->due[job]) : lateness;
    }
    set->open_count = count;
    set->first_use = first_use < NEVER ? first_use : 0;
    set->lateness = lateness;
}

/* Under COST_LATE_JOBS a late job may as well go last, where it delays no other, unless it has a
 * deadline. */
static inline bool goes_last(const problem *p, int job, int64_t end) {
    return p->cost == COST_LATE_JOBS && end > p->due[job] && p->deadline[job] == NEVER;
}

static inline void add_label(set_of_prefixes *set, named_label added) {
    named_label *labels = set->labels;
    bool is_dominated = added.label.cost >= set->cutoff;
    for (size_t i = 0; i < set->count; i++) {
        is_dominated |= label_no_worse(labels[i].label, added.label, NO_DELAY_ALLOWED);
    }
    if (!is_dominated) {
        size_t kept = 0;
        for (size_t i = 0; i < set->count; i++) {
            labels[kept] = labels[i];
            kept += !label_no_worse(added.label, labels[kept].label, NO_DELAY_ALLOWED);
        }
        labels[kept] = added;
        set->count = kept + 1;
    }
}

/* A greatest cost is raised to what the open jobs will cost anyway, so that fewer labels differ. */
static inline void append_jobs(const all_sets *self, set_of_prefixes *set,
                               const node_group *group) {
    const problem *p = set->problem;
    set->count = 0;
    for (size_t i = 0; i < group->count; i++) {
        const int64_t *record = group->labels[i];
        prefix_label label = label_at_start(p);
        if (group->depth > 0) {
            int job = move_of(record);
            int64_t ready_at = last_job_ready_at(p, job, set->loads, set->loads_end);
            if (record[1] < self->too_late &&
                goes_last(p, job, job_end(p, job, record[1], ready_at))) {
                continue;
            }
            label = label_append(p, (prefix_label){record[0], record[1]}, job, ready_at);
        }
        label.free_at = max64(label.free_at, set->first_use);
        if (p->cost == COST_GREATEST) {
            label.cost = max64(label.cost, label.free_at + set->lateness);
        }
        add_label(set, (named_label){label, origin_of(record)});
    }
}

static void offer_sequence(const all_sets *self, uint64_t name, const sweeper *out) {
    int sequence[ALL_SETS_MOST_JOBS];
    if (sweep_path(out, name, sequence)) {
        incumbent_offer(self->best, sequence);
    }
}

static inline void add_child(sweeper *out, int job, uint64_t parent, int64_t bound,
                             prefix_label label) {
    sweep_child child = sweep_child_by(out, job);
    sweep_add(&child, parent, bound, (int64_t[]){label.cost, label.free_at}, LABEL_WORDS);
}

/* No open job ends sooner than if it came next. If all open jobs may as well be late, one more
 * child gives up on them. */
static inline void expand_label(const all_sets *self, const set_of_prefixes *set,
                                named_label parent, sweeper *out) {
    const problem *p = set->problem;
    int64_t bound = parent.label.cost;
    int moves[ALL_SETS_MOST_JOBS];
    int count = 0;
    for (const open_job *next = set->open; next < set->open + set->open_count; next++) {
        int64_t end = job_end(p, next->job, parent.label.free_at, next->ready_at);
        bound = costs_together(p, bound, job_label_cost(p, next->job, end));
        moves[count] = next->job;
        count += !goes_last(p, next->job, end);
    }
    if (bound >= set->cutoff) {
        return;
    }
    uint64_t name = sweep_keep(out, parent.name);
    if (set->open_count == 0) {
        offer_sequence(self, name, out);
        return;
    }
    for (int i = 0; i < count; i++) {
        add_child(out, moves[i], name, bound, parent.label);
    }
    if (p->cost == COST_LATE_JOBS && (*out->group->open & self->with_deadline) == 0 &&
        parent.label.cost + set->open_weight < set->cutoff) {
        add_child(out, set->open->job, name, bound,
                  (prefix_label){parent.label.cost, self->too_late});
    }
}

VECTOR_KERNEL static void expand(void *walker, const void *terms, const node_group *group,
                                 sweeper *out) {
    (void)walker;
    const all_sets *self = terms;
    if (!sweep_reserve(out, out->for_problem, group->count * sizeof(named_label))) {
        return;
    }
    set_of_prefixes set; /* too large to clear for every set */
    set.problem = self->best->problem;
    set.cutoff = group->cutoff;
    set.labels = out->for_problem->items;
    survey(self, group->open, &set);
    append_jobs(self, &set, group);
    for (size_t i = 0; i < set.count; i++) {
        expand_label(self, &set, set.labels[i], out);
    }
}

const layering all_sets_sweep = {expand, LABEL_WORDS, 1};

bool all_sets_init(all_sets *self, incumbent *best, arena *memory) {
    const problem *p = best->problem;
    *self = (all_sets){.best = best, .too_late = problem_horizon(p) + 1};
    order_by_key(self->by_due, p->jobs, p->due);
    loads_at_start(p, self->final_loads);
    for (int job = 0; job < p->jobs; job++) {
        self->due_ranks[self->by_due[job]] = job;
        self->with_deadline |= (uint64_t)(p->deadline[job] != NEVER) << job;
        loads_append(p, job, self->final_loads, self->final_loads);
    }
    return set_sums_init(&self->sums, p, memory);
}
