/* What the user is told of a column that cannot be used. */
#ifndef KITBOUND_IO_READ_GUESS_WORDING_H
#define KITBOUND_IO_READ_GUESS_WORDING_H

#include "io/read/column_guess.h"

/* Why every column of this kind is refused, or NULL if some are not. */
const char *refusal_of(column_guess guess);

/* Why a column of this kind may be left out. */
const char *excuse_of(column_guess guess);

#endif
