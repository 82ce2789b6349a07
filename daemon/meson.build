# SPDX-License-Identifier: MIT
# What segctl needs too, to read and write board files.
board_dependencies = [protocol, fmt, libevdev, tomlplusplus, utf8proc]
board = declare_dependency(
  link_with: static_library(
    'board',
    'base/descriptor.cpp',
    'base/strings.cpp',
    'board/board.cpp',
    'board/catalog.cpp',
    'board/openvfd.cpp',
    'board/parse_buttons.cpp',
    'board/parse_wiring.cpp',
    'board/parser.cpp',
    'board/writer.cpp',
    'files/text_file.cpp',
    'files/toml.cpp',
    'files/value.cpp',
    dependencies: board_dependencies,
  ),
  dependencies: board_dependencies,
)

core_dependencies = [board, backends, libsystemd, spdlog]
core = declare_dependency(
  link_with: static_library(
    'core',
    'base/log.cpp',
    'config/config.cpp',
    'config/panel_parser.cpp',
    'display/content.cpp',
    'display/font.cpp',
    'display/stack.cpp',
    'display/text.cpp',
    'display/timepiece.cpp',
    'display/update.cpp',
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
