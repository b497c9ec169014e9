// Implements plugin.h for a Verilated design. add_dut.cmake compiles this file into each plug-in,
// with a list of the design's ports (ports.inc); it is not part of afesim itself.
#include "plugin.h"

#include <cstdio>
#include <iterator>
#include <memory>
#include <string>

#include "Vdut.h"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are read as bytes");

namespace {

// Thrown to unwind out of Verilated code when the design stops itself.
struct stopped {};

struct design {
    VerilatedContext context;
    std::unique_ptr<Vdut> top;
    bool heard = false;
    bool running = true;
    bool finished = false;
    bool failed = false;
    std::string last_error; // as Verilator prints it ahead of the stop
    std::string cause;
};

// The copy of the design that is running on this thread, for Verilator's global hooks.
thread_local design *current;

void enter(design *self) {
    current = self;
    Verilated::threadContextp(&self->context);
}

[[noreturn]] void stop(const char *file, int line, const char *cause, bool failed) {
    std::string place = std::string(file) + ":" + std::to_string(line) + ": " + cause;
    if (!current->failed)
        current->cause = failed && !current->last_error.empty() ? current->last_error : place;
    current->failed |= failed;
    plugin_printf("%s\n", place.c_str());
    throw stopped{};
}

// $error, $fatal and assertions print "[time] %Error: file:line: text", and then stop.
void keep_error(const std::string &printed) {
    for (const std::string mark : {"%Error: ", "%Fatal: "}) {
        size_t at = printed.find(mark);
        if (at == std::string::npos)
            continue;
        current->last_error = printed.substr(at + mark.size());
        current->last_error.erase(current->last_error.find_last_not_of('\n') + 1);
    }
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

bool finish(void *handle) {
    auto *self = static_cast<design *>(handle);
    enter(self);
    try {
        if (!self->finished)
            self->top->final();
    } catch (const stopped &) {
        self->running = false;
    }
    self->finished = true;
    return self->running;
}

plugin_stop stop_of(void *handle) {
    const auto *self = static_cast<design *>(handle);
    return {self->failed, self->cause.c_str()};
}

void destroy(void *handle) {
    finish(handle);
    delete static_cast<design *>(handle);
    current = nullptr;
}

const plugin_port ports[] = {
#define PORT(member, name, direction, msb, lsb) {name, direction, msb, lsb},
#include "ports.inc"
#undef PORT
};

} // namespace

int plugin_vprintf(const char *format, va_list arguments) {
    if (!current || !current->heard)
        return 0;
    va_list again;
    va_copy(again, arguments);
    char printed[1024];
    std::vsnprintf(printed, sizeof printed, format, again);
    va_end(again);
    keep_error(printed);
    return std::vfprintf(stderr, format, arguments);
}

int plugin_printf(const char *format, ...) { // NOLINT(cert-dcl50-cpp): Verilator calls it so
    va_list arguments;
    va_start(arguments, format);
    int length = plugin_vprintf(format, arguments);
    va_end(arguments);
    return length;
}

void vl_finish(const char *file, int line, const char * /*scope*/) {
    stop(file, line, "$finish", false);
}

void vl_stop(const char *file, int line, const char * /*scope*/) {
    stop(file, line, "$stop", true);
}

void vl_fatal(const char *file, int line, const char * /*scope*/, const char *msg) {
    stop(file, line, msg, true);
}

extern "C" __attribute__((visibility("default"))) const plugin PLUGIN_SYMBOL = {
    PLUGIN_VERSION, PLUGIN_TOP,    ports,   static_cast<int>(std::size(ports)),
    create,         eval,          destroy, finish,
    stop_of,        DROPPED_DELAYS};
