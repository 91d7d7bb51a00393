/* An earlier result, read from its JSON for a new plan of an instance. Times are in the sheet's
 * unit, and count in working time from the instance's start. */
#ifndef KITBOUND_IO_READ_PREVIOUS_PLAN_H
#define KITBOUND_IO_READ_PREVIOUS_PLAN_H

#include "io/read/cell_date.h"
#include "model/briefing.h"
#include "model/instance.h"

enum { UNKNOWN_NAME = -1 };

typedef struct {
    int name;    /* among the instance's jobs or operations, or UNKNOWN_NAME */
    int machine; /* likewise */
    int station;
    const char *family; /* or NULL, as the next may be */
    const char *step;
    work_stage stage; /* never STAGE_KEPT */
    double start;
    double end;
    int64_t ended_at; /* the end as a moment */
    /* The rest is for work under way. */
    bool is_setting_up;
    double setup_left;
    double work_left;
    double whole_length;
} previous_operation;

typedef struct {
    int name;
    bool is_finished;
    double finish;
    int64_t finished_at;
    double due;      /* from the previous plan's own start; NAN if it had none */
    double lateness; /* 0 without a due date */
    double cost;     /* NAN if the jobs' costs do not add up */
} previous_job;

typedef struct {
    const char *source;
    struct json_t *document; /* holds the texts */
    arena memory;
    bool starts_earlier; /* in working time */
    const char *objective;
    double value;
    size_t operation_count;
    previous_operation *operations; /* those of each station in their order */
    size_t job_count;
    previous_job *jobs; /* in the order of the sequence */
} previous_plan;

typedef struct {
    const char *plan;         /* the path of a file, or the JSON itself */
    const char *frozen_until; /* may be NULL */
    date_order order;
} previous_request;

/* Free the plan either way. */
kb_code previous_plan_read(previous_request request, const kb_instance *instance,
                           previous_plan *plan, kb_error *error);
void previous_plan_free(previous_plan *plan);

#endif
