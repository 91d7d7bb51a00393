#include "model/assembly/problem_transfer.h"

void problem_send(const problem *p, word_stream *stream) {
    problem shape = *p;
    stream_bytes(stream, &shape, sizeof shape);
    stream_bytes(stream, shape.assembly, problem_value_count(&shape) * sizeof(int64_t));
    if (shape.plant != NULL) {
        plant_send(shape.plant, stream);
    }
}

bool problem_receive(problem *p, word_stream *stream) {
    problem shape;
    stream_bytes(stream, &shape, sizeof shape);
    if (!problem_init(p, shape.jobs, shape.machines)) {
        return false;
    }
    stream_bytes(stream, p->assembly, problem_value_count(p) * sizeof(int64_t));
    p->cost = shape.cost;
    p->cost_offset = shape.cost_offset;
    p->plant = shape.plant != NULL ? plant_receive(stream) : NULL;
    if (shape.plant != NULL && p->plant == NULL) {
        return false;
    }
    problem_survey(p);
    return true;
}
