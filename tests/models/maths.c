/* The models' own exp and log, against libm. */
#include <math.h>

#include "afe/signal.h"
#include "core/maths.h"
#include "support/check.h"

static void exponential(void) {
    double worst = 0;
    for (int i = -100000; i <= 100000; i++) {
        worst = fmax(worst, fabs(afe_exp(i * 0.00699) / exp(i * 0.00699) - 1));
        worst = fmax(worst, fabs(afe_exp(i * 1e-5) / exp(i * 1e-5) - 1));
    }
    CHECK_NEAR(worst, 0, 1e-13);
    CHECK_EQ(afe_exp(0), 1);
    CHECK_EQ(afe_exp(-700.001), 0);
    CHECK_EQ(afe_exp(-INFINITY), 0);
    CHECK_NEAR(afe_exp(1e300) / exp(700), 1, 1e-13);
}

static void logarithm(void) {
    double worst = 0;
    for (int i = -100000; i <= 100000; i++) {
        const double x[] = {exp(i * 0.00699), 1 + i * 9e-6, 1 + i * 1e-14};
        for (int k = 0; i && k < 3; k++)
            worst = fmax(worst, fabs(afe_log(x[k]) / log(x[k]) - 1));
    }
    CHECK_NEAR(worst, 0, 1e-14);
    CHECK_EQ(afe_log(1), 0);
    CHECK_NEAR(afe_log(0x1p-1022), -708.3964185322641, 1e-12);
    CHECK_NEAR(afe_log(0x1.fffffffffffffp1023), 709.782712893384, 1e-12);
    CHECK_NEAR(AFE_LN2, log(2), 1e-15);
    CHECK_NEAR(AFE_LN10, log(10), 1e-15);
}

static void waves(void) {
    afe_wave wave = {.start_ps = 1000, .from_v = 3, .to_v = 1, .tau_ps = 500};
    CHECK_EQ(afe_wave_at(&wave, 1000), 3);
    CHECK_NEAR(afe_wave_at(&wave, 1500), 1.7357588823, 1e-10); /* 1 + 2 / e */
    CHECK_EQ(afe_wave_at(&wave, 1000000000000), 1);
    wave.tau_ps = 0;
    CHECK_EQ(afe_wave_at(&wave, 1000), 1);
    CHECK_EQ(afe_ps_from_seconds(33.3336e-9), 33334);
    CHECK_EQ(afe_ps_from_seconds(-2.4004e-9), -2400);
    CHECK_EQ(afe_ps_from_seconds(-2.4006e-9), -2401);
}

int main(void) {
    exponential();
    logarithm();
    waves();
    return check_result();
}
