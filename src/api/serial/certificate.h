/* The head of a certificate, which ties its proof to an instance and an objective. */
#ifndef KITBOUND_API_SERIAL_CERTIFICATE_H
#define KITBOUND_API_SERIAL_CERTIFICATE_H

#include "methods/method.h"

/* Gives the result, which holds a proof, everything that comes before that. */
bool certificate_add_head(const workspace *space, kb_result *result);

kb_code certificate_write(const kb_result *result, FILE *stream, kb_error *error);

/* Only what follows the head, from a file. */
kb_code certificate_write_proof(FILE *proof, off_t start, FILE *stream, kb_error *error);

#endif
