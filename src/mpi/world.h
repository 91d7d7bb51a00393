/* The processes that mpirun has started. MPI's own errors end them all. */
#ifndef KITBOUND_MPI_WORLD_H
#define KITBOUND_MPI_WORLD_H

#include "../cli/command.h"

typedef struct {
    int rank;
    int ranks;
    kb_cluster *together;
    kb_cluster *alone; /* this rank by itself, with its share of the machine's memory */
    bool is_dismissed;
    int *counts; /* the words in each rank's message */
    int *offsets;
    uint64_t *received;
    size_t room; /* the words that `received` can hold */
} world;

/* The clusters point to the world, so it must not be moved. */
void world_open(world *self, int *argc, char ***argv);
void world_close(world *self);

/* Every rank but 0 helps with rank 0's solves here. True if it should then run the command too. */
bool world_serve(world *self);
/* Rank 0 calls this to end world_serve on the other ranks. Only the first call counts. */
void world_dismiss(world *self, bool to_run_command);

/* Solves many files on all ranks, and returns the exit status. The host's context is the world. */
int spread_files(const arguments *given);

/* Ends every rank if `memory` is NULL, since the others would wait for this one for ever. */
void *world_need(void *memory);

#endif
