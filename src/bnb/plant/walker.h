/* One thread's view of a plant's trees. */
#ifndef KITBOUND_BNB_PLANT_WALKER_H
#define KITBOUND_BNB_PLANT_WALKER_H

#include "bnb/core/tree.h"
#include "bnb/driver/layer_writer.h"
#include "bounds/plant/steps.h"
#include "model/assembly/incumbent.h"

/* What all threads read. */
typedef struct {
    plant_rules rules;
    incumbent *best;

    tree dive; /* from the front; a move is a job plus JOB_SET_CAPACITY times its choice */
    layering sweeps[BOTH_ENDS];
} plant_tables;

/* The terms of a sweep. */
typedef struct {
    tree_end end;
    layer_writer *writer; /* gets the labels that are kept; may be NULL */
} plant_terms;

typedef struct {
    const plant_tables *tables;
    memo_user *memo;
    plant_node node;
    int64_t *states; /* of a dive, by depth, each with room for a note */
    job_set *open;
    int64_t *moves;
    int64_t generated;
    int64_t bounded;   /* nodes that a bound has pruned */
    int64_t dominated; /* nodes that another label covers */
} plant_walker;

/* Each sets its own member of the tables, whose rules must be ready. */
void plant_dive_init(plant_tables *tables);
void plant_sweeps_init(plant_tables *tables);

/* Whether a dive's labels are small enough for the memo. */
bool plant_dive_has_memo(const plant_tables *tables);

#endif
