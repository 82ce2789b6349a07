# SPDX-License-Identifier: MIT
rig = declare_dependency(
  link_with: static_library(
    'rig',
    'rig/controllers.cpp',
    'rig/rig.cpp',
    dependencies: [headers['tests'], simulator, json],
  ),
  dependencies: [headers['tests'], simulator],
)

unit_tests = executable(
  'unit-tests',
  'unit/alarm_test.cpp',
  'unit/alert_test.cpp',
  'unit/ask_test.cpp',
  'unit/bench.cpp',
  'unit/belief_test.cpp',
  'unit/board_test.cpp',
  'unit/campaign_test.cpp',
  'unit/candidates_test.cpp',
  'unit/config_test.cpp',
  'unit/conformance_test.cpp',
  'unit/content_test.cpp',
  'unit/controller_test.cpp',
  'unit/datasheet_test.cpp',
  'unit/dialog_test.cpp',
  'unit/expiry_test.cpp',
  'unit/fault_test.cpp',
  'unit/field_test.cpp',
  'unit/gesture_test.cpp',
  'unit/glass_test.cpp',
  'unit/host_test.cpp',
  'unit/idle_test.cpp',
  'unit/keys_test.cpp',
  'unit/layer_test.cpp',
  'unit/main.cpp',
  'unit/map_test.cpp',
  'unit/modules_test.cpp',
  'unit/panel_manager_test.cpp',
  'unit/parts_config_test.cpp',
  'unit/person_test.cpp',
  'unit/pictures.cpp',
  'unit/reader_test.cpp',
  'unit/restart_test.cpp',
  'unit/saved_state_test.cpp',
  'unit/simulator_test.cpp',
  'unit/stage_test.cpp',
  'unit/status_test.cpp',
  'unit/switch_test.cpp',
  'unit/text_test.cpp',
  'unit/timer_test.cpp',
  'unit/unmeant_test.cpp',
  cpp_args: '-DSOURCE_BOARDS="@0@"'.format(meson.project_source_root() / 'boards'),
  dependencies: [rig, core, board_tools, status_parts, dependency('gmock'), dependency('gtest')],
  # Optimising the assertions takes longer than running them.
  override_options: ['optimization=0'],
)
test('unit', unit_tests, args: '--gtest_filter=-*Campaign*:*Conformance*', protocol: 'gtest', suite: 'unit', timeout: 600)
test('conformance', unit_tests, args: '--gtest_filter=*Conformance*', protocol: 'gtest', suite: 'campaign', timeout: 900)
test('campaign', unit_tests, args: '--gtest_filter=*Campaign*', protocol: 'gtest', suite: 'campaign', timeout: 900)

preload = shared_module(
  'rig-preload',
  'rig/bus_uapi.cpp',
  'rig/contacts.cpp',
  'rig/gpio_uapi.cpp',
  'rig/preload.cpp',
  dependencies: rig,
  name_prefix: '',
)
disk_preload = shared_module('disk-preload', 'rig/disk.cpp', name_prefix: '')
executable('kernel-bridge', 'rig/kernel_bridge.cpp', dependencies: rig)

if not meson.is_cross_build()
  subdir('bench')
  subdir('integration')
endif
