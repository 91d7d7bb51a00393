/* `solve` on many files: each rank asks for more when it has room, and rank 0 prints all lines in
 * order. */
#ifndef KITBOUND_MPI_SPREAD_FILES_H
#define KITBOUND_MPI_SPREAD_FILES_H

#include "../cli/command.h"

/* `given->host->context` must be the world. Returns the exit status. */
int spread_files(const arguments *given);

#endif
