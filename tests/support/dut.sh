# What the tests of users' designs share. good.yaml and apb.yaml are the examples, with the plug-ins
# of tests/controllers/dut.
# shellcheck shell=bash
# shellcheck source=tests/support/script.sh
source "$(dirname "${BASH_SOURCE[0]}")/script.sh"
needs jq

cp "$ROOT"/examples/controller/*.yaml .
cat >good.yaml <<YAML
extends: scan.yaml
dut:
  plugin: $BUILD/tests/controllers/dut/faulty.so
  ties: [{port: fault, value: 0}, {port: enable, value: 1}, {port: gain, value: 16}]
YAML
cat >apb.yaml <<YAML
extends: apb_scan.yaml
dut: {plugin: $BUILD/tests/controllers/dut/apb_controller.so}
YAML
