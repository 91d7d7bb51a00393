/* What a planner wants to know of a schedule beyond its times. Times are in the schedule's units,
 * and jobs go by their numbers among its names. */
#ifndef KITBOUND_MODEL_BRIEFING_H
#define KITBOUND_MODEL_BRIEFING_H

#include "kitbound/planning.h"
#include "model/plant/plant.h"

/* A result lists the breaks in the operations that end within this many days of its start. */
enum { DAYS_WITH_BREAKS = 366 };

/* How far an earlier plan has settled an operation. */
typedef enum {
    STAGE_OPEN,
    STAGE_KEPT, /* it keeps its place, since work that has begun or is frozen comes after it */
    STAGE_FROZEN,
    STAGE_UNDER_WAY,
    STAGE_DONE
} work_stage;

static inline const char *stage_name(work_stage stage) {
    static const char *const names[] = {[STAGE_OPEN] = "open",
                                        [STAGE_KEPT] = "kept",
                                        [STAGE_FROZEN] = "frozen",
                                        [STAGE_UNDER_WAY] = "under way",
                                        [STAGE_DONE] = "done"};
    return names[stage];
}

typedef struct {
    int64_t latest_start;
    int64_t needed_at;    /* when what it goes into starts; NEVER if it finishes its job */
    int64_t length;       /* of its work, without the setup and the pauses */
    int64_t whole_length; /* with the work that was done before the plan's start */
    const char *family;   /* borrowed; NULL if families have no names */
    const char *step;     /* borrowed; NULL unless the sheet has a column of steps */
    int row;              /* among the carried cells */
    work_stage stage;
} operation_brief;

typedef struct {
    kb_cause cause;
    int64_t time;
    int machine;
    int ahead_count;
    int ahead[KB_MOST_NAMED_AHEAD];
} late_cause;

typedef struct {
    int row;
    late_cause why; /* only of a late job */
    int64_t limit;  /* the last finish that a promise allows it, or NEVER */
    bool has_moved;
    int64_t earlier_finish; /* in the previous plan; NEVER if the job is new */
    int64_t earlier_moment; /* the same as a date, which this plan's calendar may lack */
} job_brief;

/* An operation that ended before the plan's start. The next plan must still know of it. */
typedef struct {
    int job; /* negative for one that has left the sheet, but that its station is still set up for
              */
    int machine;
    int station;
    int64_t ended_at; /* a moment */
    const char *family;
    const char *step;
} done_operation;

typedef struct {
    bool is_known;
    bool has_cost;
    int jobs;
    int late_jobs;
    int64_t worst_lateness;
    int64_t last_finish;
    int64_t cost;
} plan_figures;

enum { PLANS_COMPARED = KB_PLAN_DUE_DATE_ORDER + 1, MOST_PROMISED_DATES = 5 };

typedef struct {
    int64_t work;
    double share;
} machine_load;

typedef struct {
    int64_t finish;
    int64_t extra_cost;
    bool is_proven;
    int hurt_count;
    int *hurt;
} promised_date;

/* All-zero bytes are the briefing of no schedule. */
typedef struct {
    arena memory;
    plant *own_plant;            /* if the schedule's plant is not its instance's */
    operation_brief *operations; /* as the schedule lists them, as are the jobs */
    job_brief *jobs;
    machine_load *loads;
    int bottleneck;
    plan_figures figures[PLANS_COMPARED];
    int *late; /* positions in the schedule, the latest first */
    /* The next five are for a schedule that follows a previous one. */
    int finished_count;
    int moved_count;
    int *moved; /* positions in the schedule */
    int done_count;
    done_operation *done;
    /* The rest is for a promise. */
    const char *promised_job;
    int64_t promise_bound; /* no finish that hurts no other job is earlier */
    int date_count;
    promised_date dates[MOST_PROMISED_DATES];
} briefing;

#endif
