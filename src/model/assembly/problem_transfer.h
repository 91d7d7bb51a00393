/* A problem, with its plant if it has one, on its way to another process of the same build. */
#ifndef KITBOUND_MODEL_ASSEMBLY_PROBLEM_TRANSFER_H
#define KITBOUND_MODEL_ASSEMBLY_PROBLEM_TRANSFER_H

#include "base/stream.h"
#include "model/assembly/problem.h"

void problem_send(const problem *p, word_stream *stream);

/* False when memory runs out. Call problem_free either way. */
bool problem_receive(problem *p, word_stream *stream);

#endif
