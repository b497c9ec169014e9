#include "scenario/keys.h"

#include <string.h>

#include "base/memory.h"

static const char *const corners[] = {"min", "typ", "max", NULL};
static const char *const patterns[] = {"chart", "ramp", "bars", NULL};
static const char *const interpolations[] = {"linear", "hold", NULL};
static const char *const orders[] = {"rgb", "bgr", NULL};
static const char *const levels[] = {"low", "high", NULL};
static const char *const starts[] = {"settled", "cold", NULL};

#define WHOLE(path, min, max)                                                                      \
    { path, KEY_VALUE, AFE_UNIT_COUNT, min, max }
#define CHOICE(path, list)                                                                         \
    { path, KEY_VALUE, .choices = (list) }

/* clang-format off */
static const key keys[] = {
    WHOLE("format", 1, 1e9),
    {"description", KEY_TEXT},
    {"extends", KEY_TEXT},
    {"tags", KEY_OTHER},
    {"seed", KEY_OTHER},
    {"ideal", KEY_FLAG},

    {"afe", KEY_SECTION},
    {"afe.part", KEY_TEXT},
    CHOICE("afe.corner", corners),
    {"afe.ideal", KEY_FLAG},
    {"afe.map", KEY_TEXT},
    {"afe.pins", KEY_OTHER},
    {"afe.registers", KEY_OTHER},
    {"afe.params", KEY_OTHER},
    {"afe.chips", KEY_ITEMS},
    {"afe.chips.pins", KEY_OTHER},
    {"afe.chips.registers", KEY_OTHER},

    {"board", KEY_SECTION},
    {"board.coupling", KEY_VALUE, AFE_UNIT_FARAD, 1e-12, 1e-2},
    {"board.ob_capacitor", KEY_VALUE, AFE_UNIT_FARAD, 1e-12, 1e-2},
    {"board.delay", KEY_OTHER},

    {"sensor", KEY_SECTION}, /* also takes the sensor's parameters */
    {"sensor.preset", KEY_TEXT},
    {"sensor.ideal", KEY_FLAG},
    {"sensor.line", KEY_SECTION},
    WHOLE("sensor.line.dummy", 0, 10000),
    WHOLE("sensor.line.black", 0, 10000),
    WHOLE("sensor.line.transition", 0, 10000),
    WHOLE("sensor.line.active", 1, MAX_LINE_LENGTH),
    WHOLE("sensor.line.black_after", 0, 10000),
    WHOLE("sensor.line.trailing", 0, 10000),
    {"sensor.frame", KEY_SECTION},
    WHOLE("sensor.frame.black", 0, 1000),
    WHOLE("sensor.frame.active", 1, MAX_FRAME_ROWS),
    WHOLE("sensor.frame.black_after", 0, 1000),
    {"sensor.hot_pixels", KEY_ITEMS},
    WHOLE("sensor.hot_pixels.pixel", 0, MAX_LINE_LENGTH),
    WHOLE("sensor.hot_pixels.element", 0, 2 * MAX_LINE_LENGTH),
    WHOLE("sensor.hot_pixels.line", 0, MAX_FRAME_ROWS),
    {"sensor.hot_pixels.channel", KEY_TEXT},
    {"sensor.hot_pixels.level", KEY_VALUE, AFE_UNIT_VOLT, -20, 20},

    {"scene", KEY_SECTION},
    {"scene.levels", KEY_OTHER, AFE_UNIT_VOLT, -20, 20},
    {"scene.image", KEY_TEXT},
    CHOICE("scene.pattern", patterns),
    {"scene.capture", KEY_OTHER}, /* a path, or these keys */
    {"scene.capture.file", KEY_TEXT},
    {"scene.capture.column", KEY_OTHER},
    {"scene.capture.sample_interval", KEY_VALUE, AFE_UNIT_SECOND, 1e-15, 1},
    {"scene.capture.offset", KEY_VALUE, AFE_UNIT_SECOND, -1e6, 1e6},
    {"scene.capture.scale", KEY_VALUE, AFE_UNIT_NONE, -1e9, 1e9},
    {"scene.capture.level", KEY_VALUE, AFE_UNIT_VOLT, -100, 100},
    {"scene.capture.repeat", KEY_TEXT},
    CHOICE("scene.capture.interpolation", interpolations),
    {"scene.capture.black", KEY_OTHER},
    {"scene.waveform", KEY_OTHER}, /* a list of points, or these keys */
    {"scene.waveform.points", KEY_OTHER},
    CHOICE("scene.waveform.interpolation", interpolations),
    {"scene.waveform.black", KEY_OTHER},
    {"scene.white", KEY_VALUE, AFE_UNIT_VOLT, 0, 20},
    {"scene.gamma", KEY_VALUE, AFE_UNIT_NONE, 0.1, 10},
    {"scene.falloff", KEY_VALUE, AFE_UNIT_RATIO, 0, 1},

    {"timing", KEY_SECTION},
    {"timing.pixel_clock", KEY_VALUE, AFE_UNIT_HERTZ, 50e3, 250e6},
    {"timing.serial_clock", KEY_VALUE, AFE_UNIT_HERTZ, 10e3, 250e6},
    {"timing.pulses", KEY_OTHER},
    {"timing.shift", KEY_OTHER},
    {"timing.jitter", KEY_OTHER},
    {"timing.windows", KEY_OTHER},

    {"asic", KEY_SECTION},
    {"asic.registers", KEY_OTHER},
    {"asic.setup", KEY_VALUE, AFE_UNIT_SECOND, 0, 20e-9},
    {"asic.hold", KEY_VALUE, AFE_UNIT_SECOND, 0, 20e-9},
    {"asic.stall", KEY_VALUE, AFE_UNIT_RATIO, 0, 1},
    {"asic.image", KEY_SECTION},
    {"asic.image.enable", KEY_FLAG},
    {"asic.image.merge", KEY_FLAG},
    CHOICE("asic.image.order", orders),
    {"asic.image.shading", KEY_FLAG},
    {"asic.image.realign", KEY_FLAG},
    {"asic.image.gamma", KEY_VALUE, AFE_UNIT_NONE, 0.1, 10},
    WHOLE("asic.image.bits", 8, 16),
    {"asic.image.pack", KEY_FLAG},
    {"asic.image.fifo", KEY_FLAG},
    {"asic.image.stall", KEY_VALUE, AFE_UNIT_RATIO, 0, 1},

    {"dut", KEY_SECTION},
    {"dut.plugin", KEY_TEXT},
    {"dut.clocks", KEY_ITEMS},
    {"dut.clocks.port", KEY_OTHER},
    {"dut.clocks.frequency", KEY_VALUE, AFE_UNIT_HERTZ, 1e3, 10e9},
    WHOLE("dut.clocks.per_pixel", 1, 1000),
    {"dut.clocks.phase", KEY_VALUE, AFE_UNIT_SECOND, 0, 1e-3},
    {"dut.clocks.pin", KEY_TEXT},
    {"dut.clocks.bit", KEY_OTHER},
    {"dut.reset", KEY_SECTION},
    {"dut.reset.port", KEY_OTHER},
    CHOICE("dut.reset.active", levels),
    WHOLE("dut.reset.cycles", 1, 1e6),
    {"dut.afe", KEY_OTHER},
    {"dut.sensor", KEY_OTHER},
    {"dut.ties", KEY_ITEMS},
    {"dut.ties.port", KEY_OTHER},
    {"dut.ties.value", KEY_OTHER},
    {"dut.stream", KEY_SECTION},
    {"dut.stream.clock", KEY_OTHER},
    {"dut.stream.valid", KEY_OTHER},
    {"dut.stream.ready", KEY_OTHER},
    {"dut.stream.code", KEY_OTHER},
    {"dut.stream.channel", KEY_OTHER},
    {"dut.stream.first", KEY_OTHER},
    {"dut.stream.last", KEY_OTHER},
    {"dut.apb", KEY_SECTION},
    {"dut.apb.clock", KEY_OTHER},
    {"dut.apb.psel", KEY_OTHER},
    {"dut.apb.penable", KEY_OTHER},
    {"dut.apb.pwrite", KEY_OTHER},
    {"dut.apb.paddr", KEY_OTHER},
    {"dut.apb.pwdata", KEY_OTHER},
    {"dut.apb.pstrb", KEY_OTHER},
    {"dut.apb.prdata", KEY_OTHER},
    {"dut.apb.pready", KEY_OTHER},
    {"dut.apb.pslverr", KEY_OTHER},
    {"dut.writes", KEY_ITEMS},
    {"dut.writes.line", KEY_OTHER},
    {"dut.writes.address", KEY_OTHER},
    {"dut.writes.data", KEY_OTHER},
    {"dut.writes.until", KEY_OTHER},
    {"dut.writes.mask", KEY_OTHER},
    {"dut.writes.wait", KEY_VALUE, AFE_UNIT_SECOND, 0, 1},
    {"dut.output_delay", KEY_VALUE, AFE_UNIT_SECOND, 0, 1e-6},
    {"dut.timeout", KEY_VALUE, AFE_UNIT_SECOND, 1e-9, 1000},
    {"dut.exposure_spread", KEY_VALUE, AFE_UNIT_RATIO, 0, 1000},
    {"dut.exposure", KEY_VALUE, AFE_UNIT_SECOND, 1e-9, 1000},
    {"dut.stops", KEY_FLAG},
    WHOLE("dut.skip_lines", 0, 100000),

    {"run", KEY_SECTION},
    WHOLE("run.lines", 1, 1e9),
    WHOLE("run.frames", 1, 50000),
    CHOICE("run.start", starts),
    {"run.calibrate", KEY_FLAG},
    WHOLE("run.shading_lines", 1, 1024),

    {"events", KEY_ITEMS},
    WHOLE("events.line", 0, 1e9),
    WHOLE("events.chip", 0, 2),
    {"events.write", KEY_OTHER},

    {"expect", KEY_SECTION},
    {"expect.violations", KEY_OTHER},
    {"expect.max_error", KEY_OTHER},
    {"expect.golden", KEY_TEXT},
    {"expect.digest", KEY_TEXT},
    {"expect.image_digest", KEY_TEXT},
    WHOLE("expect.settled_by", 0, 1e9),
};
/* clang-format on */

const key *key_at(int index) {
    return index < COUNT(keys) ? &keys[index] : NULL;
}

bool is_scene_source(const char *name) {
    return !strcmp(name, "levels") || !strcmp(name, "image") || !strcmp(name, "pattern") ||
           !strcmp(name, "capture") || !strcmp(name, "waveform");
}
