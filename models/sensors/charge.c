/* What the elements hold: light, dark signal and defects, counted in volts at the output. */
#include <stdlib.h>

#include "core/maths.h"
#include "sensors/ccd.h"

static const double STATED_EXPOSURE_PS = 10e9;
static const double STATED_CELSIUS = 25;
static const double DOUBLING_CELSIUS = 8;

bool ccd_allocate(ccd *chip) {
    size_t length = (size_t)afe_line_length(&chip->setup.line);
    int outputs = chip->model.part->channel_count;
    chip->storage = calloc((2 * length + 1) * (size_t)outputs, sizeof(double));
    for (int i = 0; chip->storage && i < outputs; i++) {
        chip->output[i].truth_v = chip->storage + (2 * length + 1) * (size_t)i + 1;
        chip->output[i].charge_v = chip->output[i].truth_v + length;
    }
    return chip->storage;
}

void ccd_end_exposure(ccd *chip) {
    const afe_model *model = &chip->model;
    afe_ps exposure_ps =
        chip->gate_ps ? model->now_ps - chip->gate_ps : chip->setup.first_exposure_ps;
    double doublings = (afe_param_of(model, PARAM_TEMPERATURE) - STATED_CELSIUS) / DOUBLING_CELSIUS;
    chip->dark_share = (double)exposure_ps / STATED_EXPOSURE_PS * afe_exp(doublings * AFE_LN2);
    chip->gate_ps = model->now_ps;
    chip->row = 0;
}

static double dark_v(const ccd *chip) {
    return afe_param_of(&chip->model, PARAM_DARK_SIGNAL) * chip->dark_share;
}

/* Light strays under the edge of the shield at both ends. */
static void add_light(const ccd *chip, int output, int64_t page_line, double *element_v) {
    const afe_line *line = &chip->setup.line;
    int first = afe_first_active(line);
    int length = afe_line_length(line);
    chip->setup.light(chip->setup.context, page_line, output, element_v + first);
    for (int i = 1; i <= line->transition; i++)
        element_v[first - i] =
            element_v[first] * (line->transition + 1 - i) / (line->transition + 1);
    for (int i = length - line->trailing; i < length; i++)
        element_v[i] = element_v[first + line->active - 1] / 2;
}

static void add_fixed_pattern(const ccd *chip, int output, double *element_v) {
    const afe_model *model = &chip->model;
    uint32_t row = (uint32_t)chip->row;
    afe_noise_line response = afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_PRNU, output), row);
    afe_noise_line leak =
        afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_DARK_PATTERN, output), row);
    double prnu = afe_param_of(model, PARAM_PRNU);
    double spread_v = afe_param_of(model, PARAM_DARK_PATTERN) * chip->dark_share / 2;
    double mean_v = dark_v(chip);
    for (int i = chip->setup.line.dummy; i < afe_line_length(&chip->setup.line); i++)
        element_v[i] = element_v[i] * (1 + prnu * afe_uniform(response, (uint32_t)i)) + mean_v +
                       spread_v * afe_uniform(leak, (uint32_t)i);
}

static void add_hot_pixels(const ccd *chip, int output, double *element_v) {
    int row = chip->row - chip->setup.frame.black;
    for (int i = 0; i < chip->setup.hot_count && !chip->model.config.ideal; i++) {
        const afe_hot_pixel *hot = &chip->setup.hot[i];
        if ((hot->output < 0 || hot->output == output) && (hot->row < 0 || hot->row == row))
            element_v[hot->element] += hot->level_v;
    }
}

/* Each element leaves a share of its charge to the next, in proportion to how far it travels. */
static void saturate_and_smear(const ccd *chip, double *element_v) {
    int length = afe_line_length(&chip->setup.line);
    double full_v = afe_param_of(&chip->model, PARAM_SATURATION);
    double loss = afe_param_of(&chip->model, PARAM_INEFFICIENCY) / length;
    double left_v = 0;
    for (int i = 0; i < length; i++) {
        double own_v = element_v[i] < full_v ? element_v[i] : full_v;
        double lost_v = own_v * (loss * (i + 1));
        element_v[i] = own_v - lost_v + left_v;
        left_v = lost_v;
    }
}

static void expose(const ccd *chip, int output, double *element_v) {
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
    saturate_and_smear(chip, element_v);
}

void ccd_load_line(ccd *chip) {
    const afe_model *model = &chip->model;
    uint32_t length = (uint32_t)afe_line_length(&chip->setup.line);
    uint32_t unread = chip->position < length ? length - chip->position : 0;
    for (int output = 0; output < model->part->channel_count; output++) {
        ccd_output *self = &chip->output[output];
        expose(chip, output, self->truth_v);
        for (uint32_t i = 0; i < length; i++)
            self->charge_v[i] =
                self->truth_v[i] + (i < unread ? self->charge_v[chip->position + i] : 0);
        self->shot_noise =
            afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_SHOT_NOISE, output), chip->lines);
        self->reset_noise =
            afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_RESET_NOISE, output), chip->lines);
    }
    chip->position = 0;
    chip->lines++;
    chip->row += chip->row < afe_frame_rows(&chip->setup.frame);
}

double ccd_element_v(const ccd *chip, int output) {
    const ccd_output *self = &chip->output[output];
    bool within = chip->position < (uint32_t)afe_line_length(&chip->setup.line);
    double charge_v = within ? self->charge_v[chip->position] : 0;
    double read_v = afe_param_of(&chip->model, PARAM_READ_NOISE);
    double variance = read_v * read_v;
    if (charge_v > 0)
        variance += charge_v * afe_param_of(&chip->model, PARAM_CHARGE_GAIN);
    if (variance == 0)
        return charge_v;
    return charge_v + sqrt(variance) * afe_gaussian(self->shot_noise, chip->position);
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
