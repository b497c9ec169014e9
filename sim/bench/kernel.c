#include "bench/kernel.h"

#include <stdlib.h>

#include "base/memory.h"

enum { FIRST_CAPACITY = 128 };

/* The queue moves only these; the values stay in their slots. */
typedef struct {
    afe_ps time_ps;
    size_t slot;
} entry;

typedef struct {
    const wire *along;
    wire_value value;
} payload;

/* The queue is a ring in order of time. Nearly every change is either due now, as a chip's output
 * is, or later than most others, as a controller's edge is. So it finds its place within a few
 * steps from one end, which is cheaper than a heap. */
struct kernel {
    netlist *nets;
    afe_ps now_ps;
    entry *ring;
    size_t first;
    size_t count;
    size_t capacity; /* a power of two */
    payload *slots;
    size_t *free_slots; /* those from `count` on */
};

static void enlarge(kernel *engine, size_t capacity) {
    entry *ring = NEW(entry, capacity);
    for (size_t i = 0; i < engine->count; i++)
        ring[i] = engine->ring[(engine->first + i) & (engine->capacity - 1)];
    free(engine->ring);
    engine->ring = ring;
    engine->first = 0;
    engine->capacity = capacity;
    engine->slots = must_have(realloc(engine->slots, capacity * sizeof *engine->slots));
    free(engine->free_slots);
    engine->free_slots = NEW(size_t, capacity);
    for (size_t i = engine->count; i < capacity; i++)
        engine->free_slots[i] = i;
}

/* A level is a small part of the union, and was stored a moment ago. Copying the rest with it would
 * wait for that store. */
static void copy_value(wire_value *to, const wire_value *from) {
    to->analog = from->analog;
    if (from->analog)
        to->wave = from->wave;
    else
        to->logic = from->logic;
}

/* Behind every change that is not later. */
static entry *make_place(kernel *engine, afe_ps time_ps) {
    entry *ring = engine->ring;
    size_t mask = engine->capacity - 1;
    size_t first = engine->first;
    size_t count = engine->count++;
    size_t at;
    if (count && time_ps < ring[(first + count / 2) & mask].time_ps) {
        at = engine->first = (first - 1) & mask;
        for (; ring[(at + 1) & mask].time_ps <= time_ps; at++)
            ring[at & mask] = ring[(at + 1) & mask];
    } else {
        for (at = first + count; at > first && ring[(at - 1) & mask].time_ps > time_ps; at--)
            ring[at & mask] = ring[(at - 1) & mask];
    }
    return &ring[at & mask];
}

static void push(void *engine_, const wire *along, afe_ps time_ps, const wire_value *value) {
    kernel *engine = engine_;
    if (engine->count == engine->capacity)
        enlarge(engine, 2 * engine->capacity);
    size_t slot = engine->free_slots[engine->count];
    engine->slots[slot].along = along;
    copy_value(&engine->slots[slot].value, value);
    time_ps = time_ps < engine->now_ps ? engine->now_ps : time_ps;
    *make_place(engine, time_ps) = (entry){time_ps, slot};
}

static void deliver_first(kernel *engine) {
    entry first = engine->ring[engine->first];
    engine->first = (engine->first + 1) & (engine->capacity - 1);
    engine->free_slots[--engine->count] = first.slot;
    engine->now_ps = first.time_ps;
    const wire *along = engine->slots[first.slot].along;
    wire_value value; /* the device may send something, which takes the slot */
    copy_value(&value, &engine->slots[first.slot].value);
    along->to->ops->input(along->to, first.time_ps, along->port, &value);
}

kernel *kernel_create(netlist *nets) {
    kernel *engine = NEW(kernel, 1);
    engine->nets = nets;
    enlarge(engine, FIRST_CAPACITY);
    nets->send = push;
    nets->engine = engine;
    return engine;
}

void kernel_destroy(kernel *engine) {
    free(engine->ring);
    free(engine->slots);
    free(engine->free_slots);
    free(engine);
}

static afe_ps first_ps(const kernel *engine) {
    return engine->count ? engine->ring[engine->first].time_ps : AFE_NEVER;
}

bool kernel_run(kernel *engine) {
    netlist *nets = engine->nets;
    for (nets->paused = false; !nets->paused;) {
        if (first_ps(engine) == engine->now_ps) {
            deliver_first(engine);
            continue;
        }
        device *due = NULL;
        afe_ps due_ps = first_ps(engine);
        for (int i = 0; i < nets->device_count; i++) {
            if (nets->devices[i]->next_ps < due_ps) {
                due = nets->devices[i];
                due_ps = due->next_ps;
            }
        }
        if (due_ps == AFE_NEVER)
            return false;
        engine->now_ps = due_ps;
        if (due)
            due->ops->run(due, due_ps);
    }
    return true;
}

afe_ps kernel_now_ps(const kernel *engine) {
    return engine->now_ps;
}
