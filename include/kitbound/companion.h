/* The companion library: every method that needs one thread only, and all that reads instances and
 * writes results. It links neither OpenMP nor hwloc. The rules in kitbound.h hold here too. */
#ifndef KITBOUND_COMPANION_H
#define KITBOUND_COMPANION_H

#include "kitbound/basics.h"
#include "kitbound/certificate.h"
#include "kitbound/conversion.h"
#include "kitbound/evaluation.h"
#include "kitbound/export.h"
#include "kitbound/files.h"
#include "kitbound/instance.h"
#include "kitbound/names.h"
#include "kitbound/options.h"
#include "kitbound/outputs.h"
#include "kitbound/planning.h"
#include "kitbound/result.h"

#ifdef __cplusplus
extern "C" {
#endif

/* As kb_solve, on the calling thread alone, and with "ils" as the default method. A method of the
 * kind "exact" is refused with KB_ERROR_OPTION. */
kb_code kb_companion_solve(const kb_instance *instance, const kb_options *options,
                           kb_result **result, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
