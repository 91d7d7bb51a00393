/* What an exact solve is to use, for any problem. A solver ignores what it does not have. */
#ifndef KITBOUND_BNB_DRIVER_SETTINGS_H
#define KITBOUND_BNB_DRIVER_SETTINGS_H

#include "bnb/driver/checkpoint.h"
#include "bnb/driver/switches.h"
#include "kitbound/cluster.h"

typedef enum { DIRECTION_AUTO, DIRECTION_FORWARD, DIRECTION_BACKWARD } bnb_direction;

typedef struct {
    int threads;         /* 0: one for each core that the process may use */
    size_t memory_limit; /* bytes for the whole solve; 0: half of what the process may use */
    int64_t disk_limit;  /* bytes for sweeps that outgrow the memory, or DEFAULT_DISK_LIMIT */
    uint64_t seed;
    bnb_direction direction;
    traversal traversal;
    uint32_t switched_off;    /* a SWITCH_BIT for each part that the user has taken out */
    uint32_t rules;           /* a bit for each pruning_rule in use */
    bool certifies;           /* whether the bound reported is one that a certificate proves */
    bool constructs;          /* whether Lee's four heuristics give a first schedule */
    bool knows_special_cases; /* whether Corollary 2 may settle the problem without a search */
    bool improves;            /* whether local search and beams improve the schedule */
    bool raises_cutoff;       /* whether the proof goes in passes that each raise the bound */
    bool sweeps;              /* whether passes go layer by layer while the memory allows */
    bool backs_off;           /* whether a dear rule rests while it is not pruning */
    int64_t first_budget;     /* the work of the first epoch */
    int64_t tails_from;       /* the work of a pass after which tail bounds are worth finding */
    int64_t resort_delay;     /* work that the passes get on top of the last resort's `work` */
    int64_t short_dives; /* dives that a node of the deadline tree may take before it branches */
    int64_t last_effort; /* unless 0, the solve ends with an epoch of this effort at the latest */
    int window_tree_height;             /* deeper nodes of a shop's tree stay unsearched */
    const kb_cluster *link;             /* NULL without other ranks */
    const checkpoint_plan *checkpoints; /* may be NULL */
} bnb_settings;

#endif
