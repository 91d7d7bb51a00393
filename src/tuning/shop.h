/* The tuning constants of the solver for shops. Only its speed and the quality of its heuristics
 * depend on them. An entry is one start of one operation in a table of charges. */
#ifndef KITBOUND_TUNING_SHOP_H
#define KITBOUND_TUNING_SHOP_H

enum {
    /* Timing a sequence */
    SHOP_WORK_BETWEEN_POLLS = 20000, /* operations visited between looks at the clock */
    SHOP_PIVOT_CANDIDATES = 64,      /* violated constraints, of which the worst is enforced */
    SHOP_IMPLIED_REACH = 4, /* places along a machine within which an old constraint is kept */

    /* The grid of prices */
    SHOP_CELLS_ON_ONE_MACHINE = 128, /* for an operation of mean length */
    SHOP_CELLS_IN_JOB_SHOP = 48,     /* fewer, since a job shop tunes prices in every node */
    SHOP_FEWEST_CELLS = 16,          /* of the finest grid, however little memory there is */
    SHOP_FIRST_CELLS = 32,           /* of the coarsest grid */
    SHOP_MOST_ENTRIES = 1 << 21,     /* operations times cells; the checker takes up to 2^22 */

    /* Subgradient steps */
    SHOP_COARSE_STEPS = 80,           /* on each grid but the finest */
    SHOP_FIRST_FINE_STEPS = 100,      /* on the finest grid; each later stage doubles them */
    SHOP_FINE_STAGES = 7,             /* on the finest grid; checkpoints hold up to so many */
    SHOP_STEPS_AT_ROOT = 200,         /* at the root of the tree over windows */
    SHOP_STEPS_IN_NODE = 50,          /* in every other node */
    SHOP_ENTRIES_PER_NARROWING = 500, /* for each operation: what a node without prices counts as */
    SHOP_ENTRIES_BETWEEN_POLLS = 1 << 20, /* visited between looks at the clock */

    /* Windows */
    SHOP_NARROWING_ROUNDS = 8, /* at most; they could go on for each unit of time in a window */
    SHOP_OVERLOAD_TESTS =
        32, /* a machine's first beginnings of work are all tried, and then ever fewer */
    SHOP_SPLIT_MARGIN = 8, /* a split leaves each child one part in so many of the window */

    /* Local search */
    SHOP_FIRST_MOVES = 20,   /* for each operation, in the first round */
    SHOP_MOST_MOVES = 40,    /* in a round, times the square of the operations */
    SHOP_LEVELS = 20,        /* temperatures in one cooling */
    SHOP_MOVES_PER_SWAP = 3, /* one move in so many is a swap, and the others are insertions */
    SHOP_MOVES_PER_STATION =
        3,                    /* one move in so many changes the station, where there is a choice */
    SHOP_EXCHANGE_EFFORT = 3, /* moves after exchanging products, for each move of a round */
    SHOP_SLIDES_PER_MOVE = 8, /* on one machine: moves without timing, for each move allowed */
    SHOP_JOBS_PER_SLIDE = 16, /* on one machine: timed moves get rarer with each so many jobs */
    SHOP_LARGE_JOB_SHOP = 400, /* operations from which subtrees are refitted */
    SHOP_MOVES_PER_REFIT = 3,  /* a round has one refit for so many of its moves */
    SHOP_MOST_SUBTREES = 4,    /* taken out by one refit */
    SHOP_LARGEST_SUBTREE = 32, /* operations in each of those subtrees */
    SHOP_STATIONS_IN_VIEW = 3, /* of a machine, when dispatching */
    SHOP_REFIT_REACH = 64,     /* durations from its due date, within which a product may end */

    /* Local search over lists. Its work is counted in operations timed, and a pass is one for each.
     */
    LIST_LEAST_MARK_SHIFT = 4,  /* the stations' state is marked after 2 to this many places */
    LIST_PLACES_PER_WORK = 4,   /* places that are passed in the time that one is timed */
    LIST_STATIONS_PER_WORK = 4, /* stations that are compared in that time */
    LIST_WORK_PER_MOVE = 16,    /* for drawing it */
    LIST_WORK_PER_VISIT = 2,    /* to an operation, as a run counts its work */
    LIST_FIRST_PASSES = 300,    /* in the first cooling */
    LIST_GROWTH = 3,            /* of each cooling over the last */
    LIST_MOST_PASSES = 10000,   /* in a cooling, times the operations */
    LIST_PASSES_PER_SPELL = 32, /* between two surveys of the urgencies */
    LIST_SPELLS_PER_SORT = 8,
    LIST_DRAWS_FOR_URGENT = 20, /* tries to draw an operation that holds something up */
    LIST_MOST_RIVALS = 16,      /* operations of its machine that one passes */
    LIST_MOST_BATCHES = 6,      /* or batches, or members of its own family */
    LIST_JOBS_COMPARED = 8,     /* of which the likest trades places with a job */
    LIST_LARGEST_BATCH = 64,    /* operations that move together */
    LIST_SHORTEST_STRETCH =
        500, /* places that a thread has to itself, where threads share a list */

    /* Epochs of the exact solver; effort is counted in first budgets, and work in sets of a sweep
     */
    SHOP_FIRST_BUDGET = 256,    /* work of the first epoch */
    SHOP_PARALLEL_FROM = 8,     /* less effort does not pay for waking the threads */
    SHOP_PLACED_FROM = 256,     /* less effort does not pay for reading the topology */
    SHOP_CERTIFIES_FROM = 32,   /* a search that ends with less effort is certified once */
    SHOP_MOST_EFFORT = 1 << 14, /* from which epochs no longer grow */
    SHOP_LAST_EFFORT = 1 << 9,  /* ends a solve without a search or a time limit */
    SHOP_ALWAYS_PROVEN = 40,    /* operations of a regular shop, up to which a solve needs no end */
    SHOP_LAST_REGULAR_EFFORT = 1 << 8,  /* ends a larger regular shop without a time limit */
    SHOP_LEAST_REGULAR_EFFORT = 1 << 4, /* and a small one whose certificate allows no search */
    SHOP_BRIEF_EFFORT =
        16, /* of an order sheet's first searches, for one order and for free ones */
    SHOP_ONE_ORDER_EFFORT = 512, /* of its second search for one order, without a time limit */
    SHOP_REGULAR_SEARCHED = 256, /* operations, above which the tree adds nothing to the prices */
    SHOP_MOST_HALVINGS = 4,      /* of local search's share, in a regular shop */
    SHOP_WORK_BEFORE_JUDGING = 1 << 12, /* that the tree gets before it may be found to lag */
    SHOP_NEVER_LAGS = 80, /* operations, up to which a tree is likely to catch up with the prices */
    SHOP_LAGGING_SHARE = 8,        /* a tree that lags gets one part in so many of its work */
    SHOP_NODES_PER_WORK = 2,       /* by which work earns the stages of a plant's prices */
    SHOP_START_VISITS = 200000,    /* to operations, for each published algorithm */
    SHOP_ENTRIES_PER_WORK = 10000, /* that a stage of tuning may visit */
    SHOP_VISITS_PER_WORK = 400,    /* to operations, in local search */
    SHOP_VISITS_BESIDE_BEAM = 30,  /* per unit of work, where a beam helps */
    SHOP_MOVES_FROM_PRICES = 5,    /* for each operation, from the order of new prices */
    SHOP_BEAM_SHARE = 10,          /* a beam gets one part in so many of an epoch */
    SHOP_NODE_WORK = 64,           /* of a node of the tree over windows */
    SHOP_OPERATIONS_PER_WORK = 24, /* in such a node without prices */
    SHOP_DEPTHS_WITH_PRICES = 32,  /* deeper nodes go on from the last node's prices */
    SHOP_RESORT_DELAY = 8192,      /* work that the passes get on top of that below */
    SHOP_SETS_PER_WORK = 8,        /* the last resort takes over after a unit for so many sets */
    SHOP_CELLS_AT_ONCE = 32,       /* over which a sweep adds up the open jobs' charges */

    /* The default method */
    SHOP_ILS_START_VISITS = 4000000,    /* to operations, for each published algorithm */
    SHOP_ILS_MOST_VISITS = 200000000,   /* to operations, without a time limit */
    SHOP_ILS_FIRST_ENTRIES = 1 << 22,   /* that tuning may visit before any local search */
    SHOP_ILS_ENTRIES_PER_VISIT = 4,     /* that it earns by each visit of local search */
    SHOP_ILS_MOVES_FROM_PRICES = 20,    /* for each operation, from the order of new prices */
    SHOP_ILS_JOBS_SEARCHED = 40,        /* the most on one machine; with more, prices gain more */
    SHOP_ILS_OPERATIONS_SEARCHED = 200, /* the most in a job shop */
    SHOP_ILS_STAGES = 3,                /* of tuning on the finest grid, before the search */
    SHOP_ILS_OPERATIONS_PER_RISE = 12,  /* each so many make the first pass aim lower */
    SHOP_ILS_VISITS_PER_NODE = 200,     /* by which work earns the stages of a plant's prices */
    SHOP_ILS_DEPTH = 48,                /* of its tree */
};

/* Lengths of subgradient steps, as shares of the way to the cutoff */
#define SHOP_FIRST_COARSE_STEP 4.0  /* on each grid but the finest */
#define SHOP_LAST_COARSE_STEP 1.0   /* to which the steps on such a grid shrink */
#define SHOP_LAST_CROWDED_STEP 0.05 /* on a coarse grid, if operations outnumber the fine cells */
#define SHOP_FIRST_FINE_STEP 0.6    /* in each stage on the finest grid */
#define SHOP_LAST_FINE_STEP 0.003   /* to which the steps of such a stage shrink */
#define SHOP_FIRST_NODE_STEP 2.0    /* in a node of the tree over windows */
#define SHOP_LAST_NODE_STEP 0.3     /* to which the steps in a node shrink */
#define SHOP_OVERSHOOT 0.005        /* aim this share past the cutoff, or the steps would dwindle */

/* Averages over subgradient steps */
#define SHOP_MOMENTUM_GAIN 0.2F /* weight of the newest subgradient in the direction */
#define SHOP_MEAN_GAIN 4.0F     /* weight of the newest start in its mean, times the steps */

/* Branching on windows */
#define SHOP_WIDTH_WORTH_TUNING 0.8 /* windows that have shrunk to this share get new prices */
#define SHOP_PARTS_PER_WAVER 12.0   /* the most work of its parts that counts for an operation */
#define SHOP_WORTH_OF_A_FINISH 16.0 /* in a regular shop, for each unit of a product's weight */
#define SHOP_WEIGHT_OF_WIDTH 0.05   /* beside the spread of starts, in choosing a window to split */

/* Local search; a temperature of 1 is the cost of moving a mean operation by a mean duration */
#define SHOP_HOTTEST_START 3.0       /* the highest temperature at which a cooling begins */
#define SHOP_COOLEST_START 0.2       /* the lowest temperature at which a cooling begins */
#define SHOP_HEAT_AFTER_EXCHANGE 0.7 /* temperature after two products have been exchanged */
#define SHOP_COLDEST 0.02            /* temperature at which every cooling ends */
#define SHOP_CHANCE_OF_PARENT 0.75   /* that a subtree to be refitted grows by one more level */

/* Local search over lists */
#define LIST_HOTTEST_START 1.5 /* the highest heat at which a cooling begins */
#define LIST_COOLEST_START 0.7 /* the lowest */
#define LIST_COLDEST 0.05      /* the heat at which every cooling ends */
#define LIST_SHARE_BY_JOBS 0.7 /* of sorts; the others go by time */
#define LIST_LAST_SHARE 0.98   /* of the time that is left, within which a cooling ends */
#define LIST_LATE_JOB_LENGTHS                                                                      \
    2.0                   /* a late job counts as tardiness of at least so many operations */
#define LIST_NO_LOSS 1e-6 /* a smaller loss is one of rounding */

/* An order sheet's start with one order */
#define SHOP_ONE_ORDER_SHARE 0.4 /* of the time that is left, at most, for each search */
#define SHOP_CLOSE_TO_ONE_ORDER                                                                    \
    0.95 /* a free plan that costs this share of it or more is close                               \
          */

#endif
