/* Seeded random plants, rich in zeros, ties and changeovers that break the triangle inequality.
 * Each is described here in plain numbers, and reaches the library as a user's files would. */
#ifndef KITBOUND_TESTS_PLANT_DRAWN_PLANT_H
#define KITBOUND_TESTS_PLANT_DRAWN_PLANT_H

#include "base/random.h"
#include "model/instance.h"

/* The assembly is machine 0. */
enum { TEST_JOBS = 14, TEST_MACHINES = 3, TEST_STATIONS = 3, TEST_FAMILIES = 3, NOWHERE = -1 };

typedef struct {
    int time; /* NOWHERE for no assembly; a component of 0 is skipped */
    int setup;
    int wait;
} drawn_step;

typedef struct {
    drawn_step steps[TEST_MACHINES];
    int weight, due, release, parts_ready, deadline;
    int family;     /* from 1 */
    unsigned after; /* a bit for each job */
} drawn_job;

typedef struct {
    int count;
    int next; /* the machine that it feeds, or NOWHERE */
    bool has_families;
    int changeovers[TEST_FAMILIES + 1][TEST_FAMILIES + 1]; /* or NOWHERE */
    int busy[TEST_STATIONS], down_from[TEST_STATIONS], down_until[TEST_STATIONS];
    int start_families[TEST_STATIONS]; /* 0 for none */
} drawn_machine;

/* In a job shop, the first operations finish the jobs of the same numbers. */
typedef struct {
    drawn_step step;
    int job, parent, machine, release, family, earliness;
} drawn_operation;

typedef enum { WITH_ONE_ORDER, WITH_FREE_ORDERS, AS_JOB_SHOP, JUST_IN_TIME } plant_kind;

typedef struct {
    plant_kind kind;
    int seed;
    random_stream random;
    int job_count, machine_count;
    bool is_same_order;
    const objective *goal;
    drawn_job jobs[TEST_JOBS];
    drawn_machine machines[TEST_MACHINES];
    int operation_count; /* in a job shop */
    drawn_operation operations[TEST_JOBS];
    kb_instance *instance;
    assembly_reduction reduction;
} drawn_plant;

typedef struct {
    int count;
    int least_jobs, most_jobs; /* or operations, where orders are free */
    bool allows_same_order;
    bool has_tardiness_sum; /* otherwise it has any objective */
    plant_kind kind;
} plant_series;

static inline int after_working(const drawn_machine *machine, int s, int time, int work) {
    for (; work > 0; time++) {
        work -= time >= machine->busy[s] &&
                (time < machine->down_from[s] || time >= machine->down_until[s]);
    }
    return time;
}

/* Passes over the shops that turn out to be no plants, or not of the kind. */
void for_each_plant(plant_series series, void (*check)(drawn_plant *drawn));

/* A cost of the reduced problem in the file's units, or INT64_MAX for no schedule. */
int64_t true_cost(const drawn_plant *drawn, int64_t cost);

/* Tries every station and, unless the shop requires one order, every order on each machine. It
 * steps through time unit by unit, and shares nothing with the library. INT64_MAX if there is no
 * schedule. Unless NULL, `order` is the only one tried, on all machines. */
int64_t plant_optimum(const drawn_plant *drawn, const int *order);

/* Does the same for a job shop. Just in time, it tries every start too. */
int64_t job_shop_optimum(const drawn_plant *drawn);

#endif
