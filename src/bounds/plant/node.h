/* The nodes of a plant's trees: labels of one set of open jobs, from the front or from the back.
 * Sweeps, dives and the checker of certificates all compare them here, and expand them in steps.h.
 *
 * A label is the first words of a state, and may have a note after them. state.h gives the words
 * from the front, and suffixes.c those from the back. */
#ifndef KITBOUND_BOUNDS_PLANT_NODE_H
#define KITBOUND_BOUNDS_PLANT_NODE_H

#include "base/monitor.h"
#include "bounds/plant/prices.h"
#include "model/job_set.h"

enum { GIVEN_UP = -1 };

/* The lowest bits of a note hold the choice of stations for the job that was placed last. */
enum { CHOICE_BITS = 10, MOST_LABEL_WORDS = 200, MOST_JOBS_FROM_BACK = 128 };

/* Two words of a key that stand for one station with changeovers. */
typedef struct {
    const int64_t *slack; /* [a * side + b]: how much later b must be than a, for a to cover it */
    int side;
} changeover_pair;

/* A station whose time is a word of the label. */
typedef struct {
    const plant_station *station;
    const plant_machine *machine;
    int words[BOTH_ENDS];
} timed_station;

/* What all nodes of a plant share. */
typedef struct {
    const problem *problem;
    const plant_prices *prices; /* NULL, or tabulated; only for a cost that is a sum */
    int widths[BOTH_ENDS];      /* of a label with its note */
    int timed_count;
    timed_station *timed;
    int pair_count;
    changeover_pair *pairs[BOTH_ENDS];
    /* By machine, its operations in the order in which they must end: for their jobs' due dates,
     * and for their hard deadlines. Either is NULL if the problem has no use for it. */
    int **by_due;
    int **by_deadline;
    bool trades_delay;  /* no delay costs the open jobs more than their weight for each unit */
    bool shifts_blocks; /* see suffixes.c */
    bool never_waits;   /* besides, every job is ready at once, and none has a setup */
} plant_rules;

/* Whether the plant's labels and choices fit in a sweep's records. */
bool plant_is_searchable(const problem *p);
/* Whether a plant that is searchable has a tree from the back, once it has prices. */
bool plant_has_suffixes(const problem *p);
/* Whether that tree can be searched with these prices, which may be NULL. A label tries each finish
 * of a job, so the unit of time may not be very fine. */
bool prices_allow_suffixes(const plant_prices *prices);
bool plant_rules_init(plant_rules *rules, const problem *p, arena *memory);

typedef struct {
    const plant_rules *rules;
    const plant_prices *prices;
    tree_end end;
    int64_t cutoff;
    monitor *
        watch; /* unless NULL, a label with very many children is given up once it is out of time */
    job_set open;
    job_list jobs; /* the open ones, each after those that it needs from the front */
    int64_t delay_rate;
    int64_t *state;       /* its loaded machines are set, and the rest is scratch space */
    int64_t *ready;       /* by operation: from its release and loaded parts, if its job is next */
    int64_t loaded_worth; /* what the loaded machines have for the open jobs */
    int64_t *loaded_loss; /* by job: what they have less once it is placed */
    int *open_members;    /* by family of any machine */
    int *batch_states;    /* by family: the state of a station that is set up for it */
    int64_t *work;        /* by machine: the least for the open jobs, setups included */
    int64_t *longest;     /* by machine: the longest open operation */
    int64_t *first_start; /* by machine: the least first_use of an open operation */
    /* node_bound sets these, for node_children. */
    int64_t *charges; /* by job */
    int64_t
        *moments; /* by job: its assembly's earliest start, or from the back its latest finish */
    int64_t link_worth; /* what the links have for the open jobs */
    int64_t all_charges;
    int64_t bound;
    int64_t *times;      /* scratch space by operation */
    int64_t *limits;     /* scratch space by station */
    int64_t *first_uses; /* scratch space by station */
    bool *marks;         /* scratch space by family */
} plant_node;

bool node_init(plant_node *node, const plant_rules *rules, arena *memory);

/* Takes up a set of jobs. Only labels that cost less than the cutoff may then be given. */
void node_load(plant_node *node, tree_end end, const uint64_t *open, int64_t cutoff);

typedef void child_visitor(void *context, int job, const int64_t *child, int64_t bound);

/* A key is a label in the form in which it is compared: less is better in every word, stations that
 * are alike are sorted, and the pairs come last. It has the label's words, without the note. */
void node_key(const plant_node *node, const int64_t *label, int64_t *key);

/* Whether label `a` is as good as label `b` whatever follows, by their keys. If a is later by some
 * time at most, it finishes no open job later by more. */
static inline bool key_covers(const plant_node *node, const int64_t *a, const int64_t *b) {
    const plant_rules *rules = node->rules;
    int plain = rules->problem->plant->label_words[node->end] - 2 * rules->pair_count;
    int64_t delay = 0;
    for (int word = 1; word < plain; word++) {
        delay = max64(delay, a[word] - b[word]);
    }
    for (int i = 0; i < rules->pair_count; i++) {
        const changeover_pair *pair = &rules->pairs[node->end][i];
        int at = plain + 2 * i;
        delay = max64(delay, a[at] + pair->slack[a[at + 1] * pair->side + b[at + 1]] - b[at]);
    }
    return delay == 0 ? a[0] <= b[0]
                      : node->delay_rate != NO_DELAY_ALLOWED &&
                            a[0] + (wide_int)delay * node->delay_rate <= b[0];
}

/* What follows is for prefixes.c, suffixes.c and work_bound.c. */

static inline const plant *node_plant(const plant_node *node) {
    return node->rules->problem->plant;
}

static inline bool node_may_place(const plant_node *node, int job) {
    const plant_job *own = &node_plant(node)->jobs[job];
    bool may = true;
    for (int i = 0; i < own->need_counts[node->end]; i++) {
        may &= !job_set_has(&node->open, own->needs[node->end][i]);
    }
    return may;
}

/* What a link has for its open jobs, once the other is placed and `time` limits the open one. */
static inline int64_t link_worth_for_one(const plant_node *node, int link, int64_t time) {
    int64_t left = link_worth_at(node->prices, link, time);
    return node->end == FROM_FRONT ? left : link_worth_at(node->prices, link, 0) - left;
}

/* Call this once the moments are set. */
static inline int64_t worth_of_links(const plant_node *node) {
    int64_t worth = 0;
    for (int link = 0; node->prices != NULL && link < priced_links(node_plant(node)); link++) {
        precedence each = node_plant(node)->precedences[link];
        int waiting = node->end == FROM_FRONT ? each.after : each.before;
        if (job_set_has(&node->open, waiting)) {
            worth += job_set_has(&node->open, each.before + each.after - waiting)
                         ? link_worth_at(node->prices, link, 0)
                         : link_worth_for_one(node, link, node->moments[waiting]);
        }
    }
    return worth;
}

/* What the links have for the other open jobs once this one is placed. `time` is its finish, or
 * from the back no sooner than its assembly's start. */
static inline int64_t worth_of_links_without(const plant_node *node, int job, int64_t time) {
    const plant_job *own = &node_plant(node)->jobs[job];
    tree_end other = node->end == FROM_FRONT ? FROM_BACK : FROM_FRONT;
    int64_t worth = node->link_worth;
    for (int i = 0; node->prices != NULL && i < own->need_counts[node->end]; i++) {
        worth -= link_worth_for_one(node, own->links[node->end][i], node->moments[job]);
    }
    for (int i = 0; node->prices != NULL && i < own->need_counts[other]; i++) {
        int64_t limit =
            (node->end == FROM_FRONT ? max64 : min64)(time, node->moments[own->needs[other][i]]);
        worth += link_worth_for_one(node, own->links[other][i], limit) -
                 link_worth_at(node->prices, own->links[other][i], 0);
    }
    return worth;
}

/* Turns the placed jobs' cost, the open jobs' charges and the worth on offer to them into a bound.
 */
static inline int64_t node_priced_bound(const plant_node *node, int64_t cost, int64_t charges,
                                        int64_t worth) {
    return charges >= NO_CHARGE
               ? MAX_VALUE + 1
               : cost + price_to_bound(charges - worth,
                                       node->prices != NULL ? node->prices->precision : 0);
}

#endif
