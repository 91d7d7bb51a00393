#include "bounds/assembly/lee_bounds.h"

#include "model/assembly/state.h"
#include "model/order.h"

bool lee_bounds_init(lee_bounds *sorted, const problem *p, arena *memory) {
    *sorted = (lee_bounds){.problem = p};
    sorted->by_component = ARENA_ARRAY(memory, int, p->machines * p->jobs);
    sorted->by_span = ARENA_ARRAY(memory, int, p->jobs);
    sorted->by_due = ARENA_ARRAY(memory, int, p->jobs);
    sorted->by_weight = ARENA_ARRAY(memory, int, p->jobs);
    int64_t *keys = ARENA_ARRAY(memory, int64_t, p->jobs);
    if (memory->failed) {
        return false;
    }
    for (int k = 0; k < p->machines; k++) {
        order_by_component(&sorted->by_component[(ptrdiff_t)k * p->jobs], p, k);
    }
    for (int job = 0; job < p->jobs; job++) {
        keys[job] = job_span(p, job);
    }
    order_by_key(sorted->by_span, p->jobs, keys);
    order_by_key(sorted->by_due, p->jobs, p->due);
    order_by_key(sorted->by_weight, p->jobs, p->weight);
    return true;
}

int64_t earliest_assembly_use(const problem *p) {
    int64_t earliest = NEVER;
    for (int job = 0; job < p->jobs; job++) {
        earliest = min64(earliest, job_first_use(p, job, job_release(p, job)));
    }
    return earliest < NEVER ? earliest : label_at_start(p).free_at;
}

static bool is_open(open_work rest, int job) {
    return rest.open == NULL || job_set_has(rest.open, job);
}

typedef struct {
    int count;
    int64_t least_assembly;
    int64_t least_weight;
    int64_t latest_due;
} extremes;

static extremes find_extremes(const problem *p, open_work rest) {
    extremes found = {0, INT64_MAX, INT64_MAX, INT64_MIN};
    for (int job = 0; job < p->jobs; job++) {
        if (is_open(rest, job)) {
            found.count++;
            found.least_assembly = min64(found.least_assembly, p->assembly[job]);
            found.least_weight = min64(found.least_weight, p->weight[job]);
            found.latest_due = max64(found.latest_due, p->due[job]);
        }
    }
    return found;
}

/* The i-th job to end waits for i components on every machine, at best the shortest ones, and
 * then for an assembly. */
static void ends_by_components(const lee_bounds *sorted, open_work rest, extremes open,
                               int64_t *ends) {
    const problem *p = sorted->problem;
    for (int i = 0; i < open.count; i++) {
        ends[i] = open.least_assembly;
    }
    for (int k = 0; k < p->machines; k++) {
        const int *order = &sorted->by_component[(ptrdiff_t)k * p->jobs];
        int64_t end = rest.loads[k] + open.least_assembly;
        for (int position = 0, i = 0; i < open.count; position++) {
            if (is_open(rest, order[position])) {
                end += job_components(p, order[position])[k];
                ends[i] = max64(ends[i], end);
                i++;
            }
        }
    }
}

/* The i-th job to end waits for i setups and assemblies, at best the shortest ones. */
static void ends_by_assembly(const lee_bounds *sorted, open_work rest, int count, int64_t *ends) {
    int64_t end = rest.free_at;
    for (int position = 0, i = 0; i < count; position++) {
        if (is_open(rest, sorted->by_span[position])) {
            end += job_span(sorted->problem, sorted->by_span[position]);
            ends[i++] = end;
        }
    }
}

/* Against one common due date, the heaviest jobs do best on the earliest ends. */
static int64_t heaviest_first(const lee_bounds *sorted, open_work rest, extremes open,
                              const int64_t *ends) {
    int64_t cost = 0;
    for (int position = sorted->problem->jobs - 1, i = 0; i < open.count; position--) {
        int job = sorted->by_weight[position];
        if (is_open(rest, job)) {
            cost += sorted->problem->weight[job] * max64(0, ends[i++] - open.latest_due);
        }
    }
    return cost;
}

/* At one common weight, the earliest due dates do best on the earliest ends. */
static int64_t earliest_due_first(const lee_bounds *sorted, open_work rest, extremes open,
                                  const int64_t *ends) {
    int64_t cost = 0;
    for (int position = 0, i = 0; i < open.count; position++) {
        int job = sorted->by_due[position];
        if (is_open(rest, job)) {
            cost += open.least_weight * max64(0, ends[i++] - sorted->problem->due[job]);
        }
    }
    return cost;
}

void lee_bounds_compute(const lee_bounds *sorted, open_work rest, int64_t *scratch,
                        int64_t bounds[LEE_BOUND_COUNT]) {
    extremes open = find_extremes(sorted->problem, rest);
    if (open.count == 0) {
        bounds[0] = bounds[1] = bounds[2] = 0;
        return;
    }
    ends_by_components(sorted, rest, open, scratch);
    bounds[0] = heaviest_first(sorted, rest, open, scratch);
    bounds[2] = earliest_due_first(sorted, rest, open, scratch);
    ends_by_assembly(sorted, rest, open.count, scratch);
    bounds[1] = earliest_due_first(sorted, rest, open, scratch);
}
