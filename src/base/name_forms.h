/* Different spellings of what people take for one name. */
#ifndef KITBOUND_BASE_NAME_FORMS_H
#define KITBOUND_BASE_NAME_FORMS_H

#include "base/text_list.h"

/* Adds the name without what a slip of the hand changes: case, the width of letters, spaces and
 * closing punctuation. False when memory runs out. */
bool name_add_folded(text_list *folded, const char *name);

/* Whether the names differ at most in how accents are stored, which no one can see. */
bool names_look_same(const char *a, const char *b);

/* Whether the names differ at most in case, in accents' storage and in the width of letters. */
bool names_agree(const char *a, const char *b);

/* Finds the name's place in the list, however its accents are stored. */
bool name_find(const text_index *names, const char *name, size_t *place);

#endif
