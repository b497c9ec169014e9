/* The firmware's part in calibration and in setting up the image path. firmware.h declares it. */
#include "controllers/asic/firmware.h"
#include "controllers/asic/image_registers.h"

static void queue_settings(firmware *driver, firmware_action action) {
    uint32_t word[IMAGE_SETTING_WORDS];
    image_settings_for(&driver->scan->s.asic.image, &driver->scan->format, word);
    for (int i = 0; i < IMAGE_SETTING_WORDS; i++)
        firmware_queue(driver, action, IMAGE_SETTINGS + i, word[i]);
}

static void load_table(firmware *driver, int data_address, int count) {
    double gamma = driver->scan->s.asic.image.gamma;
    const shading_entry *shading = whole_scan_shading(driver->scan);
    firmware_queue(driver, DO_WRITE, IMAGE_TABLE_ADDRESS, 0);
    for (int i = 0; i < count; i++)
        firmware_queue(driver, DO_WRITE, data_address,
                       data_address == IMAGE_GAMMA_DATA ? image_gamma_word(gamma, i)
                                                        : image_shading_word(shading[i]));
    firmware_queue(driver, DO_VERIFY, IMAGE_TABLE_ADDRESS, (uint16_t)count);
    /* Leave the address on an entry that is in use, so that a stray write to the table shows in the
     * picture. */
    firmware_queue(driver, DO_WRITE, IMAGE_TABLE_ADDRESS, 0);
}

void image_firmware_configure(firmware *driver) {
    queue_settings(driver, DO_WRITE);
    if (driver->scan->s.asic.image.gamma != 1)
        load_table(driver, IMAGE_GAMMA_DATA, GAMMA_PIECES);
}

void image_firmware_begin_row(firmware *driver) {
    if (driver->row == schedule_row_of(driver->schedule, driver->scan->s.lead_lines))
        firmware_queue(driver, DO_WRITE, IMAGE_ENABLE, 1);
}

void image_firmware_verify(firmware *driver, bool overflow) {
    queue_settings(driver, DO_VERIFY);
    firmware_queue(driver, DO_VERIFY, IMAGE_ENABLE, scenario_page_lines(&driver->scan->s) > 0);
    firmware_queue(driver, DO_VERIFY, IMAGE_OVERFLOW, overflow);
}

bool firmware_reads_pixels(const firmware *driver) {
    return driver->row <= schedule_row_of(driver->schedule, driver->scan->s.lead_lines);
}

void firmware_take_sample(firmware *driver, pixel_sample sample, bool last) {
    whole_scan *scan = driver->scan;
    if (whole_scan_calibration(scan) != CALIBRATION_RUNNING)
        return;
    if (driver->samples < scan->format.line_samples)
        driver->line[driver->samples++] = sample;
    if (!last)
        return;
    driver->samples = 0;
    whole_scan_learn(scan, driver->line);
    if (whole_scan_calibration(scan) != CALIBRATION_RUNNING)
        firmware_update_settings(driver);
    if (whole_scan_calibration(scan) == CALIBRATION_DONE && scan->s.asic.image.enabled &&
        scan->s.asic.image.shading)
        load_table(driver, IMAGE_SHADING_DATA, scan->format.line_samples);
}
