/* Saves a solve to a file and takes it up again. docs/long-proofs.md gives the format. */
#ifndef KITBOUND_BNB_CHECKPOINT_H
#define KITBOUND_BNB_CHECKPOINT_H

#include "bnb/solver.h"

typedef struct {
    const bnb_checkpoints *plan; /* NULL if there are to be none */
    solver *state;
    word_list prices; /* as of the last stage that ran to its end */
    double due_at;
    bool has_news; /* false while the file knows as much as the solver */
} checkpointer;

/* Loads the file into a fresh solver, if there is one. On BNB_BAD_CHECKPOINT, `fault` says why.
 * Call checkpointer_free either way. */
bnb_status checkpointer_open(checkpointer *self, solver *state, const char **fault);
void checkpointer_free(checkpointer *self);

void checkpointer_note_prices(checkpointer *self);

/* Only between rounds. A failure is a warning, and leaves the last file as it was. */
void checkpointer_save(checkpointer *self);
void checkpointer_save_if_due(void *self);

#endif
