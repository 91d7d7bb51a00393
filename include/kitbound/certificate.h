/* Checking a certificate: a schedule with the proof of a lower bound. See docs/certificates.md.
 *
 * To get one, set the option "certify" and write the result as KB_FORMAT_CERTIFICATE. */
#ifndef KITBOUND_CERTIFICATE_H
#define KITBOUND_CERTIFICATE_H

#include "kitbound/instance.h"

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

#ifdef __cplusplus
}
#endif

#endif
