/* A list of a plant's operations that is timed again after each change, but only as far as it must.
 *
 * The stations' state is marked at every so many places. Timing starts at the last mark before a
 * change, and ends at the first mark after it at which nothing differs. It mostly ends sooner,
 * since the list knows how urgent each time at a mark is, and so can tell that a change will cost
 * too much.
 *
 * The search follows a *guide* in place of the cost. It is the cost where that is a sum of
 * tardiness, and otherwise a sum that shows progress where the cost would not. */
#ifndef KITBOUND_HEURISTICS_SHOP_TIMED_LIST_H
#define KITBOUND_HEURISTICS_SHOP_TIMED_LIST_H

#include "model/plant/listing.h"

typedef struct {
    int op;
    int64_t delivery;
} old_delivery;

enum { NEEDS_AT_HAND = 3 };

/* What timing reads of an operation. The list has the machines in no order that a processor could
 * foresee, so the usual operation is timed from this without a branch. */
typedef struct {
    int64_t release;
    int64_t duration;
    int64_t wait;
    int64_t setups[2];        /* after its own family, and after another */
    int needs[NEEDS_AT_HAND]; /* the first that it waits for, or else one that is there from the
                                 start */
    int slot;
    int family;
    int parent;    /* or else the operation itself */
    bool is_usual; /* it has no more needs, and one station without pauses or listed changeovers */
} list_step;

typedef struct {
    const problem *problem;
    const plant *site;
    int count;
    int *order;
    int *places;  /* by operation: where it stands in the order */
    bool *yields; /* by operation: it takes the second best station */
    /* By operation, and one more: where those that it waits for begin in `needs`. */
    int *first_needs;
    int *needs;

    list_step *steps;    /* by operation */
    int64_t *deliveries; /* by operation, and one more that is 0 */
    double guide;
    int64_t allowance;  /* the greatest cost that the guide does not count, if that is the cost */
    double mean_length; /* of an operation */
    double mean_weight;
    double overrun_rate; /* what the guide counts for each unit of time past a hard deadline */
    bool has_gained;     /* the last change that was kept has made some job cheaper */
    int64_t work;        /* operations timed */
    int work_per_place;  /* more than 1 with very many stations */

    int mark_shift;
    bool has_unlike_stations; /* on one machine, so that it matters which is in which slot */
    station_slot *marks;      /* [mark * stations + slot] */
    station_slot *new_marks;
    old_delivery *changed;
    old_delivery *awaited; /* changed operations that a later one may still wait for */

    /* What each unit of delay would add to the guide, as of the last survey. */
    float *urgencies;          /* by operation, at its start */
    float *delivery_urgencies; /* by operation, through those that wait for it */
    float *mark_urgencies;     /* as `marks` */
    operation_times *times;
    int *causes; /* by operation: what it has waited for last */
} timed_list;

bool timed_list_init(timed_list *self, const problem *p, arena *memory);

/* Times the whole order afresh, and finds the urgencies. */
void timed_list_survey(timed_list *self);

/* Times a change to the places from `first` to before `end`. It is kept if it adds less than
 * `limit` to the guide. If not, the caller must undo it. */
bool timed_list_try(timed_list *self, int first, int end, double limit);

/* The cost as a plan would hold it, but without any cost of being early. */
int64_t timed_list_cost(const timed_list *self);

#endif
