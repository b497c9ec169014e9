/* Learns a sensor's rhythm from a survey, and computes its output levels: see sensors/line.h. */
#include "sensors/line.h"

#include "core/vector.h"
#include "sensors/ccd.h"

/* A bound on the magnitude of afe_gaussian. */
static const double MOST_SIGMAS = 7;

const afe_line *ccd_line_of(const afe_model *sensor) {
    return &((const ccd *)sensor)->setup.line;
}

uint32_t ccd_noise_line(const afe_model *sensor) {
    return ((const ccd *)sensor)->lines - 1;
}

/* Learning the rhythm */

static int count_steps(const afe_survey *row, afe_step_kind kind, int value) {
    int count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += row->steps[i].kind == kind && row->steps[i].value == value;
    return count;
}

/* Advances to the segment that should come next. A pixel of the blanking has no data segment. */
static void step_on(const ccd_rhythm *rhythm, int *pixel, ccd_stage *stage) {
    do {
        *stage = (*stage + 1) % STAGES;
        *pixel += *stage == 0;
    } while (!rhythm->has[*stage] ||
             (*stage == STAGE_DATA && (*pixel < 0 || *pixel >= rhythm->elements) &&
              rhythm->has[STAGE_RESET]));
}

/* Says whether the row has every segment in turn, each at its time. It also finds the rhythm's
 * `loaded`, `last` and `last_stage`. */
static bool follow_segments(ccd_rhythm *rhythm, const afe_survey *row) {
    bool begun = false;
    bool loading = false;
    for (const afe_step *step = row->steps; step < row->steps + row->count; step++) {
        loading = loading || step->kind == AFE_STEP_LOAD;
        if (step->kind == AFE_STEP_LOAD && begun && rhythm->last >= -1)
            return false; /* element 0 settles from an empty pixel of the same line */
        if (step->kind != AFE_STEP_SEGMENT)
            continue;
        if (begun)
            step_on(rhythm, &rhythm->last, &rhythm->last_stage);
        else if (!ccd_find_segment(rhythm, step->time_ps, &rhythm->last, &rhythm->last_stage))
            return false;
        begun = true;
        if (step->value != rhythm->last_stage ||
            step->time_ps != rhythm->start_ps[step->value] + rhythm->last * rhythm->period_ps)
            return false;
        if (loading && step->value == STAGE_RESET) {
            rhythm->loaded = rhythm->last;
            loading = false;
        }
    }
    return true;
}

/* Takes the timing of all pixels from that of element 0, whose first segment is `step`. */
static void time_segments(ccd_rhythm *rhythm, const afe_step *step) {
    for (int stage = 0; stage < STAGES; stage++) {
        if (!rhythm->has[stage])
            continue;
        rhythm->start_ps[stage] = step->time_ps;
        if (stage != STAGE_DATA)
            rhythm->left[stage] =
                afe_decay((double)(step[1].time_ps - step->time_ps), rhythm->tau_ps);
        step++;
    }
}

bool ccd_learn_rhythm(const afe_model *sensor, const afe_survey *row, afe_ps period_ps,
                      afe_ps row_ps, ccd_rhythm *rhythm) {
    const ccd *chip = (const ccd *)sensor;
    bool resets = chip->pin_of[ROLE_RS] >= 0;
    *rhythm = (ccd_rhythm){
        .has = {resets, resets, chip->pin_of[ROLE_CP] >= 0, true},
        .period_ps = period_ps,
        .elements = count_steps(row, AFE_STEP_SEGMENT, STAGE_DATA),
        .ends_exposure = count_steps(row, AFE_STEP_EXPOSURE_END, 0) > 0,
        .tau_ps = afe_param_of(sensor, PARAM_SETTLING) * 1e12,
        .rest_v = afe_param_of(sensor, PARAM_DC_LEVEL),
        .feedthrough_v = ccd_feedthrough_v(chip),
    };
    int length = afe_line_length(&chip->setup.line);
    if (count_steps(row, AFE_STEP_LOAD, 0) != 1 || chip->line_ps != row_ps ||
        rhythm->elements < length || rhythm->elements > length + CCD_OVERRUN ||
        (uint32_t)rhythm->elements != chip->position)
        return false;

    size_t first_data = 0;
    while (row->steps[first_data].kind != AFE_STEP_SEGMENT ||
           row->steps[first_data].value != STAGE_DATA)
        first_data++;
    size_t ahead = (size_t)(2 * resets + rhythm->has[STAGE_CLAMPED]);
    if (first_data <= ahead)
        return false;
    time_segments(rhythm, &row->steps[first_data - ahead]);
    return follow_segments(rhythm, row);
}

/* Places in the waveform */

bool ccd_find_segment(const ccd_rhythm *rhythm, afe_ps start_ps, int *element, ccd_stage *stage) {
    int found = 0;
    for (int i = 0; i < STAGES; i++) {
        afe_ps since_ps = start_ps - rhythm->start_ps[i];
        if (!rhythm->has[i] || since_ps % rhythm->period_ps)
            continue;
        afe_ps pixel = since_ps / rhythm->period_ps;
        if (i == STAGE_DATA && (pixel < 0 || pixel >= rhythm->elements))
            continue;
        *element = (int)pixel;
        *stage = (ccd_stage)i;
        found++;
    }
    return found == 1; /* two that start together cannot be told apart */
}

ccd_instant ccd_start_of(const ccd_rhythm *rhythm, ccd_stage stage) {
    ccd_instant at = {.rest_v = rhythm->rest_v, .feedthrough_v = rhythm->feedthrough_v};
    for (ccd_stage i = 0; i < stage; i++) {
        at.passed |= (unsigned)rhythm->has[i] << i;
        at.left[i] = rhythm->left[i];
    }
    return at;
}

ccd_instant ccd_instant_in(const ccd_rhythm *rhythm, ccd_stage stage, afe_ps elapsed_ps) {
    ccd_instant at = ccd_start_of(rhythm, stage);
    at.passed |= 1U << stage;
    at.left[stage] = afe_decay((double)elapsed_ps, rhythm->tau_ps);
    return at;
}

static double reset_level_v(const ccd_rhythm *rhythm, const ccd_levels *levels, int pixel) {
    if (pixel < rhythm->loaded)
        return levels->idle_v;
    int element = pixel < 0 ? 0 : pixel < rhythm->elements ? pixel : rhythm->elements;
    return levels->reset_v[element - levels->first];
}

/* The level that a pixel's last segment settles to, and from which the next pixel starts. */
static double last_level_v(const ccd_rhythm *rhythm, const ccd_levels *levels, int pixel) {
    if (pixel >= 0 && pixel < rhythm->elements)
        return levels->data_v[pixel - levels->first];
    if (!rhythm->has[STAGE_RESET])
        return levels->idle_v;
    return rhythm->has[STAGE_CLAMPED] ? rhythm->rest_v : reset_level_v(rhythm, levels, pixel);
}

afe_wave ccd_segment(const ccd_rhythm *rhythm, const ccd_levels *levels, int element,
                     ccd_stage stage) {
    const double to_v[STAGES] = {rhythm->feedthrough_v, reset_level_v(rhythm, levels, element),
                                 rhythm->rest_v, last_level_v(rhythm, levels, element)};
    double from_v = last_level_v(rhythm, levels, element - 1);
    for (ccd_stage i = 0; i < stage; i++)
        if (rhythm->has[i])
            from_v = afe_settle(from_v, to_v[i], rhythm->left[i]);
    return (afe_wave){.from_v = from_v, .to_v = to_v[stage], .tau_ps = rhythm->tau_ps};
}

/* A line */

static double reset_noise_now_v(const ccd *chip, int output) {
    return ccd_reset_noise_v(&chip->readout,
                             afe_gaussian(chip->output[output].reset_noise, chip->position));
}

void ccd_note_idle(const afe_model *sensor, int output, ccd_levels *levels) {
    const ccd *chip = (const ccd *)sensor;
    levels->idle_v = chip->pin_of[ROLE_RS] < 0
                         ? chip->output[output].wave.to_v
                         : ccd_level_v(&chip->readout, reset_noise_now_v(chip, output), 0);
}

void ccd_pass_gates(afe_model *sensor, const ccd_rhythm *rhythm, afe_ps row_ps) {
    ccd *chip = (ccd *)sensor;
    /* Each exposure of a linear sensor is as long as the surveyed one. */
    if (!rhythm->ends_exposure)
        chip->gate_ps -= row_ps;
    afe_ps load_ps = chip->load_ps;
    ccd_load_line(chip);
    chip->load_ps = load_ps;
    chip->position = (uint32_t)rhythm->elements;
}

typedef struct {
    ccd_readout readout;
    const float *restrict shot_sigmas;
    const float *restrict reset_sigmas;
    const double *restrict charge_v;
    double *restrict reset_v;
    double *restrict data_v;
    int count;
    bool clamped;
} deliver_job;

static inline void deliver_loop(deliver_job job) {
    const ccd_readout *readout = &job.readout;
    for (int i = 0; i < job.count; i++) {
        double node_v =
            ccd_saturated_v(readout, ccd_noisy_v(readout, job.charge_v[i], job.shot_sigmas[i]));
        double noise_v = ccd_reset_noise_v(readout, job.reset_sigmas[i]);
        job.reset_v[i] = ccd_level_v(readout, noise_v, 0);
        job.data_v[i] = ccd_level_v(readout, afe_either(job.clamped, 0, noise_v), node_v);
    }
}
AFE_VECTORISED(deliver)

static double reset_noise_of(const ccd *chip, const ccd_rhythm *rhythm) {
    return rhythm->has[STAGE_RESET] ? chip->readout.reset_noise_v : 0;
}

void ccd_shift_out(const afe_model *sensor, const ccd_rhythm *rhythm, int output, afe_strip strip,
                   ccd_levels *levels) {
    const ccd *chip = (const ccd *)sensor;
    const ccd_output *self = &chip->output[output];
    if (strip.first > levels->first) {
        afe_slide(levels->reset_v, (afe_strip){levels->first, strip.first});
        afe_slide(levels->data_v, (afe_strip){levels->first, strip.first});
    }
    levels->first = strip.first;
    deliver_job job = {.readout = chip->readout,
                       .shot_sigmas = levels->shot_sigmas,
                       .reset_sigmas = levels->reset_sigmas,
                       .charge_v = self->charge_v + strip.first,
                       .reset_v = levels->reset_v,
                       .data_v = levels->data_v,
                       .count = strip.end - strip.first + (strip.end == rhythm->elements),
                       .clamped = rhythm->has[STAGE_CLAMPED]};
    job.readout.reset_noise_v = reset_noise_of(chip, rhythm);
    if (ccd_is_noisy(&job.readout))
        afe_draw_gaussians(sensor, self->shot_noise, strip.first, job.count, levels->shot_sigmas);
    if (job.readout.reset_noise_v > 0)
        afe_draw_gaussians(sensor, self->reset_noise, strip.first, job.count, levels->reset_sigmas);
    deliver(sensor, &job);
    if (!strip.first)
        levels->data_v[-1] = last_level_v(rhythm, levels, -1);
}

static void include(ccd_levels *levels, double v) {
    levels->low_v = v < levels->low_v ? v : levels->low_v;
    levels->high_v = v > levels->high_v ? v : levels->high_v;
}

/* Finds the range in which the output stays during the blanking. The blanking starts from the
 * levels of the last elements, so the range includes them. */
static void bound_blanking(const ccd_rhythm *rhythm, double reset_noise_v, ccd_levels *levels) {
    levels->low_v = rhythm->rest_v - MOST_SIGMAS * reset_noise_v;
    levels->high_v = rhythm->rest_v + MOST_SIGMAS * reset_noise_v;
    include(levels, rhythm->has[STAGE_RESET] ? rhythm->feedthrough_v : levels->idle_v);
    include(levels, last_level_v(rhythm, levels, rhythm->elements - 1));
    include(levels, last_level_v(rhythm, levels, rhythm->elements - 2));
}

void ccd_end_row(afe_model *sensor, const ccd_rhythm *rhythm, int output, ccd_levels *levels) {
    ccd *chip = (ccd *)sensor;
    ccd_output *self = &chip->output[output];
    bound_blanking(rhythm, reset_noise_of(chip, rhythm), levels);
    afe_wave last = ccd_segment(rhythm, levels, rhythm->last, rhythm->last_stage);
    self->wave.from_v = last.from_v;
    self->wave.to_v = last.to_v;
    if (rhythm->last_stage == STAGE_RESET)
        self->reset_noise_v = reset_noise_now_v(chip, output);
}
