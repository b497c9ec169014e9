/* The TLV990-40 as data: its tables, rules and notes. */
#include "core/line_rules.h"
#include "tlv990/tlv990.h"

enum { SERIAL_WORD_BITS = 16 };

static const afe_pin pins[] = {TLV990_PINS(AFE_ROW)};
static const afe_channel channels[] = {{"ccd", PIN_CCDIN, 0, 0}};
static const afe_field fields[] = {TLV990_FIELDS(AFE_FIELD_ROW)};
static const afe_param params[] = {TLV990_PARAMS(AFE_ROW) AFE_CLAMP_LINES};
const afe_roles tlv990_roles = {{TLV990_PINS(AFE_PIN_ROLE)}, {TLV990_PARAMS(AFE_PARAM_ROLE)}};

/* Datasheet, "serial input data format": two spare bits, the address A3 to A0, and D9 to D0.
 * Assumed: a short word is dropped (note "Serial word"). */
const afe_frame_format tlv990_frame = {.word_bits = SERIAL_WORD_BITS,
                                       .data_bits = 10,
                                       .address_bits = 4,
                                       .drops_short_words = true,
                                       .in_reset_rule = RULE_SERIAL_IN_RESET};

/* clang-format off */
/* Unless a row says otherwise: Datasheet, "key timing requirements". The widths of ADCCLK and SCLK
 * are from "recommended operating conditions". AFE_SPACING takes its limit in ns. */
static const afe_rule rules[] = {
    [RULE_T_SRW] = AFE_SPACING("t_srw", 10, EVENT_SR_LEAD, EVENT_SR_TRAIL, 0, MODE_CCD,
        "SR pulse width"),
    [RULE_T_SVW] = AFE_SPACING("t_svw", 10, EVENT_SV_LEAD, EVENT_SV_TRAIL, 0, MODE_AWAKE,
        "SV pulse width"),
    /* tADC_SV in the table of Figure 4, "Detailed Internal Timing Diagram" */
    [RULE_T_ADC_SV] = AFE_SPACING("t_adc_sv", 3, EVENT_INNER_ADCCLK_FALL, EVENT_INNER_SV_LEAD,
        EVENT_INNER_ADCCLK_RISE, MODE_AWAKE, "ADCCLK fall to SV leading edge, inside the chip"),
    [RULE_T_W_MCLKH] = AFE_SPACING("t_w_mclkh", 12.5, EVENT_ADCCLK_RISE, EVENT_ADCCLK_FALL, 0, 0,
        "ADCCLK high width"),
    [RULE_BIAS] = {"bias", AFE_RULE_MIN, AFE_UNIT_COUNT, 0, 0, /* "test register description" */
        "The bias code, while ADCCLK is faster than bias_rate", "fast_bias"},
    [RULE_INPUT_LIMIT] = AFE_INPUT_LIMIT_RULE(-0.3, 3.3,
        "Voltage at an input pin when it is sampled"), /* "absolute maximum ratings", at 3 V */
    /* obclp_width and manual_order: "automatic optical black and offset correction" */
    [RULE_OBCLP_WIDTH] = AFE_MISUSE_IN_ROLE("obclp_width", AFE_ROLE_CLOCK_COUNT,
        "An OBCLP pulse covers no whole high half of ADCCLK"),
    [RULE_OBCLP_REPEAT] = {"obclp_repeat", AFE_RULE_MIN, AFE_UNIT_COUNT, 0, 0,
        "Pixels from the end of the black count to OBCLP's next fall (assumed)",
        .role = AFE_ROLE_CLOCK_COUNT},
    [RULE_BLKG_TO_OBCLP] = {"blkg_to_obclp", AFE_RULE_MIN, AFE_UNIT_COUNT, 4, 0,
        "Pixels from BLKG's rise to OBCLP's fall", /* "input blanking function" */
        .role = AFE_ROLE_CLOCK_COUNT},
    [RULE_OBCLP_TO_BLKG] = {"obclp_to_blkg", AFE_RULE_MIN, AFE_UNIT_COUNT, 4, 0,
        "Pixels from OBCLP's fall to BLKG's fall, less the black count",
        .role = AFE_ROLE_CLOCK_COUNT}, /* "input blanking function" */
    [RULE_PGA_RANGE] = {"pga_range", AFE_RULE_MAX, AFE_UNIT_COUNT, 0, TOP_GAIN_CODE,
        "The gain code; a higher one acts as the limit"}, /* "CCD mode operation"; note "Gain" */
    [RULE_WT_RANGE] = {"wt_range", AFE_RULE_MAX, AFE_UNIT_COUNT, 0, TOP_WEIGHT_CODE,
        "The filter's weight code; a higher one acts as the limit"}, /* note "Filter weight" */
    [RULE_MANUAL_ORDER] = AFE_MISUSE("manual_order",
        "An offset DAC becomes manual with a value that was written while it was automatic"),
    [RULE_SERIAL_LENGTH] = AFE_SERIAL_LENGTH_RULE(AFE_RULE_RANGE,
        SERIAL_WORD_BITS, SERIAL_WORD_BITS), /* "3-wire serial interface" */
    [RULE_SERIAL_RESERVED] = AFE_MISUSE("serial_reserved", /* "REGISTER DEFINITION" */
        "A write to address 9 or 15, or of a bit that the blanking register shows as 0"),
    [RULE_SERIAL_IN_RESET] = AFE_SERIAL_IN_RESET_RULE, /* assumed, from "device reset" */
    [RULE_SERIAL_IDLE] = AFE_MISUSE("serial_idle", /* "Terminal Functions": SCKP */
        "CS falls while SCLK is not at the idle level that SCKP selects"),
    [RULE_SERIAL_T_CSF] = {"serial_t_csf", AFE_RULE_MIN, AFE_UNIT_SECOND, 0, 0,
        "CS fall to SCLK leading edge"},
    [RULE_SERIAL_T_W_SCLKH] = AFE_SPACING("serial_t_w_sclkh", 12.5, EVENT_SCLK_RISE,
        EVENT_SCLK_FALL, 0, 0, "SCLK high width"),
    AFE_SPACING("serial_t_w_sclkl", 12.5, EVENT_SCLK_FALL, EVENT_SCLK_RISE, 0, 0,
        "SCLK low width"),
    AFE_SPACING("serial_t_csr", 5, AFE_SCLK_TRAIL, AFE_SELECT_RISE, AFE_SCLK_LEAD, 0,
        "SCLK trailing edge to CS rise"),
    AFE_ADJUSTABLE("serial_setup", "serial_setup", AFE_SDATA_CHANGE, AFE_SCLK_SHIFT, 0, 0,
        "SDIN setup before SCLK's leading edge (assumed)"),
    AFE_ADJUSTABLE("serial_hold", "serial_hold", AFE_SCLK_SHIFT, AFE_SDATA_CHANGE, 0, 0,
        "SDIN hold after SCLK's leading edge (assumed)"),
    AFE_SPACING("t_w_mclkl", 12.5, EVENT_ADCCLK_FALL, EVENT_ADCCLK_RISE, 0, 0,
        "ADCCLK low width"),
    /* "internal timing"; erratum: note "SV against ADCCLK" */
    AFE_ADJUSTABLE("t_sv_adc", "t_sv_adc", EVENT_INNER_SV_TRAIL, EVENT_INNER_ADCCLK_RISE,
        EVENT_INNER_SV_LEAD, MODE_AWAKE, "SV trailing edge to ADCCLK rise, inside the chip"),
    AFE_ADJUSTABLE("t_sr_sv", "sample_gap", EVENT_INNER_SR_TRAIL, EVENT_INNER_SV_LEAD,
        EVENT_INNER_SR_LEAD, MODE_CCD,
        "SR trailing edge to SV leading edge, inside the chip (assumed)"),
    AFE_ADJUSTABLE("t_sv_sr", "sample_gap", EVENT_INNER_SV_TRAIL, EVENT_INNER_SR_LEAD,
        EVENT_INNER_SV_LEAD, MODE_CCD,
        "SV trailing edge to SR leading edge, inside the chip (assumed)"),
    AFE_INPUT_RULES, AFE_BLACK_LOOP_RULES, AFE_SAMPLE_LOST_RULE, AFE_SAMPLE_MISSING_RULE, /* ours */
};
/* clang-format on */

static const afe_note notes[] = {
    {AFE_ERRATUM, "Gain",
     "The equation's 0.045 dB per code reaches 34.5 dB at code 767, against a stated 36. The model "
     "follows the equation; a `gain_step` of 0.046875 dB is the likely other reading. Codes above "
     "767 act as 767 and are reported."},
    {AFE_ERRATUM, "Coarse DAC step",
     "The thresholds 64, 96 and 128 apply to the gain code divided by 4 (`coarse_divisor`). Only "
     "so does the example of 8 codes per step at 6 dB hold."},
    {AFE_ERRATUM, "Fine DAC range",
     "It is 255 codes either way (`fine_range`); one place has 225."},
    {AFE_ERRATUM, "Filter weight",
     "Code n gives 1 / 2^n, so code 2 is 1/4 and not the printed 1/2, and the least is 1/256 and "
     "not the prose's 1/128. Codes above 8 act as 8 and are reported. The default is 7, as the "
     "field has it; the register's summary has 0."},
    {AFE_ERRATUM, "Hot and cold limit",
     "It is 8 codes either side of Vb (`hot_limit`), printed as \".8\". The prose lets the user "
     "choose the limits, but the register has only the switch."},
    {AFE_ERRATUM, "SOF weight",
     "It is 1 / 2^sofw, so 1 by default. The table calls the exponent itself the weight."},
    {AFE_ERRATUM, "SV against ADCCLK",
     "12.5 ns high, 3 ns of margin and a 10 ns pulse exceed a 40 MHz period. So SV may end up to "
     "1 ns after ADCCLK rises (`t_sv_adc`)."},
    {AFE_ERRATUM, "Blanking data",
     "The register is said to appear at the output, but has one bit. Blanked pixels are 0, or Vb "
     "if that bit is set."},
    {AFE_ERRATUM, "DNL", "It is the table's 0.5 LSB (`dnl`). The list of features has 0.6."},
    {AFE_ASSUMED, "Transfer",
     "1 V of signal at 0 dB is 1024 codes (`full_scale`). The output is (signal + coarse steps) x "
     "gain + fine steps, so a positive DAC value raises it. The sampler clips at `cds_span`."},
    {AFE_ASSUMED, "Edge 0",
     "It is the first ADCCLK rise after SV's leading edge. The old word holds for `output_hold`. "
     "A clock that lacks either sample gives an unknown code. Only a typical t_od is stated, so "
     "all corners are alike."},
    {AFE_ASSUMED, "Sampling",
     "A sample follows its pulse's trailing edge, in either polarity. The capacitor starts at the "
     "clamp level and settles for the pulse's width (`settling`). No spacing of SR and SV is "
     "stated; the model reports an overlap (`sample_gap`)."},
    {AFE_ASSUMED, "Internal delays",
     "They are linear, code x 10 ns / 15 (`delay_range`). Widths are checked at the pins. Phase "
     "rules, edge 0, samples and windows count behind the delays, and adl delays the outputs too."},
    {AFE_ASSUMED, "Clamp",
     "CLCCD alone closes it (`clamp_gate`). No resistance or leakage is stated: "
     "`clamp_resistance` is that of the VSP5000, and `leakage` that of the VSP3200."},
    {AFE_ASSUMED, "Noise and offset",
     "None is stated. `noise` and `input_noise` are guesses, and `channel_offset` and "
     "`gain_error` are 0 until they are set."},
    AFE_NON_LINEARITY_NOTE,
    {AFE_ASSUMED, "Black pixels",
     "The count begins with the first SV pulse that ends after OBCLP's fall, however soon OBCLP "
     "rises. The DACs move once, as its last pixel leaves the pipeline. A second fall during the "
     "count starts it again, and is reported. So is an active element that is counted, or that "
     "comes while OBCLP is low."},
    {AFE_ASSUMED, "Filter",
     "It averages the fine value that each line asks for. Hysteresis holds the fine DAC while it "
     "is less than one code from that average (`hysteresis`). Codes saturate first, so a black "
     "level below code 0 shows an error of only Vb."},
    {AFE_ASSUMED, "Start order",
     "The coarse DAC takes one step per line (`coarse_rate`), and only for an error that the fine "
     "DAC cannot remove. With obm 0 it does so first, after a reset, rtob or a change of acd, afd "
     "or obm. Otherwise it waits until the fine DAC is at its end."},
    {AFE_ASSUMED, "Hot and cold pixels",
     "They are replaced in the average only, and Vb stands in before a line's first pixel. So "
     "the loop ignores a black level that lies outside the limits, until a start of frame."},
    {AFE_ASSUMED, "Start of frame",
     "sof acts on the first OBCLP fall after the next ADCCLK rise, for one line (`sof_lasts`). "
     "With asof, one write that changes pga by 32 or more does the same (`major_gain_change`)."},
    {AFE_ASSUMED, "Averager reset",
     "rtob drops the count and the filter, and zeroes the automatic DACs (`rtob_clears`)."},
    {AFE_ASSUMED, "Manual mode",
     "A DAC takes its register's value as soon as it is manual, and the loop starts from there "
     "when it is automatic again. The loop never writes the registers. A value that was written "
     "before the mode, against the stated order, is used and reported."},
    {AFE_ASSUMED, "Settled start",
     "The loop rests with the fewest coarse steps that keep the fine DAC 8 codes from its ends, "
     "and has found black. Where hot and cold limits would need a start of frame for that, and the "
     "first line is none, that breaks start_unreachable. "
     "A loop or a clamp that never gets its pulse stays as it powers on."},
    {AFE_ASSUMED, "DAC read-out",
     "It follows each ADCCLK rise without the latency, also during blanking. D9 is 0 if the "
     "coarse DAC moved last or is to start, and otherwise 1."},
    {AFE_ASSUMED, "Blanking",
     "BLKG blanks a pixel if it is low at the trailing edge of its SR or SV, or at an edge 0 with "
     "no sample, and shows one latency later. The loop sees such a pixel as a zero signal. Its "
     "spacing rules count ADCCLK periods and their fractions."},
    {AFE_ASSUMED, "Bias",
     "Above 30 MHz (`bias_rate`), a code below 1011 is reported (`fast_bias`). The code has no "
     "other modelled effect."},
    {AFE_ASSUMED, "Serial word",
     "SCLK's leading edge shifts, and CS's rise applies the word. t_csf and t_csr follow SCLK's "
     "polarity. A short word is lost, and of a long one the last 16 bits count. No data timing "
     "is stated (`serial_setup`, `serial_hold`). sof, rtob and rtsy clear themselves."},
    {AFE_ASSUMED, "Reset",
     "RESET and rtsy restore every register and the loop. The pipeline and the coupling "
     "capacitors keep their contents."},
    {AFE_ASSUMED, "Standby",
     "The outputs are unknown (`standby_output`), the pipeline is lost, the clamps open and the "
     "user DACs give 0 V. The loop keeps its values. No wake-up time is stated (`wake_time`)."},
    {AFE_ASSUMED, "Output enable", "No time is stated; the outputs take `enable_delay`."},
    {AFE_ASSUMED, "User DACs",
     "Code 255 gives the supply (`user_dac_steps`), and a DAC that is powered down 0 V. They "
     "settle exponentially, and their INL is one bow."},
    {AFE_ASSUMED, "Video mode",
     "The registers name a VIDEOIN pin that the pin table lacks. The model samples it at SV, "
     "positive-going from the clamp level, and runs the black-level loop as for a CCD. The "
     "automatic clamp lifts a sample that lies below that level at once, and at each OBCLP fall "
     "moves to the last line's lowest sample. With vgnd, the pin reads as 0 V."},
    {AFE_ASSUMED, "Test bits",
     "nos adds its 255 codes ahead of the converter. With tb2, CLCCD clamps both inputs. With "
     "tb3, the board is taken to supply `external_reference`, and full scale follows it."},
    {AFE_NOT_MODELLED, "Spare bits",
     "Bits shown as X, and a word's first two, are dropped and have no effect."},
    {AFE_NOT_MODELLED, "DAC flaws",
     "The offset DACs' INL, DNL and 80 ns of settling, and the user DACs' DNL and loading."},
    {AFE_NOT_MODELLED, "Supplies and references",
     "Power, temperature, logic thresholds, the reference pins and the 50 ohm limit on the source. "
     "input_limit is that of a 3 V supply, and no protection diode charges a coupling capacitor."},
};

const afe_part afe_tlv990_40 = {
    .name = "tlv990-40",
    .about = "10-bit, 40 MSPS front end for area CCDs and video",
    .code_bits = CODE_BITS,
    AFE_TABLES(pins, channels, params, rules, notes),
    .fields = fields,
    .field_count = AFE_COUNT(fields),
    .figures = &tlv990_figures,
    .ops = &tlv990_ops,
};
