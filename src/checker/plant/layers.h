/* The layers of a plant's certificate. Each must cover the children of the one before it. */
#ifndef KITBOUND_CHECKER_PLANT_LAYERS_H
#define KITBOUND_CHECKER_PLANT_LAYERS_H

#include "bounds/plant/node.h"
#include "checker/tokens.h"

/* Reads and checks layers until one is empty. They then prove the bound that `in` has. */
void check_plant_layers(tokens *in, const plant_rules *rules, tree_end end, arena *memory);

#endif
