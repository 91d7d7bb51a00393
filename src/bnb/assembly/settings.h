/* What a solve is to use. Every way of pruning a node can be switched off, and is counted. */
#ifndef KITBOUND_BNB_ASSEMBLY_SETTINGS_H
#define KITBOUND_BNB_ASSEMBLY_SETTINGS_H

#include "bnb/driver/checkpoint.h"
#include "bnb/ranks/cluster.h"
#include "dominance/assembly/pair_rules.h"

/* The pair rules come first, under their own numbers. */
typedef enum {
    RULE_LB1 = PAIR_RULE_COUNT,
    RULE_LB2,
    RULE_LB3,
    RULE_COST, /* the placed jobs alone cost too much; always on */
    RULE_PRICE,
    RULE_MAKESPAN, /* by Johnson's rule */
    RULE_OPENING,  /* the makespan again, by the first few jobs */
    RULE_PRECEDENCE,
    RULE_REORDER,
    RULE_MEMO, /* also the comparing of labels in a sweep, which needs this and prices */
    RULE_NEXT, /* in sweeps only, as is the next */
    RULE_TAIL, /* counted as prices */
    RULE_DEADLINE,
    RULE_COUNT
} pruning_rule;

#define RULE_BIT(rule) (UINT32_C(1) << (unsigned)(rule))
#define ALL_RULES (RULE_BIT(RULE_COUNT) - 1)
#define PAIR_RULES (RULE_BIT(PAIR_RULE_COUNT) - 1)
#define SWEEP_RULES (RULE_BIT(RULE_NEXT) | RULE_BIT(RULE_TAIL))
#define LEE_BOUND_RULES (RULE_BIT(RULE_LB1) | RULE_BIT(RULE_LB2) | RULE_BIT(RULE_LB3))

typedef enum { DIRECTION_AUTO, DIRECTION_FORWARD, DIRECTION_BACKWARD } bnb_direction;

typedef struct {
    int threads;         /* 0: one for each core that the process may use */
    size_t memory_limit; /* bytes for the whole solve; 0: half of what the process may use */
    uint64_t seed;
    bnb_direction direction;
    uint32_t rules;           /* a bit for each pruning_rule in use */
    bool certifies;           /* whether the bound reported is one that a certificate proves */
    bool constructs;          /* whether Lee's four heuristics give a first schedule */
    bool knows_special_cases; /* whether Corollary 2 may settle it without a search */
    bool improves;            /* whether local search improves it */
    bool raises_cutoff;       /* whether the proof goes in passes that each raise the bound */
    bool sweeps;              /* whether passes go layer by layer while the memory allows */
    bool backs_off;           /* whether a dear rule rests while it is not pruning */
    int64_t first_budget;     /* nodes searched, on one thread, before the first change of plan */
    int64_t tails_from;       /* the work of a pass after which tail bounds are worth finding */
    int64_t short_dives;      /* that a node of the dated tree may take to search by itself */
    const kb_cluster *link;   /* NULL without a cluster_state */
    const checkpoint_plan *checkpoints; /* may be NULL */
} bnb_settings;

static inline bool bnb_has_other_ranks(const bnb_settings *settings) {
    return settings->link != NULL && settings->link->ranks > 1;
}

/* Above this there is no tree search. */
int bnb_most_jobs(const bnb_settings *settings, const problem *p);

/* Everything that kitbound knows. */
bnb_settings bnb_exact_settings(void);
/* The search of Lee (2020) alone. */
bnb_settings bnb_lee_settings(void);

/* Turns off whatever does not allow the problem's features. */
void bnb_settings_suit(bnb_settings *settings, const problem *p);

/* Turns certifying on, and off the rules that would prove a bound out of the checker's reach. */
void bnb_settings_certify(bnb_settings *settings);

#endif
