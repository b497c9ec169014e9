#include "scenario/asic_rules.h"

/* A violation of an AFE_RULE_MISUSE rule that has a unit reports the value that was found and the
 * value that was expected. */
const afe_rule asic_rules[ASIC_RULES] = {
    [ASIC_SETUP] = {"asic_setup", AFE_RULE_MIN, AFE_UNIT_SECOND,
                    .about = "The AFE's word is steady before the capture point"},
    [ASIC_HOLD] = {"asic_hold", AFE_RULE_MIN, AFE_UNIT_SECOND,
                   .about = "The AFE's word is steady after the capture point"},
    [ASIC_UNKNOWN] = {"asic_unknown", AFE_RULE_MISUSE,
                      .about = "The AFE's outputs are X or Z at the capture point, as they are "
                               "between their hold time and their output delay"},
    [ASIC_OVERFLOW] = {"asic_overflow", AFE_RULE_MISUSE,
                       .about = "The pixel stream's FIFO is full, and a sample is lost"},
    [ASIC_MARKER] = {"asic_marker", AFE_RULE_MISUSE,
                     .about = "The pixel stream's line markers do not frame the scan's lines, or "
                              "a sample follows the last"},
    [ASIC_LINK_ALIGNMENT] = {"asic_link_alignment", AFE_RULE_MISUSE,
                             .about =
                                 "An LVDS word is taken where the clock lane does not end one"},
    [ASIC_LINK_MARKER] = {"asic_link_marker", AFE_RULE_MISUSE,
                          .about = "A word's channel or line marker is not the one that is due"},
    [ASIC_SENSOR_LINES] =
        {"sensor_lines", AFE_RULE_MISUSE, AFE_UNIT_COUNT,
         .about = "The sensor's gates have loaded another number of lines than were scanned"},
    [ASIC_READBACK] = {"serial_readback", AFE_RULE_MISUSE, AFE_UNIT_COUNT,
                       .about = "An AFE register reads back other than it was written"},
    [ASIC_REGISTERS] = {"serial_registers", AFE_RULE_MISUSE, AFE_UNIT_COUNT,
                        .about = "An AFE register ends the scan other than in the golden run"},
    [ASIC_VERIFY] = {"asic_readback", AFE_RULE_MISUSE, AFE_UNIT_COUNT,
                     .about = "An ASIC register reads other than its driver expects"},
    [ASIC_IMAGE_OVERFLOW] = {"image_overflow", AFE_RULE_MISUSE,
                             .about = "The image path's FIFO is full, and a word is lost"},
    [ASIC_IMAGE_FRAMING] = {"image_framing", AFE_RULE_MISUSE,
                            .about = "An image word is one too many, has a bit set beyond its "
                                     "samples, or is wrongly marked as a line's last"},
    [ASIC_STORE] = {"image_store", AFE_RULE_MISUSE,
                    .about = "The image path writes beyond the line store that it was given"},
    [DUT_MISSED] = {"dut_missed", AFE_RULE_MIN, AFE_UNIT_COUNT,
                    .about =
                        "A line's active elements that a dut has the AFE convert to a known code"},
    [DUT_REGISTERS] = {"dut_registers", AFE_RULE_MISUSE, AFE_UNIT_COUNT,
                       .about =
                           "A dut begins a line with an AFE field other than the scenario says, or "
                           "changes one amid the line's active elements"},
    [DUT_STRAP] = {"dut_strap", AFE_RULE_MISUSE, AFE_UNIT_COUNT,
                   .about = "A dut begins a line with a strap other than the scenario says"},
    [DUT_PERIOD] = {"dut_period", AFE_RULE_RANGE, AFE_UNIT_SECOND,
                    .about = "A dut's mean pixel period, to within 1 % of timing.pixel_clock"},
    [DUT_EXPOSURE] = {"dut_exposure", AFE_RULE_MAX, AFE_UNIT_SECOND,
                      .about = "A dut's longest time between two shift gates, against its "
                               "shortest and dut.exposure_spread"},
    [DUT_EXPOSURE_TIME] = {"dut_exposure_time", AFE_RULE_RANGE, AFE_UNIT_SECOND,
                           .about = "A dut's time between two shift gates, to within 1 % of "
                                    "dut.exposure"},
    [DUT_RESET_WRITE] = {"dut_reset_write", AFE_RULE_MISUSE,
                         .about =
                             "A dut pulses the strobe of the AFE's register port in the second "
                             "half of its own reset"},
    [DUT_STOPPED] = {"dut_stopped", AFE_RULE_MISUSE,
                     .about = "A dut ends the simulation, as with $finish or a failed assertion"},
    [DUT_BUS_ERROR] = {"dut_bus_error", AFE_RULE_MISUSE, .about = "A dut answers with PSLVERR"},
    [DUT_BUS_UNFINISHED] = {"dut_bus_unfinished", AFE_RULE_MISUSE,
                            .about = "The scan ends before all of dut.writes are done"},
    [DUT_LOOKAHEAD] = {"dut_lookahead", AFE_RULE_MISUSE,
                       .about = "An output of a dut follows the AFE's data, so timing.shift and "
                                "jitter cannot move it earlier"},
    [STREAM_CLIPPED] = {"clipped", AFE_RULE_MISUSE,
                        .about = "All of a channel's codes lie at an end of its range, which hides "
                                 "any other fault",
                        .spoils_picture = true},
};
