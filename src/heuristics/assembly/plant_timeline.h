/* How a timeline keeps its times in a plant. Each job takes the stations that end it first. */
#ifndef KITBOUND_HEURISTICS_ASSEMBLY_PLANT_TIMELINE_H
#define KITBOUND_HEURISTICS_ASSEMBLY_PLANT_TIMELINE_H

#include "heuristics/assembly/timeline_state.h"

bool plant_timeline_init(timeline *self, arena *memory);

/* Brings the times up to date from this position on. */
void plant_timeline_refresh(timeline *self, int first);

/* Whether the move keeps the precedences. */
bool plant_timeline_allows(const timeline *self, move change);

int64_t plant_timeline_change(timeline *self, move change, int64_t limit);

/* The jobs from `middle` to before `end` go in front of those from `first` on. */
typedef struct {
    int first;
    int middle;
    int end;
} block_move;

/* These do as timeline_change and timeline_apply. */
int64_t plant_timeline_block_change(timeline *self, block_move change, int64_t limit);
void plant_timeline_move_block(timeline *self, block_move change);

#endif
