#include "hosts/library/dpi.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "afesim/afesim.h"
#include "base/memory.h"

/* Where an afe_wave's members lie among the 32-bit words of an analog net. */
enum { WORD_START = 0, WORD_FROM = 2, WORD_TO = 4, WORD_TAU = 6, WORD_LINE = 8, WORD_ELEMENT = 9 };
enum { WORD_FLAGS = 10, FLAG_DRIVEN = 1, FLAG_INDEXED = 2 };

/* WORD_ELEMENT has the element's number in its low bits, then the element's kind, then the sensor's
 * kind. */
enum {
    ELEMENT_BITS = 26,
    ELEMENT_KIND_BITS = 3,
    SENSOR_KIND_LSB = ELEMENT_BITS + ELEMENT_KIND_BITS
};

typedef struct {
    afesim_chip *chip;
    int analog_in[AFE_MAX_PINS];
    int analog_out[AFE_MAX_PINS];
    int analog_out_count;
    afe_wave wave[AFE_MAX_PINS];
    char waiting[512]; /* the next message, or empty */
    char told[512];    /* the message that the host was last given */
    bool refused;      /* an analog input has been refused, which is reported only once */
} instance;

static instance *instance_of(int64_t handle) {
    return (instance *)(intptr_t)handle; /* NOLINT(performance-no-int-to-ptr): VPI has no chandle */
}

int64_t afesim_dpi_open(const char *part, const char *scenario, const char *settings, int index,
                        int two_state) {
    afesim_chip *chip = afesim_open(&(afesim_options){scenario, settings, part, index, two_state});
    if (!chip)
        return 0;
    instance *self = NEW(instance, 1);
    self->chip = chip;
    for (int pin = 0, inputs = 0; pin < afesim_part(chip)->pin_count; pin++) {
        afe_pin_kind kind = afesim_part(chip)->pins[pin].kind;
        if (kind == AFE_PIN_ANALOG_IN)
            self->analog_in[inputs++] = pin;
        if (kind == AFE_PIN_ANALOG_OUT)
            self->analog_out[self->analog_out_count++] = pin;
    }
    return (intptr_t)self;
}

void afesim_dpi_close(int64_t handle) {
    if (handle)
        afesim_close(instance_of(handle)->chip);
    free(instance_of(handle));
}

static uint64_t bits_at(const afe_logic *words) {
    return (uint64_t)words[1].bits << 32 | words[0].bits;
}

static void put_at(afe_logic *words, uint64_t bits, uint64_t unknown) {
    words[0] = (afe_logic){(uint32_t)bits, (uint32_t)unknown};
    words[1] = (afe_logic){(uint32_t)(bits >> 32), (uint32_t)(unknown >> 32)};
}

static double real_at(const afe_logic *words) {
    uint64_t bits = bits_at(words);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void put_real_at(afe_logic *words, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_at(words, bits, 0);
}

static bool has_message(instance *self) {
    const afesim_violation *next = *self->waiting ? NULL : afesim_take_violation(self->chip);
    if (next)
        snprintf(self->waiting, sizeof self->waiting, "%s", next->text);
    return *self->waiting;
}

/* Drives either the inout pins or the other inputs. Inout pins must come last, since the other pins
 * decide whether the chip itself drives their nets. */
static void drive_inputs(afesim_chip *chip, afe_ps time_ps, const afe_logic *in, bool inouts) {
    const afe_part *part = afesim_part(chip);
    uint64_t bits = bits_at(in);
    uint64_t unknown = (uint64_t)in[1].unknown << 32 | in[0].unknown;
    for (int pin = 0; pin < part->pin_count; pin++) {
        const afe_pin *row = &part->pins[pin];
        if (!hdl_is_input(row))
            continue;
        if (inouts == (row->kind == AFE_PIN_INOUT))
            afesim_drive(chip, time_ps, pin, (afe_logic){(uint32_t)bits, (uint32_t)unknown});
        bits >>= row->width;
        unknown >>= row->width;
    }
}

void afesim_dpi_step(int64_t handle, int64_t time_ps, const afe_logic *in, afe_logic *out,
                     int64_t *off, int *news, int64_t *next_ps) {
    instance *self = instance_of(handle);
    const afe_part *part = afesim_part(self->chip);
    drive_inputs(self->chip, time_ps, in, false);
    drive_inputs(self->chip, time_ps, in, true);

    uint64_t bits = 0;
    uint64_t unknown = 0;
    for (int pin = part->pin_count - 1; pin >= 0; pin--) {
        if (!hdl_is_output(&part->pins[pin]))
            continue;
        afe_logic value = afesim_output(self->chip, pin);
        bits = bits << part->pins[pin].width | value.bits;
        unknown = unknown << part->pins[pin].width | value.unknown;
    }
    put_at(out, bits, unknown);
    *off = (int64_t)(unknown & ~bits);

    uint32_t changed = (uint32_t)has_message(self) << HDL_VIOLATION;
    for (int i = 0; i < self->analog_out_count; i++)
        changed |= (uint32_t)afesim_take_analog(self->chip, self->analog_out[i], &self->wave[i])
                   << i;
    *news = (int)changed;
    *next_ps = afesim_next_ps(self->chip) == AFE_NEVER ? 0 : afesim_next_ps(self->chip);
}

void afesim_dpi_drive_analog(int64_t handle, int64_t time_ps, int index, const afe_logic *wave) {
    instance *self = instance_of(handle);
    afe_logic flags = wave[WORD_FLAGS];
    if (!(flags.bits & ~flags.unknown & FLAG_DRIVEN))
        return;
    uint32_t element = wave[WORD_ELEMENT].bits;
    afe_wave segment = {.start_ps = (afe_ps)bits_at(wave + WORD_START),
                        .from_v = real_at(wave + WORD_FROM),
                        .to_v = real_at(wave + WORD_TO),
                        .tau_ps = real_at(wave + WORD_TAU),
                        .indexed = flags.bits & FLAG_INDEXED,
                        .line = wave[WORD_LINE].bits,
                        .element = element & afe_mask(ELEMENT_BITS),
                        .element_kind =
                            (uint8_t)(element >> ELEMENT_BITS & afe_mask(ELEMENT_KIND_BITS)),
                        .sensor_kind = (uint8_t)(element >> SENSOR_KIND_LSB)};
    if (afesim_drive_analog(self->chip, time_ps, self->analog_in[index], &segment))
        return;
    if (!self->refused && !*self->waiting)
        snprintf(self->waiting, sizeof self->waiting, "%s", afesim_error());
    self->refused = true;
}

void afesim_dpi_read_analog(int64_t handle, int index, afe_logic *wave) {
    const afe_wave *segment = &instance_of(handle)->wave[index];
    put_at(wave + WORD_START, (uint64_t)segment->start_ps, 0);
    put_real_at(wave + WORD_FROM, segment->from_v);
    put_real_at(wave + WORD_TO, segment->to_v);
    put_real_at(wave + WORD_TAU, segment->tau_ps);
    wave[WORD_LINE] = afe_known(segment->line);
    wave[WORD_ELEMENT] = afe_known((segment->element & afe_mask(ELEMENT_BITS)) |
                                   (uint32_t)segment->element_kind << ELEMENT_BITS |
                                   (uint32_t)segment->sensor_kind << SENSOR_KIND_LSB);
    wave[WORD_FLAGS] = afe_known(FLAG_DRIVEN | (segment->indexed ? FLAG_INDEXED : 0));
}

void afesim_dpi_start(int64_t handle, int64_t time_ps) {
    afesim_start(instance_of(handle)->chip, time_ps);
}

void afesim_dpi_finish(int64_t handle) {
    if (handle)
        afesim_finish(instance_of(handle)->chip);
}

void afesim_dpi_message(int64_t handle, const char **text) {
    instance *self = instance_of(handle);
    *text = afesim_error();
    if (!self)
        return;
    has_message(self);
    memcpy(self->told, self->waiting, sizeof self->told);
    *self->waiting = 0;
    *text = self->told;
}
