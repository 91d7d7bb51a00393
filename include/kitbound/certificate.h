/* Checking a certificate: a schedule with the proof of a lower bound. See docs/certificates.md.
 *
 * To get one, set the option "certify" and write the result as KB_FORMAT_CERTIFICATE. */
#ifndef KITBOUND_CERTIFICATE_H
#define KITBOUND_CERTIFICATE_H

#include "kitbound/instance.h"
#include "kitbound/result.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The optimum under this objective lies between the two numbers. */
typedef struct {
    const char *objective;
    kb_decimal lower_bound;
    kb_decimal value;
} kb_proven;

/* Reads the certificate to the end of the stream. If it does not hold for this instance, that is
 * KB_ERROR_CERTIFICATE, and the message names the first step that fails. */
kb_code kb_certificate_verify(const kb_instance *instance, FILE *stream, kb_proven *proven,
                              kb_error *error);

typedef enum {
    KB_RENEWAL_REPLACED = 0,
    KB_RENEWAL_MERGED = 1,   /* the new certificate keeps the earlier schedule or proof */
    KB_RENEWAL_UNCHANGED = 2 /* the certificates are equal, so nothing was written */
} kb_renewal;

/* Writes the result's certificate, as a replacement for the one in the regular file `earlier`. If
 * the earlier one holds for the same instance and objective, and has a better schedule or a higher
 * bound, the new one takes these over. If the earlier one claims more but cannot be checked, the
 * call fails and writes nothing. */
kb_code kb_certificate_renew(const kb_instance *instance, const kb_result *result, FILE *earlier,
                             FILE *stream, kb_renewal *outcome, kb_error *error);

/* Saves the result as kb_replace_file does, and renews a certificate that is there already. The
 * message of a failure does not repeat the path. */
kb_code kb_result_save(const kb_instance *instance, const kb_result *result, kb_format format,
                       const char *path, kb_renewal *outcome, kb_error *error);

#ifdef __cplusplus
}
#endif

#endif
