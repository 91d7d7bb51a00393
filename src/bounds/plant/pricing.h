/* Tunes a plant's prices in stages, each finer and dearer than the last, so that an easy instance
 * pays for no more than it needs. */
#ifndef KITBOUND_BOUNDS_PLANT_PRICING_H
#define KITBOUND_BOUNDS_PLANT_PRICING_H

#include "bounds/plant/tuner.h"
#include "model/assembly/incumbent.h"

typedef struct {
    const problem *problem;
    monitor *watch;
    arena memory;
    int most_cells; /* 0 if there are to be no prices */
    int stage;
    bool was_cut_short; /* a stop has ended this stage once before */
    bool lacks_memory;
    plant_tuner tuner;
    plant_prices prices; /* they have no cells before the first stage */
    word_list saved;     /* the prices, for checkpoints and ranks */
    float *rewards;      /* of the last paths */
    int *order;          /* after a stage: the jobs by the times that the prices give them */
} plant_pricing;

/* Sets aside up to half of the budget. A cost that is no sum gets no prices. */
void plant_pricing_init(plant_pricing *self, const problem *p, monitor *watch, arena *budget);
void plant_pricing_free(plant_pricing *self);

/* Whether a search of so many nodes is worth the next stage. */
bool plant_pricing_is_due(const plant_pricing *self, int64_t nodes);

/* Runs the next stage if it is due, and raises the monitor's bound.
 * The steps are scaled to `guide`, a good plan's times. Returns whether the prices have changed. */
bool plant_pricing_advance(plant_pricing *self, int64_t nodes, const operation_times *guide);

/* Does the same with the incumbent as its guide. */
bool plant_pricing_follow(plant_pricing *self, int64_t nodes, incumbent *best);

/* Writes the prices as a certificate has them. */
void plant_pricing_write(plant_pricing *self, FILE *out);

/* Reads or writes the stage and the prices. False if those that are read do not fit in memory. Then
 * the earlier prices stay, and tuning begins again. */
bool plant_pricing_transfer(plant_pricing *self, word_stream *stream);

#endif
