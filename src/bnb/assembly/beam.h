/* Beam search: a sweep that keeps only the most promising nodes of each layer. The prices guide it
 * to schedules that local search misses. */
#ifndef KITBOUND_BNB_ASSEMBLY_BEAM_H
#define KITBOUND_BNB_ASSEMBLY_BEAM_H

#include "bnb/assembly/walker.h"

typedef struct {
    sweep layers;
    search_terms terms;
    int direction;
    int64_t nodes;
    int halvings; /* of its share of the work: one more after each that found nothing */
} beam_search;

/* Searches the tree of `like`, for a share of `work`. */
void beam_run(beam_search *self, const tree_search *like, const price_lanes *prices, int threads,
              int64_t work);

/* Ends one that an earlier run has begun. */
void beam_finish(beam_search *self, int threads);

/* Once the same prices are loaded. `trees` are by direction. */
void beam_transfer(beam_search *self, const tree_search *trees, const price_lanes *prices,
                   word_stream *stream);

#endif
