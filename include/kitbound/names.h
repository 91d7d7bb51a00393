/* Help with names in a program's own messages. */
#ifndef KITBOUND_NAMES_H
#define KITBOUND_NAMES_H

#ifdef __cplusplus
extern "C" {
#endif

/* Replaces with "?" whatever would steer a terminal, and bytes that are not UTF-8. The text never
 * grows. The library's own messages need none of this. */
void kb_make_printable(char *text);

/* For a "did you mean": returns `candidate` if `typed` may be a slip for it, and a likelier one
 * than for `best`, which may be NULL. Otherwise returns `best`. Call it for each candidate. */
const char *kb_likelier_name(const char *typed, const char *candidate, const char *best);

#ifdef __cplusplus
}
#endif

#endif
