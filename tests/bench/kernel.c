/* The native kernel's promises about order, which hold whether or not a change skips its queue. */
#include "bench/kernel.h"
#include "core/noise.h"
#include "support/check.h"

enum { MOST_CHANGES = 3000 };

typedef struct probe probe;

struct probe {
    device base;
    void (*on_run)(probe *self, afe_ps time_ps);
    bool echoes; /* sends back what it gets */
    bool inside;
    int count;
    afe_ps time_ps[MOST_CHANGES];
    uint32_t got[MOST_CHANGES];
};

static probe sender;
static probe receiver;

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    probe *self = (probe *)base;
    CHECK(!self->inside);
    self->inside = true;
    if (self->echoes)
        device_send(base, time_ps, port, value);
    self->time_ps[self->count] = time_ps;
    self->got[self->count++] = value->analog ? value->wave.element : value->logic.bits;
    self->inside = false;
}

static void run(device *base, afe_ps time_ps) {
    probe *self = (probe *)base;
    base->next_ps = AFE_NEVER;
    self->inside = true;
    self->on_run(self, time_ps);
    self->inside = false;
}

/* The sender runs at 100 ps. Each is wired to the other, with no delay. */
static kernel *wire_up(void (*on_run)(probe *self, afe_ps time_ps), bool echoes) {
    static const device_ops ops = {input, run};
    static netlist nets;
    nets = (netlist){.device_count = 0};
    sender = (probe){{.ops = &ops, .next_ps = 100}, on_run};
    receiver = (probe){{.ops = &ops, .next_ps = AFE_NEVER}, .echoes = echoes};
    netlist_add(&nets, &sender.base);
    netlist_add(&nets, &receiver.base);
    netlist_connect(&sender.base, 0, &receiver.base, 0, 0);
    netlist_connect(&receiver.base, 0, &sender.base, 0, 0);
    return kernel_create(&nets);
}

static void finish(kernel *engine) {
    CHECK(!kernel_run(engine));
    kernel_destroy(engine);
}

static afe_ps time_of(uint32_t change) {
    return 100 + afe_mix32(change) % 200;
}

static void scatter(probe *self, afe_ps time_ps) {
    (void)time_ps;
    for (uint32_t i = 0; i < MOST_CHANGES; i++) {
        wire_value wave = {.analog = true, .wave = {.element = i}};
        if (i % 3)
            device_send_logic(&self->base, time_of(i), 0, afe_known(i));
        else
            device_send(&self->base, time_of(i), 0, &wave);
    }
}

static void many_changes(void) {
    check_case("more changes than the queue starts with, many at equal times");
    finish(wire_up(scatter, false));
    CHECK_EQ(receiver.count, MOST_CHANGES);
    int misplaced = 0;
    for (int i = 0; i < receiver.count; i++) {
        misplaced += receiver.time_ps[i] != time_of(receiver.got[i]);
        misplaced += i && (receiver.time_ps[i] < receiver.time_ps[i - 1] ||
                           (receiver.time_ps[i] == receiver.time_ps[i - 1] &&
                            receiver.got[i] <= receiver.got[i - 1]));
    }
    CHECK_EQ(misplaced, 0);
}

static void send_three(probe *self, afe_ps time_ps) {
    for (uint32_t i = 1; i <= 3; i++)
        device_send_logic(&self->base, time_ps - 50, 0, afe_known(i));
}

static void echo(void) {
    check_case("an echo waits until its device has returned; a past time is the present");
    finish(wire_up(send_three, true));
    CHECK_EQ(sender.count, 3);
    for (int i = 0; i < sender.count; i++) {
        CHECK_EQ(sender.got[i], i + 1);
        CHECK_EQ(sender.time_ps[i], 100);
    }
}

static void send_ahead(probe *self, afe_ps time_ps) {
    device_send_logic(&self->base, time_ps + 10, 0, afe_known(2));
    device_send_logic(&receiver.base, time_ps + 10, 0, afe_known(1));
}

/* The echo of 2 is due at once, while 1 is still in the queue for the same wire and time. */
static void no_overtaking(void) {
    check_case("no overtaking");
    finish(wire_up(send_ahead, true));
    CHECK_EQ(sender.count, 2);
    CHECK_EQ(sender.got[0], 1);
    CHECK_EQ(sender.got[1], 2);
}

static void between_runs(void) {
    check_case("nothing arrives while the kernel does not run");
    kernel *engine = wire_up(send_three, false);
    device_send_logic(&sender.base, 0, 0, afe_known(9));
    CHECK_EQ(receiver.count, 0);
    finish(engine);
    CHECK_EQ(receiver.count, 4);
    CHECK_EQ(receiver.got[0], 9);
}

int main(void) {
    many_changes();
    echo();
    no_overtaking();
    between_runs();
    return check_result();
}
