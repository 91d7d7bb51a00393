/* The files that hold the proof of a bound: the last complete one, and the draft of the next.
 *
 * They are temporary, unless there is a checkpoint. Then they lie beside it, as PATH.certified and
 * PATH.certifying, so that the next run neither writes them again nor copies them. */
#ifndef KITBOUND_BNB_DRIVER_PROOF_FILES_H
#define KITBOUND_BNB_DRIVER_PROOF_FILES_H

#include "bnb/driver/checkpoint.h"

typedef struct {
    const checkpoint_plan *plan; /* may be NULL */
    FILE *proof;                 /* positioned at its "bound" line; NULL before the first proof */
    int64_t bound;
    FILE *draft;
    uint64_t draft_name; /* tells drafts at the same path apart; 0 for a temporary file */
    bool has_failed;     /* some write has failed */
} proof_files;

/* Takes up the proof that an earlier run has left, if its seal holds and its bound is higher. */
void proof_files_recall(proof_files *self, int64_t highest_bound);

bool draft_begin(proof_files *self);
/* The draft becomes the proof, unless writing it has failed. */
void draft_complete(proof_files *self, int64_t bound);
void draft_discard(proof_files *self);

/* Reads or writes the draft's name and length. Reading opens the draft and cuts it back to that
 * length. Returns whether there is a draft to go on with. */
bool draft_transfer(proof_files *self, word_stream *stream);

#endif
