/* Fills the shift register with light, dark signal and defects, all counted in volts at the
 * output. */
#include <stdlib.h>

#include "core/maths.h"
#include "core/vector.h"
#include "sensors/ccd.h"
#include "sensors/line.h"

/* Ours: the conditions for which the parameter dark_signal is given, 10 ms at 25 C. tables.c scales
 * the makers' figures to that exposure. */
static const double STATED_EXPOSURE_PS = 10e9;
static const double STATED_CELSIUS = 25;

/* Assumed for all sensors: dark signal doubles every 8 C, and is proportional to the exposure. */
static const double DOUBLING_CELSIUS = 8;

bool ccd_allocate(ccd *chip) {
    size_t length = (size_t)afe_line_length(&chip->setup.line);
    int outputs = chip->model.part->channel_count;
    /* Each array starts a cache line, with room for index -1 and the empty elements at the end. */
    const size_t round = AFE_CACHE_LINE / sizeof(double);
    size_t stride = (length + 2 + CCD_OVERRUN + round - 1) / round * round;
    chip->storage = calloc(stride * (4 * (size_t)outputs + 1) + round, sizeof(double));
    if (!chip->storage)
        return false;
    chip->exposed_v = chip->storage + round - (uintptr_t)chip->storage / sizeof(double) % round;
    for (int i = 0; i < outputs; i++) {
        chip->output[i].truth_v = chip->exposed_v + stride * (4 * (size_t)i + 1);
        chip->output[i].charge_v = chip->output[i].truth_v;
        chip->output[i].mixed_v = chip->output[i].truth_v + stride;
        chip->output[i].response = chip->output[i].mixed_v + stride;
        chip->output[i].leak = chip->output[i].response + stride;
    }
    return true;
}

void ccd_end_exposure(ccd *chip) {
    const afe_model *model = &chip->model;
    afe_ps exposure_ps =
        chip->gated ? model->now_ps - chip->gate_ps : chip->setup.first_exposure_ps;
    double doublings = (afe_param_of(model, PARAM_TEMPERATURE) - STATED_CELSIUS) / DOUBLING_CELSIUS;
    chip->dark_share = (double)exposure_ps / STATED_EXPOSURE_PS * afe_exp(doublings * AFE_LN2);
    chip->exposure_ps = chip->gated ? exposure_ps : 0;
    chip->gated = true;
    chip->gate_ps = model->now_ps;
    afe_survey_step(model, AFE_STEP_EXPOSURE_END, 0, 0, 0, 0);
    chip->row = 0;
}

static double dark_v(const ccd *chip) {
    return afe_param_of(&chip->model, PARAM_DARK_SIGNAL) * chip->dark_share;
}

/* Asks the host for the active elements' light. Assumed: light strays under the edge of the shield
 * at both ends. The transition elements rise in even steps to the first active element's signal,
 * and the trailing elements get half of the last one's. */
static void add_light(ccd *chip, int output, int64_t page_line, double *element_v) {
    const afe_line *line = &chip->setup.line;
    int first = afe_first_active(line);
    int length = afe_line_length(line);
    chip->setup.light(chip->setup.context, page_line, output, element_v + first);
    for (int i = 1; i <= line->transition; i++)
        element_v[first - i] =
            element_v[first] * (line->transition + 1 - i) / (line->transition + 1);
    for (int i = length - line->trailing; i < length; i++)
        element_v[i] = element_v[first + line->active - 1] / 2;
    chip->lit_before |= element_v[first] > 0;
    chip->lit_after |= element_v[first + line->active - 1] > 0;
}

typedef struct {
    afe_noise_line response_noise;
    afe_noise_line leak_noise;
    double prnu;
    double *restrict response;
    double *restrict leak;
    int count;
} draw_job;

static inline void draw_loop(draw_job job) {
    for (int i = 0; i < job.count; i++) {
        job.response[i] = 1 + job.prnu * afe_uniform(job.response_noise, (uint32_t)i);
        job.leak[i] = afe_uniform(job.leak_noise, (uint32_t)i);
    }
}
AFE_VECTORISED(draw)

/* Draws each element's PRNU and dark non-uniformity, which we take as uniformly distributed. A
 * linear sensor has one row, so it draws its pattern once. */
static void draw_fixed_pattern(ccd *chip, int output) {
    const afe_model *model = &chip->model;
    ccd_output *self = &chip->output[output];
    uint32_t row = (uint32_t)chip->row;
    if (self->mottled_row == chip->row + 1)
        return;
    self->mottled_row = chip->row + 1;
    draw(model,
         &(draw_job){afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_PRNU, output), row),
                     afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_DARK_PATTERN, output), row),
                     afe_param_of(model, PARAM_PRNU), self->response, self->leak,
                     afe_line_length(&chip->setup.line)});
}

typedef struct {
    const double *restrict response;
    const double *restrict leak;
    double mean_v;
    double spread_v;
    double *restrict element_v;
    int first;
    int end;
} mottle_job;

static inline void mottle_loop(mottle_job job) {
    for (int i = job.first; i < job.end; i++)
        job.element_v[i] =
            job.element_v[i] * job.response[i] + job.mean_v + job.spread_v * job.leak[i];
}
AFE_VECTORISED(mottle)

/* Applies PRNU and adds the dark signal. Dummy elements have no photosite, and get neither. */
static void add_fixed_pattern(ccd *chip, int output, double *element_v) {
    const afe_model *model = &chip->model;
    draw_fixed_pattern(chip, output);
    mottle_job job = {
        .response = chip->output[output].response,
        .leak = chip->output[output].leak,
        .mean_v = dark_v(chip),
        .spread_v = afe_param_of(model, PARAM_DARK_PATTERN) * chip->dark_share / 2,
        .element_v = element_v,
        .first = chip->setup.line.dummy,
        .end = afe_line_length(&chip->setup.line),
    };
    mottle(model, &job);
}

static void add_hot_pixels(const ccd *chip, int output, double *element_v) {
    int row = chip->row - chip->setup.frame.black;
    for (int i = 0; i < chip->setup.hot_count && !chip->model.config.ideal; i++) {
        const afe_hot_pixel *hot = &chip->setup.hot[i];
        if ((hot->output < 0 || hot->output == output) && (hot->row < 0 || hot->row == row))
            element_v[hot->element] += hot->level_v;
    }
}

typedef struct {
    ccd_readout readout;
    double loss;
    const double *restrict exposed_v; /* index -1 is empty */
    double *restrict element_v;
    int count;
} smear_job;

/* Ours: each element leaves a share of its charge to the next, in proportion to how far it travels.
 * The farthest element leaves transfer_inefficiency. */
static inline void smear_loop(smear_job job) {
    for (int i = 0; i < job.count; i++) {
        double own_v = ccd_saturated_v(&job.readout, job.exposed_v[i]);
        double left_v = ccd_saturated_v(&job.readout, job.exposed_v[i - 1]) * (job.loss * i);
        job.element_v[i] = own_v - own_v * (job.loss * (i + 1)) + left_v;
    }
}
AFE_VECTORISED(smear)

static void saturate_and_smear(const ccd *chip, double *element_v) {
    int length = afe_line_length(&chip->setup.line);
    double loss = afe_param_of(&chip->model, PARAM_INEFFICIENCY) / length;
    smear(&chip->model, &(smear_job){chip->readout, loss, chip->exposed_v, element_v, length});
}

/* Fills `element_v` with what one output's photosites have collected for the next row. Rows past
 * the end of an area sensor's frame are empty. */
static void expose(ccd *chip, int output, double *element_v) {
    const afe_frame *frame = &chip->setup.frame;
    memset(element_v, 0, (size_t)afe_line_length(&chip->setup.line) * sizeof *element_v);
    if (!frame->active) {
        int64_t gap = (int64_t)afe_param_of(&chip->model, PARAM_ROW_GAP);
        int colour = chip->model.part->channels[output].colour;
        add_light(chip, output, chip->lines - gap * colour, element_v);
    } else if (chip->row >= afe_frame_rows(frame)) {
        return;
    } else if (chip->row >= frame->black && chip->row < frame->black + frame->active) {
        add_light(chip, output, chip->row - frame->black, element_v);
    }
    add_fixed_pattern(chip, output, element_v);
    add_hot_pixels(chip, output, element_v);
}

/* What was not shifted out of the line before adds to the first elements of the new one. */
static void load_output(ccd *chip, int output) {
    ccd_output *self = &chip->output[output];
    uint32_t length = (uint32_t)afe_line_length(&chip->setup.line);
    uint32_t unread = ccd_elements_left(chip);
    if (unread)
        memmove(self->mixed_v, self->charge_v + chip->position, unread * sizeof *self->mixed_v);
    expose(chip, output, chip->exposed_v);
    saturate_and_smear(chip, self->truth_v);
    for (uint32_t i = 0; unread && i < length; i++)
        self->mixed_v[i] = self->truth_v[i] + (i < unread ? self->mixed_v[i] : 0);
    self->charge_v = unread ? self->mixed_v : self->truth_v;
}

/* Notes whether the row that is about to be loaded is lit and belongs to the scan. */
static void mark_row(ccd *chip) {
    const afe_frame *frame = &chip->setup.frame;
    bool lit =
        !frame->active || (chip->row >= frame->black && chip->row < frame->black + frame->active);
    chip->in_black_row = !lit;
    chip->in_picture = lit && ccd_scans_next_row(chip);
    if (chip->in_picture && !chip->checks.unread_ps)
        chip->checks.unread_ps = chip->model.now_ps;
    chip->lit_before = chip->lit_after = false;
    chip->model.modes = MODE_LOADED;
}

void ccd_load_line(ccd *chip) {
    const afe_model *model = &chip->model;
    ccd_check_leftovers(chip);
    mark_row(chip);
    for (int output = 0; output < model->part->channel_count; output++) {
        ccd_output *self = &chip->output[output];
        load_output(chip, output);
        self->shot_noise =
            afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_SHOT_NOISE, output), chip->lines);
        self->reset_noise =
            afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_RESET_NOISE, output), chip->lines);
    }
    afe_survey_step(model, AFE_STEP_LOAD, 0, 0, 0, 0);
    chip->line_ps = model->now_ps - chip->load_ps;
    chip->load_ps = model->now_ps;
    chip->position = 0;
    chip->lines++;
    chip->row += chip->row < afe_frame_rows(&chip->setup.frame);
}

double ccd_element_v(const ccd *chip, int output) {
    const ccd_output *self = &chip->output[output];
    bool within = chip->position < (uint32_t)afe_line_length(&chip->setup.line);
    double charge_v = within ? self->charge_v[chip->position] : 0;
    if (!ccd_is_noisy(&chip->readout))
        return charge_v;
    return ccd_noisy_v(&chip->readout, charge_v, afe_gaussian(self->shot_noise, chip->position));
}

void afe_sensor_truth(const afe_model *sensor, int output, afe_truth *truth) {
    const ccd *chip = (const ccd *)sensor;
    *truth = (afe_truth){
        .signal_v = chip->output[output].truth_v + afe_first_active(&chip->setup.line),
        .count = chip->setup.line.active,
        .black_v = dark_v(chip),
        .rest_v = afe_param_of(sensor, PARAM_DC_LEVEL),
        .positive = afe_traits_of(sensor->part)->positive,
    };
}
