/* Any instance as a plant under one objective, in the instance's own units or finer ones. This
 * folder works on views alone, so that it serves every kind of shop alike. */
#ifndef KITBOUND_PLANNING_VIEW_H
#define KITBOUND_PLANNING_VIEW_H

#include "model/instance.h"
#include "model/plant/listing.h"

typedef struct {
    int name; /* its number among the schedule's names */
    int row;
    bool is_planned; /* neither finished before the plan's start, nor left out */
    int64_t due;
    int64_t costed_due; /* on the clock by which lateness counts */
    int64_t deadline;
    int64_t limit; /* a further deadline, for the sake of a promise */
    int64_t weight;
    int64_t parts_ready;
} view_job;

typedef struct {
    int name;
    int row;
    int machine; /* as a schedule lists it; NO_MACHINE if schedules leave it out */
    work_stage stage;
    int64_t ready; /* when its release and all fixed work let it start */
    int64_t whole_length;
} view_operation;

typedef struct {
    const kb_instance *instance;
    const objective *goal;
    arena memory;
    plant *site;
    time_frame frame; /* borrows the instance's calendars */
    int time_decimals;
    bool has_one_order; /* its plans are orders of the jobs */
    view_job *jobs;
    view_operation *operations;
    int *row_operations;   /* in a job shop, by row; otherwise NULL */
    const char **families; /* the names, by a machine's first_family plus the family; or NULLs */
    /* The work that is not open, and where it leaves each station. A station may be set up for a
     * family that no job has. Its slot then has the family -1 - s, where s is the station's number,
     * and absent_setups[s] has the changeovers from that family. */
    int fixed_count;
    int *fixed_order; /* without what is done */
    operation_times *fixed_times;
    station_slot *slots;
    int64_t **absent_setups;
} plant_view;

/* A finer unit of time: the instance's, divided by 10^decimals and by the divisor. */
typedef struct {
    int decimals;
    int64_t divisor;
} unit_refinement;

static inline int64_t refinement_factor(unit_refinement finer) {
    int64_t factor = finer.divisor;
    for (int place = 0; place < finer.decimals; place++) {
        factor *= 10;
    }
    return factor;
}

/* How many of the instance's units make one of its sheet's. */
double instance_unit_parts(const kb_instance *instance);

/* All work starts out open. The times must fit in the finer unit. False when memory runs out; free
 * the view either way. */
bool view_init(plant_view *view, const kb_instance *instance, const objective *goal,
               unit_refinement finer);
void view_free(plant_view *view);

/* The job's operation on that machine, or NO_OPERATION. The search begins after `near`. */
int view_operation_on(const plant_view *view, int job, int machine, int near);

static inline int view_last_of(const plant_view *view, int job) {
    return view->site->jobs[job].end - 1;
}

static inline bool view_is_open(const plant_view *view, int o) {
    return view->operations[o].stage == STAGE_OPEN &&
           view->jobs[view->site->operations[o].job].is_planned;
}

/* The job that a schedule's name belongs to. */
static inline int view_job_named(const plant_view *view, int name) {
    bool names_operations =
        view->row_operations != NULL && (view->instance->assembly.operation_names.count > 0 ||
                                         !instance_has_problem(view->instance));
    return names_operations ? view->site->operations[view->row_operations[name]].job : name;
}

static inline const char *view_job_name(const plant_view *view, int job) {
    return text_at(instance_job_names(view->instance), (size_t)view->jobs[job].name);
}

static inline const char *view_family_of(const plant_view *view, int o) {
    const plant_operation *op = &view->site->operations[o];
    return op->machine != NO_MACHINE
               ? view->families[view->site->machines[op->machine].first_family + op->family]
               : NULL;
}

/* NULL unless the sheet has a column of steps. */
static inline const char *view_step_of(const plant_view *view, int o) {
    const text_list *names = &view->instance->assembly.step_names;
    return names->count > 0 ? text_at(names, (size_t)view->operations[o].row) : NULL;
}

static inline int view_cost_decimals(const plant_view *view) {
    const kb_instance *instance = view->instance;
    int of_weights = instance_has_problem(instance) ? instance->assembly.weight_decimals
                                                    : instance->just_in_time.rate_decimals;
    return (view->goal->cost != COST_LATE_JOBS ? view->time_decimals : 0) +
           (view->goal->uses_weights ? of_weights : 0);
}

static inline int64_t view_setup(const plant_view *view, int family, const plant_operation *op) {
    if (family >= NO_FAMILY) {
        return setup_after(&view->site->machines[op->machine], family, op);
    }
    int64_t listed = view->absent_setups[-1 - family][op->family];
    return listed != UNLISTED ? listed : op->setup;
}

#endif
