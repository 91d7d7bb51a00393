/* Saves any solve to a file and takes it up again. docs/long-proofs.md gives the format. */
#ifndef KITBOUND_BNB_DRIVER_CHECKPOINT_H
#define KITBOUND_BNB_DRIVER_CHECKPOINT_H

#include "base/monitor.h"
#include "base/stream.h"

enum { CHECKPOINT_VERSION = 4 };

typedef struct {
    const char *path;
    double interval;   /* the least seconds between two saves */
    uint64_t instance; /* digests that a file must match */
    uint64_t objective;
    void (*warn)(int error_number, const void *context); /* reports a failed write */
    const void *context;
} checkpoint_plan;

/* Tells the methods apart, and a certifying run from another. Only the bits of `mask` must match.
 */
typedef struct {
    uint64_t bits;
    uint64_t mask;
} checkpoint_kind;

typedef struct {
    const checkpoint_plan *plan; /* NULL without checkpoints */
    checkpoint_kind kind;
    bool certifies;
    monitor *watch;
    /* Reads or writes all of the state. */
    void (*transfer)(void *state, word_stream *stream, int version);
    /* Reads or writes only the best schedule, with which the state begins. */
    void (*transfer_schedule)(void *state, word_stream *stream);
    void *state;
    double due_at;
    bool has_resumed;
    bool has_news; /* false while the file knows as much as the solver */
    bool out_of_memory;
} checkpointer;

/* Loads the file into a fresh state, or creates the file. The fields up to `state` must be set.
 * Returns NULL, or the reason for a failure. */
const char *checkpointer_open(checkpointer *self);

/* Call this only between rounds. A failure is a warning, and leaves the last file as it was. */
void checkpointer_save(checkpointer *self, bool only_if_due);

#endif
