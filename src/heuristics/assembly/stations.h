/* Chooses the stations for a given order of a plant's jobs. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_STATIONS_H
#define KITBOUND_HEURISTICS_ASSEMBLY_STATIONS_H

#include "model/plant/state.h"

/* Sets the choices, by job, for the first `count` jobs of an order that keeps the precedences. They
 * are the best ones unless too many labels have to be kept at some position, and never worse than
 * ANY_STATION throughout. False when memory runs out. */
bool stations_choose(const problem *p, const int *sequence, int count, int *choices);

#endif
