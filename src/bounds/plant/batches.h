/* What prices can remember of a station that has changeovers: its family, and what the current
 * batch of that family has used up.
 *
 * A relaxation lets a job be done twice. If it could do so within one batch, it would stay with one
 * family for ever and never see a setup. So a batch state names the members of a small family that
 * the batch has had, and counts those of a large one. */
#ifndef KITBOUND_BOUNDS_PLANT_BATCHES_H
#define KITBOUND_BOUNDS_PLANT_BATCHES_H

#include "model/plant/plant.h"

enum { NO_STATE = -1, MOST_MEMBERS_NAMED = 6, MOST_BATCH_STATES = 512 };

/* State 0 is that of a station before its first operation. A family's states follow its base. */
typedef struct {
    const plant_machine *machine; /* NULL if no machine's prices have states */
    int count;
    int *bases;    /* by family, and one more */
    int *sizes;    /* by family */
    int *steps;    /* by operation of the plant: its bit, or 1 in a family that is only counted */
    int *families; /* by state */
} batch_states;

/* Chooses the machine on which changeovers can lose most time, among those whose stations all pause
 * alike and that need no more than MOST_BATCH_STATES. A job shop gets none, since a job may visit a
 * machine twice. False when memory runs out. */
bool batch_states_init(batch_states *self, const plant *site, arena *memory);

/* What the steps of a family's placed members are added to. A family without members is one that a
 * station starts with, so that station is still in state 0. */
static inline int batch_base(const batch_states *self, int family) {
    return self->sizes[family] > 0 ? self->bases[family] : 0;
}

/* The state after the operation with number `o`, or NO_STATE if the batch has no room for it. */
static inline int batch_after(const batch_states *self, int state, int family, int o) {
    int base = self->bases[family];
    int used = self->families[state] == family ? state - base : 0;
    bool is_named = self->bases[family + 1] - base > self->sizes[family];
    bool fits = is_named ? (used & self->steps[o]) == 0 : used < self->sizes[family];
    return fits ? base + used + self->steps[o] : NO_STATE;
}

#endif
