/* libafe alone: two VSP3210s at once, each converting a steady voltage on its red input. */
#include <stdio.h>

#include <afe/model.h>

enum { NS = 1000, CHIPS = 2 };

typedef struct {
    const afe_part *part;
    afe_model *model;
    int violations;
} chip;

static void complain(void *context, const afe_violation *violation) {
    ((chip *)context)->violations++;
    fprintf(stderr, "%s broke at %lld ps\n", violation->rule->name, (long long)violation->time_ps);
}

static void set(const chip *self, afe_ps time_ns, const char *pin, uint32_t level) {
    afe_drive(self->model, time_ns * NS, afe_find_pin(self->part, pin), afe_known(level));
}

static uint32_t get(const chip *self, afe_ps time_ns, const char *pin) {
    afe_run(self->model, time_ns * NS);
    return afe_output(self->model, afe_find_pin(self->part, pin)).bits;
}

static void write_register(const chip *self, afe_ps at_ns, uint32_t address, uint32_t data) {
    set(self, at_ns, "wrt", 0);
    for (int bit = 12; bit >= 0; bit--, at_ns += 200) {
        set(self, at_ns, "sd", (address << 10 | data) >> bit & 1);
        set(self, at_ns + 100, "sclk", 1);
        set(self, at_ns + 200, "sclk", 0);
    }
    set(self, at_ns + 100, "wrt", 1);
}

/* One pixel of 400 ns. It gives the code of the pixel that has come through the pipeline. */
static uint32_t convert(const chip *self, afe_ps at_ns) {
    set(self, at_ns, "adcck", 1);
    uint32_t high = get(self, at_ns + 100, "b");
    set(self, at_ns + 200, "adcck", 0);
    set(self, at_ns + 220, "ck2", 1);
    set(self, at_ns + 300, "ck2", 0);
    return high << 8 | get(self, at_ns + 300, "b");
}

int main(void) {
    static const double input_v[CHIPS] = {3.0, 4.0}; /* measured from the clamp level of 2.5 V */
    chip chips[CHIPS];
    for (int i = 0; i < CHIPS; i++) {
        afe_config config;
        afe_config_init(&config, afe_find_part("vsp3210"));
        config.ideal = true;
        config.coupling_f = 0;
        afe_host host = {.context = &chips[i], .on_violation = complain};
        chips[i] = (chip){config.part, afe_create(&config, &host), 0};
        if (!chips[i].model)
            return 3;
        afe_wave level = afe_level(input_v[i]);
        afe_drive_analog(chips[i].model, 0, afe_find_pin(config.part, "rinp"), &level);
        write_register(&chips[i], 1000, 0, 0x089); /* two bytes, one channel, contact sensor */
        write_register(&chips[i], 5000, 1, 0x200); /* no offset */
    }

    uint32_t codes[CHIPS];
    for (afe_ps at_ns = 10000; at_ns < 15000; at_ns += 400)
        for (int i = 0; i < CHIPS; i++)
            codes[i] = convert(&chips[i], at_ns);

    int violations = 0;
    for (int i = 0; i < CHIPS; i++) {
        printf("%g V is code %u\n", input_v[i], (unsigned)codes[i]);
        violations += chips[i].violations;
        afe_destroy(chips[i].model);
    }
    return violations > 0;
}
