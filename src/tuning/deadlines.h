/* The tuning constants of the solver for the makespan, the greatest lateness and late jobs. Only
 * its speed and the quality of its heuristics depend on them. A step is one job on one machine. */
#ifndef KITBOUND_TUNING_DEADLINES_H
#define KITBOUND_TUNING_DEADLINES_H

enum {
    /* The feasibility search */
    DEADLINE_STEPS_BETWEEN_POLLS = 1 << 16, /* between looks at the clock */
    DEADLINE_DIVE_NODES_PER_JOB = 2,        /* before a first attempt restarts */
    DEADLINE_DIVE_SPARE_NODES = 16,         /* that such an attempt gets in addition */
    DEADLINE_FIRST_SLOTS = 64, /* for dead ends; a power of 2, and checkpoints hold no fewer */

    /* Short searches for schedules and bounds */
    DEADLINE_HEURISTIC_MEMO_SHARE = 8,       /* dead ends get one part in so many of the memory */
    DEADLINE_HEURISTIC_MEMO_BYTES = 4 << 20, /* the most that dead ends get */
    DEADLINE_TRIES_PER_RUN = 8,              /* a cutoff gets one part in so many of the nodes */
    DEADLINE_DIVES_PER_TRY = 4,              /* the fewest nodes for a cutoff, for each job */
    DEADLINE_MARGINS = 6,     /* reserves of machine time tried in rounding an on-time set */
    DEADLINE_SLOW_JOBS = 256, /* late jobs get fewer nodes with each so many jobs */

    /* The linear program for the prices of late jobs */
    DEADLINE_MOST_PIVOTS = 2000,               /* in one node */
    DEADLINE_LP_STEPS_BETWEEN_POLLS = 1 << 18, /* between looks at the clock */

    /* Finding the hard deadlines that conflict */
    DEADLINE_CONFLICT_MEMO_BYTES = 1 << 20, /* for dead ends */
    DEADLINE_CONFLICT_STEPS = 1 << 25,      /* of all searches together */
    DEADLINE_CONFLICT_SHARE = 16,           /* one search gets one part in so many of the steps */

    /* The tree and its proof */
    DEADLINE_SHORT_DIVES = 4,        /* nodes for each open job, that a node searches by itself */
    DEADLINE_NODE_WORK = 8,          /* of a node, in the units of an epoch's work */
    DEADLINE_SETS_PER_WORK = 64,     /* the last resort takes over after a unit for so many sets */
    DEADLINE_MEMO_SHARE = 4,         /* dead ends get one part in so many of the memory */
    DEADLINE_MEMO_BYTES = 256 << 20, /* the most that one table of dead ends gets */
    DEADLINE_PROOF_NODES = 1 << 14,  /* of a proof, between two chances for a checkpoint */
    DEADLINE_MOST_REFILLS = 16,      /* of its table of dead ends, before a proof gives up */
};

/* Choosing a branch */
#define DEADLINE_WEIGHT_OF_IDLE 4.0   /* against a job at the front, per unit of idle assembly */
#define DEADLINE_WEIGHT_OF_ROOM 0.125 /* for a job at the back, per unit of component slack */
#define DEADLINE_LEAST_URGENCY 0.25   /* added to a job's fractional lateness before weighting */
#define DEADLINE_CHANCE_TO_STRAY 0.3  /* that a dive decides a job against the prices */

#endif
