/* The tuning constants of the solver for two-stage assembly. Only its speed and the quality of its
 * heuristics depend on them. */
#ifndef KITBOUND_TUNING_ASSEMBLY_H
#define KITBOUND_TUNING_ASSEMBLY_H

enum {
    /* Epochs; effort is counted in first budgets */
    FIRST_BUDGET = 64,                /* nodes of the first epoch */
    PARALLEL_FROM_EFFORT = 32,        /* less does not pay for waking the threads */
    PLACED_FROM_EFFORT = 1024,        /* less does not pay for reading the topology */
    CERTIFIES_FROM_EFFORT = 256,      /* a search that ends sooner is certified once */
    MOST_EFFORT = 1 << 18,            /* from which epochs no longer grow */
    LAST_EFFORT_UNSEARCHED = 1 << 11, /* ends a solve without a search or a time limit */

    /* Heuristics beside the search */
    DEADLINE_SEARCH_SHARE = 8, /* short searches get one part in so many of an epoch */
    LOCAL_SEARCH_SHARE = 6,    /* local search gets one part in so many at most */
    MOST_HALVINGS = 5,         /* of that part, one for each run that finds nothing */
    LONG_RUN_NODES = 8192,     /* an epoch of so many nodes is a long one */
    LONG_RUN_HALVINGS = 2,     /* the fewest halvings in a long epoch */

    /* Local search; its work is counted in positions of a timeline */
    ILS_REACH = 8,                    /* positions to either side that a job always tries */
    ILS_FAR_TRIES = 6,                /* random positions that it tries besides */
    ILS_KICK_MOVES = 3,               /* the most in one kick */
    ILS_KICK_WIDTHS = 4,              /* that a kick draws from, each twice the last */
    ILS_WORK_BETWEEN_POLLS = 50000,   /* between looks at the clock */
    ILS_INSTALMENT = 1 << 20,         /* between two checks of its patience, as a method */
    ILS_MOST_WORK = 1 << 27,          /* as a method without a time limit */
    ILS_WORK_BEFORE_PRICES = 1 << 24, /* by when a bound from prices costs little beside it */
    ILS_MANY_JOBS = 300,              /* from which it starts from the order of the prices */

    /* When prices are tuned; the stages are in bnb/assembly/pricing.c */
    EAGERNESS_UNSEARCHED = 8,  /* how much sooner a stage is due without a search */
    NEAR_GROWTH = 16,          /* the most work foreseen, over that of the last pass */
    FAR_GROWTH = 64,           /* that limit, where tails can save whole passes */
    RETUNING_SAVES_ONE_IN = 8, /* new prices should save one part in so many of the work left */
    FEW_IS_ONE_IN = 6,         /* the back leads if more of the first jobs are on time */

    /* The grid of prices */
    FULL_GRID_OPERATIONS = 50000, /* a larger problem gets fewer cells */
    QUICK_CELLS_PER_JOB = 8,      /* for the bound of a heuristic */
    QUICK_MOST_CELLS = 768,       /* for the bound of a heuristic */
    QUICK_STEPS = 150,            /* subgradient steps for the bound of a heuristic */
    CELLS_PER_SURCHARGE = 4,      /* that share one entry for sifting the next jobs */
    CELLS_PER_STRETCH = 16,       /* of handovers that a child's piece is bounded over */
    CELLS_PER_CLOSE_LOOK = 4,     /* of handovers that a piece is bounded over when expanded */

    /* Subgradient steps */
    FULL_SCAN_EVERY = 12,     /* steps, a job tries all its starts */
    AVERAGED_SHARE = 8,       /* the result is the mean of the last steps, one part in so many */
    JOBS_BETWEEN_POLLS = 128, /* between looks at the clock */
    STEP_NEIGHBOURS = 6,      /* jobs to either side that set the size of a cell's steps */

    /* Tail bounds */
    TAILS_FROM = 8192,            /* work foreseen, from which tails are worth finding */
    FEWEST_STRIDES = 8,           /* from one tail's time to the next, in the whole grid */
    MOST_STRIDES = 40,            /* of that kind, unless a tail has been given up */
    TAIL_BEAM_WIDTH = 64,         /* the least */
    TAIL_BEAM_WIDTH_PER_ROOT = 4, /* times the square root of the last widest layer */
    TAIL_LEAST_WIDEST = 512,      /* layer that the last tail is taken to have had */
    TAIL_GROWTH = 3,              /* in work, that is meant from one tail to the next */
    TAIL_OVERSHOOT = 6,           /* a growth from which a nearer tail may be the better buy */
    TAIL_MOST_SURPRISE = 8,       /* in width, over the forecast; a sweep then lowers its cutoff */
    TAIL_RECORDS_PER_WORK = 16,   /* that take as long as a node from the front */
    CHEAP_IS_ONE_IN = 8,          /* of the work foreseen, which a tail may take whatever it adds */
    MOST_PASSES_RISKED = 16,      /* all tails together take so many times the last pass at most */
    TAIL_WORK_BETWEEN_SAVES = 1 << 18, /* for each thread */

    /* Other rules, and the cost of a node in nodes from the front */
    LEE_REWARD = 4,         /* tries of LB1-LB3 that each prune by them earns */
    MOST_LEE_CREDIT = 256,  /* tries that can be saved up */
    LEE_SAMPLE_EVERY = 256, /* nodes, LB1-LB3 get a try that they have not earned */
    OPENING_NODES = 300,    /* of one search for an opening */
    OPENINGS_PER_JOB = 32,  /* that a thread remembers */
    REORDER_REACH = 6,      /* positions by which the newest job may move */
    SUFFIX_DIVE_WORK = 3,   /* of a node in a dive from the back */
    SUFFIX_SWEEP_WORK = 4,  /* of a node in a sweep from the back */
};

/* Heuristics beside the search */
#define BEAM_SHARE_OF_WORK 0.4 /* of an epoch, halved for each beam that found nothing */

/* Local search; its work is counted in positions of a timeline */
#define ILS_TEMPERATURE 0.2  /* for accepting a worse local optimum, over the typical loss */
#define ILS_LOSS_MEMORY 50.0 /* losses over which the typical one is averaged */

/* Subgradient steps */
#define FIRST_STEP 0.25F          /* length on the whole problem */
#define FIRST_STEP_ON_PARTS 0.04F /* length on sampled nodes */
#define STEPS_TO_SETTLE 1500.0F   /* that a run needs for each unit of its first length */
#define LAST_STEP 0.002F          /* length to which the steps shrink */
#define BUMP_STEP 5.0F            /* length for the price of single cells, over that for drops */
#define LEAST_GAIN 0.05F          /* weight of the newest subgradient in the momentum */
#define MOST_GAIN 0.1F            /* that weight in a short run, which has to react faster */
#define GAIN_IN_ALL_STEPS 30.0F   /* that weight times the steps, between those limits */
#define QUIET_SHARE 0.03F         /* of the mean weight, for the last steps where no job is late */

/* Tail bounds */
#define TAIL_WORK_PER_NODE 1.5  /* in nodes from the front, beside its records */
#define LEAST_STRIDE_KEPT 0.25  /* of a stride, after a tail has been given up */
#define SHARE_OF_TAIL_FELT 0.75 /* by a pass, whose early layers gain all of the bound */

#endif
