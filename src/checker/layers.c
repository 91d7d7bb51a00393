#include "checker/layers.h"

#include <ctype.h>

/* The array grows as states arrive, so that a false count cannot claim memory. */
static bool read_layer(tokens *in, const layer_steps *steps, int depth, layer *into) {
    expect_word(in, "layer");
    size_t count = steps->is_counted ? (size_t)number(in, "the size of a layer", MAX_VALUE) : 0;
    while ((steps->is_counted ? into->count < count : isdigit(peek(in))) && !has_failed(in)) {
        if (2 * into->count >= into->last_slot) {
            into->last_slot = 4 * into->count + 3;
            proof_state *larger =
                realloc(into->states, (2 * into->count + 2) * sizeof(proof_state));
            if (larger == NULL) {
                return has_memory(in, false);
            }
            into->states = larger;
        }
        into->states[into->count++] = steps->read_state(steps->context, depth);
    }
    into->groups = calloc(into->last_slot + 1, sizeof(size_t));
    for (size_t i = into->count; into->groups != NULL && i > 0; i--) {
        *slot_of(into, into->states[i - 1].open) = i;
    }
    return has_memory(in, into->groups != NULL) && !has_failed(in);
}

void check_layers(tokens *in, proof_state root, layer_steps steps) {
    layer parents = {&root, 1, NULL, 0};
    proof_state *owned = NULL;
    for (int depth = 1; parents.count > 0 && !has_failed(in); depth++) {
        layer next = {0};
        if (read_layer(in, &steps, depth, &next)) {
            steps.check_children(steps.context, &parents, &next, depth);
        }
        free(owned);
        free(next.groups);
        parents = next;
        owned = parents.states;
    }
    free(owned);
}
