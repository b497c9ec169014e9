/* The command `firmware`, which writes the bus transfers of the ASIC's driver as a script, for a
 * bench that has no driver. */
#include <inttypes.h>

#include "cli/command.h"
#include "controllers/asic/asic.h"
#include "controllers/asic/firmware.h"
#include "formats/output.h"

static void write_steps(FILE *stream, firmware *driver) {
    static const char *const actions[] = {[DO_WRITE] = "write",
                                          [DO_WAIT_IDLE] = "poll",
                                          [DO_COMPARE] = "check",
                                          [DO_VERIFY] = "check",
                                          [DO_SLEEP] = "sleep"};
    for (; !firmware_is_idle(driver); driver->next++) {
        const firmware_step *step = &driver->steps[driver->next];
        fprintf(stream, "%s %x %" PRIx32 " %" PRIx32 "\n", actions[step->action],
                4U * (unsigned)step->address, step->value, ~step->ignored);
    }
}

static void write_script(FILE *stream, whole_scan *scan) {
    const scan_schedule *schedule = &scan->schedule;
    const scenario *s = schedule->s;
    fprintf(stream,
            "period_ps %" PRId64 " ticks %d tick_ps %" PRId64 " samples %" PRId64
            " limit_ps %" PRId64 "\n",
            s->period_ps, schedule->ticks, schedule->tick_ps,
            (int64_t)s->lines * s->line.active * s->channel_count,
            asic_pixel_limit(schedule) * s->period_ps);
    firmware driver;
    firmware_init(&driver, scan, NULL);
    write_steps(stream, &driver);
    for (int row = 0; row < schedule->rows; row++) {
        fputs("row 0 0 0\n", stream);
        /* Raise the row interrupt with the bus shown as busy, so the driver only queues its
         * steps. */
        firmware_clock(&driver, 0, &(rtl_outputs){.row_irq = true}, &(rtl_inputs){.psel = true});
        write_steps(stream, &driver);
    }
    firmware_free(&driver);
}

static bool write_firmware(const scenario *s, const char *path, problem *why) {
    if (s->dut || s->calibrate)
        return bad_input(why, "%s: %s", s->path,
                         s->dut ? "this scenario has a dut in place of our ASIC"
                                : "with run.calibrate the driver's steps depend on the pixels");
    if (!check_not_an_input(s, path, why))
        return false;
    output *file = output_open(path, why);
    if (!file)
        return false;
    scan_schedule schedule;
    schedule_make(s, &schedule);
    whole_scan *scan = whole_scan_open(&schedule);
    write_script(output_stream(file), scan);
    whole_scan_close(scan);
    return output_commit(file, why);
}

status command_firmware(const arguments *given, problem *why) {
    const char *path = given->value[OPTION_OUTPUT];
    scenario s = {0};
    bool ok = (path || bad_input(why, "firmware needs -o FILE, such as -o firmware.txt")) &&
              scenario_load(&s, given->operand, given->settings, given->setting_count, why) &&
              write_firmware(&s, path, why);
    scenario_free(&s);
    return ok ? STATUS_PASSED : why->status;
}
