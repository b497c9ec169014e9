#include "controllers/ideal/receiver.h"

#include "core/maths.h"

static int words_per_code(const receiver *rx) {
    if (rx->capture.link.format)
        return rx->capture.link.format->beats;
    return rx->capture.word_bits < rx->schedule->s->afe.part->code_bits ? 2 : 1;
}

static afe_ps time_of_word(const receiver *rx) {
    if (rx->word == rx->words)
        return AFE_NEVER;
    afe_ps period_ps = rx->schedule->s->period_ps;
    if (rx->capture.link.format) {
        int beats = rx->capture.channel_count * words_per_code(rx);
        return rx->eye_ps[0] + (rx->word / beats + rx->capture.latency) * period_ps +
               afe_quotient((2 * (rx->word % beats) + 1) * period_ps, 2 * beats);
    }
    int repeat = rx->schedule->clocks[rx->schedule->conversion_clock].repeat;
    int clock = rx->word / rx->capture.words_per_clock + rx->capture.latency;
    return rx->eye_ps[rx->word % rx->capture.words_per_clock] + clock / repeat * period_ps +
           clock % repeat * afe_repeat_ps(period_ps, repeat);
}

void receiver_begin_line(receiver *rx, const scan_schedule *schedule, const register_epoch *now,
                         int chip, afe_ps origin_ps) {
    const scenario *s = schedule->s;
    rx->schedule = schedule;
    rx->capture = now->capture[chip];
    const net_setup *clock = &s->nets[schedule->clocks[schedule->conversion_clock].net];
    afe_ps first_ps = origin_ps + afe_first_active(&s->line) * s->period_ps + clock->shift_ps +
                      clock->delay_ps + s->nets[rx->capture.pin].delay_ps;
    for (int word = 0; word < rx->capture.words_per_clock; word++)
        rx->eye_ps[word] = first_ps + schedule_eye_ps(schedule, &rx->capture, word);
    if (rx->capture.link.format)
        rx->eye_ps[0] = first_ps + schedule->clocks[schedule->conversion_clock].lead.time_ps +
                        rx->capture.link.start_ps;
    for (int slot = 0, offset = 0; slot < now->slot_count; slot++) {
        if (slot % s->chip_count == chip) {
            rx->channel_of[slot / s->chip_count] = now->slot_channel[slot];
            rx->offset_of[slot / s->chip_count] = offset;
        }
        offset += now->slot_channel[slot] >= 0;
    }
    rx->word = 0;
    rx->words = s->line.active * rx->capture.channel_count * words_per_code(rx);
    rx->next_ps = time_of_word(rx);
}

static void take_beat(receiver *rx, const afe_output_format *format) {
    for (int lane = 0; lane < format->lanes; lane++) {
        int pin = format->differential ? 2 * lane : lane;
        int source = format->source[lane][rx->word % format->beats];
        if (source >= AFE_BIT_CHANNEL0)
            continue;
        rx->code.bits |= (rx->bus.bits >> pin & 1) << source;
        rx->code.unknown |= (rx->bus.unknown >> pin & 1) << source;
    }
}

static void take_word(receiver *rx) {
    const afe_capture *capture = &rx->capture;
    uint32_t mask = afe_mask(capture->word_bits);
    rx->code.bits =
        rx->code.bits << capture->word_bits | (rx->bus.bits >> capture->word_lsb & mask);
    rx->code.unknown |= rx->bus.unknown >> capture->word_lsb & mask;
}

void receiver_sample(receiver *rx, pixel_sample *line) {
    const afe_capture *capture = &rx->capture;
    if (capture->link.format)
        take_beat(rx, capture->link.format);
    else
        take_word(rx);
    int code = rx->word / words_per_code(rx);
    rx->word++;
    rx->next_ps = time_of_word(rx);
    if (rx->word % words_per_code(rx))
        return;
    int place = code % capture->channel_count;
    if (rx->channel_of[place] >= 0)
        line[code / capture->channel_count * rx->schedule->s->channel_count +
             rx->offset_of[place]] =
            (pixel_sample){rx->code.unknown ? 0 : (uint16_t)rx->code.bits,
                           (uint8_t)rx->channel_of[place], rx->code.unknown != 0};
    rx->code = afe_known(0);
}
