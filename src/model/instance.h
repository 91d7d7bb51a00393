/* What a kb_instance holds. */
#ifndef KITBOUND_MODEL_INSTANCE_H
#define KITBOUND_MODEL_INSTANCE_H

#include "kitbound/instance.h"
#include "model/assembly.h"
#include "model/shop_instance.h"

struct kb_instance {
    char *source;
    text_list notes;
    problem_kind kind; /* tells which of the next two is filled in; the other is all zero */
    assembly_instance assembly;
    shop_instance just_in_time;
};

#endif
