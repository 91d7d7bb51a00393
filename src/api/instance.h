/* What a kb_instance holds. */
#ifndef KITBOUND_API_INSTANCE_H
#define KITBOUND_API_INSTANCE_H

#include "kitbound/instance.h"
#include "model/assembly.h"

struct kb_instance {
    char *source;
    text_list notes;
    assembly_instance assembly;
};

#endif
