"""The example controller between our sensor and our AFE, under cocotb."""

import os
from pathlib import Path
from typing import Any

import afesim
import cocotb
import numpy as np
from afesim.bench import AnalogNet
from afesim.parts import CcdColour, Vsp3210
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge

BOARD = Path(__file__).parent.parent / "controller" / "board.yaml"


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def scans_the_chart(dut: Any) -> None:  # noqa: ANN401 (cocotb's handles have no types)
    scenario = afesim.Scenario(BOARD, {"run.lines": 1})
    golden = scenario.golden().codes

    red, green, blue = AnalogNet(), AnalogNet(), AnalogNet()
    sensor = CcdColour(
        scenario,
        os_red=red,
        os_green=green,
        os_blue=blue,
        sh=dut.ccd_sh,
        rs=dut.ccd_rs,
        phi1=dut.ccd_phi1,
        phi2=dut.ccd_phi2,
    )
    afe = Vsp3210(
        scenario,
        name="afe",
        rinp=red,
        ginp=green,
        binp=blue,
        clp=dut.afe_clp,
        ck1=dut.afe_ck1,
        ck2=dut.afe_ck2,
        adcck=dut.afe_adcck,
        sd=dut.afe_sd,
        sclk=dut.afe_sclk,
        wrt=dut.afe_wrt,
        b=dut.afe_data,
    )

    dut.enable.value = 1
    dut.gain.value = 16
    dut.rst_n.value = 0
    cocotb.start_soon(Clock(dut.clk, int(os.environ.get("CLOCK_NS", "20")), "ns").start())
    await ClockCycles(dut.clk, 8)
    dut.rst_n.value = 1

    codes: list[int] = []
    while len(codes) < golden.size:
        await FallingEdge(dut.pixel_valid)
        codes.append(int(dut.pixel_code.value))
    sensor.finish()  # these report what never came, such as a clamp
    afe.finish()
    np.testing.assert_array_equal(np.reshape(codes, golden.shape), golden)
