/* The exact solver: branch and bound on all cores. */
#ifndef KITBOUND_BNB_BNB_H
#define KITBOUND_BNB_BNB_H

#include "model/incumbent.h"

#include <stdio.h>

enum { BNB_MAX_THREADS = 1024, BNB_MAX_RANKS = 1024, BNB_MAX_STATISTICS = 48 };

typedef enum { DIRECTION_AUTO, DIRECTION_FORWARD, DIRECTION_BACKWARD } bnb_direction;

/* How to reach the other ranks of a cluster. */
typedef struct {
    int rank;
    int ranks;
    int ranks_on_this_machine;
    /* Waits for all ranks, and returns their messages end to end, until the next call. */
    const void *(*exchange)(const void *message, size_t bytes, void *context);
    void *context;
} bnb_link;

typedef struct {
    const char *path;
    double interval;   /* least seconds between two */
    uint64_t instance; /* digests that a file must match */
    uint64_t objective;
    void (*warn)(int error_number, const void *context); /* of a failed write */
    const void *context;
} bnb_checkpoints;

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
    bool backs_off;           /* whether a dear rule rests while it is not pruning */
    int64_t first_budget;     /* nodes searched, on one thread, before the first change of plan */
    const bnb_link *link;     /* NULL without a cluster */
    const bnb_checkpoints *checkpoints; /* may be NULL */
} bnb_settings;

typedef struct {
    const char *name; /* static, lower case with hyphens, such as "pruned-by-lb1" */
    int64_t value;
} bnb_statistic;

typedef struct {
    FILE
        *proof; /* if certifying: a certificate from its "bound" line on, for the caller to close */
    const char *fault; /* why a checkpoint was refused */
    int threads;
    int statistic_count;
    bnb_statistic statistics[BNB_MAX_STATISTICS];
} bnb_report;

typedef enum {
    BNB_DONE,
    BNB_OUT_OF_MEMORY,
    BNB_MEMORY_LIMIT_TOO_LOW,
    BNB_CANNOT_WRITE,
    BNB_BAD_CHECKPOINT,
    BNB_RANK_FAILED
} bnb_status;

static inline bool bnb_has_other_ranks(const bnb_settings *settings) {
    return settings->link != NULL && settings->link->ranks > 1;
}

/* Everything that kitbound knows. */
bnb_settings bnb_exact_settings(void);
/* The search of Lee (2020) alone. */
bnb_settings bnb_lee_settings(void);

/* Turns certifying on, and off the rules that would prove a bound out of the checker's reach. */
void bnb_settings_certify(bnb_settings *settings);

/* The bytes that a solve may use, when `given` is its settings' memory_limit. */
size_t bnb_memory_limit(size_t given, double cgroup_bytes, const bnb_link *link);

/* Runs until the monitor of `best` stops it, leaving the schedule in `best` and the bound and the
 * node count in the monitor. A schedule already in `best` is a starting point. */
bnb_status bnb_solve(const bnb_settings *settings, incumbent *best, bnb_report *report);

/* The other ranks take part in each solve of rank 0, until it dismisses them. */
void bnb_serve(const bnb_link *link);
void bnb_dismiss(const bnb_link *link);

#endif
