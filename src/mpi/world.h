/* The processes that mpirun has started. MPI's own errors end them all. */
#ifndef KITBOUND_MPI_WORLD_H
#define KITBOUND_MPI_WORLD_H

#include <kitbound/kitbound.h>

typedef struct {
    int rank;
    int ranks;
    kb_cluster *together;
    kb_cluster *alone; /* this rank by itself, with its share of the machine's memory */
    bool is_dismissed;
    int *counts; /* of words, by rank */
    int *offsets;
    uint64_t *received;
    size_t room; /* words */
} world;

/* The world must stay where it is. */
void world_open(world *self, int *argc, char ***argv);
void world_close(world *self);

/* For the other ranks: helps with rank 0's solves, and says whether to run its command too. */
bool world_serve(world *self);
/* For rank 0. Only the first call counts. */
void world_dismiss(world *self, bool to_run_command);

/* Ends every rank if `memory` is NULL, since the others would wait for this one for ever. */
void *world_need(void *memory);

#endif
