/* Keeps a written proof of the best bound that it can, for any problem.
 *
 * It proves the search's bound again, by sweeps that use no rule which the checker does not know.
 * So it does not matter how the bound was found, or in how many runs. An attempt may take only so
 * many nodes, since such a sweep can be far larger than the search. One that the time limit cuts
 * short goes into the checkpoint, and the search waits until it has ended. */
#ifndef KITBOUND_BNB_DRIVER_CERTIFIER_H
#define KITBOUND_BNB_DRIVER_CERTIFIER_H

#include "bnb/core/tree_search.h"
#include "bnb/driver/layer_writer.h"
#include "bnb/driver/proof_files.h"
#include "bnb/driver/report.h"

typedef enum { PROVEN, PAUSED, TOO_LONG, IMPOSSIBLE } attempt_end;

/* What a problem adds. A proof has one or more parts, each with a sweep, unless it writes itself.
 */
typedef struct {
    int ways; /* to go about a proof, of which the first is the most promising */
    /* Writes all that comes between the bound and the first layer. False if that way is closed. */
    bool (*begin)(void *context, int way);
    /* Makes ready for the sweep of the current part, and returns its task. */
    sweep_task (*prepare_part)(void *context);
    /* The others may be NULL. This takes the bound that a part has proven, and writes what
     * comes before the next. False if that was the last. */
    bool (*begin_next_part)(void *context, int64_t proven);
    /* What begin has decided. False if the attempt cannot go on with that. */
    bool (*transfer)(void *context, word_stream *stream);
    /* Gives back what an attempt has borrowed from the search. */
    void (*end)(void *context);
    /* In place of the parts: writes on for a moment, and counts its nodes off. PAUSED means that
     * more is to come. */
    attempt_end (*write)(void *context, int64_t *nodes_left);
} proof_recipe;

typedef struct {
    layer_writer layers;
    const proof_recipe *recipe;
    void *context;
    monitor *watch; /* of the search */
    const round_hooks *hooks;
    proof_files files;
    int64_t target; /* of the attempt in progress, or 0 */
    int64_t nodes_left;
    int64_t due_at; /* the search's nodes at which another attempt is worth its cost */
    int failures;   /* since the search has ended */
    int closed_ways;
    bool lacks_memory;
} certifier;

/* For a proof without layers. Returns where to write what follows the bound, or NULL if the bound
 * is no news or an attempt is in progress. */
FILE *certifier_open_proof(certifier *self, int64_t bound);
void certifier_close_proof(certifier *self, int64_t bound);

/* Call this once a checkpoint has been loaded. */
void certifier_recall(certifier *self);

/* Ends the attempt in progress, or makes one for this bound if that is due. */
void certifier_keep_up(certifier *self, int64_t bound, int threads);
/* An attempt from a checkpoint rests on the prices and borrows the search's tables, so this must
 * come before any tuning or search. */
void certifier_finish_attempt(certifier *self, int threads);
/* After the search: tries every way, until the time runs out. */
void certifier_catch_up(certifier *self, int64_t bound, int threads);

/* The last part of a checkpoint. Reading may end early. */
void certifier_transfer(certifier *self, word_stream *stream);

/* Gives the report the proof, and returns its bound. All-zero bytes may be closed too. */
int64_t certifier_close(certifier *self, bnb_report *report);

#endif
