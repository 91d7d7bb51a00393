/* `solve` on many files: each rank asks for more when it has room, and rank 0 prints all lines in
 * order. */
#ifndef KITBOUND_MPI_SPREAD_FILES_H
#define KITBOUND_MPI_SPREAD_FILES_H

#include "../cli/command.h"

/* The context of the arguments' host is the world. */
int spread_files(const arguments *given);

#endif
