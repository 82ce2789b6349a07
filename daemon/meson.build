# SPDX-License-Identifier: MIT
core_dependencies = [headers['daemon'], lib]
core = declare_dependency(
  link_with: static_library(
    'core',
    'display/content.cpp',
    'display/restore.cpp',
    'display/source.cpp',
    'display/stack.cpp',
    'keys/debounce.cpp',
    'keys/gestures.cpp',
    'keys/input_device.cpp',
    'keys/router.cpp',
    'scheduler/line_pool.cpp',
    'scheduler/link.cpp',
    'scheduler/mailbox.cpp',
    'scheduler/scheduler.cpp',
    'service/keypad.cpp',
    'service/panel.cpp',
    'service/saved_state.cpp',
    'service/service.cpp',
    'service/state_store.cpp',
    'service/supervisor.cpp',
    dependencies: core_dependencies,
  ),
  dependencies: core_dependencies,
)
