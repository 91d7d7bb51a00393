/* Bounds and expands the labels of a plant's node, from whichever end it has been loaded for. */
#ifndef KITBOUND_BOUNDS_PLANT_STEPS_H
#define KITBOUND_BOUNDS_PLANT_STEPS_H

#include "bounds/plant/prefixes.h"
#include "bounds/plant/suffixes.h"

/* The label of the set of all jobs. It needs room for a whole state and a note. */
static inline void node_root(const plant_node *node, int64_t *label) {
    if (node->end == FROM_FRONT) {
        plant_state_at_start(node_plant(node), label);
        label[node_plant(node)->label_words[FROM_FRONT]] = 0;
    } else {
        suffix_root(node, label);
    }
}

/* Bounds the cost of all orders that go on from the label. On the way it gives up the time in the
 * label that no open job can use, so that more labels can be compared. */
static inline int64_t node_bound(plant_node *node, int64_t *label) {
    return node->end == FROM_FRONT ? prefix_bound(node, label) : suffix_bound(node, label);
}

/* Visits the children of the label that was bounded last, which must be below the cutoff, but for
 * those that a quick bound prunes. Returns how many it has tried, or GIVEN_UP if the node's monitor
 * has run out of time. */
static inline int64_t node_children(plant_node *node, const int64_t *label, child_visitor *visit,
                                    void *context) {
    return node->end == FROM_FRONT ? prefix_children(node, label, visit, context)
                                   : suffix_children(node, label, visit, context);
}

#endif
