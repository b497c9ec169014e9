#include "golden/fast_path.h"

#include <stdlib.h>
#include <string.h>

#include "afe/repeat.h"
#include "base/memory.h"
#include "core/vector.h"
#include "formats/streams/pixel_word.h"

struct fast_path {
    const scan_schedule *schedule;
    const afe_model *sensor;
    afe_repeater *repeater;
    int order[AFE_MAX_CHANNELS]; /* the channel at each place within a pixel */
    pixel_sample *line;
};

/* The survey would also see these obstacles. But one row cannot show that the next has the same
 * edges, so they are ruled out here, from the devices that the board has. */
const char *fast_path_obstacle(const scan_schedule *schedule, const board *parts) {
    const netlist *nets = &parts->nets;
    if (parts->source != &parts->sensor->base)
        return "a measured waveform stands in for the sensor";
    for (int i = 0; i < nets->device_count; i++)
        if (nets->devices[i]->retime)
            return "the clocks have jitter";
    if (nets->device_count != 2 + schedule->s->chip_count)
        return "the board has more on it than a controller, a sensor and AFEs";
    return NULL;
}

static void add_feeds(afe_wiring *wiring, const board *parts) {
    const afe_part *sensor = parts->sensor->part;
    for (int output = 0; output < sensor->channel_count; output++) {
        const wire *along = parts->sensor->base.wires[sensor->channels[output].pin];
        for (; along; along = along->next)
            for (int chip = 0; chip < wiring->chip_count; chip++)
                if (along->to == &parts->afe[chip]->base && wiring->feed_count < AFE_MAX_CHANNELS)
                    wiring->feeds[wiring->feed_count++] =
                        (afe_feed){output, chip, along->port, along->delay_ps};
    }
}

fast_path *fast_path_open(const scan_schedule *schedule, const board *parts) {
    const scenario *s = schedule->s;
    afe_wiring wiring = {
        .sensor = parts->sensor->model, .chip_count = s->chip_count, .period_ps = s->period_ps};
    for (int chip = 0; chip < s->chip_count; chip++)
        wiring.chips[chip] = parts->afe[chip]->model;
    add_feeds(&wiring, parts);
    fast_path *fast = NEW(fast_path, 1);
    fast->schedule = schedule;
    fast->sensor = wiring.sensor;
    fast->repeater = must_have(afe_repeater_create(&wiring));
    fast->line = NEW(pixel_sample, (size_t)s->line.active * (size_t)s->channel_count);
    return fast;
}

void fast_path_close(fast_path *fast) {
    if (!fast)
        return;
    afe_repeater_destroy(fast->repeater);
    free(fast->line);
    free(fast);
}

void fast_path_watch(fast_path *fast, afe_ps now_ps) {
    afe_survey_begin(fast->repeater, now_ps);
}

static const uint16_t *codes_at(const fast_path *fast, int place) {
    const stream_channel *channel = &fast->schedule->s->channels[fast->order[place]];
    return afe_row_codes(fast->repeater, channel->chip, channel->channel);
}

typedef struct {
    const uint16_t *codes[AFE_MAX_CHANNELS];
    uint32_t labels[AFE_MAX_CHANNELS]; /* each place's sample for a code of 0 */
    int places;
    int pixels;
    pixel_sample *restrict line;
} interleave_job;

static inline void interleave_with(const interleave_job *job, int places) {
    for (int pixel = 0; pixel < job->pixels; pixel++) {
        for (int place = 0; place < places; place++) {
            uint32_t word = job->labels[place] + job->codes[place][pixel] * pixel_code_unit();
            memcpy(&job->line[pixel * places + place], &word, sizeof word);
        }
    }
}

/* The common channel counts are spelt out, as the compiler needs a fixed stride to vectorise. */
static inline void interleave_loop(interleave_job job) {
    if (job.places == 1)
        interleave_with(&job, 1);
    else if (job.places == 2)
        interleave_with(&job, 2);
    else if (job.places == 3)
        interleave_with(&job, 3);
    else if (job.places == 4)
        interleave_with(&job, 4);
    else
        interleave_with(&job, job.places);
}
AFE_VECTORISED(interleave)

const pixel_sample *fast_path_line(fast_path *fast) {
    const scenario *s = fast->schedule->s;
    interleave_job job = {.places = s->channel_count, .pixels = s->line.active, .line = fast->line};
    for (int place = 0; place < job.places; place++) {
        job.codes[place] = codes_at(fast, place);
        job.labels[place] = pixel_word(&(pixel_sample){.channel = (uint8_t)fast->order[place]});
    }
    interleave(fast->sensor, &job);
    return fast->line;
}

/* Whether each chip converts the first active pixel when the schedule says. A clock that is late by
 * a whole period breaks no rule, but brings each code one place early. The codes of a flat line
 * would not show that, so this compares times: a pixel is converted at its edge 1, one conversion
 * clock after its first. */
static bool is_aligned(const fast_path *fast, afe_ps row_start_ps) {
    const scan_schedule *schedule = fast->schedule;
    const scenario *s = schedule->s;
    const scheduled_clock *clock = &schedule->clocks[schedule->conversion_clock];
    afe_ps clock_ps = afe_repeat_ps(s->period_ps, clock->repeat);
    afe_ps edge_ps = row_start_ps + (schedule->origin + afe_first_active(&s->line)) * s->period_ps +
                     clock->lead.time_ps + s->nets[clock->net].shift_ps +
                     s->nets[clock->net].delay_ps + clock_ps;
    for (int chip = 0; chip < s->chip_count; chip++) {
        afe_ps late_ps = afe_first_conversion_ps(fast->repeater, chip) - edge_ps;
        if (late_ps < 0 || late_ps >= clock_ps)
            return false;
    }
    return true;
}

const char *fast_path_learn(fast_path *fast, afe_ps now_ps, afe_ps row_start_ps,
                            const pixel_sample *line) {
    const scenario *s = fast->schedule->s;
    const char *obstacle = afe_survey_end(fast->repeater, now_ps);
    if (obstacle)
        return obstacle;
    for (int place = 0; place < s->channel_count; place++) {
        fast->order[place] = line[place].channel;
        if (!codes_at(fast, place))
            return "a channel's codes do not follow the sensor";
    }
    if (!is_aligned(fast, row_start_ps))
        return "the codes leave in another element's place";
    size_t size = (size_t)s->line.active * (size_t)s->channel_count * sizeof *line;
    if (memcmp(fast_path_line(fast), line, size) != 0)
        return "the pins do not carry the converters' codes";
    return NULL;
}

bool fast_path_repeat(fast_path *fast, afe_ps now_ps) {
    return afe_repeat_row(fast->repeater, now_ps);
}
