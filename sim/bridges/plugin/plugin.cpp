// Compiled into each plug-in, beside its Verilated design.
#include "plugin.h"

#include <cstdio>
#include <iterator>
#include <memory>

#include "Vdut.h"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are read as bytes");

namespace {

struct stopped {};

struct design {
    VerilatedContext context;
    std::unique_ptr<Vdut> top;
    bool heard = false;
    bool running = true;
};

thread_local bool heard_now;

void enter(design *self) {
    heard_now = self->heard;
    Verilated::threadContextp(&self->context);
}

[[noreturn]] void stop(const char *file, int line, const char *cause) {
    plugin_printf("%s:%d: %s\n", file, line, cause);
    throw stopped{};
}

void *create(int seed, bool heard, uint8_t **values) {
    auto *self = new design;
    self->heard = heard;
    enter(self);
    self->context.threads(1);
    self->context.commandArgs(0, static_cast<const char **>(nullptr));
    self->context.randReset(2);
    self->context.randSeed(seed);
    self->top = std::make_unique<Vdut>(&self->context);
#define PORT(member, name, direction, msb, lsb)                                                    \
    *values++ = reinterpret_cast<uint8_t *>(&self->top->member);
#include "ports.inc"
#undef PORT
    return self;
}

bool eval(void *handle, int64_t time_ps) {
    auto *self = static_cast<design *>(handle);
    enter(self);
    self->context.time(static_cast<uint64_t>(time_ps));
    try {
        if (self->running)
            self->top->eval();
    } catch (const stopped &) {
        self->running = false;
    }
    return self->running;
}

void destroy(void *handle) {
    std::unique_ptr<design> self(static_cast<design *>(handle));
    enter(self.get());
    try {
        self->top->final();
    } catch (const stopped &) { // the verdict has been given
    }
}

const plugin_port ports[] = {
#define PORT(member, name, direction, msb, lsb) {name, direction, msb, lsb},
#include "ports.inc"
#undef PORT
};

} // namespace

int plugin_vprintf(const char *format, va_list arguments) {
    return heard_now ? std::vfprintf(stderr, format, arguments) : 0;
}

int plugin_printf(const char *format, ...) { // NOLINT(cert-dcl50-cpp): Verilator calls it so
    va_list arguments;
    va_start(arguments, format);
    int length = plugin_vprintf(format, arguments);
    va_end(arguments);
    return length;
}

void vl_finish(const char *file, int line, const char * /*scope*/) {
    stop(file, line, "$finish");
}

void vl_stop(const char *file, int line, const char * /*scope*/) {
    stop(file, line, "$stop");
}

void vl_fatal(const char *file, int line, const char * /*scope*/, const char *message) {
    stop(file, line, message);
}

extern "C" __attribute__((visibility("default"))) const plugin PLUGIN_SYMBOL = {
    PLUGIN_VERSION, PLUGIN_TOP, ports, static_cast<int>(std::size(ports)), create, eval, destroy};
