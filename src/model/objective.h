/* The objectives that a user can choose. */
#ifndef KITBOUND_MODEL_OBJECTIVE_H
#define KITBOUND_MODEL_OBJECTIVE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name;
    bool uses_weights;
    bool uses_due_dates;
} objective;

/* From index 0 until NULL. An instance's default is the first that it has the columns for. */
const objective *objective_at(size_t index);

#endif
