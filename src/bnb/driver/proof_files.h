/* The files that hold the proof of a bound: the last complete one, and the draft of the next.
 *
 * They are temporary, unless there is a checkpoint. Then they lie beside it, as PATH.certified and
 * PATH.certifying, so that the next run neither writes them again nor copies them. */
#ifndef KITBOUND_BNB_DRIVER_PROOF_FILES_H
#define KITBOUND_BNB_DRIVER_PROOF_FILES_H

#include "bnb/driver/checkpoint.h"

typedef struct {
    const checkpoint_plan *plan; /* may be NULL */
    FILE *proof;                 /* NULL until there is one; it stands at its "bound" line */
    int64_t bound;
    FILE *draft;
    uint64_t draft_name; /* tells it from other drafts at the same path; 0 if it is temporary */
    bool has_failed;     /* to write, at some time */
} proof_files;

/* Takes up the proof that an earlier run has left, if that is sound and shows more. */
void proof_files_recall(proof_files *self, int64_t highest_bound);

bool draft_begin(proof_files *self);
/* The draft becomes the proof, unless writing it has failed. */
void draft_complete(proof_files *self, int64_t bound);
void draft_discard(proof_files *self);

/* How far the draft has got. Reading opens it and cuts it back to there. Returns whether there is a
 * draft to go on with. */
bool draft_transfer(proof_files *self, word_stream *stream);

#endif
