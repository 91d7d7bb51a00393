/* What the user is told of a column that cannot be used. */
#ifndef KITBOUND_IO_READ_GUESS_WORDING_H
#define KITBOUND_IO_READ_GUESS_WORDING_H

#include "io/read/column_guess.h"

/* NULL unless every such column is refused. */
const char *refusal_of(column_guess guess);

/* Why it may be left out. */
const char *excuse_of(column_guess guess);

#endif
