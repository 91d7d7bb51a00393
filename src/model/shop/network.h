/* Minimises a weighted sum of times under constraints `time[to] - time[from] >= length`.
 *
 * That is the dual of a minimum-cost flow, solved here by the network simplex method. The whole
 * state is a spanning tree of tight constraints. It never needs the others listed: the caller finds
 * one that is violated and pivots on it, until none is. On the way the weighted sum only rises, so
 * a caller that wants a low one can give up early, and a changed problem starts from the old tree.
 */
#ifndef KITBOUND_MODEL_SHOP_NETWORK_H
#define KITBOUND_MODEL_SHOP_NETWORK_H

#include "base/arena.h"
#include "model/assembly/problem.h"

enum { NO_NODE = -1 };

typedef struct {
    int from;
    int to;
    int64_t length;
} constraint;

typedef struct {
    int64_t time;
    int64_t flow; /* on the tree's edge to the parent */
    int parent;
    int first_child;
    int next_sibling;
    int previous_sibling;
    bool points_up; /* whether that edge is a constraint from this node to the parent */
} network_node;

/* A set of nodes that lists its members. */
typedef struct {
    int *members;
    bool *holds;
    int count;
} node_set;

typedef struct {
    int root;        /* the last node, whose time is 0 */
    int64_t horizon; /* some best solution has every time between 0 and this */
    network_node *nodes;
    wide_int value;   /* the weighted sum */
    node_set moved;   /* whose constraints the caller has yet to check */
    node_set changed; /* since the last commit; `saved` has their old values */
    network_node *saved;
    wide_int saved_value;
    int64_t *marks;
    int64_t work; /* nodes visited */
} network;

/* Makes a node for each weight, and the root. All count as moved. */
bool network_init(network *net, const int64_t *weights, int count, int64_t horizon, arena *memory);

static inline int64_t network_violation(const network *net, constraint rule) {
    return rule.length - (net->nodes[rule.to].time - net->nodes[rule.from].time);
}

typedef struct {
    constraint rule;
    int64_t amount;
} violation;

/* Makes the constraint the worst one, if it is violated by more. */
static inline void network_check(const network *net, violation *worst, constraint rule) {
    int64_t amount = network_violation(net, rule);
    if (amount > worst->amount) {
        *worst = (violation){rule, amount};
    }
}

/* Makes a violated constraint tight. False if the constraints contradict each other. */
bool network_enforce(network *net, constraint rule);

/* Forgets the constraint between these nodes, if the tree has it. */
void network_release(network *net, int from, int to);

void network_commit(network *net);
void network_roll_back(network *net);

void node_set_add(node_set *set, int node);
void node_set_clear(node_set *set);
bool node_set_init(node_set *set, int capacity, arena *memory);

#endif
