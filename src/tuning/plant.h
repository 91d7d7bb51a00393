/* The tuning constants of the solver for plants. Only its speed and the quality of its heuristics
 * depend on them. */
#ifndef KITBOUND_TUNING_PLANT_H
#define KITBOUND_TUNING_PLANT_H

#include <stdlib.h>
#define TUNE(name, value)                                                                          \
    __extension__({                                                                                \
        static float v_ = -1;                                                                      \
        if (v_ < 0)                                                                                \
            v_ = getenv(name) ? (float)atof(getenv(name)) : (float)(value);                        \
        v_;                                                                                        \
    })

enum {
    /* Prices */
    REACH_BEYOND_END = 16,   /* the grid goes one part in so many past the incumbent's end */
    DELAY_IS_ONE_IN = 8,     /* the delay by which the size of rates is judged, over that end */
    PLANT_MOST_STRIDES = 40, /* a subgradient is large once it is one part in so many of all time */
    PLANT_AVERAGED_SHARE = 8, /* the result is the mean of the last steps, one part in so many */
    QUICK_PLANT_NODES = 8192, /* a heuristic's bound gets the stages that so many nodes earn */
    TABLE_CELLS_PER_JOB = 256,
    MOST_TABLE_ENTRIES = 1 << 23, /* cells times operations */
    MOST_TUNED_ENTRIES = 1 << 20,
    PATH_WORK_PER_NODE =
        1 << 18, /* entries that the paths of a stage may visit, for each node that earns it */
    FEWEST_PATH_STEPS = 8,
    FEWEST_PLANT_CELLS = 4,
    CELLS_OF_PADDING = 32,

    /* Local search */
    MOST_JOBS_IN_BLOCKS = 1000, /* more jobs get no block moves, for their table's sake */
    BLOCK_REACH = 64,           /* positions to either side within which blocks move */

    /* The search */
    STEPS_PER_OPERATION = 8,      /* the cost of a node, for looks at the clock */
    TRIES_BEFORE_POLLS = 1 << 20, /* children of one set, after which it looks at the clock */
    TRIES_PER_JOB_AND_NODE = 1,   /* children for each job that take as long as one more node */
    FEW_LABELS = 16,              /* more labels of a set are hashed before they are compared */
    MOST_RIVALS = 1024,           /* labels with which a new one is compared */
    MOST_UNITS_FROM_BACK = 512, /* units of time for each job, beyond which suffixes are too many */
};

#endif
