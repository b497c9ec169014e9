/* Small helpers that the measuring methods share: the mean, a line fit and the worst error. */
#include "commands/characterize/measurement.h"

double mean_of(const double *values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += values[i];
    return count > 0 ? sum / count : NAN;
}

straight_line fit_line(const double *values, int count) {
    double middle = (count - 1) / 2.0, mean = mean_of(values, count), moment = 0, spread = 0;
    for (int i = 0; i < count; i++) {
        moment += (i - middle) * (values[i] - mean);
        spread += (i - middle) * (i - middle);
    }
    double slope = count > 1 ? moment / spread : NAN;
    return (straight_line){slope, mean - slope * middle};
}

double larger_error(double a, double b) {
    return isnan(a) || fabs(a) > fabs(b) ? a : b;
}

void name_channels(measurement *result, const readings *got) {
    result->channels = got->channels;
    for (int c = 0; c < got->channels; c++)
        result->names[c] = got->names[c];
}
