/* The problems that an instance may hold, and the objectives that a user can choose. */
#ifndef KITBOUND_MODEL_OBJECTIVE_H
#define KITBOUND_MODEL_OBJECTIVE_H

#include "model/assembly/problem.h"

typedef enum { KIND_ASSEMBLY, KIND_SINGLE_MACHINE, KIND_JOB_SHOP, KIND_COUNT } problem_kind;

/* Arrays rather than pointers, so that constant tables can refer to them. */
extern const char problem_names[KIND_COUNT][sizeof "single-machine"];

typedef struct {
    const char *name;
    cost_kind cost;
    bool uses_weights; /* or just in time, the rates */
    bool uses_due_dates;
    bool is_just_in_time;
    bool uses_tardiness_rates; /* a just-in-time objective without them allows no lateness */
} objective;

static inline bool forbids_lateness(const objective *goal) {
    return goal->is_just_in_time && !goal->uses_tardiness_rates;
}

/* Returns NULL past the last objective. An instance's default is the first that it has the columns
 * for. */
const objective *objective_at(size_t index);

/* The name must be that of an objective. */
const objective *objective_called(const char *name);

#endif
