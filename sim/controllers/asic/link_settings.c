/* The ASIC's register values for an AFE that sends a clock with its data: the link's format, where
 * each bit lies in a word, and when the frame pulse comes. settings.h declares asic_set_link. */
#include "controllers/asic/settings.h"

enum { PLACE_BITS = 5, PLACES_PER_WORD = 6 };

/* Tells the receiver where each bit of the code and each marker lies in a word. Gives a mask of the
 * bit sources that the format has. */
static uint32_t set_places(asic_settings *settings, const afe_output_format *format) {
    uint32_t present = 0;
    for (int lane = 0; lane < format->lanes; lane++) {
        for (int beat = 0; beat < format->beats; beat++) {
            int source = format->source[lane][beat];
            if (source > AFE_BIT_LINE || (present >> source & 1))
                continue;
            present |= UINT32_C(1) << source;
            uint32_t place = (uint32_t)((format->beats - 1 - beat) * format->lanes + lane);
            settings->word[ASIC_LINK_PLACES + source / PLACES_PER_WORD] |=
                place << source % PLACES_PER_WORD * PLACE_BITS;
        }
    }
    return present;
}

/* The capture block's one strobe in each line becomes the frame pulse. The pulse must meet the
 * line's first word, so its delay includes the round trip to the AFE. It may meet an LVDS word
 * anywhere, but a CMOS word only in its first beat. */
static void set_frame(asic_settings *settings, const scan_schedule *schedule,
                      const afe_capture *capture) {
    const scenario *s = schedule->s;
    const afe_link *link = &capture->link;
    const scheduled_clock *clock = &schedule->clocks[schedule->conversion_clock];
    afe_ps beat_ps = s->period_ps / ((afe_ps)capture->channel_count * link->format->beats);
    afe_ps after_lead_ps = s->nets[clock->net].shift_ps + s->nets[clock->net].delay_ps +
                           link->start_ps + s->nets[link->clock_pin].delay_ps +
                           (link->format->differential ? link->format->beats / 2 * beat_ps : 0);
    asic_set(settings, ASIC_CONVERSIONS, 1);
    asic_set(settings, ASIC_FIRST_DELAY,
             clock->lead.steps + afe_on_grid(after_lead_ps) / AFE_GRID_PS);
}

void asic_set_link(asic_settings *settings, const scan_schedule *schedule,
                   const afe_capture *capture) {
    const afe_output_format *format = capture->link.format;
    const afe_line *line = &schedule->s->line;
    asic_set(settings, ASIC_LINK_LANES, format->lanes);
    asic_set(settings, ASIC_LINK_BEATS, format->beats);
    asic_set(settings, ASIC_LINK_LVDS, format->differential);
    asic_set(settings, ASIC_LINK_PATTERN, format->clock_pattern);
    asic_set(settings, ASIC_LINK_CODES, (int64_t)line->active * capture->channel_count);
    set_frame(settings, schedule, capture);

    uint32_t present = set_places(settings, format);
    int channels = 0;
    for (int slot = 0; slot < capture->channel_count; slot++)
        channels |= capture->order[slot] << 2 * slot;
    asic_set(settings, ASIC_LINK_CHANNELS, channels);
    asic_set(settings, ASIC_LINK_LAST_SLOT, capture->channel_count - 1);
    asic_set(settings, ASIC_LINK_CHECK_CHANNEL, (present >> AFE_BIT_CHANNEL0 & 3) == 3);
    asic_set(settings, ASIC_LINK_LINE_OFFSET,
             (int64_t)(afe_first_active(line) - capture->link.marked_element) *
                 capture->channel_count);
    asic_set(settings, ASIC_LINK_CHECK_LINE, present >> AFE_BIT_LINE & 1);
}
