#include "bench/board.h"

#include <assert.h>

#include "bench/player.h"
#include "bench/tracer.h"
#include "scenario/dut_setup.h"

static const char *const afe_names[MAX_CHIPS] = {"afe", "afe1", "afe2"};

typedef struct {
    const scan_schedule *schedule;
    device *controller;
    device *tracer;
    device *chip; /* the one that is being wired */
    int traced[AFE_MAX_PINS];
} builder;

static bool is_analog(const afe_pin *pin) {
    return pin->kind == AFE_PIN_ANALOG_IN || pin->kind == AFE_PIN_ANALOG_OUT;
}

static void declare_pins(builder *b, device *chip, device *analog_source, const afe_part *part,
                         int *traced) {
    for (int pin = 0; b->tracer && pin < part->pin_count; pin++) {
        const afe_pin *row = &part->pins[pin];
        traced[pin] = tracer_add(b->tracer, chip->name, row->name, is_analog(row) ? 0 : row->width);
        netlist_connect(is_analog(row) ? analog_source : chip, pin, b->tracer, traced[pin], 0);
    }
}

/* Gives a pin its level from time 0, as a pull resistor or a strap would. */
static void hold(const builder *b, int pin, wire_value value) {
    b->chip->ops->input(b->chip, 0, pin, &value);
    if (b->tracer)
        b->tracer->ops->input(b->tracer, 0, b->traced[pin] + 1, &value);
}

static void drive_from(const builder *b, int pin, device *from, int port, afe_ps delay_ps) {
    netlist_connect(from, port, b->chip, pin, delay_ps);
    if (b->tracer)
        netlist_connect(from, port, b->tracer, b->traced[pin] + 1, delay_ps);
}

static void drive(const builder *b, int net) {
    drive_from(b, net % SENSOR_NET, b->controller, net, b->schedule->s->nets[net].delay_ps);
}

static uint32_t idle_level(const scan_schedule *schedule, int net, uint32_t otherwise) {
    for (int i = 0; i < schedule->clock_count; i++)
        if (schedule->clocks[i].net == net)
            return schedule->clocks[i].idle_high;
    const afe_serial *serial = &schedule->plan[0].serial;
    return net == serial->clock_pin ? serial->clock_idle_high : otherwise;
}

static void wire_digital_input(const builder *b, int index, int pin) {
    const chip_setup *setup = &b->schedule->s->chips[index];
    const afe_parallel *parallel = &b->schedule->plan[index].parallel;
    /* With the parallel port in use, the controller drives the enable and select pins, even if the
     * scenario ties them. */
    bool borrowed = parallel->used && (pin == parallel->enable_pin || pin == parallel->select_pin);
    bool tied = (setup->tied >> pin & 1) && !borrowed;
    uint32_t level = tied       ? setup->level[pin]
                     : borrowed ? 0
                                : idle_level(b->schedule, pin, setup->level[pin]);
    hold(b, pin, (wire_value){.logic = afe_known(level)});
    if (!tied)
        drive(b, pin);
}

static void wire_analog_input(const builder *b, device *sensor, int index, int pin) {
    const scenario *s = b->schedule->s;
    const afe_plan *plan = &b->schedule->plan[index];
    for (const stream_channel *c = s->channels; c < s->channels + s->channel_count; c++) {
        if (c->chip != index || plan->input_pin[c->channel] != pin)
            continue;
        int output = s->sensor.part->channels[c->output].pin;
        netlist_connect(sensor, output, b->chip, pin,
                        s->nets[SENSOR_NET + output].delay_ps + s->nets[pin].delay_ps);
        return;
    }
    if (s->chips[index].tied >> pin & 1)
        hold(b, pin, (wire_value){.analog = true, .wave = afe_level(s->chips[index].level_v[pin])});
    for (int channel = 0; channel < s->afe.part->channel_count; channel++)
        if (plan->input_pin[channel] == pin)
            hold(b, pin, (wire_value){.analog = true, .wave = afe_level(plan->rest_v)});
}

static bool is_clocked(const afe_plan *plan, int pin) {
    for (int i = 0; i < plan->clock_count; i++)
        if (plan->clocks[i].pin == pin)
            return true;
    return false;
}

static void wire_afe(const builder *b, device *sensor, int index) {
    const scenario *s = b->schedule->s;
    const afe_plan *plan = &b->schedule->plan[index];
    for (int pin = 0; pin < s->afe.part->pin_count; pin++) {
        afe_pin_kind kind = s->afe.part->pins[pin].kind;
        if (kind == AFE_PIN_IN || kind == AFE_PIN_STRAP || is_clocked(plan, pin))
            wire_digital_input(b, index, pin);
        else if (kind == AFE_PIN_INOUT)
            drive(b, pin);
        else if (kind == AFE_PIN_ANALOG_IN)
            wire_analog_input(b, sensor, index, pin);
        if (pin == plan->capture.pin || pin == plan->serial.read_pin)
            netlist_connect(b->chip, pin, b->controller,
                            (pin == plan->capture.pin ? CONTROLLER_DATA : CONTROLLER_READ) + index,
                            s->nets[pin].delay_ps);
    }
    const afe_link *link = &plan->capture.link;
    if (link->format)
        netlist_connect(b->chip, link->clock_pin, b->controller, CONTROLLER_LINK_CLOCK,
                        s->nets[link->clock_pin].delay_ps);
    netlist_connect(b->controller, CONTROLLER_START, b->chip, CHIP_START_PORT, 0);
}

static void wire_sensor(const builder *b, device *afe) {
    const net_setup *nets = b->schedule->s->nets;
    const afe_part *part = b->schedule->s->sensor.part;
    for (int pin = 0; pin < part->pin_count; pin++) {
        if (part->pins[pin].kind != AFE_PIN_IN)
            continue;
        hold(b, pin, (wire_value){.logic = afe_known(part->pins[pin].rest)});
        const net_setup *net = &nets[SENSOR_NET + pin];
        if (net->generated)
            drive_from(b, pin, afe, net->source_pin,
                       nets[net->source_pin].delay_ps + net->delay_ps);
        else
            drive(b, SENSOR_NET + pin);
    }
}

afe_sensor_setup board_sensor_setup(const scan_schedule *schedule, scene *light) {
    const scenario *s = schedule->s;
    return (afe_sensor_setup){.line = s->line,
                              .frame = s->frame,
                              .first_exposure_ps =
                                  s->period_ps * schedule->row_length * schedule->frame_rows,
                              .hot = s->hot_pixels,
                              .hot_count = s->hot_pixel_count,
                              .light = scene_light,
                              .context = light};
}

static void add_chips(board *b, const scan_schedule *schedule, const board_options *options) {
    const scenario *s = schedule->s;
    afe_config config = s->sensor;
    config.quiet = options->quiet;
    afe_sensor_setup setup = board_sensor_setup(schedule, b->light);
    b->sensor = chip_create("sensor", &config, &setup, options->violations);
    if (s->dut) /* a user's design may flush the sensor first, and run on after the scan */
        afe_sensor_scan_rows(b->sensor->model, (uint32_t)s->dut->skip_lines,
                             (uint32_t)schedule->rows);
    netlist_add(&b->nets, &b->sensor->base);
    for (int i = 0; i < s->chip_count; i++) {
        assert(i < MAX_CHIPS);
        config = s->afe;
        config.quiet = options->quiet;
        config.probes = options->trace;
        config.instance = (uint32_t)i;
        b->afe[i] = chip_create(afe_names[i], &config, NULL, options->violations);
        b->afe[i]->start = options->start[i];
        netlist_add(&b->nets, &b->afe[i]->base);
    }
}

void board_build(board *b, const scan_schedule *schedule, device *controller,
                 const board_options *options) {
    const scenario *s = schedule->s;
    const int count = s->chip_count;
    assert(count >= 1 && count <= MAX_CHIPS);
    *b = (board){.light = scene_open(s)};
    netlist_add(&b->nets, controller);
    jitter_attach(&b->clock_jitter, s, controller);
    add_chips(b, schedule, options);
    b->source = &b->sensor->base;
    if (s->scene.measured.given) {
        b->source = player_create(schedule, options->rows ? options->rows : schedule->rows);
        netlist_add(&b->nets, b->source);
        netlist_connect(controller, CONTROLLER_START, b->source, 0, 0);
    }
    device *tracer = options->trace ? tracer_create(options->trace) : NULL;
    if (tracer)
        netlist_add(&b->nets, tracer);

    /* All signals must be declared to the trace before the first level is written. */
    builder chips[MAX_CHIPS + 1];
    for (int i = 0; i <= count; i++) {
        bool sensor = i == count;
        chips[i] =
            (builder){schedule, controller, tracer, sensor ? &b->sensor->base : &b->afe[i]->base};
        declare_pins(&chips[i], chips[i].chip, sensor ? b->source : chips[i].chip,
                     sensor ? s->sensor.part : s->afe.part, chips[i].traced);
    }
    for (int i = 0; tracer && options->probes && options->probes[i].name; i++)
        netlist_connect(
            controller, CONTROLLER_PROBES + i, tracer,
            tracer_add(tracer, controller->name, options->probes[i].name, options->probes[i].width),
            0);

    for (int i = 0; i < count; i++)
        wire_afe(&chips[i], b->source, i);
    wire_sensor(&chips[count], &b->afe[0]->base);
}

void board_free(board *b) {
    netlist_destroy(&b->nets);
    scene_close(b->light);
}

void board_rails(const board *b, const scenario *s, afe_rails *rails) {
    for (int i = 0; i < s->channel_count; i++)
        rails[i] = afe_rails_of(b->afe[s->channels[i].chip]->model, s->channels[i].channel);
}

bool board_perfect_codes(const board *b, const stream_channel *channel, uint16_t *codes) {
    afe_truth truth;
    afe_sensor_truth(b->sensor->model, channel->output, &truth);
    return afe_perfect_codes(b->afe[channel->chip]->model, channel->channel, &truth, codes);
}
