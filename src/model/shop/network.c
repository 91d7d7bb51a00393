#include "model/shop/network.h"

bool node_set_init(node_set *set, int capacity, arena *memory) {
    *set = (node_set){ARENA_ARRAY(memory, int, capacity), NULL, 0};
    set->holds = ARENA_ARRAY(memory, bool, capacity);
    return !memory->failed;
}

void node_set_add(node_set *set, int node) {
    if (!set->holds[node]) {
        set->holds[node] = true;
        set->members[set->count++] = node;
    }
}

void node_set_clear(node_set *set) {
    while (set->count > 0) {
        set->holds[set->members[--set->count]] = false;
    }
}

static inline network_node *edit(network *net, int node) {
    if (!net->changed.holds[node]) {
        net->saved[node] = net->nodes[node];
        node_set_add(&net->changed, node);
    }
    return &net->nodes[node];
}

void network_commit(network *net) {
    node_set_clear(&net->changed);
    net->saved_value = net->value;
}

void network_roll_back(network *net) {
    for (int i = 0; i < net->changed.count; i++) {
        net->nodes[net->changed.members[i]] = net->saved[net->changed.members[i]];
    }
    net->value = net->saved_value;
    node_set_clear(&net->changed);
    node_set_clear(&net->moved);
}

static void attach(network *net, int node, int parent, bool points_up, int64_t flow) {
    network_node *child = edit(net, node);
    int sibling = net->nodes[parent].first_child;
    *child =
        (network_node){child->time, flow, parent, child->first_child, sibling, NO_NODE, points_up};
    if (sibling != NO_NODE) {
        edit(net, sibling)->previous_sibling = node;
    }
    edit(net, parent)->first_child = node;
}

static void detach(network *net, int node) {
    network_node child = net->nodes[node];
    if (child.previous_sibling != NO_NODE) {
        edit(net, child.previous_sibling)->next_sibling = child.next_sibling;
    } else {
        edit(net, child.parent)->first_child = child.next_sibling;
    }
    if (child.next_sibling != NO_NODE) {
        edit(net, child.next_sibling)->previous_sibling = child.previous_sibling;
    }
}

/* Each time starts at the end of the horizon that its weight prefers. Edges without flow point up,
 * and the choice of the leaving edge keeps that so, which is what rules out cycling. */
bool network_init(network *net, const int64_t *weights, int count, int64_t horizon, arena *memory) {
    *net = (network){.root = count, .horizon = horizon};
    net->nodes = ARENA_ARRAY(memory, network_node, count + 1);
    net->saved = ARENA_ARRAY(memory, network_node, count + 1);
    net->marks = ARENA_ARRAY(memory, int64_t, count + 1);
    if (!node_set_init(&net->moved, count + 1, memory) ||
        !node_set_init(&net->changed, count + 1, memory)) {
        return false;
    }
    net->nodes[net->root] = (network_node){.parent = NO_NODE, .first_child = NO_NODE};
    for (int node = 0; node < count; node++) {
        bool late = weights[node] <= 0;
        net->nodes[node] = (network_node){.time = late ? horizon : 0, .first_child = NO_NODE};
        attach(net, node, net->root, late, late ? -weights[node] : weights[node]);
        net->value += (wide_int)weights[node] * net->nodes[node].time;
        node_set_add(&net->moved, node);
    }
    return true;
}

static void shift_subtree(network *net, int top, int64_t shift) {
    int node = top;
    for (;;) {
        edit(net, node)->time += shift;
        node_set_add(&net->moved, node);
        net->work++;
        if (net->nodes[node].first_child != NO_NODE) {
            node = net->nodes[node].first_child;
            continue;
        }
        while (node != top && net->nodes[node].next_sibling == NO_NODE) {
            node = net->nodes[node].parent;
        }
        if (node == top) {
            return;
        }
        node = net->nodes[node].next_sibling;
    }
}

/* The edge stays in the tree, with a length that no solution within the horizon can violate. */
void network_release(network *net, int from, int to) {
    bool up = net->nodes[from].parent == to && net->nodes[from].points_up;
    bool down = net->nodes[to].parent == from && !net->nodes[to].points_up;
    if (up || down) {
        int child = up ? from : to;
        int64_t slack = -network_violation(net, (constraint){from, to, -net->horizon});
        net->value -= (wide_int)net->nodes[child].flow * slack;
        shift_subtree(net, child, up ? slack : -slack);
    }
}

static int common_ancestor(network *net, int one, int other) {
    int64_t mark = ++net->work;
    for (; one != NO_NODE; one = net->nodes[one].parent) {
        net->marks[one] = mark;
        net->work++;
    }
    while (net->marks[other] != mark) {
        other = net->nodes[other].parent;
    }
    return other;
}

/* The tree edge that runs out of flow first as flow goes round the new cycle. */
typedef struct {
    int node; /* below the edge */
    int64_t flow;
    bool on_from_side;
} blocking_edge;

static blocking_edge find_blocking_edge(const network *net, constraint rule, int apex) {
    blocking_edge found = {NO_NODE, INT64_MAX, false};
    const network_node *nodes = net->nodes;
    for (int node = rule.from; node != apex; node = nodes[node].parent) {
        if (nodes[node].points_up && nodes[node].flow < found.flow) {
            found = (blocking_edge){node, nodes[node].flow, true};
        }
    }
    for (int node = rule.to; node != apex; node = nodes[node].parent) {
        if (!nodes[node].points_up && nodes[node].flow <= found.flow) {
            found = (blocking_edge){node, nodes[node].flow, false};
        }
    }
    return found;
}

static void send_up(network *net, int node, int apex, int64_t flow) {
    for (; node != apex && flow != 0; node = net->nodes[node].parent) {
        edit(net, node)->flow += net->nodes[node].points_up ? flow : -flow;
    }
}

/* Hangs `node` from a new parent, turning round the edges from it up to `last`. */
static void rehang(network *net, int node, int last, int parent, bool points_up, int64_t flow) {
    while (parent != last) {
        network_node old = net->nodes[node];
        detach(net, node);
        attach(net, node, parent, points_up, flow);
        parent = node;
        node = old.parent;
        points_up = !old.points_up;
        flow = old.flow;
    }
}

bool network_enforce(network *net, constraint rule) {
    int apex = common_ancestor(net, rule.from, rule.to);
    blocking_edge leaving = find_blocking_edge(net, rule, apex);
    if (leaving.node == NO_NODE) {
        return false;
    }
    int64_t amount = network_violation(net, rule);
    net->value += (wide_int)leaving.flow * amount;
    send_up(net, rule.to, apex, leaving.flow);
    send_up(net, rule.from, apex, -leaving.flow);
    int inside = leaving.on_from_side ? rule.from : rule.to;
    int outside = leaving.on_from_side ? rule.to : rule.from;
    rehang(net, inside, leaving.node, outside, leaving.on_from_side, leaving.flow);
    shift_subtree(net, inside, leaving.on_from_side ? -amount : amount);
    return true;
}
