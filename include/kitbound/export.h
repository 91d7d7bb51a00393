/* An instance as a model for another solver. See docs/outputs.md. */
#ifndef KITBOUND_EXPORT_H
#define KITBOUND_EXPORT_H

#include "kitbound/instance.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Writes a mixed-integer program in LP format, whose optimum is the least cost in the instance's
 * own units, and flushes the stream. `options` may be NULL, and only its "objective" applies. The
 * warning callback hears if the model is too much for a solver's usual tolerances. */
kb_code kb_export_lp(const kb_instance *instance, const kb_options *options, FILE *stream,
                     kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
