/* Projection, by the subset construction. Two solutions that agree on the projected variables must
 * follow one path, so a node stands for the set of all states that those values can lead to. */
#ifndef COUNT_FRONTIER_SUBSETS_H
#define COUNT_FRONTIER_SUBSETS_H

#include "count/frontier/layer.h"

/* Follows layer_merge, whose labels hold the projected variables. Turns the arcs into one for each
 * source and label, and the layer into an entry for each state of each new node. The arcs must have
 * their memory in the layer's arena. Returns the number of nodes. */
uint32_t subsets_merge(Layer *layer, Arcs *arcs);

#endif
