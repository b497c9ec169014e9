#include "sensors/line.h"

#include "core/vector.h"
#include "sensors/ccd.h"

/* afe_gaussian stays within this. */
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

/* Says whether these steps are that element's segments, each at its time. */
static bool is_on_the_beat(const ccd_rhythm *rhythm, const afe_step *step, int element) {
    for (int stage = 0; stage < STAGES; stage++) {
        if (!rhythm->has[stage])
            continue;
        if (element < 0 && stage == STAGE_DATA)
            break;
        if (step->kind != AFE_STEP_SEGMENT || step->value != stage ||
            step->time_ps != rhythm->start_ps[stage] + element * rhythm->period_ps)
            return false;
        step++;
    }
    return true;
}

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
                      ccd_rhythm *rhythm) {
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
    if (count_steps(row, AFE_STEP_LOAD, 0) != 1 || rhythm->elements < length ||
        rhythm->elements > length + CCD_OVERRUN || (uint32_t)rhythm->elements != chip->position)
        return false;

    size_t first_data = 0;
    while (row->steps[first_data].kind != AFE_STEP_SEGMENT ||
           row->steps[first_data].value != STAGE_DATA)
        first_data++;
    size_t ahead = (size_t)(2 * resets + rhythm->has[STAGE_CLAMPED]);
    size_t end = first_data - ahead + (ahead + 1) * (size_t)rhythm->elements;
    if (first_data < 2 * ahead || end > row->count)
        return false;
    const afe_step *first = &row->steps[first_data - ahead];
    time_segments(rhythm, first);
    /* Element 0 settles from the empty pixel before it. */
    bool regular = is_on_the_beat(rhythm, first - ahead, -1);
    for (int element = 0; regular && element < rhythm->elements; element++)
        regular = is_on_the_beat(rhythm, first + (ahead + 1) * (size_t)element, element);
    return regular;
}

/* Places in the waveform */

bool ccd_find_segment(const ccd_rhythm *rhythm, afe_ps start_ps, int *element, ccd_stage *stage) {
    int found = 0;
    for (int i = 0; i < STAGES; i++) {
        afe_ps since_ps = start_ps - rhythm->start_ps[i];
        if (!rhythm->has[i] || since_ps < 0 || since_ps % rhythm->period_ps ||
            since_ps / rhythm->period_ps >= rhythm->elements)
            continue;
        *element = (int)(since_ps / rhythm->period_ps);
        *stage = (ccd_stage)i;
        found++;
    }
    return found == 1; /* two that start together cannot be told apart */
}

static ccd_instant start_of(const ccd_rhythm *rhythm, ccd_stage stage) {
    ccd_instant at = {.rest_v = rhythm->rest_v, .feedthrough_v = rhythm->feedthrough_v};
    for (ccd_stage i = 0; i < stage; i++) {
        at.passes[i] = rhythm->has[i];
        at.left[i] = rhythm->left[i];
    }
    return at;
}

ccd_instant ccd_instant_in(const ccd_rhythm *rhythm, ccd_stage stage, afe_ps elapsed_ps) {
    ccd_instant at = start_of(rhythm, stage);
    at.passes[stage] = true;
    at.left[stage] = afe_decay((double)elapsed_ps, rhythm->tau_ps);
    return at;
}

afe_wave ccd_segment(const ccd_rhythm *rhythm, const ccd_levels *levels, int element,
                     ccd_stage stage) {
    const double to_v[STAGES] = {rhythm->feedthrough_v, levels->reset_v[element], rhythm->rest_v,
                                 levels->data_v[element]};
    double from_v = levels->data_v[element - 1];
    for (ccd_stage i = 0; i < stage; i++)
        if (rhythm->has[i])
            from_v = afe_settle(from_v, to_v[i], rhythm->left[i]);
    return (afe_wave){.from_v = from_v, .to_v = to_v[stage], .tau_ps = rhythm->tau_ps};
}

/* A line */

double ccd_idle_v(const afe_model *sensor, int output) {
    return ((const ccd *)sensor)->output[output].wave.to_v;
}

void ccd_pass_gates(afe_model *sensor, const ccd_rhythm *rhythm, afe_ps row_ps) {
    ccd *chip = (ccd *)sensor;
    /* Each exposure of a linear sensor is as long as the surveyed one. */
    if (!rhythm->ends_exposure)
        chip->gate_ps -= row_ps;
    ccd_load_line(chip);
    chip->position = (uint32_t)rhythm->elements;
}

typedef struct {
    ccd_readout readout;
    afe_noise_line shot_noise;
    afe_noise_line reset_noise;
    const double *restrict charge_v;
    double *restrict reset_v;
    double *restrict data_v;
    int count;
    bool clamped;
} deliver_job;

static inline void deliver_with(const deliver_job *job, bool shot, bool reset) {
    const ccd_readout *readout = &job->readout;
    for (int i = 0; i < job->count; i++) {
        double node_v = job->charge_v[i];
        if (shot)
            node_v = ccd_noisy_v(readout, node_v, job->shot_noise, (uint32_t)i);
        double noise_v = reset ? ccd_reset_noise_v(readout, job->reset_noise, (uint32_t)i) : 0;
        job->reset_v[i] = ccd_level_v(readout, noise_v, 0);
        job->data_v[i] =
            ccd_level_v(readout, job->clamped ? 0 : noise_v, ccd_saturated_v(readout, node_v));
    }
}

static inline void deliver_loop(deliver_job job) {
    if (job.readout.reset_noise_v > 0)
        deliver_with(&job, true, true);
    else if (job.readout.read_variance > 0 || job.readout.electron_v > 0)
        deliver_with(&job, true, false);
    else
        deliver_with(&job, false, false);
}
AFE_VECTORISED(deliver)

static void include(ccd_levels *levels, double v) {
    levels->low_v = v < levels->low_v ? v : levels->low_v;
    levels->high_v = v > levels->high_v ? v : levels->high_v;
}

void ccd_shift_out(afe_model *sensor, const ccd_rhythm *rhythm, int output, double idle_v,
                   ccd_levels *levels) {
    ccd *chip = (ccd *)sensor;
    ccd_output *self = &chip->output[output];
    bool resets = rhythm->has[STAGE_RESET];
    deliver_job job = {chip->readout,    self->shot_noise,          self->reset_noise,
                       self->charge_v,   levels->reset_v,           levels->data_v,
                       rhythm->elements, rhythm->has[STAGE_CLAMPED]};
    if (!resets)
        job.readout.reset_noise_v = 0;
    deliver(sensor, &job);

    const double *last_v = &levels->data_v[rhythm->elements - 1];
    levels->data_v[-1] = !resets ? idle_v : job.clamped ? rhythm->rest_v : levels->reset_v[0];
    if (!resets)
        self->wave.to_v = *last_v;
    levels->low_v = rhythm->rest_v - MOST_SIGMAS * job.readout.reset_noise_v;
    levels->high_v = rhythm->rest_v + MOST_SIGMAS * job.readout.reset_noise_v;
    include(levels, resets ? rhythm->feedthrough_v : idle_v);
    include(levels, last_v[0]);
    include(levels, last_v[-1]);
}
