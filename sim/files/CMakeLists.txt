# Readers and writers of images, pixel streams and traces.
