/* Noting what is open about a sheet, and telling the user all of it. */
#ifndef KITBOUND_IO_READ_OPEN_POINTS_H
#define KITBOUND_IO_READ_OPEN_POINTS_H

#include "io/read/header.h"

/* Notes a point that options can settle. The column may be NO_COLUMN. */
__attribute__((format(printf, 4, 5))) void point_out(header *h, size_t row, size_t column,
                                                     const char *format, ...);

/* Notes a point that options cannot settle, or only by a choice that may give a wrong plan. */
#define REFUSE(h, ...) ((h)->open.needs_mending = true, point_out(h, __VA_ARGS__))

enum { MOST_BAD_CELLS = 20 };

/* Notes a fault of one cell as REFUSE does. Beyond MOST_BAD_CELLS they are only counted, and this
 * is false. */
__attribute__((format(printf, 4, 5))) bool refuse_cell(header *h, size_t row, size_t column,
                                                       const char *format, ...);

/* Suggests an option for the point noted last. A value in capitals stands for one that only the
 * user knows. */
void suggest(header *h, const char *option, const char *value);

/* Does as `suggest`, with the value HEADING=VALUE. */
void suggest_for(header *h, const char *option, size_t column, const char *value);

/* Suggests --column, and claims the column as if that option had been given. With NO_COLUMN, the
 * user is to choose one. */
size_t suggest_column(header *h, const char *name, size_t column);

/* Notes a point whose cause is `why`, and does as suggest_column for it. */
void propose_column(header *h, size_t column, const char *name, const char *why);

/* Adds a remark that does not keep the sheet from being read. */
__attribute__((format(printf, 4, 5))) void add_note(header *h, size_t row, size_t column,
                                                    const char *format, ...);

static inline bool has_open_points(const header *h) {
    return h->open.count > 0;
}

#endif
