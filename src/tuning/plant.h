/* The tuning constants of the solver for plants. Only its speed and the quality of its heuristics
 * depend on them. */
#ifndef KITBOUND_TUNING_PLANT_H
#define KITBOUND_TUNING_PLANT_H

enum {
    /* Prices */
    REACH_BEYOND_END = 16,   /* the grid goes one part in so many past the incumbent's end */
    PLANT_MOST_STRIDES = 40, /* a subgradient is large once it is one part in so many of all time */
    PLANT_AVERAGED_SHARE = 8,  /* the result is the mean of the last steps, one part in so many */
    NODES_BEFORE_PRICES = 128, /* a shorter search gets no prices */
    QUICK_PLANT_NODES = 8192,  /* a heuristic's bound gets the stages that so many nodes earn */
    WEIGHT_REACH = 4,          /* jobs to either side over which a job's weight is spread */
    TABLE_CELLS_PER_JOB = 256,
    MOST_TUNED_ENTRIES = 1 << 20,
    PATH_WORK_PER_NODE =
        1 << 18, /* entries that the paths of a stage may visit, for each node that earns it */
    FEWEST_PATH_STEPS = 8,
    CELLS_OF_PADDING = 32,

    /* Local search */
    MOST_JOBS_IN_BLOCKS = 1000,   /* more jobs get no block moves, for their table's sake */
    MOST_STATION_CHILDREN = 2048, /* labels tried at one position of a given order */
    BLOCK_TRIES = 200,            /* moves that are timed for one position */
    BLOCK_REACH = 64,             /* positions to either side within which blocks move */

    /* The search */
    STEPS_PER_OPERATION = 8,          /* the cost of a node, for looks at the clock */
    TRIES_BEFORE_POLLS = 1 << 12,     /* children of one set, after which it looks at the clock */
    TRIES_BEFORE_NARROWING = 1 << 20, /* and after which it may be given up as too wide */
    RECORDS_PER_NODE = 6,             /* records whose sorting takes as long as a node */
    FEW_LABELS = 16,                  /* more labels of a set are hashed before they are compared */
    MOST_RIVALS = 64,                 /* labels with which a new one is compared */
    MOST_UNITS_FROM_BACK = 512, /* units of time for each job, beyond which suffixes are too many */
    LAST_EFFORT_FOR_FREE_ORDERS =
        1 << 8,                  /* ends a plant too large for a shop, without a time limit */
    LOCAL_SEARCH_IN_PLANTS = 16, /* how many times its usual share local search gets */
};

/* The search. A share of jobs is that of the best order's first jobs that are on time. */
#define ON_TIME_TO_TRY_SUFFIXES 0.2
#define ON_TIME_TO_PREFER_SUFFIXES 0.4
#define LEADERS_BEAM_SHARE 0.3 /* of an epoch, for a beam in the leading direction */
#define OTHER_BEAM_SHARE 0.1

/* Local search */
#define BLOCK_KICK_SHARE 0.7       /* kicks that move a block */
#define BLOCK_SETUP_ALLOWANCE 0.7F /* the most that a move may add, over a mean setup */

/* Subgradient steps for rates, where they differ from those in assembly.h */
#define PLANT_LAST_STEP 0.008F
#define PLANT_BUMP_STEP 4.0F
#define PLANT_QUIET_SHARE 0.1F
#define ON_TIME_WEIGHT_SHARE 0.4F /* the share of jobs on time in the first steps' size */
#define LINK_STEP 0.3F            /* the length of a step on links, over that on bumps */

/* Steps for the rewards of paths, as shares of the gap */
#define FIRST_PATH_STEP 0.1
#define LONGEST_PATH_STEP 2.0
#define PATH_STEP_GROWTH 1.2 /* after a step that has raised the bound */
#define PATH_STEP_DECAY 1.6  /* any other shrinks by this over the root of the number of steps */

#endif
