/* The LP format. Variables and rows carry numbers, because it allows few characters in a name. */
#ifndef KITBOUND_IO_WRITE_LP_SYNTAX_H
#define KITBOUND_IO_WRITE_LP_SYNTAX_H

#include "base/text_list.h"
#include "kitbound/basics.h"

#include <stdio.h>

typedef struct {
    char text[48];
} lp_name;

/* Indices from 0 are written from 1, as in end_1 and before_1_2. */
lp_name lp_single(const char *stem, int index);
lp_name lp_pair(const char *stem, int first, int second);

/* The binary variable that is 1 if `earlier` comes before `later`. */
lp_name lp_before(int earlier, int later);

/* A whole number stands for itself times 10^(exponent - decimals). */
typedef struct {
    int decimals;
    int exponent;
} lp_unit;

/* Solvers allow absolute errors of about 10^-6, so a model's times should be neither huge nor tiny.
 */
typedef struct {
    lp_unit time;
    bool is_delicate; /* such errors, times the big M, may exceed the shortest time */
} lp_scale;

/* Writes a comment if the unit is not the file's, and one if the model is delicate. `longest` is
 * the greatest big M. */
lp_scale lp_choose_scale(FILE *stream, int time_decimals, int64_t longest, int64_t shortest);

typedef struct {
    FILE *stream;
    lp_unit unit; /* of every number in the row */
    int terms;
} lp_row;

/* The objective is the first row, and ending it begins the constraints. */
lp_row lp_begin_objective(FILE *stream, int decimals, lp_scale scale);
void lp_end_objective(const lp_row *row);

/* Begins a constraint whose first variable has a coefficient of 1. */
lp_row lp_begin_row(FILE *stream, lp_name name, lp_unit unit, lp_name first);
void lp_term(lp_row *row, int64_t coefficient, lp_name variable);
/* Adds a variable with a coefficient of 1, and the sign "+" or "-". */
void lp_unit_term(lp_row *row, const char *sign, lp_name variable);
void lp_end_row(const lp_row *row, const char *relation, int64_t right_side);

/* Writes comments that say which number stands for which name. */
void lp_write_key(FILE *stream, const char *noun, const text_list *names, int count);

/* stem_second >= stem_first + distance if `first` comes before `second`. Otherwise `slack`, the
 * big M, frees the row. */
void lp_write_separation(FILE *stream, const char *stem, int first, int second, lp_unit unit,
                         int64_t distance, int64_t slack);

/* Whether two different jobs or operations must be put in order. */
typedef bool lp_competition(const void *context, int first, int second);

/* Ends the model: one of each competing pair comes first, which binary variables say. Unless
 * `flag` is NULL, it is the stem of one more binary variable for each job. */
void lp_finish(FILE *stream, int count, lp_competition *compete, const void *context,
               const char *flag);

#endif
