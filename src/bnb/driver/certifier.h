/* Keeps a written proof of the best bound that can be certified, for any problem.
 *
 * The certifier proves the search's bound again, with only the rules that the checker knows. So it
 * does not matter how the bound was found, or in how many runs. An attempt has a limit on its
 * nodes, since it can be far larger than the search. An attempt that the time limit cuts short goes
 * into the checkpoint, and the resumed search waits until it has ended. */
#ifndef KITBOUND_BNB_DRIVER_CERTIFIER_H
#define KITBOUND_BNB_DRIVER_CERTIFIER_H

#include "bnb/core/tree_search.h"
#include "bnb/driver/layer_writer.h"
#include "bnb/driver/proof_files.h"
#include "bnb/driver/report.h"

typedef enum { PROVEN, PAUSED, TOO_LONG, IMPOSSIBLE } attempt_end;

/* How one problem writes its proofs: as parts that are each a sweep, or else through `write`. */
typedef struct {
    int ways; /* how many ways there are to try a proof; way 0 is the most promising */
    /* Writes all that comes between the bound and the first layer. False if this way cannot
     * work. */
    bool (*begin)(void *context, int way);
    /* Makes ready for the sweep of the current part, and returns its task. */
    sweep_task (*prepare_part)(void *context);
    /* The remaining functions may be NULL.
     *
     * Takes the bound that a part has proven, and writes the head of the next. False after the last
     * part. */
    bool (*begin_next_part)(void *context, int64_t proven);
    /* Reads or writes what `begin` has decided. False if the attempt cannot be resumed. */
    bool (*transfer)(void *context, word_stream *stream);
    /* Restores the search's tables, if the attempt has overwritten them. */
    void (*end)(void *context);
    /* Replaces the sweeps: writes a little more of the proof, and takes its nodes off `nodes_left`.
     * PAUSED means that more is to come. */
    attempt_end (*write)(void *context, int64_t *nodes_left);
} proof_recipe;

typedef struct {
    layer_writer layers;
    const proof_recipe *recipe;
    void *context;
    monitor *watch; /* the search's monitor */
    const round_hooks *hooks;
    proof_files files;
    int64_t target; /* the bound that the attempt in progress is to prove, or 0 */
    int64_t nodes_left;
    int64_t due_at; /* the search's nodes at which another attempt is worth its cost */
    int failures;   /* attempts that have failed since the search ended */
    int closed_ways;
    bool lacks_memory;
} certifier;

/* Starts a proof that needs no search. Returns the file for what follows the bound, or NULL if the
 * bound is proven already or an attempt is in progress. */
FILE *certifier_open_proof(certifier *self, int64_t bound);
void certifier_close_proof(certifier *self, int64_t bound);

/* Takes up the proof of an earlier run. Call it once the checkpoint has been loaded. */
void certifier_recall(certifier *self);

/* Finishes the attempt in progress, or makes one for this bound if one is due. */
void certifier_keep_up(certifier *self, int64_t bound, int threads);
/* Finishes an attempt from a checkpoint. Call it before any tuning or search, since the attempt
 * rests on the saved prices and overwrites the search's tables. */
void certifier_finish_attempt(certifier *self, int threads);
/* Tries every way to prove the bound once the search has ended, until the time runs out. */
void certifier_catch_up(certifier *self, int64_t bound, int threads);

/* Reads or writes the attempt in progress. It comes last in a checkpoint, as reading may end
 * early. */
void certifier_transfer(certifier *self, word_stream *stream);

/* Gives the report the proof, and returns its bound. A zeroed certifier may be closed too. */
int64_t certifier_close(certifier *self, bnb_report *report);

#endif
