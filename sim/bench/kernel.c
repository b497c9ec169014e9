#include "bench/kernel.h"

#include <stdlib.h>

#include "base/memory.h"

/* The heap moves only these; the values stay in their slots. */
typedef struct {
    afe_ps time_ps;
    uint64_t order;
    size_t slot;
} entry;

typedef struct {
    const wire *along;
    wire_value value;
} payload;

/* Entries past `count` hold the slots that are free. */
struct kernel {
    netlist *nets;
    afe_ps now_ps;
    uint64_t sent;
    entry *heap;
    payload *slots;
    size_t count;
    size_t slot_count;
};

static bool is_before(const entry *a, const entry *b) {
    return a->time_ps != b->time_ps ? a->time_ps < b->time_ps : a->order < b->order;
}

static void push(void *engine_, const wire *along, afe_ps time_ps, const wire_value *value) {
    kernel *engine = engine_;
    if (engine->count == engine->slot_count) {
        engine->heap = grow(engine->heap, engine->count, sizeof *engine->heap);
        engine->slots = grow(engine->slots, engine->count, sizeof *engine->slots);
        engine->heap[engine->count].slot = engine->slot_count++;
    }
    entry *heap = engine->heap;
    size_t at = engine->count++;
    entry added = {time_ps < engine->now_ps ? engine->now_ps : time_ps, engine->sent++,
                   heap[at].slot};
    engine->slots[added.slot] = (payload){along, *value};
    for (; at > 0 && is_before(&added, &heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = added;
}

static payload pop(kernel *engine) {
    entry *heap = engine->heap;
    entry first = heap[0];
    size_t count = --engine->count;
    entry last = heap[count];
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && is_before(&heap[child + 1], &heap[child]);
        if (!is_before(&heap[child], &last))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    heap[count].slot = first.slot;
    return engine->slots[first.slot];
}

kernel *kernel_create(netlist *nets) {
    kernel *engine = NEW(kernel, 1);
    engine->nets = nets;
    nets->send = push;
    nets->engine = engine;
    return engine;
}

void kernel_destroy(kernel *engine) {
    free(engine->heap);
    free(engine->slots);
    free(engine);
}

bool kernel_run(kernel *engine) {
    netlist *nets = engine->nets;
    for (nets->paused = false; !nets->paused;) {
        device *due = nets->devices[0];
        for (int i = 1; i < nets->device_count; i++)
            due = nets->devices[i]->next_ps < due->next_ps ? nets->devices[i] : due;
        if (engine->count && engine->heap[0].time_ps <= due->next_ps) {
            engine->now_ps = engine->heap[0].time_ps;
            payload change = pop(engine);
            device *to = change.along->to;
            to->ops->input(to, engine->now_ps, change.along->port, &change.value);
        } else if (due->next_ps != AFE_NEVER) {
            engine->now_ps = due->next_ps;
            due->ops->run(due, engine->now_ps);
        } else {
            return false;
        }
    }
    return true;
}

afe_ps kernel_now_ps(const kernel *engine) {
    return engine->now_ps;
}
