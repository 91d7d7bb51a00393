/* A two-stage assembly instance as the user gave it, and the way to and from a `problem`. */
#ifndef KITBOUND_MODEL_ASSEMBLY_INSTANCE_H
#define KITBOUND_MODEL_ASSEMBLY_INSTANCE_H

#include "base/text_list.h"
#include "model/objective.h"
#include "model/plant/family_names.h"

/* How an operation of a job shop stands in the file. */
typedef struct {
    int row;     /* from 0 */
    int machine; /* even if it takes no time there */
} listed_operation;

/* A job shop with a plant is held here too. Its jobs are its products, and only the plant has their
 * times. */
typedef struct {
    /* Times in units of 10^-time_decimals and weights in units of 10^-weight_decimals, with the
     * weights and due dates as given, whatever the objective. A due date may be NEVER. */
    problem values;
    int64_t *component_setup; /* the part of each component time that is setup, laid out alike */
    int64_t *calendar_due;    /* by job, where lateness counts calendar time; otherwise NULL */
    int time_decimals;
    int weight_decimals;
    bool has_due_dates;
    text_list job_names;
    text_list machine_names;   /* the component machines, then "assembly"; or those of a job shop */
    listed_operation *listed;  /* in a job shop, by operation of the plant; otherwise NULL */
    text_list operation_names; /* by row; empty where operations go by the name of their job */
    /* By row, where the sheet has one for each operation; otherwise NULL. */
    int *row_jobs;
    int *row_machines;
    text_list step_names; /* by row, in a sheet with a column of steps; otherwise empty */
    family_names families;
    plant *spare_plant; /* the sheet's plant, if that says nothing beyond `values`; or NULL */
} assembly_instance;

/* Weights start at 1, all else at 0, and there are no names. False when memory runs out; free the
 * instance either way. */
bool assembly_init(assembly_instance *instance, int jobs, int machines);
void assembly_free(assembly_instance *instance);

static inline const int64_t *assembly_component_setups(const assembly_instance *instance, int job) {
    return instance->component_setup + (size_t)job * (size_t)instance->values.machines;
}

/* The due dates on the clock by which lateness counts. */
static inline int64_t *assembly_costed_dues(const assembly_instance *instance) {
    return instance->calendar_due != NULL ? instance->calendar_due : instance->values.due;
}

/* Takes away a surveyed plant that says nothing beyond its problem, since two stages have a faster
 * solver. */
void assembly_set_plant_aside(assembly_instance *instance);

size_t assembly_operation_count(const assembly_instance *instance);

/* Whether problem_in_range holds under every objective, in the instance's own units. */
bool assembly_in_range(const assembly_instance *instance);

/* A digest of all the instance's values, which ties a certificate or checkpoint to it. */
uint64_t assembly_digest(const assembly_instance *instance);

/* An instance under one objective, with its times and its weights each divided by their greatest
 * common divisor, so that the choice of unit costs the search nothing. */
typedef struct {
    const assembly_instance *instance;
    problem reduced;
    int64_t time_unit; /* one unit of time in `reduced`, in the instance's units */
    int64_t cost_unit;
    int cost_decimals;
} assembly_reduction;

/* False when memory runs out. */
bool assembly_reduce(const assembly_instance *instance, const objective *goal,
                     assembly_reduction *reduction);
void assembly_reduction_free(assembly_reduction *reduction);

#endif
