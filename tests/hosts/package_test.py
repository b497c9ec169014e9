"""The Python package, with no simulator. It runs beside the files that python.sh makes."""

import unittest

import afesim
import numpy as np

PLAIN = {"ideal": True, "afe.registers.offset_red": 512, "afe.registers.gain_red": 0}


class Package(unittest.TestCase):
    def test_golden_stream_is_the_programs(self) -> None:
        golden = afesim.Scenario("board.yaml", {"seed": 7}).golden()
        self.assertEqual((golden.codes.shape, golden.codes.dtype), ((3, 32, 3), np.uint16))
        np.testing.assert_array_equal(golden.codes.ravel(), np.fromfile("golden.raw", "<u2"))
        self.assertFalse(golden.unknown.any())

    def test_channel_is_found_in_any_order(self) -> None:
        light = {"scene.levels": "{red: [500mV, 1V]}", "afe.registers.mux_bgr": 1}
        golden = afesim.Scenario("board.yaml", PLAIN | light).golden()
        self.assertEqual(golden.channel[0, 0].tolist(), [2, 1, 0])
        self.assertEqual(golden["red"][2, :3].tolist(), [16384, 32768, 16384])
        self.assertRaisesRegex(KeyError, "red, green, blue", lambda: golden["cyan"])

    def test_unknown_codes_are_marked(self) -> None:
        settings = {"afe.pins.oe": 1, "expect.violations": "[asic_unknown]"}
        self.assertTrue(afesim.Scenario("board.yaml", settings).golden().unknown.all())

    def test_bad_input_is_an_exception(self) -> None:
        with self.assertRaisesRegex(afesim.AfesimError, "missing.yaml"):
            afesim.Scenario("missing.yaml").golden()
        with self.assertRaisesRegex(afesim.AfesimError, "semicolon"):
            afesim.Scenario("board.yaml", {"description": "a;seed=2"})
        with self.assertRaisesRegex(afesim.AfesimError, "under the minimum"):
            afesim.Scenario("board.yaml", {"timing.pixel_clock": "3MHz"}).golden()
        chip = afesim.Chip(afesim.Scenario("board.yaml"), "vsp3210")
        self.assertRaisesRegex(afesim.AfesimError, "ck1, ck2", chip.drive, 0, "ck3", 1)
        chip.run(10)
        self.assertRaisesRegex(afesim.AfesimError, "cannot go to", chip.run, 9)

    def test_clipped_stream_is_an_exception(self) -> None:
        bright = {"scene": "{levels: [2.5V]}"}
        with self.assertRaisesRegex(afesim.AfesimError, "list clipped under expect.violations"):
            afesim.Scenario("board.yaml", bright).golden()
        meant = afesim.Scenario("board.yaml", bright | {"expect.violations": "[clipped]"})
        self.assertEqual(meant.golden().codes.min(), 65535)

    def test_finish_reports_what_never_came(self) -> None:
        sensor = afesim.Chip(afesim.Scenario("board.yaml"), "ccd-colour")
        sensor.drive(1_000_000, "sh", 1)
        sensor.drive(2_000_000, "sh", 0)
        sensor.run(9_000_000)
        self.assertEqual(list(sensor.take_violations()), [])
        sensor.finish()
        self.assertEqual([broken.rule for broken in sensor.take_violations()], ["sensor_unread"])

    def test_violation_has_instance_and_time(self) -> None:
        chip = afesim.Chip(afesim.Scenario("board.yaml"), "vsp3210", name="u7")
        chip.drive(1_000_000, "ck1", 1)
        chip.drive(1_018_000, "ck1", 0)
        chip.run(1_018_001)
        (broken,) = chip.take_violations()
        self.assertEqual((broken.instance, broken.rule), ("u7", "t_ck1w_3"))
        self.assertEqual((broken.time_ps, broken.measured), (1_018_000, 18e-9))


if __name__ == "__main__":
    unittest.main()
