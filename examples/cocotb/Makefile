# With cocotb 1.8 on the PATH, `make` runs the test in Icarus.
HERE := $(dir $(abspath $(lastword $(MAKEFILE_LIST))))

SIM ?= icarus
VERILOG_SOURCES = $(HERE)../controller/controller.v
TOPLEVEL = controller
MODULE = test_controller
COCOTB_HDL_TIMEPRECISION = 1ps
export PYTHONPATH := $(HERE):$(shell pkg-config --variable=pythondir afesim)

include $(shell cocotb-config --makefiles)/Makefile.sim
