/* Who may use a file. */
#ifndef KITBOUND_BASE_FILE_ACCESS_H
#define KITBOUND_BASE_FILE_ACCESS_H

#include <stdbool.h>

enum { OWNER_ONLY = 0600 };

/* Gives a new file the owner, group, permissions and extended attributes of the one at `model`. An
 * access control list is such an attribute. False if any of that is not allowed; the file is then
 * open to no more people than the model. */
bool copy_access(const char *model, int descriptor);

#endif
