/* A timed plan in an instance's own units, in the form that every output is written from. */
#ifndef KITBOUND_MODEL_SCHEDULE_H
#define KITBOUND_MODEL_SCHEDULE_H

#include "base/decimal.h"
#include "base/text_list.h"
#include "model/briefing.h"
#include "model/carried_columns.h"
#include "model/objective.h"
#include "model/time_frame.h"

#include <stdint.h>

typedef struct {
    int job;      /* in a job shop, the operation */
    int position; /* in `jobs`, of the job or product that this is part of */
    int machine;
    int64_t start; /* after the setup */
    int64_t end;
    int64_t setup; /* how long it takes, right before the start */
    int station;   /* from 0 */
    int row;       /* in a job shop, that of the sheet, from 0 */
} scheduled_operation;

/* In a job shop, a product, named after its final operation. */
typedef struct {
    int job;
    int64_t start; /* of its first operation */
    int64_t end;
    int64_t due; /* may be NEVER, as may the deadline */
    int64_t cost;
    int64_t deadline;
    int64_t parts_ready;
    int64_t lateness; /* the end less the due date, on the clock by which it counts */
    int station;      /* of its assembly, from 1; 0 if it has none */
} scheduled_job;

typedef struct {
    problem_kind kind;
    const text_list *job_names; /* both borrowed from the instance */
    const text_list *machine_names;
    int time_decimals;
    int cost_decimals;
    const time_frame *frame; /* borrowed */
    int64_t cost_divisor;
    bool has_due_dates;
    bool has_own_orders;       /* in a plant, so that the order of the jobs does not say it all */
    bool costs_add_up;         /* if false, the greatest cost counts */
    const int64_t *busy_until; /* by machine, and borrowed; may be NULL */
    const plant *plant;        /* borrowed; may be NULL */
    const char *fault;   /* what is wrong with the plan, which only a bug can cause; or NULL */
    size_t job_count;    /* 0 if no schedule was found */
    scheduled_job *jobs; /* in the order they are made */
    size_t operation_count;
    scheduled_operation *operations;
    const carried_columns *carried; /* borrowed, as is the name */
    const char *assembly_name;      /* may be NULL */
    briefing brief;
} schedule;

/* Makes room for the counts that are set in `plan`. False when memory runs out. */
bool schedule_allocate(schedule *plan);
void schedule_free(schedule *plan);

bool schedule_has_deadlines(const schedule *plan);
bool schedule_has_setups(const schedule *plan);

static inline kb_decimal schedule_time(const schedule *plan, int64_t time) {
    kb_decimal number = {time, plan->time_decimals};
    return plan->frame->time_divisor > 1 ? decimal_quotient(number, plan->frame->time_divisor)
                                         : number;
}

/* The frame must have dates. Work `starts` after a pause, and ends before it. */
static inline int64_t schedule_moment(const schedule *plan, int64_t time, bool starts) {
    return frame_moment(plan->frame, (kb_decimal){time, plan->time_decimals}, starts);
}

/* What takes no time must not start after it ends. */
static inline int64_t schedule_start_moment(const schedule *plan, int64_t start, int64_t end) {
    return schedule_moment(plan, start, end > start);
}

/* A job's due date or deadline as it was promised. The frame must have dates. */
int64_t schedule_promised_moment(const schedule *plan, const scheduled_job *job, promise_kind kind);

static inline int64_t scheduled_promise(const scheduled_job *job, promise_kind kind) {
    return kind == PROMISE_DUE ? job->due : job->deadline;
}

static inline int schedule_stations_of(const schedule *plan, int machine) {
    return plan->plant != NULL ? plan->plant->machines[machine].count : 1;
}

/* Whether some machine has several stations. */
static inline bool schedule_has_stations(const schedule *plan) {
    return plan->plant != NULL && plan->plant->station_count > plan->plant->machine_count + 1;
}

/* A station's place among those of all machines. One past the last machine gives their number. */
static inline int schedule_station_at(const schedule *plan, int machine, int station) {
    return station + (plan->plant != NULL ? plan->plant->machines[machine].first_station : machine);
}

/* Whether the plan's proof holds only among the plans with one order on all machines. */
static inline bool schedule_rests_on_same_order(const schedule *plan) {
    return plan->plant != NULL && plan->plant->is_same_order &&
           plant_order_feature(plan->plant) != NULL;
}

/* When the operation's setup begins, if it is done as late as it can be. */
int64_t schedule_setup_start(const schedule *plan, const scheduled_operation *timed);

static inline bool schedule_has_sequence(const schedule *plan) {
    return plan->kind != KIND_JOB_SHOP;
}

static inline bool schedule_job_is_due(const schedule *plan, const scheduled_job *job) {
    return plan->has_due_dates && job->due != NEVER;
}

static inline const char *schedule_job_name(const schedule *plan, size_t position) {
    return text_at(plan->job_names, (size_t)plan->jobs[position].job);
}

/* The machine's name for people, who know the assembly by the sheet's name for it. */
static inline const char *schedule_machine_label(const schedule *plan, int machine) {
    bool is_assembly = (size_t)machine + 1 == plan->machine_names->count;
    return is_assembly && plan->assembly_name != NULL
               ? plan->assembly_name
               : text_at(plan->machine_names, (size_t)machine);
}

static inline bool schedule_job_is_late(const schedule *plan, const scheduled_job *job) {
    return schedule_job_is_due(plan, job) && job->lateness > 0;
}

static inline kb_decimal schedule_cost(const schedule *plan, int64_t cost) {
    return decimal_quotient((kb_decimal){cost, plan->cost_decimals}, plan->cost_divisor);
}

static inline const timetable *schedule_hours(const schedule *plan, int machine, int station) {
    static const timetable always = {0};
    return plan->plant != NULL ? &plan->plant->machines[machine].stations[station].hours : &always;
}

static inline bool schedule_follows_another(const schedule *plan) {
    return plan->brief.figures[KB_PLAN_PREVIOUS].is_known;
}

static inline int schedule_product_of(const schedule *plan, const scheduled_operation *timed) {
    return plan->jobs[timed->position].job;
}

#endif
