/* The column that names, for each job, the jobs that are finished before its assembly starts. */
#ifndef KITBOUND_IO_READ_PRECEDENCES_H
#define KITBOUND_IO_READ_PRECEDENCES_H

#include "io/read/header.h"

/* `jobs` has each row's job, or is NULL if each row is one. A cycle is an error. */
kb_code precedences_read(const header *h, size_t column, const int *jobs, const text_list *names,
                         plant *site, kb_error *error);

#endif
