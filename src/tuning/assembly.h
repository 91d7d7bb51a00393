/* The tuning constants of the solver for two-stage assembly. Only its speed and the quality of its
 * heuristics depend on them. */
#ifndef KITBOUND_TUNING_ASSEMBLY_H
#define KITBOUND_TUNING_ASSEMBLY_H

enum {
    /* Epochs; effort is work in units of FIRST_BUDGET */
    FIRST_BUDGET = 64,                /* nodes of the first epoch */
    PARALLEL_FROM_EFFORT = 32,        /* less does not pay for waking the threads */
    PLACED_FROM_EFFORT = 1024,        /* less does not pay for reading the topology */
    CERTIFIES_FROM_EFFORT = 256,      /* a search that ends sooner is certified once */
    MOST_EFFORT = 1 << 18,            /* epochs grow no further than this effort */
    LAST_EFFORT_UNSEARCHED = 1 << 11, /* ends a solve without a search or a time limit */

    /* Heuristics beside the search */
    DEADLINE_SEARCH_SHARE = 8, /* short searches get one part in so many of an epoch */
    LOCAL_SEARCH_SHARE = 6,    /* local search gets one part in so many at most */
    MOST_HALVINGS = 5,         /* halvings of that part, one for each run that finds nothing */
    LONG_RUN_NODES = 8192,     /* an epoch of so many nodes is a long one */
    LONG_RUN_HALVINGS = 2,     /* the fewest halvings in a long epoch */

    /* Local search; its work is counted in positions of a timeline */
    ILS_REACH = 8,                    /* positions to either side that a job always tries */
    ILS_FAR_TRIES = 6,                /* random positions that a job tries besides */
    ILS_FULL_REACH = 256,             /* farther positions are tried more rarely */
    ILS_KICK_MOVES = 3,               /* the most moves in one kick */
    ILS_KICK_WIDTHS = 4,              /* widths that a kick draws from, each twice the last */
    ILS_WORK_BETWEEN_POLLS = 50000,   /* between looks at the clock */
    ILS_INSTALMENT = 1 << 20,         /* work of the method `ils` between checks of its patience */
    ILS_MOST_WORK = 1 << 27,          /* work of the method `ils` without a time limit */
    ILS_WORK_BEFORE_PRICES = 1 << 24, /* work after which the method `ils` finds a price bound */
    ILS_MANY_JOBS = 300,              /* jobs from which `ils` starts from the prices' order */

    /* When prices are tuned; the stages are in bnb/assembly/pricing.c */
    EAGERNESS_UNSEARCHED = 8,  /* how much sooner a stage is due without a search */
    NEAR_GROWTH = 16,          /* the most work foreseen, over that of the last pass */
    FAR_GROWTH = 64,           /* replaces NEAR_GROWTH where tails can save whole passes */
    RETUNING_SAVES_ONE_IN = 8, /* new prices should save one part in so many of the work left */
    FEW_IS_ONE_IN = 6,         /* the back leads if one in so many jobs starts an order on time */

    /* The grid of prices */
    FULL_GRID_OPERATIONS = 50000, /* a larger problem gets fewer cells */
    QUICK_CELLS_PER_JOB = 8,      /* limits the grid for the bound of a heuristic */
    QUICK_MOST_CELLS = 768,       /* limits the grid for the bound of a heuristic */
    QUICK_STEPS = 150,            /* subgradient steps for the bound of a heuristic */
    CHEAP_MACHINE_SHARE = 512,    /* a move skips machines with one part in so many of all prices */
    CELLS_PER_SURCHARGE = 4,      /* cells that share one entry for sifting the next jobs */
    CELLS_PER_STRETCH = 16,       /* cells of handovers that share a bound in a child's piece */
    CELLS_PER_CLOSE_LOOK = 4,     /* cells of handovers that share a bound in an expanded piece */

    /* Subgradient steps */
    FULL_SCAN_EVERY = 12,     /* a job tries all its starts once in so many steps */
    AVERAGED_SHARE = 8,       /* the result is the mean of the last steps, one part in so many */
    JOBS_BETWEEN_POLLS = 128, /* between looks at the clock */
    STEP_NEIGHBOURS = 6,      /* jobs to either side that set the size of a cell's steps */

    /* Tail bounds */
    TAILS_FROM = 8192,            /* work foreseen, from which tails are worth finding */
    FEWEST_STRIDES = 8,           /* a stride between tails is at most the grid over this */
    MOST_STRIDES = 40,            /* a stride is at least the grid over this, unless a tail fails */
    TAIL_BEAM_WIDTH = 64,         /* the least width of a tail's beam */
    TAIL_BEAM_WIDTH_PER_ROOT = 4, /* a beam's width, over the root of the last widest layer */
    TAIL_LEAST_WIDEST = 512,      /* the last tail's widest layer counts as at least this */
    TAIL_GROWTH = 3,              /* the intended growth in work from one tail to the next */
    TAIL_OVERSHOOT = 6,           /* a growth from which a nearer tail may be the better buy */
    TAIL_MOST_SURPRISE = 8,       /* a sweep this much wider than foreseen lowers its cutoff */
    TAIL_RECORDS_PER_WORK = 16,   /* records that take as long as a node from the front */
    CHEAP_IS_ONE_IN = 8,          /* any tail may take one part in so many of the work foreseen */
    MOST_PASSES_RISKED = 16,      /* all tails together take so many times the last pass at most */
    TAIL_WORK_BETWEEN_SAVES = 1 << 18, /* work for each thread */

    /* Other rules, and the cost of a node in nodes from the front */
    LEE_REWARD = 4,         /* tries of LB1-LB3 that each prune by them earns */
    MOST_LEE_CREDIT = 256,  /* tries that can be saved up */
    LEE_SAMPLE_EVERY = 256, /* LB1-LB3 get a free try once in so many nodes */
    OPENING_NODES = 300,    /* nodes of one search for an opening */
    OPENINGS_PER_JOB = 32,  /* openings that a thread remembers, for each job */
    REORDER_REACH = 6,      /* positions by which the newest job may move */
    RESORT_DELAY = 2048,    /* nodes that the passes get on top of those below */
    SETS_PER_NODE = 24,     /* one last sweep takes over after a node for so many of all sets */
    SUFFIX_DIVE_WORK = 3,   /* the cost of a node in a dive from the back */
    SUFFIX_SWEEP_WORK = 4,  /* the cost of a node in a sweep from the back */
};

/* Heuristics beside the search */
#define BEAM_SHARE_OF_WORK 0.4 /* a beam's share of an epoch, halved after each failure */

/* Local search; its work is counted in positions of a timeline */
#define ILS_TEMPERATURE 0.2  /* for accepting a worse local optimum, over the typical loss */
#define ILS_LOSS_MEMORY 50.0 /* losses over which the typical one is averaged */

/* Subgradient steps */
#define FIRST_STEP 0.25F          /* the first step's length on the whole problem */
#define FIRST_STEP_ON_PARTS 0.04F /* the first step's length on sampled nodes */
#define STEPS_TO_SETTLE 1500.0F   /* steps that a run needs for each unit of its first length */
#define LAST_STEP 0.002F          /* length to which the steps shrink */
#define BUMP_STEP 5.0F            /* the length of a step on bumps, over that on drops */
#define LEAST_GAIN 0.05F          /* weight of the newest subgradient in the momentum */
#define MOST_GAIN 0.1F            /* the gain in a short run, which has to react faster */
#define GAIN_IN_ALL_STEPS 30.0F   /* the gain times the number of steps, within those limits */
#define QUIET_SHARE 0.03F         /* the mean weight's share in the last steps' size */

/* Tail bounds */
#define TAIL_WORK_PER_NODE 1.5  /* a tail node's cost without its records, in forward nodes */
#define LEAST_STRIDE_KEPT 0.25  /* the share of a stride that is kept after a tail is given up */
#define SHARE_OF_TAIL_FELT 0.75 /* the share of a tail's rise that a whole pass gains */

#endif
