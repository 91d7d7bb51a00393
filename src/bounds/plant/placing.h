/* Where each job of a plant would put its operations under some rates, roughly and fast. An
 * operation tries one start in each cell, timed so that it ends just as its parent starts. */
#ifndef KITBOUND_BOUNDS_PLANT_PLACING_H
#define KITBOUND_BOUNDS_PLANT_PLACING_H

#include "bounds/plant/prices.h"

/* A time, as a cell and the share of it that has passed. */
typedef struct {
    int cell;
    float share;
} cell_moment;

/* One operation on one group of stations. Its rows go by its starts, or by those of its parent. */
typedef struct {
    int group;         /* at a meeting point, the row of zeros */
    int first;         /* its first start */
    cell_moment begin; /* of the setup for start 0 */
    cell_moment end;
    float *costs;    /* of the job, for its last operation; otherwise NULL */
    int *finish_at;  /* by start, for a last operation: the cell in which the job is finished */
    int *parts_at;   /* by start: the time by which its parts must be there */
    int *last_start; /* by such a time of its parent: its last start that is in time, or -1 */
} operation_way;

/* Times are in cells, and charges in cost for each cell. A group's rows have room before time 0. */
typedef struct {
    const problem *problem;
    time_grid grid;
    size_t row;      /* of a group */
    float *paid;     /* by row of prices, and one more of zeros: the price up to each cell */
    float *use;      /* by group: the change in the number of operations under way */
    int *first_ways; /* by operation, and one more */
    operation_way *ways;
    int *starts;    /* by operation of one job */
    float *parts;   /* by operation of one job, and time */
    float *charges; /* by way of one job, and start */
    float *least;   /* the same, for that start or an earlier one */
} job_placer;

/* `setups` has the setup that each operation is to pay for. False when memory runs out. */
bool job_placer_init(job_placer *self, const problem *p, time_grid grid, const int64_t *setups,
                     arena *memory);

static inline float *placer_row(const job_placer *self, float *table, int group) {
    return &table[(size_t)group * self->row + (size_t)self->grid.cells + 2];
}

/* Changes the use of a group from that uptime on. */
void placer_change_use(const job_placer *self, int group, int64_t uptime, float change);

/* Adds the job's cheapest times to the use, and returns the start of its assembly. */
int placer_place(const job_placer *self, int job);

#endif
