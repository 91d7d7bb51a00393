/* The price bound over the handovers of one straight piece of a suffix's cost. */
#ifndef KITBOUND_BOUNDS_ASSEMBLY_PIECE_BOUND_H
#define KITBOUND_BOUNDS_ASSEMBLY_PIECE_BOUND_H

#include "bounds/assembly/price_lanes.h"
#include "model/pieces.h"

/* The part of the lanes that bounds a piece. A loop can keep this small copy in registers. */
typedef struct {
    const machine_prices *assembly;
    const int_vector *near_steps;
    time_grid grid;
    int precision;
    int part_shift;
    int64_t stretch;
} handover_prices;

/* Longer stretches are faster, and shorter ones bound more closely. */
static inline handover_prices handover_prices_of(const price_lanes *prices, int cells_per_stretch) {
    return (handover_prices){
        machine_prices_in(prices, prices->problem->machines, 0),
        prices->near_steps,
        prices->grid,
        prices->precision,
        prices->part_shift,
        grid_time(prices->grid, min64(cells_per_stretch, prices->stretch_cells))};
}

/* A lower bound, over a stretch of handovers, on the piece's cost less the price of the time
 * before. Within a cell that difference is a straight line. Over several, it falls no faster than
 * at the highest price. */
static inline int_vector least_in_stretch(const handover_prices *prices, const piece *part,
                                          int64_t from, int64_t to) {
    int cell = grid_cell(prices->grid, from);
    int_vector start = cost_in_lanes(piece_cost_at(part, from), prices->precision) -
                       price_in_row(prices->assembly, prices->grid, prices->part_shift, from);
    int_vector steps = prices->near_steps[2 * cell + (cell != grid_cell(prices->grid, to))];
    int64_t parts = cell < prices->grid.cells
                        ? ((to - from) >> prices->part_shift) + (prices->part_shift > 0)
                        : 0;
    int_vector rise =
        cost_in_lanes(part->slope * (to - from), prices->precision) - steps * (int32_t)parts;
    return start + (rise & lanes_negative(rise));
}

/* Cuts the stretches in which some lane is above `allowed` off both ends of the piece, and says
 * whether anything is left. `least` gets the least value on the rest. The piece must cost less than
 * the highest cutoff. */
static inline bool piece_trim(const handover_prices *prices, piece *part, int_vector allowed,
                              int_vector *least) {
    int64_t start = part->slope == 0 ? part->to : part->from; /* a flat piece is least at its end */
    if (part->to - start < prices->stretch) {
        *least = least_in_stretch(prices, part, start, part->to);
        return !lanes_any_negative(allowed - *least);
    }
    int64_t free_from = grid_time(prices->grid, prices->grid.cells);
    int64_t first = -1;
    int64_t last = -1;
    for (int64_t from = start, to = 0; from <= part->to; from = to + 1) {
        to = from >= free_from ? part->to : min64(part->to, from + prices->stretch - 1);
        int_vector lowest = least_in_stretch(prices, part, from, to);
        if (!lanes_any_negative(allowed - lowest)) {
            *least = first < 0 ? lowest : lanes_min(*least, lowest);
            first = first < 0 ? from : first;
            last = to;
        }
    }
    if (first >= 0) {
        piece_start_at(part, first);
        part->to = last;
    }
    return first >= 0;
}

#endif
