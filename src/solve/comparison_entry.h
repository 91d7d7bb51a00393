/* One sequence or method of a comparison. It starts from nothing, and what it finds goes to the
 * session. These fill in the entry's cost, time and reason for stopping. */
#ifndef KITBOUND_SOLVE_COMPARISON_ENTRY_H
#define KITBOUND_SOLVE_COMPARISON_ENTRY_H

#include "solve/session.h"

/* Messages call the order by the entry's name. */
kb_code entry_from_sequence(solve_session *session, const text_list *names, comparison_entry *entry,
                            kb_error *error);

/* The method runs as it would with no limit, but is cut short after `seconds`. Given a time limit,
 * an open-ended method would spend all of it on the smallest instance. */
kb_code entry_from_method(solve_session *session, const method *chosen, const kb_options *options,
                          double seconds, comparison_entry *entry, kb_error *error);

#endif
