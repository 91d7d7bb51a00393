/* The tuning constants that all exact solvers share. Only speed depends on them. */
#ifndef KITBOUND_TUNING_SEARCH_H
#define KITBOUND_TUNING_SEARCH_H

enum {
    /* Forecasts; a step is the rise in the cutoff that makes the work STEP_GROWTH times as much */
    MOST_STEPS = 64, /* a step is at least one part in so many of the whole slack */

    /* Passes and directions */
    MOST_PASSES = 64,         /* a pass closes at least one part in so many of the gap */
    MOST_WIDENING = 40,       /* the factor by which a sweep may be wider than all before it */
    DIRECTION_PREFERENCE = 4, /* how many times less work the other direction must promise */
    OTHERS_SHARE = 16,        /* the direction that trails gets one part in so many of the work */
    WORK_BEFORE_TRUST = 8,    /* effort before the other direction's forecast counts */
    LEAST_SLICE = 4,          /* effort that the other direction must be owed before it runs */

    /* Rounds, between which the memo grows and checkpoints are written */
    DIVE_ROUND_NODES = 1 << 14,  /* nodes of a round, for each thread */
    SWEEP_ROUND_NODES = 1 << 17, /* nodes of a round, for each thread */
    ROUNDS_WITH_WORKERS = 4,     /* rounds joined into one, as workers wait at its start and end */
    MOST_NODES_BETWEEN_POLLS = 64,      /* nodes of a dive between looks at the clock */
    DIVE_STEPS_BETWEEN_POLLS = 1 << 20, /* steps between looks at the clock, if nodes are dear */

    /* The memo */
    CROWDED_AT_ONE_IN = 3,    /* the memo doubles once one slot in so many is in use */
    BUCKETS_PER_CHUNK = 2048, /* buckets that a thread splits at once */
    ENTRIES_PER_CHUNK = 1024, /* entries that a thread loads at once */
    LEADERS_SHARE = 4,        /* a trailing direction loads one part in so many of the memory */

    /* Sweeps */
    STEPS_PER_SHARD = 1 << 27,    /* the most work between two looks at the clock */
    RECORDS_PER_SHARD = 512,      /* records of a shard in a small layer, to stay in the cache */
    SHARDS_PER_THREAD = 16,       /* so that the last shards of a layer leave few threads idle */
    LEAST_RECORDS_PER_SHARD = 16, /* but a shard is worth taking only with so many records */
    FIRST_CHUNK = 16 << 10,       /* bytes that a thread takes for records at first */
    LARGEST_CHUNK = 16 << 20,     /* bytes up to which a thread's chunks double */
    CHUNKS_IN_BUDGET = 64,        /* a chunk is at most one part in so many of the memory left */
    SPACE_TO_SPARE = 4,           /* a renewed space gets one part in so many more than it needs */
    RESERVE_IN_BUDGET = 16, /* one part in so many of the memory holds no piles and no trails */
    RESERVE_PER_THREAD = 64 << 20, /* bytes more, up to MOST_RESERVE in all */
    TRAYS_IN_RESERVE =
        4,              /* trays take one part in so many of that reserve, and cups half as much */
    USUAL_SHARDS = 512, /* trays shrink until those of so many shards fit in that part */
    LEAST_TRAY_RECORDS = 8,      /* but a tray keeps room for so many records */
    USUAL_CUP_BYTES = 16 << 20,  /* of the cups of all threads */
    CUP_BYTES_PER_RECORD = 4,    /* of a layer that is large enough to allow more than that */
    LEAST_CUP_BYTES = 512 << 10, /* of the cups of one thread, however many there are */
    LEAST_BEAM_WIDTH = 8,        /* a narrower beam is not run */

    /* Checkpoints and certificates */
    RESUMED_SEARCH_SHARE = 8,   /* a resumed epoch searches for one part in so many of its work */
    LEAST_WORK_PER_WRITE = 10,  /* time between two checkpoints, over the time to write one */
    FREE_PROOF_NODES = 1 << 14, /* nodes that any attempt at a proof may take */
    FIRST_PATIENCE = 8,         /* nodes of an attempt after the search, over the search's own */

    /* Ranks */
    LEAST_RECORDS_PER_BUDGET = 32, /* times first_budget and the master's threads: a shared layer */
    PACKET_WORDS_PER_BUDGET = 256, /* times first_budget: the words that fill a packet */
};

/* Forecasts; a step is the rise in the cutoff that makes the work STEP_GROWTH times as much */
#define STEP_GROWTH 4.0             /* also the base of all other growth in a forecast */
#define LEAST_DIVE_GROWTH 1.5       /* the least growth assumed from one dive to the next */
#define LEAST_STRETCH 1.15          /* the length of a step, over that of the one before */
#define MOST_STRETCH 1.5            /* the length of a step, over that of the one before */
#define FIRST_PASS_SHARE 0.15       /* a pass without a forecast takes this share of the slack */
#define STEPS_PER_PASS 1.5          /* steps from one pass to the next, but for the last */
#define MORE_STEPS_IN_LAST_PASS 1.0 /* steps that the last pass may add to STEPS_PER_PASS */

/* Sweeps */
#define MOST_RESERVE                                                                               \
    0.75 /* of little memory; piles can do without any, but a shard at work cannot */

/* Checkpoints and certificates */
#define WAIT_AFTER_SUCCESS 2.5 /* growth of the search before the next attempt at a proof */
#define WAIT_AFTER_FAILURE 5.0 /* growth of the search before an attempt that follows a failure */

/* Ranks */
#define DIVE_ROUND_SECONDS 0.003 /* ranks repeat work until they swap memo entries */
#define STEP_SECONDS 0.04        /* between two exchanges in a sweep, or in a dive without a memo */
/* A rank's share of the shards follows its pace over this time. */
#define SECONDS_TO_LEARN_PACE 0.5

#endif
