/* Random order books with the regularities that plants have, and the papers' instances lack. Each
 * function sets the times and weights of a problem whose size is fixed. */
#ifndef KITBOUND_MODEL_ASSEMBLY_ORDER_BOOKS_H
#define KITBOUND_MODEL_ASSEMBLY_ORDER_BOOKS_H

#include "base/random.h"
#include "model/assembly/problem.h"

void draw_alike_jobs(random_stream *stream, problem *p);
void draw_jobs_by_value(random_stream *stream, problem *p);
void draw_products(random_stream *stream, problem *p);
void draw_quantities(random_stream *stream, problem *p);
void draw_sized_jobs(random_stream *stream, problem *p);
void draw_sparse_jobs(random_stream *stream, problem *p);
void draw_variants(random_stream *stream, problem *p);

#endif
