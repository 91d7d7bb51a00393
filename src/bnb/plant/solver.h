/* The solver for plants, under every objective. */
#ifndef KITBOUND_BNB_PLANT_SOLVER_H
#define KITBOUND_BNB_PLANT_SOLVER_H

#include "bnb/assembly/orders.h"
#include "bnb/plant/walker.h"
#include "bounds/plant/pricing.h"

typedef struct {
    order_solver orders;
    plant_tables tables;
    plant_terms terms[BOTH_ENDS];
    plant_pricing pricing;
    double beam_costs[BOTH_ENDS]; /* nodes of the last beam for each unit of its width */
    plant_terms proof_terms;      /* of the attempt at a proof that is in progress */
} plant_solver;

static inline plant_solver *plant_solver_of(driver *base) {
    return (plant_solver *)base;
}

/* Returns the driver, ready for driver_solve. */
driver *plant_solver_prepare(plant_solver *self, const bnb_settings *settings, incumbent *best);

/* directions.c */
void plant_solver_choose_directions(plant_solver *self);
/* Gives the trees the prices, if there are any. */
void plant_solver_use_prices(plant_solver *self);

/* proof.c */
bool plant_proof_start(plant_solver *self);
/* Certifies the prices' own bound, if the solve certifies. */
void plant_proof_by_prices(plant_solver *self);

/* ranks.c */
extern const rank_calls plant_on_ranks;
void plant_solver_send_prices(plant_solver *self);
/* A worker reads the prices that the master has sent. */
void plant_solver_receive(plant_solver *self, word_stream *command);

#endif
