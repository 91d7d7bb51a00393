/* The tuning constants that all exact solvers share. Only speed depends on them. */
#ifndef KITBOUND_TUNING_SEARCH_H
#define KITBOUND_TUNING_SEARCH_H

enum {
    /* Forecasts; a step is the rise in the cutoff that makes the work STEP_GROWTH times as much */
    MOST_STEPS = 64, /* a step is at least one part in so many of the whole slack */

    /* Passes and directions */
    MOST_PASSES = 64,           /* a pass closes at least one part in so many of the gap */
    MOST_WIDENING = 40,         /* of the widest layer, from one sweep to the next */
    DIRECTION_PREFERENCE = 4,   /* how many times less work the other direction must promise */
    OTHERS_SHARE = 16,          /* the direction that trails gets one part in so many of the work */
    WORK_BEFORE_TRUST = 8,      /* first budgets, before that direction's forecast counts */
    LEAST_SLICE = 4,            /* first budgets, that it must be owed before it runs */
    SHARE_OF_ALL_SETS = 8,      /* one last sweep follows once passes cost this share of all sets */
    WORK_BEFORE_SETTLING = 512, /* first budgets, that the passes get in addition to that */

    /* Rounds, between which the memo grows and checkpoints are written */
    DIVE_ROUND_NODES = 1 << 14,    /* for each thread */
    SWEEP_ROUND_NODES = 1 << 17,   /* for each thread */
    ROUNDS_WITH_WORKERS = 8,       /* run as one, since other ranks wait at its start and its end */
    MOST_NODES_BETWEEN_POLLS = 64, /* in a dive, between looks at the clock */
    DIVE_STEPS_BETWEEN_POLLS = 1 << 20, /* between those looks, if nodes are dear */

    /* The memo */
    CROWDED_AT_ONE_IN = 3,    /* slots in use, at which it doubles; buckets fill unevenly */
    BUCKETS_PER_CHUNK = 2048, /* that a thread splits at once */
    ENTRIES_PER_CHUNK = 1024, /* that a thread loads at once */
    LEADERS_SHARE = 4,        /* a trailing direction loads one part in so many of the memory */

    /* Sweeps */
    STEPS_PER_SHARD = 1 << 24, /* the most work between two looks at the clock */
    RECORDS_PER_SHARD = 512,   /* in a small layer, so that a shard stays in the cache */
    FIRST_CHUNK = 16 << 10,    /* bytes that a thread takes for records at first */
    LARGEST_CHUNK = 16 << 20,  /* bytes, up to which its chunks double */
    CHUNKS_IN_BUDGET = 64,     /* a chunk is at most one part in so many of the memory left */
    LEAST_BEAM_WIDTH = 8,      /* a narrower beam is not run */

    /* Checkpoints and certificates */
    RESUMED_SEARCH_SHARE = 8,   /* a resumed epoch searches for one part in so many of its work */
    LEAST_WORK_PER_WRITE = 10,  /* time between two checkpoints, over the time to write one */
    FREE_PROOF_NODES = 1 << 14, /* that any attempt at a proof may take */
    FIRST_PATIENCE = 8,         /* nodes of an attempt after the search, over the search's own */

    /* Ranks */
    LEAST_RECORDS_PER_BUDGET =
        16, /* times the first budget: the smallest layer that workers help with */
    PACKET_BLOCKS_PER_BUDGET = 2, /* times the first budget: the most blocks in a packet */
};

/* Forecasts; a step is the rise in the cutoff that makes the work STEP_GROWTH times as much */
#define STEP_GROWTH 4.0             /* also the base of all other growth in a forecast */
#define LEAST_DIVE_GROWTH 1.5       /* that is assumed from one dive to the next */
#define LEAST_STRETCH 1.15          /* of a step, over the one before */
#define MOST_STRETCH 1.5            /* of a step, over the one before */
#define FIRST_PASS_SHARE 0.15       /* of the whole slack, for a pass without a forecast */
#define STEPS_PER_PASS 1.5          /* for all passes but the last */
#define MORE_STEPS_IN_LAST_PASS 1.0 /* beyond STEPS_PER_PASS */

/* Checkpoints and certificates */
#define WAIT_AFTER_SUCCESS 2.5 /* growth of the search before the next attempt at a proof */
#define WAIT_AFTER_FAILURE 5.0 /* that growth, if the last attempt failed */

/* Ranks */
#define DIVE_ROUND_SECONDS 0.003 /* ranks repeat work until they swap memo entries */
#define STEP_SECONDS 0.025       /* of a sweep's work between two exchanges */
#define SHARE_OF_REST 0.65       /* of a layer, for a step; so all ranks end the layer together */
#define LAST_STEP_SECONDS 0.002  /* with less left, the ranks use up their queues */
#define STEPS_IN_QUEUE 1.3       /* of work that a worker holds */
#define FIRST_SPEED 2e5          /* records a second, before a rank's speed is known */
#define SPEED_GAIN 0.4           /* weight of the newest step in a rank's speed */
#define MOST_SAVED_SECONDS 0.25  /* that sharing layers can bank, to lose before it rests */
#define SHARE_FOR_TRYING_AGAIN 0.01 /* of the time at rest, that it earns back */

#endif
