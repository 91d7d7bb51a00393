/* Runs a sweep that prunes only as the checker will, and writes the states that it keeps. */
#ifndef KITBOUND_BNB_CERTIFICATES_LISTING_H
#define KITBOUND_BNB_CERTIFICATES_LISTING_H

#include "bnb/assembly/solver.h"
#include "bnb/common/layer_writer.h"

#include <stdio.h>

typedef struct {
    solver *owner;
    layer_writer layers;
} listing;

/* Returns the bound that the layers prove, or 0 if the time or the memory ran out. That is the
 * cutoff, but for a tail it may be less. */
int64_t list_layers(listing *self, int direction, search_terms terms, bool is_tail, int64_t cutoff);

#endif
