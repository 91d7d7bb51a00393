/* Questions about columns that can be read, but likely not as they are meant. None rests on the
 * sheet's language, and --accept or --unit-of settles each. */
#ifndef KITBOUND_IO_READ_PLAUSIBILITY_H
#define KITBOUND_IO_READ_PLAUSIBILITY_H

#include "io/read/header.h"

/* The columns are claimed and the times reviewed. */
void question_columns(header *h);

#endif
