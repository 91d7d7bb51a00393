/* The head of a certificate, which ties its proof to an instance and an objective. */
#ifndef KITBOUND_API_SERIAL_CERTIFICATE_H
#define KITBOUND_API_SERIAL_CERTIFICATE_H

#include "kitbound/certificate.h"
#include "methods/method.h"

/* Writes the lines that precede the proof into the result. False when memory runs out. */
bool certificate_add_head(const workspace *space, kb_result *result);

kb_code certificate_write(const kb_result *result, FILE *stream, kb_error *error);

/* Copies the proof, which follows the head, from `start` in its file. */
kb_code certificate_write_proof(FILE *proof, off_t start, FILE *stream, kb_error *error);

/* As kb_certificate_verify, on up to so many threads. */
kb_code certificate_verify_on(const kb_instance *instance, FILE *stream, int threads,
                              kb_proven *proven, kb_error *error);

#endif
