/* The noise generator. Every tolerance is five standard errors of its estimate. */
#include "core/vector.h"
#include "support/check.h"

enum { LINES = 1024, ELEMENTS = 4096, SAMPLES = LINES * ELEMENTS, PAIRS = 1 << 17 };

static afe_noise_line line_of(uint64_t seed, afe_noise_source source, uint32_t instance,
                              int channel, uint32_t line) {
    return afe_noise_in_line(afe_noise_of(seed, source, instance, channel), line);
}

static afe_noise_line plain_line(uint32_t line) {
    return line_of(1, AFE_SOURCE_CONVERTER_NOISE, 0, 0, line);
}

static void gaussian_shape(void) {
    /* The share of a normal distribution beyond 0 to 4 sigma, on one side. */
    static const double tail[] = {0.5, 0.15865525, 0.02275013, 0.00134990, 0.00003167};
    double moment[4] = {0};
    int beyond[2][5] = {{0}};
    double largest = 0;
    for (uint32_t line = 0; line < LINES; line++) {
        afe_noise_line noise = plain_line(line);
        for (uint32_t element = 0; element < ELEMENTS; element++) {
            double x = afe_gaussian(noise, element);
            moment[0] += x;
            moment[1] += x * x;
            moment[2] += x * x * x;
            moment[3] += x * x * x * x;
            for (int sigmas = 0; sigmas < 5 && fabs(x) > sigmas; sigmas++)
                beyond[x > 0][sigmas]++;
            largest = fmax(largest, fabs(x));
        }
    }
    /* The first four powers have the variances 1, 2, 15 and 96. */
    CHECK_NEAR(moment[0] / SAMPLES, 0, 5 * sqrt(1.0 / SAMPLES));
    CHECK_NEAR(moment[1] / SAMPLES, 1, 5 * sqrt(2.0 / SAMPLES));
    CHECK_NEAR(moment[2] / SAMPLES, 0, 5 * sqrt(15.0 / SAMPLES));
    CHECK_NEAR(moment[3] / SAMPLES, 3, 5 * sqrt(96.0 / SAMPLES));
    for (int side = 0; side < 2; side++) {
        for (int sigmas = 0; sigmas < 5; sigmas++) {
            double count = tail[sigmas] * SAMPLES;
            CHECK_NEAR(beyond[side][sigmas], count, 5 * sqrt(count * (1 - tail[sigmas])));
        }
    }
    CHECK(largest > 4.6 && largest < 6.6);
}

static void draw_with(afe_vectors vectors, afe_noise_line noise, int first, int count,
                      float *sigmas) {
    static afe_model model;
    model.config.vectors = afe_usable_vectors(vectors);
    afe_draw_gaussians(&model, noise, first, count, sigmas);
}

static void whole_lines(void) {
    static float sigmas[ELEMENTS];
    for (afe_vectors vectors = AFE_VECTORS_PORTABLE; vectors <= AFE_VECTORS_AVX512; vectors++) {
        check_case("a line with vectors %d", vectors);
        draw_with(vectors, plain_line(7), 6, 1001, sigmas);
        int differing = 0;
        for (uint32_t i = 0; i < 1001; i++)
            differing += sigmas[i] != afe_gaussian(plain_line(7), 6 + i);
        CHECK_EQ(differing, 0);
    }
}

/* Of 2^27 normal values, 912 lie beyond 4.5 sigma and 77 beyond 5. */
static void rare_values(void) {
    static float sigmas[ELEMENTS];
    int beyond[2] = {0};
    for (uint32_t line = 0; line < (1 << 27) / ELEMENTS; line++) {
        draw_with(AFE_VECTORS_WIDEST, plain_line(line), 0, ELEMENTS, sigmas);
        for (int i = 0; i < ELEMENTS; i++) {
            beyond[0] += fabsf(sigmas[i]) > 4.5F;
            beyond[1] += fabsf(sigmas[i]) > 5;
        }
    }
    check_case("rare values");
    CHECK_NEAR(beyond[0], 912, 5 * sqrt(912));
    CHECK_NEAR(beyond[1], 77, 5 * sqrt(77));
}

/* The two elements of a pair share a radius and an angle, and must still be independent. So each
 * cell between their quartiles holds a sixteenth of the pairs. */
static void pairs(void) {
    const float quartile = 0.67448975F;
    int hits[4][4] = {{0}};
    for (uint32_t element = 0; element < 2 * PAIRS; element += 2) {
        float even = afe_gaussian(plain_line(0), element);
        float odd = afe_gaussian(plain_line(0), element + 1);
        hits[(even > -quartile) + (even > 0) + (even > quartile)]
            [(odd > -quartile) + (odd > 0) + (odd > quartile)]++;
    }
    for (int cell = 0; cell < 16; cell++) {
        check_case("pairs in cell %d", cell);
        int count = hits[cell / 4][cell % 4];
        CHECK_NEAR(count, 8192, 5 * sqrt(8192));
    }
}

/* The far tails are too rare to sample, so this follows the logarithm that makes them. */
static void far_tails(void) {
    for (int bits = 0; bits < 31; bits++) {
        for (int eighths = 8; eighths < 16; eighths++) {
            float x = ldexpf((float)eighths, bits - 3);
            CHECK_NEAR(afe_noise_log(x), -log(x / 0x1p31), 4e-6);
        }
    }
    /* A negative value here would put a NaN into the stream. */
    CHECK_EQ(afe_noise_log(0x1p31F), 0);
    CHECK(afe_noise_log(0x1.fffffep30F) >= 0);
}

static void uniform_shape(void) {
    enum { BINS = 16 };
    int hits[BINS] = {0};
    afe_noise_line noise = plain_line(0);
    int outside = 0;
    for (uint32_t element = 0; element < PAIRS; element++) {
        double x = afe_uniform(noise, element);
        if (x > -1 && x < 1)
            hits[(int)((x + 1) / 2 * BINS)]++;
        else
            outside++;
    }
    CHECK_EQ(outside, 0);
    for (int bin = 0; bin < BINS; bin++)
        CHECK_NEAR(hits[bin], 8192, 5 * sqrt(8192));
}

/* Squares are compared too, since two streams could share their radii and not their angles. */
static void check_independent(const char *what, afe_noise_line a, afe_noise_line b, uint32_t lag) {
    double values = 0;
    double squares = 0;
    for (uint32_t element = 0; element < PAIRS; element++) {
        double x = afe_gaussian(a, element);
        double y = afe_gaussian(b, element + lag);
        values += x * y;
        squares += (x * x - 1) * (y * y - 1) / 2;
    }
    check_case("%s, lag %u", what, lag);
    CHECK_NEAR(values / PAIRS, 0, 5 / sqrt(PAIRS));
    CHECK_NEAR(squares / PAIRS, 0, 5 / sqrt(PAIRS));
}

static void independence(void) {
    const afe_noise_source source = AFE_SOURCE_CONVERTER_NOISE;
    afe_noise_line base = plain_line(0);
    for (uint32_t lag = 0; lag < 2; lag++) {
        check_independent("seed", base, line_of(2, source, 0, 0, 0), lag);
        check_independent("seed's top", base, line_of(0x100000001, source, 0, 0, 0), lag);
        check_independent("source", base, line_of(1, AFE_SOURCE_SHOT_NOISE, 0, 0, 0), lag);
        check_independent("instance", base, line_of(1, source, 1, 0, 0), lag);
        check_independent("channel", base, line_of(1, source, 0, 1, 0), lag);
        check_independent("line", base, plain_line(1), lag);
        check_independent("seed for line", line_of(2, source, 0, 0, 0), plain_line(1), lag);
        check_independent("channel for line", line_of(1, source, 0, 1, 0), plain_line(1), lag);
    }
    for (uint32_t lag = 1; lag <= 65536; lag *= 4)
        check_independent("element", base, base, lag);
}

/* Averaging lines must leave no pattern: a column's sum over 256 lines has the variance 256. */
static void no_fixed_pattern(void) {
    static double column[ELEMENTS];
    for (uint32_t line = 0; line < 256; line++)
        for (uint32_t element = 0; element < ELEMENTS; element++)
            column[element] += afe_gaussian(plain_line(line), element);
    double variance = 0;
    for (int element = 0; element < ELEMENTS; element++)
        variance += column[element] * column[element] / ELEMENTS;
    check_case("columns");
    CHECK_NEAR(variance / 256, 1, 5 * sqrt(2.0 / ELEMENTS));
}

/* Format-stability pins. These are the generator's own output, and prove nothing about its
 * quality: if one changes, so does every golden stream that users have stored. */
static void format_stability(void) {
    check_case("format stability");
    afe_noise_line far = line_of(0xFEDCBA9876543210, AFE_SOURCE_SHOT_NOISE, 3, 1, 70000);
    CHECK_EQ(afe_random_bits(plain_line(0), 0), 0x27DB8769);
    CHECK_EQ(afe_uniform(far, 5), 0x1.cb619936p-1);
    CHECK_EQ(afe_gaussian(plain_line(0), 0), 0x1.4d997ep-4);
    CHECK_EQ(afe_gaussian(far, UINT32_MAX), -0x1.bf4116p-1);
    uint32_t digest = 0;
    for (uint32_t element = 0; element < 65536; element++) {
        float x = afe_gaussian(far, element);
        uint32_t bits;
        memcpy(&bits, &x, sizeof bits);
        digest = digest * 31 + bits;
    }
    CHECK_EQ(digest, 0xCE1176F0);
}

int main(void) {
    gaussian_shape();
    far_tails();
    whole_lines();
    rare_values();
    pairs();
    uniform_shape();
    independence();
    no_fixed_pattern();
    format_stability();
    return check_result();
}
