/* The problems that an instance may hold. */
#ifndef KITBOUND_MODEL_PROBLEM_KIND_H
#define KITBOUND_MODEL_PROBLEM_KIND_H

typedef enum { KIND_ASSEMBLY, KIND_SINGLE_MACHINE, KIND_JOB_SHOP, KIND_COUNT } problem_kind;

/* Arrays rather than pointers, so that constant tables can refer to them. */
extern const char problem_names[KIND_COUNT][sizeof "single-machine"];

#endif
