/* The calls of afe/model.h, and what all models share: staged inputs, timers and output drivers.
 *
 * What the host drives is only staged. The staged pins reach the part, in the order of their
 * numbers, when time moves on. So the order of the host's calls at one instant does not matter. */
#include <assert.h>
#include <stdlib.h>

#include "core/front_end.h"

/* The output drivers' timers. Their kinds are negative, so that they cannot clash with a part's. */
enum { TIMER_BEGIN_CHANGE = -1, TIMER_SHOW_WORD = -2, TIMER_SET_ENABLE = -3 };

void afe_config_init(afe_config *config, const afe_part *part) {
    *config = (afe_config){.part = part,
                           .corner = AFE_CORNER_TYP,
                           .seed = 1,
                           .coupling_f = 100e-9,
                           .ob_capacitor_f = 100e-9};
    assert(part->param_count <= AFE_MAX_PARAMS);
    for (int i = 0; i < part->param_count; i++)
        config->param[i] = part->params[i].value;
}

/* Zeroes the parameters that `ideal` or `quiet` turns off. */
static void remove_flaws(afe_config *config) {
    for (int i = 0; i < config->part->param_count; i++) {
        afe_param_kind kind = config->part->params[i].kind;
        if ((config->ideal && kind != AFE_NOMINAL) || (config->quiet && kind == AFE_NOISE))
            config->param[i] = 0;
    }
}

afe_model *afe_create(const afe_config *config, const afe_host *host) {
    const afe_part *part = config->part;
    assert(part->pin_count <= AFE_MAX_PINS);
    afe_model *model = calloc(1, part->ops->size);
    if (!model)
        return NULL;
    model->part = part;
    model->config = *config;
    model->host = *host;
    model->config.vectors = afe_usable_vectors(config->vectors);
    model->response_ps = 1;
    model->timers[0].time_ps = AFE_NEVER;
    remove_flaws(&model->config);
    afe_registers_reset(part, &model->registers);
    for (int pin = 0; pin < part->pin_count; pin++) {
        const afe_pin *row = &part->pins[pin];
        afe_logic floating = afe_all_z(row->width);
        model->pin_mask[pin] = afe_mask(row->width);
        model->input[pin] = row->kind == AFE_PIN_INOUT ? floating : afe_known(row->rest);
        model->driver[pin] = (afe_driver){.word = afe_all_x(row->width), .shown = floating};
    }
    afe_checker_init(model);
    part->ops->init(model);
    return model;
}

void afe_destroy(afe_model *model) {
    if (model && model->part->ops->release)
        model->part->ops->release(model);
    free(model);
}

/* Handles a driver's timer. The pin is Z while disabled, X while any change is under way, and
 * otherwise shows its word. */
static void drive_output(afe_model *model, const afe_timer *timer) {
    int pin = timer->index;
    afe_driver *driver = &model->driver[pin];
    uint32_t all = model->pin_mask[pin];
    driver->changing += timer->kind == TIMER_BEGIN_CHANGE ? 1 : -1;
    if (timer->kind == TIMER_SHOW_WORD)
        driver->word = timer->value;
    if (timer->kind == TIMER_SET_ENABLE)
        driver->enabled = timer->value.bits;
    /* A pin that is turning on counts as enabled, so that it is unknown meanwhile. */
    if (timer->kind == TIMER_BEGIN_CHANGE && timer->value.bits)
        driver->enabled = true;

    afe_logic shown = !driver->enabled   ? (afe_logic){0, all}
                      : driver->changing ? (afe_logic){all, all}
                                         : driver->word;
    shown.bits &= ~driver->floating;
    shown.unknown |= driver->floating;
    if (afe_logic_equal(shown, driver->shown))
        return;
    driver->shown = shown;
    if (model->host.on_pin)
        model->host.on_pin(model->host.context, model->now_ps, pin, shown);
}

static inline void fire_first_timer(afe_model *model) {
    afe_timer timer = model->timers[model->timer_count--];
    if (timer.kind < 0)
        drive_output(model, &timer);
    else
        model->part->ops->timer(model, &timer);
}

/* Keeps the timers sorted, with the soonest last. Timers of the same time fire in the order in
 * which they were added. */
static void add_timer(afe_model *model, afe_ps delay_ps, int kind, int index, afe_logic value) {
    assert(model->timer_count < AFE_MAX_TIMERS);
    afe_ps time_ps = model->now_ps + (delay_ps < 1 ? 1 : delay_ps);
    afe_timer *place = &model->timers[++model->timer_count];
    for (; place[-1].time_ps <= time_ps; place--)
        place[0] = place[-1];
    *place = (afe_timer){time_ps, kind, index, value};
}

void afe_schedule(afe_model *model, afe_ps delay_ps, int kind, int index) {
    add_timer(model, delay_ps, kind, index, afe_known(0));
}

void afe_launch(afe_model *model, int pin, afe_logic word, afe_ps hold_ps, afe_ps valid_ps) {
    add_timer(model, hold_ps < valid_ps ? hold_ps : valid_ps, TIMER_BEGIN_CHANGE, pin,
              afe_known(0));
    add_timer(model, valid_ps, TIMER_SHOW_WORD, pin, word);
}

void afe_enable(afe_model *model, int pin, bool enabled, afe_ps delay_ps) {
    /* Pending changes take the new state, so that a slow one cannot undo a later, faster one. */
    for (int i = 1; i <= model->timer_count; i++) {
        afe_timer *timer = &model->timers[i];
        if (timer->kind == TIMER_SET_ENABLE && timer->index == pin)
            timer->value = afe_known(enabled);
    }
    add_timer(model, 1, TIMER_BEGIN_CHANGE, pin, afe_known(enabled));
    add_timer(model, delay_ps, TIMER_SET_ENABLE, pin, afe_known(enabled));
}

void afe_emit_analog(afe_model *model, int pin, const afe_wave *wave) {
    if (model->host.on_analog)
        model->host.on_analog(model->host.context, model->now_ps, pin, wave);
}

/* Keeps memory bounded under any input: when edges come faster than their timers expire, the
 * soonest timers fire early. Half of the room is left for what one edge may schedule. */
static void make_room_for_timers(afe_model *model) {
    if (model->timer_count <= AFE_MAX_TIMERS / 2)
        return;
    afe_report_misuse(model, &afe_rule_edge_flood);
    while (model->timer_count > AFE_MAX_TIMERS / 2)
        fire_first_timer(model);
}

/* Hands a staged value to the part. X or Z on a plain input is reported, and the pin keeps its last
 * level. */
static void commit_pin(afe_model *model, int pin) {
    afe_pin_kind kind = model->part->pins[pin].kind;
    if (kind == AFE_PIN_ANALOG_IN) {
        if (model->part->ops->analog)
            model->part->ops->analog(model, pin, &model->staged_wave[pin]);
        else
            afe_input_drive(model->analog_input[pin], &model->staged_wave[pin]);
        return;
    }
    afe_logic value = model->staged_logic[pin];
    if (value.unknown && kind != AFE_PIN_INOUT) {
        afe_report_misuse(model, &afe_rule_unknown_input);
    } else if (!afe_logic_equal(value, model->input[pin])) {
        make_room_for_timers(model);
        model->input[pin] = value;
        model->part->ops->edge(model, pin);
    }
}

static void commit_staged(afe_model *model) {
    for (; model->staged; model->staged &= model->staged - 1)
        commit_pin(model, afe_lowest_bit(model->staged));
    model->prompt = 0;
}

static void advance(afe_model *model, afe_ps time_ps) {
    assert(time_ps > model->now_ps);
    if (model->staged)
        commit_staged(model);
    while (model->timers[model->timer_count].time_ps <= time_ps && model->timer_count) {
        model->now_ps = model->timers[model->timer_count].time_ps;
        fire_first_timer(model);
    }
    model->now_ps = time_ps;
}

void afe_run(afe_model *model, afe_ps time_ps) {
    if (time_ps != model->now_ps)
        advance(model, time_ps);
}

void afe_drive(afe_model *model, afe_ps time_ps, int pin, afe_logic value) {
    assert(pin >= 0 && pin < model->part->pin_count);
    afe_run(model, time_ps);
    uint32_t mask = model->pin_mask[pin];
    model->staged_logic[pin] = (afe_logic){value.bits & mask, value.unknown & mask};
    model->prompt |= UINT32_C(1) << pin;
    model->staged |= UINT32_C(1) << pin;
}

void afe_drive_analog(afe_model *model, afe_ps time_ps, int pin, const afe_wave *wave) {
    assert(pin >= 0 && pin < model->part->pin_count);
    afe_run(model, time_ps);
    model->staged_wave[pin] = *wave;
    /* Only a probe shows an analog input at once. Without probes, no output moves until a clock
     * does. */
    model->prompt |= (uint32_t)model->config.probes << pin;
    model->staged |= UINT32_C(1) << pin;
}

afe_ps afe_next_ps(const afe_model *model) {
    return afe_due_ps(model);
}

afe_logic afe_output(const afe_model *model, int pin) {
    return model->driver[pin].shown;
}

const afe_registers *afe_peek_registers(const afe_model *model) {
    return &model->registers;
}

void afe_watch_samples(afe_model *model,
                       void (*on_sample)(void *context, afe_ps time_ps, afe_sample_kind kind)) {
    model->on_sample = on_sample;
}

void afe_observe(afe_model *model, const afe_observer *observer) {
    model->observer = *observer;
}

void afe_preload(afe_model *model, const afe_registers *registers) {
    commit_staged(model);
    model->registers = *registers;
    model->preloading = true;
    if (model->part->ops->preload)
        model->part->ops->preload(model);
    front_end_apply(model);
    model->preloading = false;
}

void afe_start(afe_model *model, afe_ps time_ps, const afe_start_state *state) {
    afe_run(model, time_ps);
    commit_staged(model); /* the present inputs include those just driven */
    if (model->part->ops->start)
        model->part->ops->start(model, state);
    for (int pin = 0; model->analog_input[pin]; pin++)
        afe_input_start(model->analog_input[pin], state->kind, state->value[pin]);
    afe_window_restart(&model->black_window);
    bool unreachable = state->kind == AFE_START_GIVEN && state->value[AFE_STATE_UNREACHABLE] != 0;
    if (unreachable && !model->told_unreachable && time_ps > 0) {
        model->told_unreachable = true; /* a host may hold the chip in this state for a while */
        afe_report_role(model, AFE_ROLE_START_UNREACHABLE, NULL);
    }
}

void afe_finish(afe_model *model) {
    for (int pin = 0; pin < model->part->pin_count; pin++)
        if (model->analog_input[pin])
            afe_window_finish(model, &model->analog_input[pin]->clamp_window);
    afe_window_finish(model, &model->black_window);
    if (model->part->ops->finish)
        model->part->ops->finish(model);
}

void afe_steady_state(afe_model *model, afe_ps time_ps, afe_start_state *state) {
    afe_run(model, time_ps);
    *state = (afe_start_state){.kind = AFE_START_GIVEN};
    for (int pin = 0; model->analog_input[pin]; pin++)
        state->value[pin] = afe_input_steady_v(model->analog_input[pin]);
    if (model->part->ops->steady_state)
        model->part->ops->steady_state(model, state);
}

afe_rails afe_rails_of(const afe_model *model, int channel) {
    if (model->part->ops->rails)
        return model->part->ops->rails(model, channel);
    return (afe_rails){0, (uint16_t)afe_mask(model->part->code_bits)};
}

bool afe_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                       uint16_t *codes) {
    return model->part->ops->perfect_codes(model, channel, truth, codes);
}
